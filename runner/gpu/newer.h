/* What vict uses of Vulkan that older headers lack. `make registry` writes this file from vk.xml. */
#ifndef VICT_RUNNER_GPU_NEWER_H
#define VICT_RUNNER_GPU_NEWER_H

#include <volk.h>

#if !defined(VK_KHR_device_address_commands) && !defined(VK_KHR_copy_memory_indirect)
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

#ifndef VK_KHR_copy_memory_indirect
#define VK_STRUCTURE_TYPE_COPY_MEMORY_INDIRECT_INFO_KHR ((VkStructureType)1000549002)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkFlags srcCopyFlags;
    VkFlags dstCopyFlags;
    uint32_t copyCount;
    VkStridedDeviceAddressRangeKHR copyAddressRange;
} VkCopyMemoryIndirectInfoKHR;
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_FEATURES_KHR ((VkStructureType)1000549000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 indirectMemoryCopy;
    VkBool32 indirectMemoryToImageCopy;
} VkPhysicalDeviceCopyMemoryIndirectFeaturesKHR;
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_PROPERTIES_KHR ((VkStructureType)1000426001)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkQueueFlags supportedQueues;
} VkPhysicalDeviceCopyMemoryIndirectPropertiesKHR;
#define VK_ADDRESS_COPY_DEVICE_LOCAL_BIT_KHR (1U << 0)
#define VK_ADDRESS_COPY_SPARSE_BIT_KHR (1U << 1)
typedef void(VKAPI_PTR *PFN_vkCmdCopyMemoryIndirectKHR)(VkCommandBuffer commandBuffer,
                                                        const VkCopyMemoryIndirectInfoKHR *pCopyMemoryIndirectInfo);
#endif

#ifndef VK_KHR_maintenance9
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_FEATURES_KHR ((VkStructureType)1000584000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 maintenance9;
} VkPhysicalDeviceMaintenance9FeaturesKHR;
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_PROPERTIES_KHR ((VkStructureType)1000584001)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 image2DViewOf3DSparse;
    uint32_t defaultVertexAttributeValue;
} VkPhysicalDeviceMaintenance9PropertiesKHR;
#define VK_DEFAULT_VERTEX_ATTRIBUTE_VALUE_ZERO_ZERO_ZERO_ONE_KHR 1
#endif

#ifndef VK_KHR_maintenance10
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR ((VkStructureType)1000630000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 maintenance10;
} VkPhysicalDeviceMaintenance10FeaturesKHR;
#endif

#ifndef VK_EXT_zero_initialize_device_memory
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ZERO_INITIALIZE_DEVICE_MEMORY_FEATURES_EXT ((VkStructureType)1000620000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 zeroInitializeDeviceMemory;
} VkPhysicalDeviceZeroInitializeDeviceMemoryFeaturesEXT;
#define VK_MEMORY_ALLOCATE_ZERO_INITIALIZE_BIT_EXT (1U << 3)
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

#ifndef VK_ARM_format_pack
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FORMAT_PACK_FEATURES_ARM ((VkStructureType)1000609000)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 formatPack;
} VkPhysicalDeviceFormatPackFeaturesARM;
#endif

