/* The Vulkan objects of one case. */
#ifndef VICT_RUNNER_GPU_EXECUTION_H
#define VICT_RUNNER_GPU_EXECUTION_H

#include "common/model/pass.h"
#include "generators/readback/plan.h"
#include "generators/shaders/descriptors.h"
#include "generators/shaders/shaders.h"
#include "runner/gpu/images.h"
#include "runner/gpu/memory.h"

/* A buffer whose initial bytes lie in the staging pool, at the offset that a shared buffer has in the vertex pool. */
struct staged_buffer {
    VkBuffer handle;
    VkDeviceAddress address;
    VkMemoryRequirements requirements;
    VkBufferUsageFlags usage;
    bool usage_in_flags2;
    enum placement placement;
    enum memory_kind kind;
    uint64_t size;
    uint64_t offset;
    uint64_t start; /* of its bytes in the VkBuffer; 0 unless that is a far one made sparse */
    bool is_device_local;
    /* With a kind of memory that the host writes. */
    VkDeviceMemory memory;
    uint8_t *mapped;
};

/* A buffer that the executor needs for itself. */
struct own_buffer {
    VkBuffer handle;
    VkDeviceAddress address; /* on a device that has them */
};

struct built_pipeline {
    VkPipeline handles[MAX_SUBPASSES];
    VkShaderEXT objects[SHADER_STAGE_COUNT];
};

/* What a step needs beside its own data. */
struct step_resources {
    uint64_t arguments; /* offset in the argument buffer */
    VkDescriptorSet readback_set;
    VkDescriptorSet copy_set;
    VkEvent event;
    uint32_t query; /* the first of MAX_VIEWS in its pool */
};

union descriptor {
    VkDescriptorBufferInfo buffer;
    VkDescriptorImageInfo image;
    VkBufferView view;
};

/* The layouts of a case's shaders. With a descriptor heap there are none. */
struct layouts {
    uint32_t set_count;
    VkDescriptorSetLayout sets[2]; /* the readback's, then the case's */
    VkPipelineLayout pipeline;
};

/* The sets that a case's shaders read. They share one layout, with a binding for each kind that any of them uses. */
struct descriptor_sets {
    bool wanted;
    bool used[VALUE_SOURCE_COUNT];
    bool bound[DESCRIPTOR_SETS]; /* by some step */
    VkDescriptorSet sets[DESCRIPTOR_SETS];
    union descriptor descriptors[DESCRIPTOR_SETS][VALUE_SOURCE_COUNT][DESCRIPTOR_ARRAY];
    struct own_buffer values;
    VkSampler sampler;
    struct image images[DESCRIPTOR_SETS][VALUE_SOURCE_COUNT];
    VkDescriptorUpdateTemplate update_template;
    struct own_buffer table; /* the descriptor buffer or heap */
    uint64_t set_bytes;      /* in that */
};

enum scratch_image {
    SCRATCH_DEPTH,
    SCRATCH_DEPTH_SAMPLES,
    SCRATCH_SAMPLES,
    SCRATCH_COLOR,
    SCRATCH_WORDS,
    SCRATCH_IMAGES
};
/* The pools of a draw's queries are numbered by enum counter. */
enum { QUERIES_TIMESTAMPS = COUNTER_COUNT, QUERIES_OF_CHORES, QUERY_POOLS };

/* What the work between draws uses. Each is made only if a step needs it. */
struct scratch {
    bool uses_device_images;
    struct image images[SCRATCH_IMAGES];
    struct own_buffer buffer;
    VkQueryPool query_pools[QUERY_POOLS];
    uint32_t query_counts[QUERY_POOLS];
    VkPipeline copy_pipelines[2]; /* the second allows a base group */
    VkShaderEXT copy_object;
    VkPipeline mesh_pipelines[MAX_SUBPASSES];
};

/* Command buffers of one level, which each recording takes from the first on. */
struct command_list {
    uint32_t allocated;
    uint32_t taken;
    VkCommandBuffer handles[MAX_STEPS];
};

struct recording {
    struct command_list primaries;
    struct command_list secondaries;
    struct command_list frame; /* the executor's own, around the primaries */
    VkCommandBuffer prologue;  /* runs before the primaries, if a draw is preprocessed */
    VkCommandBuffer parents[MAX_NESTING];
    uint32_t waiting; /* ended secondaries that the next one is executed with */
    VkCommandBuffer executed[MAX_STEPS];
    struct pass pass;  /* of the step that is being recorded */
    uint32_t pipeline; /* the last that was bound */
    VkRenderingFlags rendering_flags;
};

struct object;

struct execution {
    struct device *device;
    const struct VolkDeviceTable *vk;
    const struct test_case *c;
    bool far_by_sparse;
    bool dynamic_rendering;
    bool writes_buffers;
    struct readback_plan plan;

    uint32_t object_count;
    struct object *objects;
    /* The case's buffers, then its index lists, then the arguments of its steps. */
    uint32_t staged_count;
    struct staged_buffer staged[MAX_BUFFERS + MAX_INDEX_LISTS + 1];
    uint64_t staged_bytes;
    struct built_pipeline pipelines[MAX_PIPELINES];
    struct step_resources resources[MAX_STEPS];
    struct scratch scratch;
    struct descriptor_sets descriptors;
    struct layouts layouts;
    VkRenderPass render_pass;
    VkFramebuffer framebuffer;
    VkImageView attachments[2]; /* colour, and for subpasses behind the first, depth */
    uint32_t subpass_count;

    struct recording recording;
    VkCommandBuffer commands; /* the one that is being recorded */
    uint32_t run_number;      /* of the plan's runs */
};

static inline const struct staged_buffer *execution_indices(const struct execution *run, uint32_t list)
{
    const struct index_list *indices = &run->c->index_lists[list];
    return &run->staged[indices->is_guest ? indices->host : run->c->buffer_count + list];
}

static inline const struct staged_buffer *execution_arguments(const struct execution *run)
{
    return &run->staged[run->c->buffer_count + run->c->index_list_count];
}

static inline VkDeviceAddress execution_address(const struct execution *run, const struct bound_buffer *bound)
{
    return bound->buffer == NONE ? 0 : run->staged[bound->buffer].address + bound->offset;
}

/* The pool's own buffer lies over the same memory with another usage, so a command cannot be told it outright. */
static inline VkFlags staged_address_flags(const struct staged_buffer *staged)
{
    return VK_ADDRESS_COMMAND_FULLY_BOUND_BIT_KHR |
           (staged->usage & VK_BUFFER_USAGE_STORAGE_BUFFER_BIT ? VK_ADDRESS_COMMAND_UNKNOWN_STORAGE_BUFFER_USAGE_BIT_KHR
                                                               : 0U) |
           (staged->usage & VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT
                ? VK_ADDRESS_COMMAND_UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE_BIT_KHR
                : 0U);
}

static inline VkIndexType index_type(uint32_t bits)
{
    return bits == 8 ? VK_INDEX_TYPE_UINT8 : bits == 16 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
}

#endif
