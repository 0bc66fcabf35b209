/* Buffers that get their memory page by page. */
#ifndef VICT_RUNNER_GPU_RESOURCE_SPARSE_H
#define VICT_RUNNER_GPU_RESOURCE_SPARSE_H

#include "runner/gpu/resource/staged.h"

/* Lets both the queue that binds and the one that draws use the buffer. */
void sparse_share(const struct device *device, uint32_t families[2], VkBufferCreateInfo *info);
/* Binds its pages from last to first, and waits for that. With no memory, it unbinds them. */
bool sparse_bind_to(struct execution *run, const struct staged_buffer *staged, VkDeviceMemory memory);
/* The same, with memory of its own. */
bool sparse_bind_reversed(struct execution *run, struct staged_buffer *staged);
/*
 * Buffers whose addresses differ only above bit 31, without an allocation of 4 GiB. Two sparse buffers of over 2 GiB
 * cannot help sharing some low halves of their addresses, wherever the driver puts them. Only that part gets memory.
 * Makes the VkBuffers of the low and the high buffer, either of which may be NULL.
 */
bool sparse_create_far_buffers(struct execution *run, struct staged_buffer *const far[2]);

#endif