#ifndef VK_EXT_descriptor_heap
#define VK_STRUCTURE_TYPE_BIND_HEAP_INFO_EXT ((VkStructureType)1000135003)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkDeviceAddressRangeEXT heapRange;
    VkDeviceSize reservedRangeOffset;
    VkDeviceSize reservedRangeSize;
} VkBindHeapInfoEXT;
#define VK_STRUCTURE_TYPE_PUSH_DATA_INFO_EXT ((VkStructureType)1000135004)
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
#define VK_STRUCTURE_TYPE_DESCRIPTOR_SET_AND_BINDING_MAPPING_EXT ((VkStructureType)1000135005)
typedef struct {
    uint32_t heapOffset;
    uint32_t heapArrayStride;
    const VkSamplerCreateInfo *pEmbeddedSampler;
    uint32_t samplerHeapOffset;
    uint32_t samplerHeapArrayStride;
} VkDescriptorMappingSourceConstantOffsetEXT;
#define VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_CONSTANT_OFFSET_EXT 0
typedef struct {
    uint32_t heapOffset;
    uint32_t pushOffset;
    uint32_t heapIndexStride;
    uint32_t heapArrayStride;
    const VkSamplerCreateInfo *pEmbeddedSampler;
    VkBool32 useCombinedImageSamplerIndex;
    uint32_t samplerHeapOffset;
    uint32_t samplerPushOffset;
    uint32_t samplerHeapIndexStride;
    uint32_t samplerHeapArrayStride;
} VkDescriptorMappingSourcePushIndexEXT;
#define VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_PUSH_INDEX_EXT 1
typedef struct {
    uint32_t heapOffset;
    uint32_t pushOffset;
    uint32_t addressOffset;
    uint32_t heapIndexStride;
    uint32_t heapArrayStride;
    const VkSamplerCreateInfo *pEmbeddedSampler;
    VkBool32 useCombinedImageSamplerIndex;
    uint32_t samplerHeapOffset;
    uint32_t samplerPushOffset;
    uint32_t samplerAddressOffset;
    uint32_t samplerHeapIndexStride;
    uint32_t samplerHeapArrayStride;
} VkDescriptorMappingSourceIndirectIndexEXT;
#define VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_EXT 2
typedef struct {
    uint32_t heapOffset;
    uint32_t pushOffset;
    uint32_t addressOffset;
    uint32_t heapIndexStride;
    const VkSamplerCreateInfo *pEmbeddedSampler;
    VkBool32 useCombinedImageSamplerIndex;
    uint32_t samplerHeapOffset;
    uint32_t samplerPushOffset;
    uint32_t samplerAddressOffset;
    uint32_t samplerHeapIndexStride;
} VkDescriptorMappingSourceIndirectIndexArrayEXT;
#define VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_ARRAY_EXT 3
typedef struct {
    uint32_t heapOffset;
    uint32_t pushOffset;
} VkDescriptorMappingSourceHeapDataEXT;
#define VK_DESCRIPTOR_MAPPING_SOURCE_RESOURCE_HEAP_DATA_EXT 4
#define VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_DATA_EXT 5
#define VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_ADDRESS_EXT 6
typedef struct {
    uint32_t pushOffset;
    uint32_t addressOffset;
} VkDescriptorMappingSourceIndirectAddressEXT;
#define VK_DESCRIPTOR_MAPPING_SOURCE_INDIRECT_ADDRESS_EXT 7
typedef struct {
    uint32_t heapOffset;
    uint32_t shaderRecordOffset;
    uint32_t heapIndexStride;
    uint32_t heapArrayStride;
    const VkSamplerCreateInfo *pEmbeddedSampler;
    VkBool32 useCombinedImageSamplerIndex;
    uint32_t samplerHeapOffset;
    uint32_t samplerShaderRecordOffset;
    uint32_t samplerHeapIndexStride;
    uint32_t samplerHeapArrayStride;
} VkDescriptorMappingSourceShaderRecordIndexEXT;
#define VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_SHADER_RECORD_INDEX_EXT 8
#define VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT 9
#define VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_ADDRESS_EXT 10
typedef union {
    VkDescriptorMappingSourceConstantOffsetEXT constantOffset;
    VkDescriptorMappingSourcePushIndexEXT pushIndex;
    VkDescriptorMappingSourceIndirectIndexEXT indirectIndex;
    VkDescriptorMappingSourceIndirectIndexArrayEXT indirectIndexArray;
    VkDescriptorMappingSourceHeapDataEXT heapData;
    uint32_t pushDataOffset;
    uint32_t pushAddressOffset;
    VkDescriptorMappingSourceIndirectAddressEXT indirectAddress;
    VkDescriptorMappingSourceShaderRecordIndexEXT shaderRecordIndex;
    uint32_t shaderRecordDataOffset;
    uint32_t shaderRecordAddressOffset;
} VkDescriptorMappingSourceDataEXT;
typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t descriptorSet;
    uint32_t firstBinding;
    uint32_t bindingCount;
    VkFlags resourceMask;
    uint32_t source;
    VkDescriptorMappingSourceDataEXT sourceData;
} VkDescriptorSetAndBindingMappingEXT;
#define VK_STRUCTURE_TYPE_SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT ((VkStructureType)1000135006)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t mappingCount;
    const VkDescriptorSetAndBindingMappingEXT *pMappings;
} VkShaderDescriptorSetAndBindingMappingInfoEXT;
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_FEATURES_EXT ((VkStructureType)1000135009)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 descriptorHeap;
    VkBool32 descriptorHeapCaptureReplay;
} VkPhysicalDeviceDescriptorHeapFeaturesEXT;
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_PROPERTIES_EXT ((VkStructureType)1000135008)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkDeviceSize samplerHeapAlignment;
    VkDeviceSize resourceHeapAlignment;
    VkDeviceSize maxSamplerHeapSize;
    VkDeviceSize maxResourceHeapSize;
    VkDeviceSize minSamplerHeapReservedRange;
    VkDeviceSize minSamplerHeapReservedRangeWithEmbedded;
    VkDeviceSize minResourceHeapReservedRange;
    VkDeviceSize samplerDescriptorSize;
    VkDeviceSize imageDescriptorSize;
    VkDeviceSize bufferDescriptorSize;
    VkDeviceSize samplerDescriptorAlignment;
    VkDeviceSize imageDescriptorAlignment;
    VkDeviceSize bufferDescriptorAlignment;
    VkDeviceSize maxPushDataSize;
    size_t imageCaptureReplayOpaqueDataSize;
    uint32_t maxDescriptorHeapEmbeddedSamplers;
    uint32_t samplerYcbcrConversionCount;
    VkBool32 sparseDescriptorHeaps;
    VkBool32 protectedDescriptorHeaps;
} VkPhysicalDeviceDescriptorHeapPropertiesEXT;
#define VK_SPIRV_RESOURCE_TYPE_ALL_EXT 0x7FFFFFFF
#define VK_BUFFER_USAGE_DESCRIPTOR_HEAP_BIT_EXT (1U << 28)
#define VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT (UINT64_C(1) << 36)
typedef void(VKAPI_PTR *PFN_vkCmdBindResourceHeapEXT)(VkCommandBuffer commandBuffer,
                                                      const VkBindHeapInfoEXT *pBindInfo);
