/* The declarations that are newer than the oldest supported headers (1.4.304). newer.xml describes those that are
 * passed. */
#ifndef VICT_RUNNER_GPU_NEWER_H
#define VICT_RUNNER_GPU_NEWER_H

#include <volk.h>

#if !defined(VK_KHR_copy_memory_indirect) && !defined(VK_KHR_device_address_commands)
typedef struct {
    VkDeviceAddress address;
    VkDeviceSize size;
    VkDeviceSize stride;
} VkStridedDeviceAddressRangeKHR;
#endif

#if !defined(VK_EXT_descriptor_heap) && !defined(VK_KHR_device_address_commands)
typedef struct {
    VkDeviceAddress address;
    VkDeviceSize size;
} VkDeviceAddressRangeEXT;
#endif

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
    VkStructureType sType;
    const void *pNext;
    VkBool32 setStride;
    VkStridedDeviceAddressRangeKHR addressRange;
    VkFlags addressFlags;
} VkBindVertexBuffer3InfoKHR;
typedef void(VKAPI_PTR *PFN_vkCmdBindVertexBuffers3KHR)(VkCommandBuffer commandBuffer, uint32_t firstBinding,
                                                        uint32_t bindingCount,
                                                        const VkBindVertexBuffer3InfoKHR *pBindingInfos);
#define VK_STRUCTURE_TYPE_BIND_INDEX_BUFFER_3_INFO_KHR ((VkStructureType)1000318007)
#define VK_STRUCTURE_TYPE_DRAW_INDIRECT_2_INFO_KHR ((VkStructureType)1000318009)
#define VK_STRUCTURE_TYPE_DRAW_INDIRECT_COUNT_2_INFO_KHR ((VkStructureType)1000318010)
#define VK_STRUCTURE_TYPE_BIND_TRANSFORM_FEEDBACK_BUFFER_2_INFO_EXT ((VkStructureType)1000318013)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkDeviceAddressRangeEXT addressRange;
    VkFlags addressFlags;
    VkIndexType indexType;
} VkBindIndexBuffer3InfoKHR;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkStridedDeviceAddressRangeKHR addressRange;
    VkFlags addressFlags;
    uint32_t drawCount;
} VkDrawIndirect2InfoKHR;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkStridedDeviceAddressRangeKHR addressRange;
    VkFlags addressFlags;
    VkDeviceAddressRangeEXT countAddressRange;
    VkFlags countAddressFlags;
    uint32_t maxDrawCount;
} VkDrawIndirectCount2InfoKHR;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkDeviceAddressRangeEXT addressRange;
    VkFlags addressFlags;
} VkBindTransformFeedbackBuffer2InfoEXT;
#define VK_STRUCTURE_TYPE_DEVICE_MEMORY_COPY_KHR ((VkStructureType)1000318000)
#define VK_STRUCTURE_TYPE_COPY_DEVICE_MEMORY_INFO_KHR ((VkStructureType)1000318001)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkDeviceAddressRangeEXT srcRange;
    VkFlags srcFlags;
    VkDeviceAddressRangeEXT dstRange;
    VkFlags dstFlags;
} VkDeviceMemoryCopyKHR;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t regionCount;
    const VkDeviceMemoryCopyKHR *pRegions;
} VkCopyDeviceMemoryInfoKHR;
typedef void(VKAPI_PTR *PFN_vkCmdCopyMemoryKHR)(VkCommandBuffer commandBuffer, const VkCopyDeviceMemoryInfoKHR *pInfo);
typedef void(VKAPI_PTR *PFN_vkCmdFillMemoryKHR)(VkCommandBuffer commandBuffer, const VkDeviceAddressRangeEXT *pDstRange,
                                                VkFlags dstFlags, uint32_t data);
typedef void(VKAPI_PTR *PFN_vkCmdUpdateMemoryKHR)(VkCommandBuffer commandBuffer,
                                                  const VkDeviceAddressRangeEXT *pDstRange, VkFlags dstFlags,
                                                  VkDeviceSize dataSize, const void *pData);
typedef void(VKAPI_PTR *PFN_vkCmdBindIndexBuffer3KHR)(VkCommandBuffer commandBuffer,
                                                      const VkBindIndexBuffer3InfoKHR *pInfo);
typedef void(VKAPI_PTR *PFN_vkCmdDrawIndirect2KHR)(VkCommandBuffer commandBuffer, const VkDrawIndirect2InfoKHR *pInfo);
typedef void(VKAPI_PTR *PFN_vkCmdDrawIndirectCount2KHR)(VkCommandBuffer commandBuffer,
                                                        const VkDrawIndirectCount2InfoKHR *pInfo);
typedef PFN_vkCmdDrawIndirect2KHR PFN_vkCmdDrawIndexedIndirect2KHR;
typedef PFN_vkCmdDrawIndirectCount2KHR PFN_vkCmdDrawIndexedIndirectCount2KHR;
typedef void(VKAPI_PTR *PFN_vkCmdDrawIndirectByteCount2EXT)(VkCommandBuffer commandBuffer, uint32_t instanceCount,
                                                            uint32_t firstInstance,
                                                            const VkBindTransformFeedbackBuffer2InfoEXT *pCounterInfo,
                                                            uint32_t counterOffset, uint32_t vertexStride);
#endif

