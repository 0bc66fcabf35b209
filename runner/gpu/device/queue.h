/* Checked calls, and waiting for the queue. */
#ifndef VICT_RUNNER_GPU_DEVICE_QUEUE_H
#define VICT_RUNNER_GPU_DEVICE_QUEUE_H

#include "runner/gpu/device/device.h"

/* Every VkResult goes through here. */
bool device_check(struct device *device, VkResult result, const char *call);
/* For what only an attempt can show that the device lacks. Returns false. */
bool device_decline(struct device *device, const char *need);
/* These wait without end: a hang is for the process that watches this one to time. */
bool device_wait(struct device *device); /* for its fence */
bool device_submit(struct device *device, const VkCommandBuffer *commands, uint32_t count);

#endif
