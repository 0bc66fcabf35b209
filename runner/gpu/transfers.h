/* The steps outside a render pass: copies between buffers, and work on scratch images. */
#ifndef VICT_RUNNER_GPU_TRANSFERS_H
#define VICT_RUNNER_GPU_TRANSFERS_H

#include "runner/gpu/execution.h"

void record_barrier(const struct execution *run, VkCommandBuffer commands, VkPipelineStageFlags from_stages,
                    VkAccessFlags from_access, VkPipelineStageFlags to_stages, VkAccessFlags to_access);
/* Takes the image from any contents to the general layout, filled with the word. */
void record_image_reset(const struct execution *run, VkCommandBuffer commands, VkImage image, uint32_t word);
bool transfers_prepare(struct execution *run, uint32_t step);
void transfers_record(const struct execution *run, uint32_t step);

#endif
