/* VK_EXT_debug_utils, for debuggers and capture tools. These do nothing unless the instance has names. */
#ifndef VICT_RUNNER_GPU_DEVICE_DEBUG_H
#define VICT_RUNNER_GPU_DEVICE_DEBUG_H

#include "runner/gpu/device/device.h"

/* `handle` points to the handle. */
void debug_name(struct device *device, VkObjectType type, const void *handle, const char *name);
void debug_label(const struct device *device, VkCommandBuffer commands, const char *text);

#endif
