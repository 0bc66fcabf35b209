<?xml version="1.0" encoding="UTF-8"?>
<!-- What newer.h declares, for the table of calls. `make registry` writes this file from vk.xml. -->
<registry>
  <types>
    <type name="VkStridedDeviceAddressRangeKHR" category="struct">
      <member><type>VkDeviceAddress</type> <name>address</name></member>
      <member><type>VkDeviceSize</type> <name>size</name></member>
      <member><type>VkDeviceSize</type> <name>stride</name></member>
    </type>
    <type name="VkCopyMemoryIndirectInfoKHR" category="struct">
      <member values="VK_STRUCTURE_TYPE_COPY_MEMORY_INDIRECT_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*                 <name>pNext</name></member>
      <member><type>VkFlags</type> <name>srcCopyFlags</name></member>
      <member><type>VkFlags</type> <name>dstCopyFlags</name></member>
      <member><type>uint32_t</type> <name>copyCount</name></member>
      <member><type>VkStridedDeviceAddressRangeKHR</type> <name>copyAddressRange</name></member>
    </type>
    <type name="VkPhysicalDeviceMaintenance9FeaturesKHR" category="struct" structextends="VkPhysicalDeviceFeatures2,VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_FEATURES_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>*                            <name>pNext</name></member>
      <member><type>VkBool32</type> <name>maintenance9</name></member>
    </type>
    <type name="VkPhysicalDeviceMaintenance9PropertiesKHR" category="struct" structextends="VkPhysicalDeviceProperties2">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_PROPERTIES_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>*                              <name>pNext</name></member>
      <member><type>VkBool32</type> <name>image2DViewOf3DSparse</name></member>
      <member><type>uint32_t</type> <name>defaultVertexAttributeValue</name></member>
    </type>
    <type name="VkPhysicalDeviceMaintenance10FeaturesKHR" category="struct" structextends="VkPhysicalDeviceFeatures2,VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>*                            <name>pNext</name></member>
      <member><type>VkBool32</type> <name>maintenance10</name></member>
    </type>
    <type name="VkPhysicalDeviceCopyMemoryIndirectFeaturesKHR" category="struct" structextends="VkPhysicalDeviceFeatures2,VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_FEATURES_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>*            <name>pNext</name></member>
      <member><type>VkBool32</type> <name>indirectMemoryCopy</name></member>
      <member><type>VkBool32</type> <name>indirectMemoryToImageCopy</name></member>
    </type>
    <type name="VkPhysicalDeviceCopyMemoryIndirectPropertiesKHR" category="struct" structextends="VkPhysicalDeviceProperties2">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_PROPERTIES_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>*     <name>pNext</name></member>
      <member><type>VkQueueFlags</type> <name>supportedQueues</name></member>
    </type>
    <type name="VkPhysicalDeviceZeroInitializeDeviceMemoryFeaturesEXT" category="struct" structextends="VkPhysicalDeviceFeatures2,VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ZERO_INITIALIZE_DEVICE_MEMORY_FEATURES_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>zeroInitializeDeviceMemory</name></member>
    </type>
    <type name="VkPhysicalDevicePrimitiveRestartIndexFeaturesEXT" category="struct" structextends="VkPhysicalDeviceFeatures2,VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVE_RESTART_INDEX_FEATURES_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>primitiveRestartIndex</name></member>
    </type>
    <type name="VkPhysicalDeviceFormatPackFeaturesARM" category="struct" structextends="VkPhysicalDeviceFeatures2,VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FORMAT_PACK_FEATURES_ARM"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>*              <name>pNext</name></member>
      <member><type>VkBool32</type> <name>formatPack</name></member>
    </type>
    <type name="VkDeviceAddressRangeEXT" category="struct">
      <member><type>VkDeviceAddress</type> <name>address</name></member>
      <member><type>VkDeviceSize</type> <name>size</name></member>
    </type>
    <type name="VkBindHeapInfoEXT" category="struct">
      <member values="VK_STRUCTURE_TYPE_BIND_HEAP_INFO_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*      <name>pNext</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>heapRange</name></member>
      <member><type>VkDeviceSize</type> <name>reservedRangeOffset</name></member>
      <member><type>VkDeviceSize</type> <name>reservedRangeSize</name></member>
    </type>
    <type name="VkHostAddressRangeConstEXT" category="struct">
      <member len="size">const <type>void</type>*         <name>address</name></member>
      <member><type>size_t</type> <name>size</name></member>
    </type>
    <type name="VkPushDataInfoEXT" category="struct">
      <member values="VK_STRUCTURE_TYPE_PUSH_DATA_INFO_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*      <name>pNext</name></member>
      <member><type>uint32_t</type> <name>offset</name></member>
      <member><type>VkHostAddressRangeConstEXT</type> <name>data</name></member>
    </type>
    <type name="VkDescriptorMappingSourceConstantOffsetEXT" category="struct">
      <member><type>uint32_t</type> <name>heapOffset</name></member>
      <member><type>uint32_t</type> <name>heapArrayStride</name></member>
      <member>const <type>VkSamplerCreateInfo</type>*   <name>pEmbeddedSampler</name></member>
      <member><type>uint32_t</type> <name>samplerHeapOffset</name></member>
      <member><type>uint32_t</type> <name>samplerHeapArrayStride</name></member>
    </type>
    <type name="VkDescriptorMappingSourcePushIndexEXT" category="struct">
      <member><type>uint32_t</type> <name>heapOffset</name></member>
      <member><type>uint32_t</type> <name>pushOffset</name></member>
      <member><type>uint32_t</type> <name>heapIndexStride</name></member>
      <member><type>uint32_t</type> <name>heapArrayStride</name></member>
      <member>const <type>VkSamplerCreateInfo</type>*   <name>pEmbeddedSampler</name></member>
      <member><type>VkBool32</type> <name>useCombinedImageSamplerIndex</name></member>
      <member><type>uint32_t</type> <name>samplerHeapOffset</name></member>
      <member><type>uint32_t</type> <name>samplerPushOffset</name></member>
      <member><type>uint32_t</type> <name>samplerHeapIndexStride</name></member>
      <member><type>uint32_t</type> <name>samplerHeapArrayStride</name></member>
    </type>
    <type name="VkDescriptorMappingSourceIndirectIndexEXT" category="struct">
      <member><type>uint32_t</type> <name>heapOffset</name></member>
      <member><type>uint32_t</type> <name>pushOffset</name></member>
      <member><type>uint32_t</type> <name>addressOffset</name></member>
      <member><type>uint32_t</type> <name>heapIndexStride</name></member>
      <member><type>uint32_t</type> <name>heapArrayStride</name></member>
      <member>const <type>VkSamplerCreateInfo</type>*   <name>pEmbeddedSampler</name></member>
      <member><type>VkBool32</type> <name>useCombinedImageSamplerIndex</name></member>
      <member><type>uint32_t</type> <name>samplerHeapOffset</name></member>
      <member><type>uint32_t</type> <name>samplerPushOffset</name></member>
      <member><type>uint32_t</type> <name>samplerAddressOffset</name></member>
      <member><type>uint32_t</type> <name>samplerHeapIndexStride</name></member>
      <member><type>uint32_t</type> <name>samplerHeapArrayStride</name></member>
    </type>
    <type name="VkDescriptorMappingSourceIndirectIndexArrayEXT" category="struct">
      <member><type>uint32_t</type> <name>heapOffset</name></member>
      <member><type>uint32_t</type> <name>pushOffset</name></member>
      <member><type>uint32_t</type> <name>addressOffset</name></member>
      <member><type>uint32_t</type> <name>heapIndexStride</name></member>
      <member>const <type>VkSamplerCreateInfo</type>*   <name>pEmbeddedSampler</name></member>
      <member><type>VkBool32</type> <name>useCombinedImageSamplerIndex</name></member>
      <member><type>uint32_t</type> <name>samplerHeapOffset</name></member>
      <member><type>uint32_t</type> <name>samplerPushOffset</name></member>
      <member><type>uint32_t</type> <name>samplerAddressOffset</name></member>
      <member><type>uint32_t</type> <name>samplerHeapIndexStride</name></member>
    </type>
    <type name="VkDescriptorMappingSourceHeapDataEXT" category="struct">
      <member><type>uint32_t</type> <name>heapOffset</name></member>
      <member><type>uint32_t</type> <name>pushOffset</name></member>
    </type>
    <type name="VkDescriptorMappingSourceIndirectAddressEXT" category="struct">
      <member><type>uint32_t</type> <name>pushOffset</name></member>
      <member><type>uint32_t</type> <name>addressOffset</name></member>
    </type>
    <type name="VkDescriptorMappingSourceShaderRecordIndexEXT" category="struct">
      <member><type>uint32_t</type> <name>heapOffset</name></member>
      <member><type>uint32_t</type> <name>shaderRecordOffset</name></member>
      <member><type>uint32_t</type> <name>heapIndexStride</name></member>
      <member><type>uint32_t</type> <name>heapArrayStride</name></member>
      <member>const <type>VkSamplerCreateInfo</type>*   <name>pEmbeddedSampler</name></member>
      <member><type>VkBool32</type> <name>useCombinedImageSamplerIndex</name></member>
      <member><type>uint32_t</type> <name>samplerHeapOffset</name></member>
      <member><type>uint32_t</type> <name>samplerShaderRecordOffset</name></member>
      <member><type>uint32_t</type> <name>samplerHeapIndexStride</name></member>
      <member><type>uint32_t</type> <name>samplerHeapArrayStride</name></member>
    </type>
    <type name="VkDescriptorMappingSourceDataEXT" category="union">
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_CONSTANT_OFFSET_EXT"><type>VkDescriptorMappingSourceConstantOffsetEXT</type> <name>constantOffset</name></member>
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_PUSH_INDEX_EXT"><type>VkDescriptorMappingSourcePushIndexEXT</type> <name>pushIndex</name></member>
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_EXT"><type>VkDescriptorMappingSourceIndirectIndexEXT</type> <name>indirectIndex</name></member>
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_ARRAY_EXT"><type>VkDescriptorMappingSourceIndirectIndexArrayEXT</type> <name>indirectIndexArray</name></member>
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_RESOURCE_HEAP_DATA_EXT"><type>VkDescriptorMappingSourceHeapDataEXT</type> <name>heapData</name></member>
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_DATA_EXT"><type>uint32_t</type> <name>pushDataOffset</name></member>
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_ADDRESS_EXT"><type>uint32_t</type> <name>pushAddressOffset</name></member>
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_INDIRECT_ADDRESS_EXT"><type>VkDescriptorMappingSourceIndirectAddressEXT</type> <name>indirectAddress</name></member>
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_SHADER_RECORD_INDEX_EXT"><type>VkDescriptorMappingSourceShaderRecordIndexEXT</type> <name>shaderRecordIndex</name></member>
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT"><type>uint32_t</type> <name>shaderRecordDataOffset</name></member>
      <member selection="VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_ADDRESS_EXT"><type>uint32_t</type> <name>shaderRecordAddressOffset</name></member>
    </type>
    <type name="VkDescriptorSetAndBindingMappingEXT" category="struct">
      <member values="VK_STRUCTURE_TYPE_DESCRIPTOR_SET_AND_BINDING_MAPPING_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*      <name>pNext</name></member>
      <member><type>uint32_t</type> <name>descriptorSet</name></member>
      <member><type>uint32_t</type> <name>firstBinding</name></member>
      <member><type>uint32_t</type> <name>bindingCount</name></member>
      <member><type>VkFlags</type> <name>resourceMask</name></member>
      <member><type>uint32_t</type> <name>source</name></member>
      <member selector="source"><type>VkDescriptorMappingSourceDataEXT</type> <name>sourceData</name></member>
    </type>
    <type name="VkShaderDescriptorSetAndBindingMappingInfoEXT" category="struct" structextends="VkPipelineShaderStageCreateInfo,VkShaderCreateInfoEXT">
      <member values="VK_STRUCTURE_TYPE_SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*      <name>pNext</name></member>
      <member><type>uint32_t</type> <name>mappingCount</name></member>
      <member len="mappingCount">const <type>VkDescriptorSetAndBindingMappingEXT</type>*    <name>pMappings</name></member>
    </type>
    <type name="VkPhysicalDeviceDescriptorHeapFeaturesEXT" category="struct" structextends="VkPhysicalDeviceFeatures2,VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_FEATURES_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>*    <name>pNext</name></member>
      <member><type>VkBool32</type> <name>descriptorHeap</name></member>
      <member><type>VkBool32</type> <name>descriptorHeapCaptureReplay</name></member>
    </type>
    <type name="VkPhysicalDeviceDescriptorHeapPropertiesEXT" category="struct" structextends="VkPhysicalDeviceProperties2">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_PROPERTIES_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>*                          <name>pNext</name></member>
      <member><type>VkDeviceSize</type> <name>samplerHeapAlignment</name></member>
      <member><type>VkDeviceSize</type> <name>resourceHeapAlignment</name></member>
      <member><type>VkDeviceSize</type> <name>maxSamplerHeapSize</name></member>
      <member><type>VkDeviceSize</type> <name>maxResourceHeapSize</name></member>
      <member><type>VkDeviceSize</type> <name>minSamplerHeapReservedRange</name></member>
      <member><type>VkDeviceSize</type> <name>minSamplerHeapReservedRangeWithEmbedded</name></member>
      <member><type>VkDeviceSize</type> <name>minResourceHeapReservedRange</name></member>
      <member><type>VkDeviceSize</type> <name>samplerDescriptorSize</name></member>
      <member><type>VkDeviceSize</type> <name>imageDescriptorSize</name></member>
      <member><type>VkDeviceSize</type> <name>bufferDescriptorSize</name></member>
      <member><type>VkDeviceSize</type> <name>samplerDescriptorAlignment</name></member>
      <member><type>VkDeviceSize</type> <name>imageDescriptorAlignment</name></member>
      <member><type>VkDeviceSize</type> <name>bufferDescriptorAlignment</name></member>
      <member><type>VkDeviceSize</type> <name>maxPushDataSize</name></member>
      <member><type>size_t</type> <name>imageCaptureReplayOpaqueDataSize</name></member>
      <member><type>uint32_t</type> <name>maxDescriptorHeapEmbeddedSamplers</name></member>
      <member><type>uint32_t</type> <name>samplerYcbcrConversionCount</name></member>
      <member><type>VkBool32</type> <name>sparseDescriptorHeaps</name></member>
      <member><type>VkBool32</type> <name>protectedDescriptorHeaps</name></member>
    </type>
    <type name="VkDeviceMemoryCopyKHR" category="struct">
      <member values="VK_STRUCTURE_TYPE_DEVICE_MEMORY_COPY_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*        <name>pNext</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>srcRange</name></member>
      <member><type>VkFlags</type> <name>srcFlags</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>dstRange</name></member>
      <member><type>VkFlags</type> <name>dstFlags</name></member>
    </type>
    <type name="VkCopyDeviceMemoryInfoKHR" category="struct">
      <member values="VK_STRUCTURE_TYPE_COPY_DEVICE_MEMORY_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*        <name>pNext</name></member>
      <member><type>uint32_t</type> <name>regionCount</name></member>
      <member len="regionCount">const <type>VkDeviceMemoryCopyKHR</type>* <name>pRegions</name></member>
    </type>
    <type name="VkPhysicalDeviceDeviceAddressCommandsFeaturesKHR" category="struct" structextends="VkPhysicalDeviceFeatures2,VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_ADDRESS_COMMANDS_FEATURES_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member><type>void</type>*    <name>pNext</name></member>
      <member><type>VkBool32</type> <name>deviceAddressCommands</name></member>
    </type>
    <type name="VkBindIndexBuffer3InfoKHR" category="struct">
      <member values="VK_STRUCTURE_TYPE_BIND_INDEX_BUFFER_3_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*            <name>pNext</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>addressRange</name></member>
      <member><type>VkFlags</type> <name>addressFlags</name></member>
      <member><type>VkIndexType</type> <name>indexType</name></member>
    </type>
    <type name="VkBindVertexBuffer3InfoKHR" category="struct">
      <member values="VK_STRUCTURE_TYPE_BIND_VERTEX_BUFFER_3_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*            <name>pNext</name></member>
      <member><type>VkBool32</type> <name>setStride</name></member>
      <member><type>VkStridedDeviceAddressRangeKHR</type> <name>addressRange</name></member>
      <member><type>VkFlags</type> <name>addressFlags</name></member>
    </type>
    <type name="VkDrawIndirect2InfoKHR" category="struct">
      <member values="VK_STRUCTURE_TYPE_DRAW_INDIRECT_2_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*            <name>pNext</name></member>
      <member><type>VkStridedDeviceAddressRangeKHR</type> <name>addressRange</name></member>
      <member><type>VkFlags</type> <name>addressFlags</name></member>
      <member><type>uint32_t</type> <name>drawCount</name></member>
    </type>
    <type name="VkDrawIndirectCount2InfoKHR" category="struct">
      <member values="VK_STRUCTURE_TYPE_DRAW_INDIRECT_COUNT_2_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*            <name>pNext</name></member>
      <member><type>VkStridedDeviceAddressRangeKHR</type> <name>addressRange</name></member>
      <member><type>VkFlags</type> <name>addressFlags</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>countAddressRange</name></member>
      <member><type>VkFlags</type> <name>countAddressFlags</name></member>
      <member><type>uint32_t</type> <name>maxDrawCount</name></member>
    </type>
    <type name="VkBindTransformFeedbackBuffer2InfoEXT" category="struct">
      <member values="VK_STRUCTURE_TYPE_BIND_TRANSFORM_FEEDBACK_BUFFER_2_INFO_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>*            <name>pNext</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>addressRange</name></member>
      <member><type>VkFlags</type> <name>addressFlags</name></member>
    </type>
  </types>
  <commands>
    <command>
      <proto><type>void</type> <name>vkCmdBindResourceHeapEXT</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkBindHeapInfoEXT</type>*                            <name>pBindInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdPushDataEXT</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkPushDataInfoEXT</type>*                            <name>pPushDataInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdBindIndexBuffer3KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkBindIndexBuffer3InfoKHR</type>*    <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdBindVertexBuffers3KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param><type>uint32_t</type> <name>firstBinding</name></param>
      <param><type>uint32_t</type> <name>bindingCount</name></param>
      <param len="bindingCount">const <type>VkBindVertexBuffer3InfoKHR</type>* <name>pBindingInfos</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdDrawIndirect2KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDrawIndirect2InfoKHR</type>*       <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdDrawIndexedIndirect2KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDrawIndirect2InfoKHR</type>*       <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdCopyMemoryKHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkCopyDeviceMemoryInfoKHR</type>* <name>pCopyMemoryInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdUpdateMemoryKHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDeviceAddressRangeEXT</type>*      <name>pDstRange</name></param>
      <param><type>VkFlags</type> <name>dstFlags</name></param>
      <param><type>VkDeviceSize</type> <name>dataSize</name></param>
      <param len="dataSize">const <type>void</type>*          <name>pData</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdFillMemoryKHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDeviceAddressRangeEXT</type>*      <name>pDstRange</name></param>
      <param><type>VkFlags</type> <name>dstFlags</name></param>
      <param><type>uint32_t</type> <name>data</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdDrawIndirectCount2KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDrawIndirectCount2InfoKHR</type>*  <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdDrawIndexedIndirectCount2KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDrawIndirectCount2InfoKHR</type>*  <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdDrawIndirectByteCount2EXT</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param><type>uint32_t</type> <name>instanceCount</name></param>
      <param><type>uint32_t</type> <name>firstInstance</name></param>
      <param>const <type>VkBindTransformFeedbackBuffer2InfoEXT</type>* <name>pCounterInfo</name></param>
      <param><type>uint32_t</type> <name>counterOffset</name></param>
      <param><type>uint32_t</type> <name>vertexStride</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdCopyMemoryIndirectKHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkCopyMemoryIndirectInfoKHR</type>* <name>pCopyMemoryIndirectInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdSetPrimitiveRestartIndexEXT</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param><type>uint32_t</type> <name>primitiveRestartIndex</name></param>
    </command>
  </commands>
  <feature>
    <require>
      <enum extends="VkBufferUsageFlagBits" name="VK_BUFFER_USAGE_DESCRIPTOR_HEAP_BIT_EXT" bitpos="28"/>
      <enum extends="VkPipelineCreateFlagBits2" name="VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT" bitpos="36"/>
      <enum extends="VkShaderCreateFlagBitsEXT" name="VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT" bitpos="10"/>
      <enum extends="VkAddressCommandFlagBitsKHR" name="VK_ADDRESS_COMMAND_UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE_BIT_KHR" bitpos="5"/>
      <enum extends="VkMemoryAllocateFlagBits" name="VK_MEMORY_ALLOCATE_ZERO_INITIALIZE_BIT_EXT" bitpos="3"/>
    </require>
  </feature>
</registry>
