/* Where each capability comes from in Vulkan: its version, its extensions and its feature bit. */
#ifndef VICT_RUNNER_GPU_DEVICE_FEATURE_TABLE_H
#define VICT_RUNNER_GPU_DEVICE_FEATURE_TABLE_H

#include "common/model/profile.h"
#include "runner/gpu/vulkan.h"

struct feature_bit {
    VkStructureType type;
    size_t size; /* 0 if there is no bit */
    size_t offset;
    const char *member;
};

struct feature_row {
    enum capability capability;
    enum since core;
    const char *extensions[2]; /* either will do; the older comes first, which more tools know */
    struct feature_bit bit;
    bool core_has_no_bit;
    enum capability rests_on[MAX_NEEDS];
    uint32_t lowest_minor;
};

/* Each capability comes after those that it rests on. */
extern const struct feature_row feature_rows[];
extern const uint32_t feature_row_count;

#endif
