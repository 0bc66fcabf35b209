#include "runner/gpu/objects.h"

#include <stdlib.h>

#include "runner/gpu/queue.h"

void objects_keep(struct execution *run, struct object object)
{
    run->objects = grow(run->objects, run->object_count, sizeof object);
    run->objects[run->object_count++] = object;
}

static void destroy_object(struct device *device, struct object *object)
{
    const struct VolkDeviceTable *vk = &device->vk;
    switch (object->kind) {
    case OBJECT_BUFFER:
        vk->vkDestroyBuffer(device->handle, object->buffer, NULL);
        break;
    case OBJECT_MEMORY:
        vk->vkFreeMemory(device->handle, object->memory, NULL);
        break;
    case OBJECT_MODULE:
        vk->vkDestroyShaderModule(device->handle, object->module, NULL);
        break;
    case OBJECT_SHADER:
        vk->vkDestroyShaderEXT(device->handle, object->shader, NULL);
        break;
    case OBJECT_PIPELINE:
        vk->vkDestroyPipeline(device->handle, object->pipeline, NULL);
        break;
    case OBJECT_COMMANDS:
        vk->vkFreeCommandBuffers(device->handle, device->command_pool, 1, &object->commands);
        break;
    case OBJECT_GENERATED_LAYOUT:
        vk->vkDestroyIndirectCommandsLayoutEXT(device->handle, object->generated_layout, NULL);
        break;
    case OBJECT_IMAGE:
        image_destroy(device, &object->image);
        break;
    case OBJECT_IMAGE_VIEW:
        vk->vkDestroyImageView(device->handle, object->image_view, NULL);
        break;
    case OBJECT_BUFFER_VIEW:
        vk->vkDestroyBufferView(device->handle, object->buffer_view, NULL);
        break;
    case OBJECT_SAMPLER:
        vk->vkDestroySampler(device->handle, object->sampler, NULL);
        break;
    case OBJECT_SET_LAYOUT:
        vk->vkDestroyDescriptorSetLayout(device->handle, object->set_layout, NULL);
        break;
    case OBJECT_PIPELINE_LAYOUT:
        vk->vkDestroyPipelineLayout(device->handle, object->pipeline_layout, NULL);
        break;
    case OBJECT_DESCRIPTOR_POOL:
        vk->vkDestroyDescriptorPool(device->handle, object->descriptor_pool, NULL);
        break;
    }
}

void objects_destroy_from(struct execution *run, uint32_t first)
{
    while (run->object_count > first)
        destroy_object(run->device, &run->objects[--run->object_count]);
}

void objects_destroy(struct execution *run)
{
    struct device *device = run->device;
    objects_destroy_from(run, 0);
    free(run->objects);
    run->objects = NULL;
    device_check(device, run->vk->vkResetDescriptorPool(device->handle, device->descriptor_pool, 0),
                 "vkResetDescriptorPool");
}

bool objects_allocate(struct execution *run, VkMemoryRequirements requirements, VkDeviceMemory *memory)
{
    if (!memory_allocate_local(run->device, requirements, memory))
        return false;
    objects_keep(run, (struct object){OBJECT_MEMORY, .memory = *memory});
    return true;
}

bool objects_create_commands(struct execution *run, VkCommandBufferLevel level, VkCommandBuffer *commands)
{
    const VkCommandBufferAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                              .commandPool = run->device->command_pool,
                                              .level = level,
                                              .commandBufferCount = 1};
    if (!device_check(run->device, run->vk->vkAllocateCommandBuffers(run->device->handle, &info, commands),
                      "vkAllocateCommandBuffers"))
        return false;
    objects_keep(run, (struct object){OBJECT_COMMANDS, .commands = *commands});
    return true;
}

bool objects_create_set(struct execution *run, const VkDescriptorBufferInfo buffers[2], VkDescriptorSet *set)
{
    struct device *device = run->device;
    const VkDescriptorSetAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                              .descriptorPool = device->descriptor_pool,
                                              .descriptorSetCount = 1,
                                              .pSetLayouts = &device->set_layout};
    if (!device_check(device, run->vk->vkAllocateDescriptorSets(device->handle, &info, set),
                      "vkAllocateDescriptorSets"))
        return false;
    VkWriteDescriptorSet writes[2];
    for (uint32_t i = 0; i < COUNT_OF(writes); i++)
        writes[i] = (VkWriteDescriptorSet){.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                           .dstSet = *set,
                                           .dstBinding = i,
                                           .descriptorCount = 1,
                                           .descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                                           .pBufferInfo = &buffers[i]};
    run->vk->vkUpdateDescriptorSets(device->handle, COUNT_OF(writes), writes, 0, NULL);
    return true;
}

bool objects_create_module(struct execution *run, struct spirv code, VkShaderModule *module)
{
    const VkShaderModuleCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                           .codeSize = code.count * sizeof *code.words,
                                           .pCode = code.words};
    const VkResult result = run->vk->vkCreateShaderModule(run->device->handle, &info, NULL, module);
    free(code.words);
    if (!device_check(run->device, result, "vkCreateShaderModule"))
        return false;
    objects_keep(run, (struct object){OBJECT_MODULE, .module = *module});
    return true;
}
