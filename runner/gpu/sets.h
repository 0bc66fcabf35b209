/* The descriptor sets that a case's vertex shaders read, and the pipeline layout that goes with them. */
#ifndef VICT_RUNNER_GPU_SETS_H
#define VICT_RUNNER_GPU_SETS_H

#include "runner/gpu/execution.h"

bool sets_create(struct execution *run);
void sets_record_upload(const struct execution *run, VkCommandBuffer commands);
void sets_record_bind(const struct execution *run, uint32_t set);

#endif
