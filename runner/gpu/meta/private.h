/* Private to runner/gpu/meta: its state, and what each operation is given. */
#ifndef VICT_RUNNER_GPU_META_PRIVATE_H
#define VICT_RUNNER_GPU_META_PRIVATE_H

#include "runner/gpu/meta/scratch.h"
#include "runner/gpu/resource/cleanup.h"

#define GENERAL VK_IMAGE_LAYOUT_GENERAL

/* Each is made only if a step needs it. */
struct scratch {
    bool uses_device_images;
    struct image images[SCRATCH_IMAGES];
    struct own_buffer buffer;
    VkQueryPool query_pools[QUERY_POOLS];
    uint32_t query_counts[QUERY_POOLS];
    struct {
        uint32_t pool;
        uint32_t first;
    } * queries;
};

struct meta_call {
    struct execution *run;
    const struct VolkDeviceTable *vk;
    VkCommandBuffer commands;
    const struct scratch *scratch;
    uint32_t step;
    uint32_t pipeline; /* the last that was bound */
};

#endif
