/* Objects that live as long as one case, on a stack that destroys them in reverse. */
#ifndef VICT_RUNNER_GPU_OBJECTS_H
#define VICT_RUNNER_GPU_OBJECTS_H

#include "runner/gpu/execution.h"

/* The object is destroyed when the case ends. */
void objects_keep(struct execution *run, struct object object);
/* Those that were kept after `first` others. */
void objects_destroy_from(struct execution *run, uint32_t first);
void objects_destroy(struct execution *run);
bool objects_allocate(struct execution *run, VkMemoryRequirements requirements, VkDeviceMemory *memory);
bool objects_create_commands(struct execution *run, VkCommandBufferLevel level, VkCommandBuffer *commands);
bool objects_create_set(struct execution *run, const VkDescriptorBufferInfo buffers[2], VkDescriptorSet *set);
/* Frees the code. */
bool objects_create_module(struct execution *run, struct spirv code, VkShaderModule *module);

#endif
