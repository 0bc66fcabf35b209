<?xml version="1.0" encoding="UTF-8"?>
<!-- What newer.h declares, in the form of vk.xml. A registry that has a name itself takes precedence. -->
<registry>
  <types>
    <type category="struct" name="VkStridedDeviceAddressRangeKHR">
      <member><type>VkDeviceAddress</type> <name>address</name></member>
      <member><type>VkDeviceSize</type> <name>size</name></member>
      <member><type>VkDeviceSize</type> <name>stride</name></member>
    </type>
    <type category="struct" name="VkDeviceAddressRangeEXT">
      <member><type>VkDeviceAddress</type> <name>address</name></member>
      <member><type>VkDeviceSize</type> <name>size</name></member>
    </type>
    <type category="struct" name="VkPhysicalDeviceVertexAttributeRobustnessFeaturesEXT" structextends="VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_ROBUSTNESS_FEATURES_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>vertexAttributeRobustness</name></member>
    </type>
    <type category="struct" name="VkPhysicalDeviceMaintenance9FeaturesKHR" structextends="VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_FEATURES_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>maintenance9</name></member>
    </type>
    <type category="struct" name="VkPhysicalDeviceMaintenance10FeaturesKHR" structextends="VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>maintenance10</name></member>
    </type>
    <type category="struct" name="VkPhysicalDeviceFormatPackFeaturesARM" structextends="VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FORMAT_PACK_FEATURES_ARM"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>formatPack</name></member>
    </type>
    <type category="struct" name="VkPhysicalDeviceDeviceAddressCommandsFeaturesKHR" structextends="VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_ADDRESS_COMMANDS_FEATURES_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>deviceAddressCommands</name></member>
    </type>
    <type category="struct" name="VkPhysicalDevicePrimitiveRestartIndexFeaturesEXT" structextends="VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVE_RESTART_INDEX_FEATURES_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>primitiveRestartIndex</name></member>
    </type>
    <type category="struct" name="VkPhysicalDeviceZeroInitializeDeviceMemoryFeaturesEXT" structextends="VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ZERO_INITIALIZE_DEVICE_MEMORY_FEATURES_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>zeroInitializeDeviceMemory</name></member>
    </type>
    <type category="struct" name="VkPhysicalDeviceCopyMemoryIndirectFeaturesKHR" structextends="VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_FEATURES_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>indirectMemoryCopy</name></member>
    </type>
    <type category="struct" name="VkPhysicalDeviceDescriptorHeapFeaturesEXT" structextends="VkDeviceCreateInfo">
      <member values="VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_FEATURES_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>descriptorHeap</name></member>
    </type>
    <type category="struct" name="VkBindVertexBuffer3InfoKHR">
      <member values="VK_STRUCTURE_TYPE_BIND_VERTEX_BUFFER_3_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkBool32</type> <name>setStride</name></member>
      <member><type>VkStridedDeviceAddressRangeKHR</type> <name>addressRange</name></member>
      <member><type>VkFlags</type> <name>addressFlags</name></member>
    </type>
    <type category="struct" name="VkBindIndexBuffer3InfoKHR">
      <member values="VK_STRUCTURE_TYPE_BIND_INDEX_BUFFER_3_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>addressRange</name></member>
      <member><type>VkFlags</type> <name>addressFlags</name></member>
      <member><type>VkIndexType</type> <name>indexType</name></member>
    </type>
    <type category="struct" name="VkDrawIndirect2InfoKHR">
      <member values="VK_STRUCTURE_TYPE_DRAW_INDIRECT_2_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkStridedDeviceAddressRangeKHR</type> <name>addressRange</name></member>
      <member><type>VkFlags</type> <name>addressFlags</name></member>
      <member><type>uint32_t</type> <name>drawCount</name></member>
    </type>
    <type category="struct" name="VkDrawIndirectCount2InfoKHR">
      <member values="VK_STRUCTURE_TYPE_DRAW_INDIRECT_COUNT_2_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkStridedDeviceAddressRangeKHR</type> <name>addressRange</name></member>
      <member><type>VkFlags</type> <name>addressFlags</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>countAddressRange</name></member>
      <member><type>VkFlags</type> <name>countAddressFlags</name></member>
      <member><type>uint32_t</type> <name>maxDrawCount</name></member>
    </type>
    <type category="struct" name="VkBindTransformFeedbackBuffer2InfoEXT">
      <member values="VK_STRUCTURE_TYPE_BIND_TRANSFORM_FEEDBACK_BUFFER_2_INFO_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>addressRange</name></member>
      <member><type>VkFlags</type> <name>addressFlags</name></member>
    </type>
    <type category="struct" name="VkDeviceMemoryCopyKHR">
      <member values="VK_STRUCTURE_TYPE_DEVICE_MEMORY_COPY_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>srcRange</name></member>
      <member><type>VkFlags</type> <name>srcFlags</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>dstRange</name></member>
      <member><type>VkFlags</type> <name>dstFlags</name></member>
    </type>
    <type category="struct" name="VkCopyDeviceMemoryInfoKHR">
      <member values="VK_STRUCTURE_TYPE_COPY_DEVICE_MEMORY_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>uint32_t</type> <name>regionCount</name></member>
      <member len="regionCount">const <type>VkDeviceMemoryCopyKHR</type>* <name>pRegions</name></member>
    </type>
    <type category="struct" name="VkCopyMemoryIndirectInfoKHR">
      <member values="VK_STRUCTURE_TYPE_COPY_MEMORY_INDIRECT_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkFlags</type> <name>srcCopyFlags</name></member>
      <member><type>VkFlags</type> <name>dstCopyFlags</name></member>
      <member><type>uint32_t</type> <name>copyCount</name></member>
      <member><type>VkStridedDeviceAddressRangeKHR</type> <name>copyAddressRange</name></member>
    </type>
    <type category="struct" name="VkBindHeapInfoEXT">
      <member values="VK_STRUCTURE_TYPE_BIND_HEAP_INFO_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>VkDeviceAddressRangeEXT</type> <name>heapRange</name></member>
      <member><type>VkDeviceSize</type> <name>reservedRangeOffset</name></member>
      <member><type>VkDeviceSize</type> <name>reservedRangeSize</name></member>
    </type>
    <type category="struct" name="VkHostAddressRangeConstEXT">
      <member len="size">const <type>void</type>* <name>address</name></member>
      <member><type>size_t</type> <name>size</name></member>
    </type>
    <type category="struct" name="VkPushDataInfoEXT">
      <member values="VK_STRUCTURE_TYPE_PUSH_DATA_INFO_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>uint32_t</type> <name>offset</name></member>
      <member><type>VkHostAddressRangeConstEXT</type> <name>data</name></member>
    </type>
    <type category="union" name="VkDescriptorMappingSourceDataEXT">
      <member><type>uint32_t</type> <name>pushAddressOffset</name></member>
    </type>
    <type category="struct" name="VkDescriptorSetAndBindingMappingEXT">
      <member values="VK_STRUCTURE_TYPE_DESCRIPTOR_SET_AND_BINDING_MAPPING_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>uint32_t</type> <name>descriptorSet</name></member>
      <member><type>uint32_t</type> <name>firstBinding</name></member>
      <member><type>uint32_t</type> <name>bindingCount</name></member>
      <member><type>VkFlags</type> <name>resourceMask</name></member>
      <member><type>uint32_t</type> <name>source</name></member>
      <member><type>VkDescriptorMappingSourceDataEXT</type> <name>sourceData</name></member>
    </type>
    <type category="struct" name="VkShaderDescriptorSetAndBindingMappingInfoEXT" structextends="VkPipelineShaderStageCreateInfo">
      <member values="VK_STRUCTURE_TYPE_SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT"><type>VkStructureType</type> <name>sType</name></member>
      <member>const <type>void</type>* <name>pNext</name></member>
      <member><type>uint32_t</type> <name>mappingCount</name></member>
      <member len="mappingCount">const <type>VkDescriptorSetAndBindingMappingEXT</type>* <name>pMappings</name></member>
    </type>
  </types>
  <commands>
    <command>
      <proto><type>void</type> <name>vkCmdBindVertexBuffers3KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param><type>uint32_t</type> <name>firstBinding</name></param>
      <param><type>uint32_t</type> <name>bindingCount</name></param>
      <param len="bindingCount">const <type>VkBindVertexBuffer3InfoKHR</type>* <name>pBindingInfos</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdBindIndexBuffer3KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkBindIndexBuffer3InfoKHR</type>* <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdDrawIndirect2KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDrawIndirect2InfoKHR</type>* <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdDrawIndirectCount2KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDrawIndirectCount2InfoKHR</type>* <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdDrawIndexedIndirect2KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDrawIndirect2InfoKHR</type>* <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdDrawIndexedIndirectCount2KHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDrawIndirectCount2InfoKHR</type>* <name>pInfo</name></param>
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
      <proto><type>void</type> <name>vkCmdSetPrimitiveRestartIndexEXT</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param><type>uint32_t</type> <name>primitiveRestartIndex</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdCopyMemoryIndirectKHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkCopyMemoryIndirectInfoKHR</type>* <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdCopyMemoryKHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkCopyDeviceMemoryInfoKHR</type>* <name>pInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdFillMemoryKHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDeviceAddressRangeEXT</type>* <name>pDstRange</name></param>
      <param><type>VkFlags</type> <name>dstFlags</name></param>
      <param><type>uint32_t</type> <name>data</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdUpdateMemoryKHR</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkDeviceAddressRangeEXT</type>* <name>pDstRange</name></param>
      <param><type>VkFlags</type> <name>dstFlags</name></param>
      <param><type>VkDeviceSize</type> <name>dataSize</name></param>
      <param len="dataSize">const <type>void</type>* <name>pData</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdBindResourceHeapEXT</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkBindHeapInfoEXT</type>* <name>pBindInfo</name></param>
    </command>
    <command>
      <proto><type>void</type> <name>vkCmdPushDataEXT</name></proto>
      <param><type>VkCommandBuffer</type> <name>commandBuffer</name></param>
      <param>const <type>VkPushDataInfoEXT</type>* <name>pPushDataInfo</name></param>
    </command>
  </commands>
</registry>
