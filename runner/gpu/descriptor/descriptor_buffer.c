#include "runner/gpu/descriptor/descriptor_buffer.h"

#include "runner/gpu/descriptor/private.h"

enum { LARGEST_OFFSET_ALIGNMENT = 256 };

bool descriptor_buffer_create(struct execution *run)
{
    struct descriptors *sets = run->descriptors;
    run->vk->vkGetDescriptorSetLayoutSizeEXT(run->device->handle, run->descriptors->layout.sets[DESCRIPTOR_SET],
                                             &sets->set_bytes);
    sets->set_bytes = round_up(sets->set_bytes + 1, LARGEST_OFFSET_ALIGNMENT);
    return cleanup_create_buffer(run, DESCRIPTOR_SETS * sets->set_bytes,
                                 VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT, &sets->buffer);
}

static void write_descriptor(const struct execution *run, uint32_t set, uint32_t source, uint8_t *bytes)
{
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT *limits = &run->device->physical->descriptor_buffer;
    const size_t sizes[2][2] = {{limits->uniformBufferDescriptorSize, limits->robustUniformBufferDescriptorSize},
                                {limits->storageBufferDescriptorSize, limits->robustStorageBufferDescriptorSize}};
    const VkDescriptorAddressInfoEXT range = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_ADDRESS_INFO_EXT,
                                              .address = value_address(run, set, source),
                                              .range = run->descriptors->descriptors[set][source][0].buffer.range};
    const VkDescriptorGetInfoEXT info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_GET_INFO_EXT,
                                         .type = descriptor_types[source],
                                         .data.pUniformBuffer = &range};
    VkDeviceSize offset = 0;
    run->vk->vkGetDescriptorSetLayoutBindingOffsetEXT(
        run->device->handle, run->descriptors->layout.sets[DESCRIPTOR_SET], descriptor_binding(source), &offset);
    run->vk->vkGetDescriptorEXT(run->device->handle, &info,
                                sizes[source == VALUE_STORAGE][device_has(run->device, CAP_ROBUST)], bytes + offset);
}

void descriptor_buffer_record_upload(struct execution *run, VkCommandBuffer commands)
{
    const struct descriptors *sets = run->descriptors;
    for (uint32_t set = 0; set < DESCRIPTOR_SETS; set++) {
        uint8_t *bytes = cleanup_create_bytes(run, (size_t)sets->set_bytes);
        for (uint32_t i = 0; sets->bound[set] && i < COUNT_OF(buffer_sources); i++)
            if (sets->used[buffer_sources[i]])
                write_descriptor(run, set, buffer_sources[i], bytes);
        run->vk->vkCmdUpdateBuffer(commands, sets->buffer.handle, set * sets->set_bytes, sets->set_bytes, bytes);
    }
}

void descriptor_buffer_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t set)
{
    const VkDescriptorBufferBindingInfoEXT buffer = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_BUFFER_BINDING_INFO_EXT,
                                                     .address = run->descriptors->buffer.address,
                                                     .usage = VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT};
    const uint32_t index = 0;
    const VkDeviceSize offset = set * run->descriptors->set_bytes;
    run->vk->vkCmdBindDescriptorBuffersEXT(commands, 1, &buffer);
    run->vk->vkCmdSetDescriptorBufferOffsetsEXT(commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                                                run->descriptors->layout.handle, DESCRIPTOR_SET, 1, &index, &offset);
}
