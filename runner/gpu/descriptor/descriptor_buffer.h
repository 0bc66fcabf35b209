/* Private to runner/gpu/descriptor: VK_EXT_descriptor_buffer. */
#ifndef VICT_RUNNER_GPU_DESCRIPTOR_DESCRIPTOR_BUFFER_H
#define VICT_RUNNER_GPU_DESCRIPTOR_DESCRIPTOR_BUFFER_H

#include "runner/gpu/execution.h"

bool descriptor_buffer_create(struct execution *run);
void descriptor_buffer_record_upload(struct execution *run, VkCommandBuffer commands);
void descriptor_buffer_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t set);

#endif
