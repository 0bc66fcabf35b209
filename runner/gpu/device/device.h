/* A logical device with one set of capabilities, and what all cases on it share. */
#ifndef VICT_RUNNER_GPU_DEVICE_DEVICE_H
#define VICT_RUNNER_GPU_DEVICE_DEVICE_H

#include "runner/gpu/device/instance.h"

#define TARGET_FORMAT VK_FORMAT_R32G32B32A32_UINT
#define CONSTANT_STAGES (VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_COMPUTE_BIT)

enum { CONSTANT_BYTES = 128, SCRATCH_SIZE = 8 };

/* An allocation with one buffer over all of it, reused from case to case. */
struct pool {
    VkBuffer buffer;
    VkDeviceMemory memory;
    uint64_t size;
    uint32_t type;
    uint8_t *mapped; /* for host pools */
    bool coherent;
    uint8_t *heap; /* holds the bytes of a pool that the device never reads */
};

enum pool_kind { POOL_STAGING, POOL_VERTICES, POOL_CAPTURE, POOL_DOWNLOAD, POOL_COUNT };

struct image {
    VkImage handle;
    VkDeviceMemory memory;
    VkImageView view; /* unless it serves only transfers */
};

/* The colour attachment. It stays in the general layout. */
struct target {
    VkExtent2D extent;
    uint32_t layers;
    struct image image;
    VkFramebuffer framebuffer;
};

/* Those that volk may not know. */
struct newer_commands {
    PFN_vkCmdBindVertexBuffers3KHR vkCmdBindVertexBuffers3KHR;
    PFN_vkCmdBindIndexBuffer3KHR vkCmdBindIndexBuffer3KHR;
    PFN_vkCmdDrawIndirect2KHR vkCmdDrawIndirect2KHR;
    PFN_vkCmdDrawIndexedIndirect2KHR vkCmdDrawIndexedIndirect2KHR;
    PFN_vkCmdDrawIndirectCount2KHR vkCmdDrawIndirectCount2KHR;
    PFN_vkCmdDrawIndexedIndirectCount2KHR vkCmdDrawIndexedIndirectCount2KHR;
    PFN_vkCmdDrawIndirectByteCount2EXT vkCmdDrawIndirectByteCount2EXT;
    PFN_vkCmdSetPrimitiveRestartIndexEXT vkCmdSetPrimitiveRestartIndexEXT;
    PFN_vkCmdCopyMemoryIndirectKHR vkCmdCopyMemoryIndirectKHR;
    PFN_vkCmdCopyMemoryKHR vkCmdCopyMemoryKHR;
    PFN_vkCmdFillMemoryKHR vkCmdFillMemoryKHR;
    PFN_vkCmdUpdateMemoryKHR vkCmdUpdateMemoryKHR;
    PFN_vkCmdBindResourceHeapEXT vkCmdBindResourceHeapEXT;
    PFN_vkCmdPushDataEXT vkCmdPushDataEXT;
};

/* What a minimal device does without. Zero is a device that can serve any case. */
struct omissions {
    bool scratch_images;
    bool cache;
    bool descriptors;
    bool constants;
    bool attachment; /* nothing is rasterized */
    bool staging;    /* the host writes each buffer, and reads the records, through a mapping */
};

struct device {
    const struct physical *physical;
    struct caps capabilities;
    struct omissions omits;
    VkDevice handle;
    struct VolkDeviceTable vk;
    struct newer_commands newer;
    VkQueue queue;
    VkQueue sparse_queue; /* with CAP_SPARSE_BINDING */
    VkQueue other_queue;  /* with CAP_OTHER_QUEUE */
    VkCommandPool command_pool;
    VkFence fence;
    VkDescriptorSetLayout set_layout; /* two storage buffers */
    VkDescriptorPool descriptor_pool;
    VkPipelineLayout pipeline_layout;
    VkRenderPass render_pass;
    VkPipelineCache pipeline_cache;
    uint32_t cached_cases;
    struct pool pools[POOL_COUNT];
    struct target target;
    struct image scratch_images[2];
    /* The first call that failed since these were cleared. */
    const char *failed_call;
    VkResult failure;
    bool failed_to_compile; /* it was one that builds a pipeline or a shader */
    bool declined;          /* it was free to, and `failed_call` says what the case needs of it */
};

static inline bool device_has(const struct device *device, enum capability capability)
{
    return caps_have(device->capabilities, capability);
}

static inline uint32_t device_color_count(const struct device *device)
{
    return device->omits.attachment ? 0 : 1;
}

/* After a failure too, release the device with device_destroy(). */
bool device_create(struct device *device, const struct physical *physical, struct caps capabilities,
                   struct omissions omits);
/* Call once a case. Cases share a pipeline cache, which is replaced now and then so that memory stays flat. */
bool device_prepare_cache(struct device *device);
void device_destroy(struct device *device);

#endif
