/* Where each capability comes from in Vulkan: its version, its extensions and its feature bit. */
#ifndef VICT_RUNNER_GPU_FEATURES_H
#define VICT_RUNNER_GPU_FEATURES_H

#include "runner/gpu/instance.h"

/* What vkCreateDevice takes. Release it with feature_request_free(). */
struct feature_request {
    VkBaseOutStructure *chain; /* starts with a VkPhysicalDeviceFeatures2 */
    uint32_t extension_count;
    const char *extensions[3 * CAP_COUNT];
};

/* The capabilities that are features or extensions; those that are properties are left to the caller. */
uint64_t features_query(const struct physical *physical);
/* The capabilities to create a device with, for a case that enables and needs these. */
uint64_t features_choose(const struct profile *profile, uint64_t enabled, uint64_t needed);
void feature_request_make(const struct physical *physical, uint64_t capabilities, struct feature_request *request);
void feature_request_free(struct feature_request *request);

bool physical_has_extension(const struct physical *physical, const char *name);

#endif
