/*
 * Buffers whose addresses differ only above bit 31, without an allocation of 4 GiB. Two sparse buffers of over 2 GiB
 * cannot help sharing some low halves of their addresses, wherever the driver puts them. Only that part gets memory.
 */
#ifndef VICT_RUNNER_GPU_SPARSE_H
#define VICT_RUNNER_GPU_SPARSE_H

#include "runner/gpu/execution.h"

/* Makes the VkBuffers of the low and the high buffer, either of which may be NULL, and gives them memory. */
bool sparse_create_far_buffers(struct execution *run, struct staged_buffer *const far[2]);

#endif
