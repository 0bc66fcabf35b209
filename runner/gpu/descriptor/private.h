/* Private to runner/gpu/descriptor: its state. */
#ifndef VICT_RUNNER_GPU_DESCRIPTOR_PRIVATE_H
#define VICT_RUNNER_GPU_DESCRIPTOR_PRIVATE_H

#include "runner/gpu/descriptor/pipeline_layout.h"
#include "runner/gpu/resource/cleanup.h"

/* Each descriptor of each set has a piece of one buffer, at the largest alignment that a device may ask for. */
enum { PIECE_BYTES = 256 };

union descriptor {
    VkDescriptorBufferInfo buffer;
    VkDescriptorImageInfo image;
    VkBufferView view;
};

/* The sets that a case's shaders read. They share one layout, with a binding for each kind that any of them uses. */
struct descriptors {
    struct pipeline_layout layout;
    bool wanted;
    bool used[VALUE_SOURCE_COUNT];
    bool bound[DESCRIPTOR_SETS]; /* by some step */
    VkDescriptorSet sets[DESCRIPTOR_SETS];
    union descriptor descriptors[DESCRIPTOR_SETS][VALUE_SOURCE_COUNT][DESCRIPTOR_ARRAY];
    struct own_buffer values;
    VkSampler sampler;
    struct image images[DESCRIPTOR_SETS][VALUE_SOURCE_COUNT];
    VkDescriptorUpdateTemplate update_template;
    struct own_buffer buffer; /* the descriptor buffer or heap */
    uint64_t set_bytes;       /* of one set in a descriptor buffer */
};

static inline uint32_t piece_offset(uint32_t set, uint32_t source)
{
    return (set * VALUE_SOURCE_COUNT + source) * PIECE_BYTES;
}

static inline bool is_dynamic(uint32_t source)
{
    return source == VALUE_DYNAMIC_UNIFORM || source == VALUE_DYNAMIC_STORAGE;
}

static inline uint32_t element_count(const struct execution *run, uint32_t source)
{
    if (!run->descriptors->used[source])
        return 0;
    return source == VALUE_INLINE_UNIFORM ? 1 : set_layout_binding(run, source).descriptorCount;
}

/* A descriptor buffer or heap gives only these. */
static const uint32_t buffer_sources[] = {VALUE_UNIFORM, VALUE_STORAGE};

static inline VkDeviceAddress value_address(const struct execution *run, uint32_t set, uint32_t source)
{
    return run->descriptors->values.address + run->descriptors->descriptors[set][source][0].buffer.offset;
}

#endif
