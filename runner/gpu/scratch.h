/* The images, buffer and queries that the work between draws uses. */
#ifndef VICT_RUNNER_GPU_SCRATCH_H
#define VICT_RUNNER_GPU_SCRATCH_H

#include "runner/gpu/execution.h"

#define SCRATCH_FORMAT VK_FORMAT_R8G8B8A8_UNORM

enum { WORD_IMAGE_SIZE = 128, SCRATCH_BYTES = 4096 };

/* Each makes the thing if the case does not have it yet. */
bool scratch_need_image(struct execution *run, enum scratch_image image);
bool scratch_need_buffer(struct execution *run);
/* Gives the step its queries. */
void scratch_need_queries(struct execution *run, uint32_t step, uint32_t pool);
/* Once all steps have asked. */
bool scratch_create_queries(struct execution *run);
/* Before each submission. */
void scratch_record_reset(const struct execution *run, VkCommandBuffer commands);

/* Begins a condition that discards: the first half of the buffer stays zero. */
void scratch_record_discarding(const struct execution *run);

#endif
