/* The descriptors that a case's vertex shaders read, in whichever style the case names, and push constants. */
#ifndef VICT_RUNNER_GPU_DESCRIPTOR_DESCRIPTORS_H
#define VICT_RUNNER_GPU_DESCRIPTOR_DESCRIPTORS_H

#include "runner/gpu/execution.h"

bool descriptors_create(struct execution *run);
void descriptors_record_upload(struct execution *run, VkCommandBuffer commands);
void descriptors_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t set);
void descriptors_record_constants(struct execution *run, VkCommandBuffer commands, const void *bytes, uint32_t size);

#endif
