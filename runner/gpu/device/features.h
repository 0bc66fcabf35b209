/* Asks a device for its capabilities, and chooses those that a case gets. */
#ifndef VICT_RUNNER_GPU_DEVICE_FEATURES_H
#define VICT_RUNNER_GPU_DEVICE_FEATURES_H

#include "runner/gpu/device/instance.h"

/* What vkCreateDevice takes. Release it with feature_request_free(). */
struct feature_request {
    VkBaseOutStructure *chain; /* starts with a VkPhysicalDeviceFeatures2 */
    uint32_t extension_count;
    const char *extensions[3 * CAP_COUNT];
};

/* The capabilities that are features or extensions; those that are properties are left to the caller. */
struct caps features_query(const struct physical *physical);
/* The capabilities to create a device with, for a case that enables and needs these. */
struct caps features_choose(const struct profile *profile, uint64_t enabled, struct caps needed,
                            const struct minimal *minimal);
void feature_request_make(const struct physical *physical, struct caps capabilities, struct feature_request *request);
void feature_request_free(struct feature_request *request);

bool physical_has_extension(const struct physical *physical, const char *name);

#endif
