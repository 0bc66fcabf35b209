/* The descriptors that a case's vertex shaders read, and push constants. */
#ifndef VICT_RUNNER_GPU_SETS_H
#define VICT_RUNNER_GPU_SETS_H

#include "runner/gpu/execution.h"

bool sets_create(struct execution *run);
void sets_record_upload(struct execution *run, VkCommandBuffer commands);
void sets_record_bind(struct execution *run, uint32_t set);
void sets_record_constants(struct execution *run, const void *bytes, uint32_t size);

#endif
