/* A case's vertex, index and argument buffers: created, placed in device memory, and staged. */
#ifndef VICT_RUNNER_GPU_BUFFERS_H
#define VICT_RUNNER_GPU_BUFFERS_H

#include "runner/gpu/execution.h"

bool buffers_create(struct execution *run, struct observation *observation);
void buffers_record_upload(const struct execution *run, VkCommandBuffer commands);

#endif
