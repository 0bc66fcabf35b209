/* A case's buffer as a VkBuffer, and each kind of memory that it can have to itself. */
#ifndef VICT_RUNNER_GPU_BACKING_H
#define VICT_RUNNER_GPU_BACKING_H

#include "runner/gpu/execution.h"

/* Fills in the handle and its requirements. */
bool backing_create_buffer(struct execution *run, struct staged_buffer *staged);
bool backing_bind(struct execution *run, struct staged_buffer *staged, VkDeviceMemory memory, uint64_t offset);
/* For any kind but MEMORY_USUAL. */
bool backing_allocate(struct execution *run, struct staged_buffer *staged);

#endif
