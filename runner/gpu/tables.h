/* Descriptors that live in memory: VK_EXT_descriptor_buffer, and VK_EXT_descriptor_heap, which pushes addresses. */
#ifndef VICT_RUNNER_GPU_TABLES_H
#define VICT_RUNNER_GPU_TABLES_H

#include "runner/gpu/execution.h"

bool tables_create(struct execution *run);
void tables_record_upload(struct execution *run, VkCommandBuffer commands);
void tables_record_bind(const struct execution *run, uint32_t set);
void tables_record_data(const struct execution *run, uint32_t offset, const void *bytes, uint32_t size);
/* With a heap, adds to a vertex stage's chain where its bindings come from. */
void tables_lend_mapping(struct execution *run, const void **chain);

#endif
