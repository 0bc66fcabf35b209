/* Vulkan, through volk. */
#ifndef VICT_RUNNER_GPU_VULKAN_H
#define VICT_RUNNER_GPU_VULKAN_H

#include "runner/gpu/newer.h"

const char *vulkan_result_name(VkResult result);
/* Gives the structure its type, and puts it at the head of a pNext chain. */
void vulkan_chain(const void **chain, void *structure, VkStructureType type);

#endif
