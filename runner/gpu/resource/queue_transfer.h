/* Buffers that a queue of another family fills, and hands over. */
#ifndef VICT_RUNNER_GPU_RESOURCE_QUEUE_TRANSFER_H
#define VICT_RUNNER_GPU_RESOURCE_QUEUE_TRANSFER_H

#include "runner/gpu/execution.h"

/* Fills and releases them. Leaves the semaphore as it is if there are none. */
bool queue_transfer_submit(struct execution *run, VkSemaphore *done);
void queue_transfer_record(const struct execution *run, VkCommandBuffer commands, bool acquires);

#endif