typedef void(VKAPI_PTR *PFN_vkCmdPushDataEXT)(VkCommandBuffer commandBuffer, const VkPushDataInfoEXT *pPushDataInfo);
#define VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT (1U << 10)
#endif

#ifndef VK_KHR_device_address_commands
#define VK_STRUCTURE_TYPE_DEVICE_MEMORY_COPY_KHR ((VkStructureType)1000318000)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkDeviceAddressRangeEXT srcRange;
    VkFlags srcFlags;
    VkDeviceAddressRangeEXT dstRange;
    VkFlags dstFlags;
} VkDeviceMemoryCopyKHR;
#define VK_STRUCTURE_TYPE_COPY_DEVICE_MEMORY_INFO_KHR ((VkStructureType)1000318001)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t regionCount;
    const VkDeviceMemoryCopyKHR *pRegions;
} VkCopyDeviceMemoryInfoKHR;
#define VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_ADDRESS_COMMANDS_FEATURES_KHR ((VkStructureType)1000318006)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 deviceAddressCommands;
} VkPhysicalDeviceDeviceAddressCommandsFeaturesKHR;
#define VK_STRUCTURE_TYPE_BIND_INDEX_BUFFER_3_INFO_KHR ((VkStructureType)1000318007)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkDeviceAddressRangeEXT addressRange;
    VkFlags addressFlags;
    VkIndexType indexType;
} VkBindIndexBuffer3InfoKHR;
#define VK_STRUCTURE_TYPE_BIND_VERTEX_BUFFER_3_INFO_KHR ((VkStructureType)1000318008)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkBool32 setStride;
    VkStridedDeviceAddressRangeKHR addressRange;
    VkFlags addressFlags;
} VkBindVertexBuffer3InfoKHR;
#define VK_STRUCTURE_TYPE_DRAW_INDIRECT_2_INFO_KHR ((VkStructureType)1000318009)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkStridedDeviceAddressRangeKHR addressRange;
    VkFlags addressFlags;
    uint32_t drawCount;
} VkDrawIndirect2InfoKHR;
#define VK_STRUCTURE_TYPE_DRAW_INDIRECT_COUNT_2_INFO_KHR ((VkStructureType)1000318010)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkStridedDeviceAddressRangeKHR addressRange;
    VkFlags addressFlags;
    VkDeviceAddressRangeEXT countAddressRange;
    VkFlags countAddressFlags;
    uint32_t maxDrawCount;
} VkDrawIndirectCount2InfoKHR;
#define VK_STRUCTURE_TYPE_BIND_TRANSFORM_FEEDBACK_BUFFER_2_INFO_EXT ((VkStructureType)1000318013)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkDeviceAddressRangeEXT addressRange;
    VkFlags addressFlags;
} VkBindTransformFeedbackBuffer2InfoEXT;
#define VK_ADDRESS_COMMAND_FULLY_BOUND_BIT_KHR (1U << 1)
#define VK_ADDRESS_COMMAND_UNKNOWN_STORAGE_BUFFER_USAGE_BIT_KHR (1U << 3)
typedef void(VKAPI_PTR *PFN_vkCmdBindIndexBuffer3KHR)(VkCommandBuffer commandBuffer,
                                                      const VkBindIndexBuffer3InfoKHR *pInfo);
