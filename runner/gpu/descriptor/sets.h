/* Private to runner/gpu/descriptor: descriptor sets that are allocated, or pushed. */
#ifndef VICT_RUNNER_GPU_DESCRIPTOR_SETS_H
#define VICT_RUNNER_GPU_DESCRIPTOR_SETS_H

#include "runner/gpu/execution.h"

bool sets_allocate(struct execution *run);
bool sets_create_template(struct execution *run);
void sets_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t set);
void sets_record_push(struct execution *run, VkCommandBuffer commands, uint32_t set);

#endif
