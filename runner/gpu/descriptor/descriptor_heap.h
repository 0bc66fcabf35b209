/* VK_EXT_descriptor_heap. The buffers' addresses are pushed, so the heap itself stays empty. */
#ifndef VICT_RUNNER_GPU_DESCRIPTOR_DESCRIPTOR_HEAP_H
#define VICT_RUNNER_GPU_DESCRIPTOR_DESCRIPTOR_HEAP_H

#include "runner/gpu/execution.h"

bool descriptor_heap_create(struct execution *run);
void descriptor_heap_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t set);
void descriptor_heap_record_data(const struct execution *run, VkCommandBuffer commands, uint32_t offset,
                                 const void *bytes, uint32_t size);
/* Adds to a vertex stage's pNext chain where its bindings come from. Does nothing in a case without a heap. */
void descriptor_heap_add_mapping(struct execution *run, const void **chain);

#endif
