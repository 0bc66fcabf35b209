/* Barriers, and the resetting of images. */
#ifndef VICT_RUNNER_GPU_RESOURCE_BARRIERS_H
#define VICT_RUNNER_GPU_RESOURCE_BARRIERS_H

#include "runner/gpu/execution.h"

#define ANY_ACCESS (VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT)

void record_barrier(const struct execution *run, VkCommandBuffer commands, VkPipelineStageFlags from_stages,
                    VkAccessFlags from_access, VkPipelineStageFlags to_stages, VkAccessFlags to_access);
void record_full_barrier(const struct execution *run, VkCommandBuffer commands);
/* After a pass, so that the next one loads what it has stored. It orders no vertex input. */
void record_attachment_barrier(const struct execution *run, VkCommandBuffer commands);
void record_transition(const struct execution *run, VkCommandBuffer commands, VkImage image, VkImageAspectFlags aspect,
                       VkImageLayout from, VkImageLayout to);
/* Takes the image from any contents to the general layout, filled with the word. */
void record_image_reset(const struct execution *run, VkCommandBuffer commands, VkImage image, uint32_t word);

#endif
