/* A case's buffer as a VkBuffer, and each kind of memory that it can have to itself. */
#ifndef VICT_RUNNER_GPU_RESOURCE_MEMORY_KINDS_H
#define VICT_RUNNER_GPU_RESOURCE_MEMORY_KINDS_H

#include "runner/gpu/resource/staged.h"

/* Fills in the handle and its requirements. */
bool memory_kinds_create_buffer(struct execution *run, struct staged_buffer *staged);
bool memory_kinds_bind(struct execution *run, struct staged_buffer *staged, VkDeviceMemory memory, uint64_t offset);
/* For any kind but MEMORY_USUAL. */
bool memory_kinds_allocate(struct execution *run, struct staged_buffer *staged);

#endif
