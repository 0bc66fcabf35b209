#include "runner/gpu/tables.h"

#include "runner/gpu/layouts.h"
#include "runner/gpu/objects.h"

enum { LARGEST_OFFSET_ALIGNMENT = 256, HEAP_BYTES = 4096 };

static const uint32_t buffer_sources[] = {VALUE_UNIFORM, VALUE_STORAGE};

static VkDeviceAddress value_address(const struct execution *run, uint32_t set, uint32_t source)
{
    return run->descriptors.values.address + run->descriptors.descriptors[set][source][0].buffer.offset;
}

bool tables_create(struct execution *run)
{
    struct descriptor_sets *sets = &run->descriptors;
    const VkPhysicalDeviceDescriptorHeapPropertiesEXT *heap = &run->device->physical->descriptor_heap;
    if (run->c->descriptors == DESCRIPTORS_HEAP)
        return objects_create_buffer(run, heap->resourceHeapAlignment + heap->minResourceHeapReservedRange + HEAP_BYTES,
                                     VK_BUFFER_USAGE_DESCRIPTOR_HEAP_BIT_EXT, &sets->table);
    run->vk->vkGetDescriptorSetLayoutSizeEXT(run->device->handle, run->layouts.sets[DESCRIPTOR_SET], &sets->set_bytes);
    sets->set_bytes = round_up(sets->set_bytes + 1, LARGEST_OFFSET_ALIGNMENT);
    return objects_create_buffer(run, DESCRIPTOR_SETS * sets->set_bytes,
                                 VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT, &sets->table);
}

static void write_descriptor(const struct execution *run, uint32_t set, uint32_t source, uint8_t *bytes)
{
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT *limits = &run->device->physical->descriptor_buffer;
    const size_t sizes[2][2] = {{limits->uniformBufferDescriptorSize, limits->robustUniformBufferDescriptorSize},
                                {limits->storageBufferDescriptorSize, limits->robustStorageBufferDescriptorSize}};
    const VkDescriptorAddressInfoEXT range = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_ADDRESS_INFO_EXT,
                                              .address = value_address(run, set, source),
                                              .range = run->descriptors.descriptors[set][source][0].buffer.range};
    const VkDescriptorGetInfoEXT info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_GET_INFO_EXT,
                                         .type = descriptor_types[source],
                                         .data.pUniformBuffer = &range};
    VkDeviceSize offset = 0;
    run->vk->vkGetDescriptorSetLayoutBindingOffsetEXT(run->device->handle, run->layouts.sets[DESCRIPTOR_SET],
                                                      descriptor_binding(source), &offset);
    run->vk->vkGetDescriptorEXT(run->device->handle, &info,
                                sizes[source == VALUE_STORAGE][device_has(run->device, CAP_ROBUST)], bytes + offset);
}

void tables_record_upload(struct execution *run, VkCommandBuffer commands)
{
    const struct descriptor_sets *sets = &run->descriptors;
    for (uint32_t set = 0; sets->set_bytes && set < DESCRIPTOR_SETS; set++) {
        uint8_t *bytes = objects_create_bytes(run, (size_t)sets->set_bytes);
        for (uint32_t i = 0; sets->bound[set] && i < COUNT_OF(buffer_sources); i++)
            if (sets->used[buffer_sources[i]])
                write_descriptor(run, set, buffer_sources[i], bytes);
        run->vk->vkCmdUpdateBuffer(commands, sets->table.handle, set * sets->set_bytes, sets->set_bytes, bytes);
    }
}

void tables_record_data(const struct execution *run, uint32_t offset, const void *bytes, uint32_t size)
{
    const VkPushDataInfoEXT info = {VK_STRUCTURE_TYPE_PUSH_DATA_INFO_EXT, NULL, offset, {bytes, size}};
    run->device->newer.vkCmdPushDataEXT(run->commands, &info);
}

static void bind_heap(const struct execution *run, uint32_t set)
{
    const VkPhysicalDeviceDescriptorHeapPropertiesEXT *limits = &run->device->physical->descriptor_heap;
    const VkBindHeapInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_BIND_HEAP_INFO_EXT,
        .heapRange = {round_up(run->descriptors.table.address, limits->resourceHeapAlignment),
                      limits->minResourceHeapReservedRange + HEAP_BYTES},
        .reservedRangeSize = limits->minResourceHeapReservedRange};
    const VkDeviceAddress addresses[] = {value_address(run, set, buffer_sources[0]),
                                         value_address(run, set, buffer_sources[1])};
    run->device->newer.vkCmdBindResourceHeapEXT(run->commands, &info);
    tables_record_data(run, CONSTANT_BYTES, addresses, sizeof addresses);
}

void tables_record_bind(const struct execution *run, uint32_t set)
{
    const VkDescriptorBufferBindingInfoEXT buffer = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_BUFFER_BINDING_INFO_EXT,
                                                     .address = run->descriptors.table.address,
                                                     .usage = VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT};
    const uint32_t index = 0;
    const VkDeviceSize offset = set * run->descriptors.set_bytes;
    if (run->c->descriptors == DESCRIPTORS_HEAP) {
        bind_heap(run, set);
        return;
    }
    run->vk->vkCmdBindDescriptorBuffersEXT(run->commands, 1, &buffer);
    run->vk->vkCmdSetDescriptorBufferOffsetsEXT(run->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, run->layouts.pipeline,
                                                DESCRIPTOR_SET, 1, &index, &offset);
}

void tables_lend_mapping(struct execution *run, const void **chain)
{
    if (run->c->descriptors != DESCRIPTORS_HEAP)
        return;
    VkDescriptorSetAndBindingMappingEXT *mappings =
        objects_lend_bytes(run, COUNT_OF(buffer_sources) * sizeof *mappings);
    VkShaderDescriptorSetAndBindingMappingInfoEXT *info = objects_lend_bytes(run, sizeof *info);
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
