/* Buffers that a queue of another family fills, and hands over. */
#ifndef VICT_RUNNER_GPU_HANDOVER_H
#define VICT_RUNNER_GPU_HANDOVER_H

#include "runner/gpu/execution.h"

/* Fills and releases them. Leaves the semaphore as it is if there are none. */
bool handover_submit(struct execution *run, VkSemaphore *done);
void handover_record(const struct execution *run, VkCommandBuffer commands, bool acquires);

#endif
