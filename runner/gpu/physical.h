/* What is known of a physical device. */
#ifndef VICT_RUNNER_GPU_PHYSICAL_H
#define VICT_RUNNER_GPU_PHYSICAL_H

#include "runner/gpu/gpu.h"
#include "runner/gpu/vulkan.h"

struct instance;

struct physical {
    VkPhysicalDevice handle;
    struct device_description description;
    uint32_t extension_count;
    VkExtensionProperties *extensions;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    uint32_t queue_family;
    uint32_t sparse_family; /* or NONE */
    /* NULL on Vulkan 1.0 without VK_KHR_get_physical_device_properties2. */
    PFN_vkGetPhysicalDeviceFeatures2 get_features2;
    PFN_vkGetPhysicalDeviceProperties2 get_properties2;
};

void physical_describe(const struct instance *instance, VkPhysicalDevice handle, struct physical *physical);

#endif
