/* The instance, and its devices. */
#ifndef VICT_RUNNER_GPU_DEVICE_INSTANCE_H
#define VICT_RUNNER_GPU_DEVICE_INSTANCE_H

#include "runner/gpu/device/absence.h"
#include "runner/gpu/device/physical.h"
#include "runner/gpu/device/validation.h"

struct instance {
    VkInstance handle;
    VkDebugUtilsMessengerEXT messenger;
    struct validation_log log;
    struct absence absence;
    uint32_t api_minor;
    bool has_properties2; /* VK_KHR_get_physical_device_properties2 is enabled */
    bool has_debug_utils;
    bool names_all;
    bool lists_portability;
    /* All of its devices, in the loader's order. */
    uint32_t device_count;
    struct physical *devices;
};

/*
 * Some drivers refuse an instance of a version that they do not have, and the loader then leaves them out. So the
 * devices are listed by an instance of 1.1 at most, and each is used through one of its own version.
 * An instance must not move while it is open. Close it whatever these return.
 */
bool instance_open_for_listing(struct instance *instance, const struct gpu_options *options, struct text *error);
/* Returns the same device as the new instance sees it, or NULL. */
const struct physical *instance_open_for_device(struct instance *instance, const struct instance *listing,
                                                uint32_t index, const struct gpu_options *options, struct text *error);
void instance_close(struct instance *instance);

#endif