#ifndef VK_EXT_primitive_restart_index
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVE_RESTART_INDEX_FEATURES_EXT ((VkStructureType)1000678000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 primitiveRestartIndex;
} VkPhysicalDevicePrimitiveRestartIndexFeaturesEXT;
typedef void(VKAPI_PTR *PFN_vkCmdSetPrimitiveRestartIndexEXT)(VkCommandBuffer commandBuffer,
                                                              uint32_t primitiveRestartIndex);
#endif

#ifndef VK_EXT_zero_initialize_device_memory
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ZERO_INITIALIZE_DEVICE_MEMORY_FEATURES_EXT ((VkStructureType)1000620000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 zeroInitializeDeviceMemory;
} VkPhysicalDeviceZeroInitializeDeviceMemoryFeaturesEXT;
#define VK_MEMORY_ALLOCATE_ZERO_INITIALIZE_BIT_EXT 0x08U
#endif

#ifndef VK_KHR_copy_memory_indirect
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_FEATURES_KHR ((VkStructureType)1000549000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 indirectMemoryCopy;
    VkBool32 indirectMemoryToImageCopy;
} VkPhysicalDeviceCopyMemoryIndirectFeaturesKHR;
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_PROPERTIES_KHR ((VkStructureType)1000426001)
#define VK_STRUCTURE_TYPE_COPY_MEMORY_INDIRECT_INFO_KHR ((VkStructureType)1000549002)
#define VK_ADDRESS_COPY_DEVICE_LOCAL_BIT_KHR 0x01U
#define VK_ADDRESS_COPY_SPARSE_BIT_KHR 0x02U
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkQueueFlags supportedQueues;
} VkPhysicalDeviceCopyMemoryIndirectPropertiesKHR;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkFlags srcCopyFlags;
    VkFlags dstCopyFlags;
    uint32_t copyCount;
    VkStridedDeviceAddressRangeKHR copyAddressRange;
} VkCopyMemoryIndirectInfoKHR;
typedef void(VKAPI_PTR *PFN_vkCmdCopyMemoryIndirectKHR)(VkCommandBuffer commandBuffer,
                                                        const VkCopyMemoryIndirectInfoKHR *pInfo);
#endif

#ifndef VK_EXT_descriptor_heap
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_FEATURES_EXT ((VkStructureType)1000135009)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 descriptorHeap;
    VkBool32 descriptorHeapCaptureReplay;
} VkPhysicalDeviceDescriptorHeapFeaturesEXT;
#define VK_STRUCTURE_TYPE_BIND_HEAP_INFO_EXT ((VkStructureType)1000135003)
#define VK_STRUCTURE_TYPE_PUSH_DATA_INFO_EXT ((VkStructureType)1000135004)
#define VK_STRUCTURE_TYPE_DESCRIPTOR_SET_AND_BINDING_MAPPING_EXT ((VkStructureType)1000135005)
#define VK_STRUCTURE_TYPE_SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT ((VkStructureType)1000135006)
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_PROPERTIES_EXT ((VkStructureType)1000135008)
#define VK_BUFFER_USAGE_DESCRIPTOR_HEAP_BIT_EXT (1U << 28)
#define VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT (UINT64_C(1) << 36)
#define VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT (1U << 10)
#define VK_SPIRV_RESOURCE_TYPE_ALL_EXT 0x7fffffffU
#define VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_ADDRESS_EXT 6
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkDeviceSize samplerHeapAlignment, resourceHeapAlignment, maxSamplerHeapSize, maxResourceHeapSize;
    VkDeviceSize minSamplerHeapReservedRange, minSamplerHeapReservedRangeWithEmbedded, minResourceHeapReservedRange;
    VkDeviceSize descriptorSizes[3], descriptorAlignments[3], maxPushDataSize;
    size_t imageCaptureReplayOpaqueDataSize;
    uint32_t maxDescriptorHeapEmbeddedSamplers, samplerYcbcrConversionCount;
    VkBool32 sparseDescriptorHeaps, protectedDescriptorHeaps;
} VkPhysicalDeviceDescriptorHeapPropertiesEXT;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkDeviceAddressRangeEXT heapRange;
    VkDeviceSize reservedRangeOffset;
    VkDeviceSize reservedRangeSize;
} VkBindHeapInfoEXT;
typedef struct {
    const void *address;
    size_t size;
} VkHostAddressRangeConstEXT;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t offset;
    VkHostAddressRangeConstEXT data;
} VkPushDataInfoEXT;
typedef union {
    uint32_t pushAddressOffset;
    struct {
        uint32_t before[5];
        const VkSamplerCreateInfo *sampler;
        uint32_t behind[6];
    } largestMember;
} VkDescriptorMappingSourceDataEXT;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t descriptorSet, firstBinding, bindingCount;
    VkFlags resourceMask;
    uint32_t source;
    VkDescriptorMappingSourceDataEXT sourceData;
} VkDescriptorSetAndBindingMappingEXT;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t mappingCount;
    const VkDescriptorSetAndBindingMappingEXT *pMappings;
} VkShaderDescriptorSetAndBindingMappingInfoEXT;
typedef void(VKAPI_PTR *PFN_vkCmdBindResourceHeapEXT)(VkCommandBuffer commandBuffer,
                                                      const VkBindHeapInfoEXT *pBindInfo);
typedef void(VKAPI_PTR *PFN_vkCmdPushDataEXT)(VkCommandBuffer commandBuffer, const VkPushDataInfoEXT *pPushDataInfo);
#endif

#endif
