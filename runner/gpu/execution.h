/* The Vulkan objects of one case. */
#ifndef VICT_RUNNER_GPU_EXECUTION_H
#define VICT_RUNNER_GPU_EXECUTION_H

#include "generators/shaders/shaders.h"
#include "runner/gpu/memory.h"
#include "runner/gpu/readback.h"

enum object_kind {
    OBJECT_BUFFER,
    OBJECT_MEMORY,
    OBJECT_MODULE,
    OBJECT_SHADER,
    OBJECT_PIPELINE,
    OBJECT_COMMANDS,
    OBJECT_GENERATED_LAYOUT,
    OBJECT_IMAGE,
    OBJECT_IMAGE_VIEW,
    OBJECT_BUFFER_VIEW,
    OBJECT_SAMPLER,
    OBJECT_SET_LAYOUT,
    OBJECT_PIPELINE_LAYOUT,
    OBJECT_DESCRIPTOR_POOL
};

struct object {
    enum object_kind kind;
    union {
        VkBuffer buffer;
        VkDeviceMemory memory;
        VkShaderModule module;
        VkShaderEXT shader;
        VkPipeline pipeline;
        VkCommandBuffer commands;
        VkIndirectCommandsLayoutEXT generated_layout;
        struct image image;
        VkImageView image_view;
        VkBufferView buffer_view;
        VkSampler sampler;
        VkDescriptorSetLayout set_layout;
        VkPipelineLayout pipeline_layout;
        VkDescriptorPool descriptor_pool;
    };
};

/* A buffer whose initial bytes lie in the staging pool, at the offset that a shared buffer has in the vertex pool. */
struct staged_buffer {
    VkBuffer handle;
    VkDeviceAddress address;
    VkMemoryRequirements requirements;
    enum placement placement;
    uint64_t size;
    uint64_t offset;
    uint64_t start; /* of its bytes in the VkBuffer; 0 unless that is sparse */
};

struct built_pipeline {
    VkPipeline handle;
    VkShaderEXT objects[SHADER_STAGE_COUNT];
};

/* What a step needs beside its own data. */
struct step_resources {
    VkDescriptorSet set;
    uint64_t arguments; /* offset in the argument buffer */
    VkIndirectCommandsLayoutEXT generated_layout;
    VkDeviceAddress preprocess_address;
    uint64_t preprocess_size;
};

/* The sets that a case's shaders read. They share one layout, with a binding for each kind that any of them uses. */
struct descriptor_sets {
    uint32_t layout_count;
    VkDescriptorSetLayout layouts[2];      /* the readback's, then theirs */
    VkDescriptorSet sets[DESCRIPTOR_SETS]; /* those that a step binds */
    bool used[VALUE_SOURCE_COUNT];
    VkBuffer buffer;
    VkSampler sampler;
    VkImage images[DESCRIPTOR_SETS][VALUE_SOURCE_COUNT];
};

struct execution {
    struct device *device;
    const struct VolkDeviceTable *vk;
    const struct test_case *c;
    bool dynamic_rendering;
    bool writes_buffers;
    bool uses_scratch_images;
    struct readback_plan plan;

    uint32_t object_count;
    struct object *objects;
    /* The case's buffers, then its index lists, then the arguments of its indirect draws. */
    uint32_t staged_count;
    struct staged_buffer staged[MAX_BUFFERS + MAX_INDEX_LISTS + 1];
    uint64_t staged_bytes;
    struct built_pipeline pipelines[MAX_PIPELINES];
    struct step_resources resources[MAX_STEPS];
    VkPipeline copy_pipeline;
    struct descriptor_sets descriptors;
    VkPipelineLayout layout; /* of all graphics pipelines */

    /* While steps are recorded. */
    VkCommandBuffer primary;
    VkCommandBuffer commands; /* the primary, or the secondary that is open */
    enum { PASS_NONE, PASS_INLINE, PASS_SECONDARIES } pass;
    uint32_t run_number; /* of the plan's runs */
};

static inline const struct staged_buffer *execution_indices(const struct execution *run, uint32_t list)
{
    return &run->staged[run->c->buffer_count + list];
}

static inline const struct staged_buffer *execution_arguments(const struct execution *run)
{
    return &run->staged[run->c->buffer_count + run->c->index_list_count];
}

static inline VkDeviceAddress execution_address(const struct execution *run, const struct bound_buffer *bound)
{
    return bound->buffer == NONE ? 0 : run->staged[bound->buffer].address + bound->offset;
}

#endif