typedef void(VKAPI_PTR *PFN_vkCmdBindVertexBuffers3KHR)(VkCommandBuffer commandBuffer, uint32_t firstBinding,
                                                        uint32_t bindingCount,
                                                        const VkBindVertexBuffer3InfoKHR *pBindingInfos);
typedef void(VKAPI_PTR *PFN_vkCmdDrawIndirect2KHR)(VkCommandBuffer commandBuffer, const VkDrawIndirect2InfoKHR *pInfo);
typedef void(VKAPI_PTR *PFN_vkCmdDrawIndexedIndirect2KHR)(VkCommandBuffer commandBuffer,
                                                          const VkDrawIndirect2InfoKHR *pInfo);
typedef void(VKAPI_PTR *PFN_vkCmdCopyMemoryKHR)(VkCommandBuffer commandBuffer,
                                                const VkCopyDeviceMemoryInfoKHR *pCopyMemoryInfo);
typedef void(VKAPI_PTR *PFN_vkCmdUpdateMemoryKHR)(VkCommandBuffer commandBuffer,
                                                  const VkDeviceAddressRangeEXT *pDstRange, VkFlags dstFlags,
                                                  VkDeviceSize dataSize, const void *pData);
typedef void(VKAPI_PTR *PFN_vkCmdFillMemoryKHR)(VkCommandBuffer commandBuffer, const VkDeviceAddressRangeEXT *pDstRange,
                                                VkFlags dstFlags, uint32_t data);
typedef void(VKAPI_PTR *PFN_vkCmdDrawIndirectCount2KHR)(VkCommandBuffer commandBuffer,
                                                        const VkDrawIndirectCount2InfoKHR *pInfo);
typedef void(VKAPI_PTR *PFN_vkCmdDrawIndexedIndirectCount2KHR)(VkCommandBuffer commandBuffer,
                                                               const VkDrawIndirectCount2InfoKHR *pInfo);
typedef void(VKAPI_PTR *PFN_vkCmdDrawIndirectByteCount2EXT)(VkCommandBuffer commandBuffer, uint32_t instanceCount,
                                                            uint32_t firstInstance,
                                                            const VkBindTransformFeedbackBuffer2InfoEXT *pCounterInfo,
                                                            uint32_t counterOffset, uint32_t vertexStride);
#define VK_ADDRESS_COMMAND_UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE_BIT_KHR (1U << 5)
#endif

#endif
