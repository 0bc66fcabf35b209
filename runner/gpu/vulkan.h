/* Vulkan through volk, with the few declarations that are newer than the oldest supported headers (1.4.304). */
#ifndef VICT_RUNNER_GPU_VULKAN_H
#define VICT_RUNNER_GPU_VULKAN_H

#include <volk.h>

#ifndef VK_EXT_vertex_attribute_robustness
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_ROBUSTNESS_FEATURES_EXT ((VkStructureType)1000608000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 vertexAttributeRobustness;
} VkPhysicalDeviceVertexAttributeRobustnessFeaturesEXT;
#endif

#ifndef VK_KHR_maintenance9
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_FEATURES_KHR ((VkStructureType)1000584000)
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_PROPERTIES_KHR ((VkStructureType)1000584001)
#define VK_DEFAULT_VERTEX_ATTRIBUTE_VALUE_ZERO_ZERO_ZERO_ONE_KHR 1
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 maintenance9;
} VkPhysicalDeviceMaintenance9FeaturesKHR;
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 image2DViewOf3DSparse;
    uint32_t defaultVertexAttributeValue;
} VkPhysicalDeviceMaintenance9PropertiesKHR;
#endif

#ifndef VK_KHR_maintenance10
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR ((VkStructureType)1000630000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 maintenance10;
} VkPhysicalDeviceMaintenance10FeaturesKHR;
#endif

#ifndef VK_ARM_format_pack
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FORMAT_PACK_FEATURES_ARM ((VkStructureType)1000609000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 formatPack;
} VkPhysicalDeviceFormatPackFeaturesARM;
#endif

#ifndef VK_KHR_device_address_commands
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_ADDRESS_COMMANDS_FEATURES_KHR ((VkStructureType)1000318006)
#define VK_STRUCTURE_TYPE_BIND_VERTEX_BUFFER_3_INFO_KHR ((VkStructureType)1000318008)
#define VK_ADDRESS_COMMAND_FULLY_BOUND_BIT_KHR 0x02U
#define VK_ADDRESS_COMMAND_UNKNOWN_STORAGE_BUFFER_USAGE_BIT_KHR 0x08U
#define VK_ADDRESS_COMMAND_UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE_BIT_KHR 0x20U
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 deviceAddressCommands;
} VkPhysicalDeviceDeviceAddressCommandsFeaturesKHR;
typedef struct {
    VkDeviceAddress address;
    VkDeviceSize size;
    VkDeviceSize stride;
} VkStridedDeviceAddressRangeKHR;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkBool32 setStride;
    VkStridedDeviceAddressRangeKHR addressRange;
    VkFlags addressFlags;
} VkBindVertexBuffer3InfoKHR;
typedef void(VKAPI_PTR *PFN_vkCmdBindVertexBuffers3KHR)(VkCommandBuffer commandBuffer, uint32_t firstBinding,
                                                        uint32_t bindingCount,
                                                        const VkBindVertexBuffer3InfoKHR *pBindingInfos);
const char *vulkan_result_name(VkResult result);

#endif
#endif
