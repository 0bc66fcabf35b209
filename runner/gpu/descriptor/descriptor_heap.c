#include "runner/gpu/descriptor/descriptor_heap.h"

#include "runner/gpu/descriptor/private.h"

enum { HEAP_BYTES = 4096 };

bool descriptor_heap_create(struct execution *run)
{
    const VkPhysicalDeviceDescriptorHeapPropertiesEXT *heap = &run->device->physical->descriptor_heap;
    return cleanup_create_buffer(run, heap->resourceHeapAlignment + heap->minResourceHeapReservedRange + HEAP_BYTES,
                                 VK_BUFFER_USAGE_DESCRIPTOR_HEAP_BIT_EXT, &run->descriptors->buffer);
}

void descriptor_heap_record_data(const struct execution *run, VkCommandBuffer commands, uint32_t offset,
                                 const void *bytes, uint32_t size)
{
    const VkPushDataInfoEXT info = {VK_STRUCTURE_TYPE_PUSH_DATA_INFO_EXT, NULL, offset, {bytes, size}};
    run->device->newer.vkCmdPushDataEXT(commands, &info);
}

void descriptor_heap_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t set)
{
    const VkPhysicalDeviceDescriptorHeapPropertiesEXT *limits = &run->device->physical->descriptor_heap;
    const VkBindHeapInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_BIND_HEAP_INFO_EXT,
        .heapRange = {round_up(run->descriptors->buffer.address, limits->resourceHeapAlignment),
                      limits->minResourceHeapReservedRange + HEAP_BYTES},
        .reservedRangeSize = limits->minResourceHeapReservedRange};
    const VkDeviceAddress addresses[] = {value_address(run, set, buffer_sources[0]),
                                         value_address(run, set, buffer_sources[1])};
    run->device->newer.vkCmdBindResourceHeapEXT(commands, &info);
    descriptor_heap_record_data(run, commands, CONSTANT_BYTES, addresses, sizeof addresses);
}

void descriptor_heap_add_mapping(struct execution *run, const void **chain)
{
    if (run->c->descriptors != DESCRIPTORS_HEAP)
        return;
    VkDescriptorSetAndBindingMappingEXT *mappings = scoped_bytes(run, COUNT_OF(buffer_sources) * sizeof *mappings);
    VkShaderDescriptorSetAndBindingMappingInfoEXT *info = scoped_bytes(run, sizeof *info);
    for (uint32_t i = 0; i < COUNT_OF(buffer_sources); i++)
        mappings[i] =
            (VkDescriptorSetAndBindingMappingEXT){.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_AND_BINDING_MAPPING_EXT,
                                                  .descriptorSet = DESCRIPTOR_SET,
                                                  .firstBinding = descriptor_binding(buffer_sources[i]),
                                                  .bindingCount = 1,
                                                  .resourceMask = VK_SPIRV_RESOURCE_TYPE_ALL_EXT,
                                                  .source = VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_ADDRESS_EXT,
                                                  .sourceData.pushAddressOffset = CONSTANT_BYTES + 8 * i};
    info->mappingCount = COUNT_OF(buffer_sources);
    info->pMappings = mappings;
    vulkan_chain(chain, info, VK_STRUCTURE_TYPE_SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT);
}
