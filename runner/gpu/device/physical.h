/* What is known of a physical device. */
#ifndef VICT_RUNNER_GPU_DEVICE_PHYSICAL_H
#define VICT_RUNNER_GPU_DEVICE_PHYSICAL_H

#include "runner/gpu/gpu.h"
#include "runner/gpu/vulkan.h"

#define UNUSABLE_MEMORY                                                                                                \
    (VK_MEMORY_PROPERTY_PROTECTED_BIT | VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT |                                      \
     VK_MEMORY_PROPERTY_DEVICE_COHERENT_BIT_AMD)

struct instance;

struct physical {
    VkPhysicalDevice handle;
    bool has_debug_utils; /* its instance has, so objects get names */
    bool names_all;       /* the user has asked for them */
    struct device_description description;
    uint32_t extension_count;
    VkExtensionProperties *extensions;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    /* Each is zero without its capability. */
    VkPhysicalDeviceSubgroupSizeControlProperties subgroup_sizes;
    VkPhysicalDeviceExternalMemoryHostPropertiesEXT host_memory;
    VkPhysicalDeviceDescriptorBufferPropertiesEXT descriptor_buffer;
    VkPhysicalDeviceDescriptorHeapPropertiesEXT descriptor_heap;
    VkPhysicalDeviceAccelerationStructurePropertiesKHR acceleration;
    VkPhysicalDeviceRayTracingPipelinePropertiesKHR rays;
    uint32_t queue_family;
    uint32_t sparse_family; /* or NONE */
    uint32_t other_family;  /* one that can copy, or NONE */
    /* NULL on Vulkan 1.0 without VK_KHR_get_physical_device_properties2. */
    PFN_vkGetPhysicalDeviceFeatures2 get_features2;
    PFN_vkGetPhysicalDeviceProperties2 get_properties2;
};

void physical_describe(const struct instance *instance, VkPhysicalDevice handle, struct physical *physical);

#endif
