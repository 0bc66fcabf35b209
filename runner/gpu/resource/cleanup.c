#include "runner/gpu/resource/cleanup.h"

#include <stdlib.h>
#include <string.h>

#include "common/outcome/observation.h"
#include "runner/gpu/device/debug.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/trace/trace.h"

struct object {
    enum object_kind kind;
    bool is_scoped;
    union {
        struct memory bytes;
        struct image image;
        VkBuffer buffer;
        VkDeviceMemory memory;
        VkShaderModule module;
        VkShaderEXT shader;
        VkPipeline pipeline;
        VkPipelineCache cache;
        VkPipelineBinaryKHR binary;
        VkIndirectCommandsLayoutEXT dgc_layout;
        VkBufferView buffer_view;
        VkSampler sampler;
        VkDescriptorSetLayout set_layout;
        VkPipelineLayout pipeline_layout;
        VkDescriptorPool descriptor_pool;
        VkDescriptorUpdateTemplate update_template;
        VkRenderPass render_pass;
        VkFramebuffer framebuffer;
        VkQueryPool query_pool;
        VkEvent event;
        VkSemaphore semaphore;
        VkAccelerationStructureKHR structure;
        VkCommandPool command_pool;
        VkIndirectExecutionSetEXT execution_set;
    };
};

static struct object *push(struct execution *run, enum object_kind kind)
{
    run->cleanup->objects = grow(run->cleanup->objects, run->cleanup->count, sizeof *run->cleanup->objects);
    run->cleanup->objects[run->cleanup->count] = (struct object){kind};
    return &run->cleanup->objects[run->cleanup->count++];
}

void cleanup_set_subject(struct execution *run, const char *part, uint32_t index)
{
    print_to(run->subject, sizeof run->subject, index == NONE ? "%s" : "%s_%u", part, index);
    trace_note_subject(run->subject);
}

/* Names that another option only implies must not change a verdict. A driver that merges the layouts of libraries may
 * free such a name twice, and do so during a later case ("Named layout" in docs/findings.md). */
static bool stays_unnamed(const struct execution *run, enum object_kind kind)
{
    return kind == OBJECT_PIPELINE_LAYOUT && run->c && run->c->independent_sets && !run->device->physical->names_all;
}

static void name_last(struct execution *run)
{
    static const VkObjectType types[OBJECT_KIND_COUNT] = {
        [OBJECT_BUFFER] = VK_OBJECT_TYPE_BUFFER,
        [OBJECT_MEMORY] = VK_OBJECT_TYPE_DEVICE_MEMORY,
        [OBJECT_MODULE] = VK_OBJECT_TYPE_SHADER_MODULE,
        [OBJECT_SHADER] = VK_OBJECT_TYPE_SHADER_EXT,
        [OBJECT_PIPELINE] = VK_OBJECT_TYPE_PIPELINE,
        [OBJECT_CACHE] = VK_OBJECT_TYPE_PIPELINE_CACHE,
        [OBJECT_BINARY] = VK_OBJECT_TYPE_PIPELINE_BINARY_KHR,
        [OBJECT_DGC_LAYOUT] = VK_OBJECT_TYPE_INDIRECT_COMMANDS_LAYOUT_EXT,
        [OBJECT_BUFFER_VIEW] = VK_OBJECT_TYPE_BUFFER_VIEW,
        [OBJECT_SAMPLER] = VK_OBJECT_TYPE_SAMPLER,
        [OBJECT_SET_LAYOUT] = VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT,
        [OBJECT_PIPELINE_LAYOUT] = VK_OBJECT_TYPE_PIPELINE_LAYOUT,
        [OBJECT_DESCRIPTOR_POOL] = VK_OBJECT_TYPE_DESCRIPTOR_POOL,
        [OBJECT_TEMPLATE] = VK_OBJECT_TYPE_DESCRIPTOR_UPDATE_TEMPLATE,
        [OBJECT_RENDER_PASS] = VK_OBJECT_TYPE_RENDER_PASS,
        [OBJECT_FRAMEBUFFER] = VK_OBJECT_TYPE_FRAMEBUFFER,
        [OBJECT_QUERY_POOL] = VK_OBJECT_TYPE_QUERY_POOL,
        [OBJECT_EVENT] = VK_OBJECT_TYPE_EVENT,
        [OBJECT_SEMAPHORE] = VK_OBJECT_TYPE_SEMAPHORE,
        [OBJECT_STRUCTURE] = VK_OBJECT_TYPE_ACCELERATION_STRUCTURE_KHR,
        [OBJECT_COMMAND_POOL] = VK_OBJECT_TYPE_COMMAND_POOL,
        [OBJECT_EXECUTION_SET] = VK_OBJECT_TYPE_INDIRECT_EXECUTION_SET_EXT};
    const struct object *object = &run->cleanup->objects[run->cleanup->count - 1];
    const char *name = *run->subject || !run->c ? run->subject : run->c->name;
    if (object->kind == OBJECT_IMAGE)
        image_name(run->device, &object->image, name);
    else if (!stays_unnamed(run, object->kind))
        debug_name(run->device, types[object->kind], &object->buffer, name);
}

bool cleanup_push(struct execution *run, VkResult result, const char *call, enum object_kind kind, const void *handle)
{
    if (!device_check(run->device, result, call))
        return false;
    /* Every handle but a dispatchable one has 64 bits. */
    memcpy(&push(run, kind)->buffer, handle, sizeof(uint64_t));
    name_last(run);
    return true;
}

#define DESTROYS(kind, call, member)                                                                                   \
    case kind:                                                                                                         \
        device->vk.call(device->handle, object->member, NULL);                                                         \
        break

static void destroy_object(struct device *device, struct object *object)
{
    switch (object->kind) {
        DESTROYS(OBJECT_BUFFER, vkDestroyBuffer, buffer);
        DESTROYS(OBJECT_MEMORY, vkFreeMemory, memory);
        DESTROYS(OBJECT_MODULE, vkDestroyShaderModule, module);
        DESTROYS(OBJECT_SHADER, vkDestroyShaderEXT, shader);
        DESTROYS(OBJECT_PIPELINE, vkDestroyPipeline, pipeline);
        DESTROYS(OBJECT_CACHE, vkDestroyPipelineCache, cache);
        DESTROYS(OBJECT_BINARY, vkDestroyPipelineBinaryKHR, binary);
        DESTROYS(OBJECT_DGC_LAYOUT, vkDestroyIndirectCommandsLayoutEXT, dgc_layout);
        DESTROYS(OBJECT_BUFFER_VIEW, vkDestroyBufferView, buffer_view);
        DESTROYS(OBJECT_SAMPLER, vkDestroySampler, sampler);
        DESTROYS(OBJECT_SET_LAYOUT, vkDestroyDescriptorSetLayout, set_layout);
        DESTROYS(OBJECT_PIPELINE_LAYOUT, vkDestroyPipelineLayout, pipeline_layout);
        DESTROYS(OBJECT_DESCRIPTOR_POOL, vkDestroyDescriptorPool, descriptor_pool);
        DESTROYS(OBJECT_TEMPLATE, vkDestroyDescriptorUpdateTemplate, update_template);
        DESTROYS(OBJECT_RENDER_PASS, vkDestroyRenderPass, render_pass);
        DESTROYS(OBJECT_FRAMEBUFFER, vkDestroyFramebuffer, framebuffer);
        DESTROYS(OBJECT_QUERY_POOL, vkDestroyQueryPool, query_pool);
        DESTROYS(OBJECT_EVENT, vkDestroyEvent, event);
        DESTROYS(OBJECT_SEMAPHORE, vkDestroySemaphore, semaphore);
        DESTROYS(OBJECT_STRUCTURE, vkDestroyAccelerationStructureKHR, structure);
        DESTROYS(OBJECT_COMMAND_POOL, vkDestroyCommandPool, command_pool);
        DESTROYS(OBJECT_EXECUTION_SET, vkDestroyIndirectExecutionSetEXT, execution_set);
    case OBJECT_IMAGE:
        image_destroy(device, &object->image);
        break;
    case OBJECT_BYTES:
        free(object->bytes.bytes);
        break;
    default:
        break;
    }
    object->kind = OBJECT_GONE;
}

void cleanup_unwind(struct execution *run, uint32_t first)
{
    while (run->cleanup->count > first)
        destroy_object(run->device, &run->cleanup->objects[--run->cleanup->count]);
}

void cleanup_adopt(struct execution *run, struct cleanup *other)
{
    for (uint32_t i = 0; i < other->count; i++)
        *push(run, OBJECT_GONE) = other->objects[i];
    free(other->objects);
    *other = (struct cleanup){0};
}

void cleanup_finish(struct execution *run)
{
    struct device *device = run->device;
    cleanup_unwind(run, 0);
    free(run->cleanup->objects);
    run->cleanup->objects = NULL;
    if (device->descriptor_pool)
        device_check(device, run->vk->vkResetDescriptorPool(device->handle, device->descriptor_pool, 0),
                     "vkResetDescriptorPool");
}

void *cleanup_create_bytes(struct execution *run, size_t size)
{
    uint8_t *bytes = allocate(1, size);
    push(run, OBJECT_BYTES)->bytes = (struct memory){bytes, size};
    return bytes;
}

void scoped_mark_from(struct execution *run, uint32_t first)
{
    for (uint32_t i = first; i < run->cleanup->count; i++)
        run->cleanup->objects[i].is_scoped = true;
}

void *scoped_bytes(struct execution *run, size_t size)
{
    void *bytes = cleanup_create_bytes(run, size);
    scoped_mark_from(run, run->cleanup->count - 1);
    return bytes;
}

void *scoped_copy(struct execution *run, const void *bytes, size_t size)
{
    return memcpy(scoped_bytes(run, size), bytes, size);
}

VkShaderModuleCreateInfo scoped_code(struct execution *run, struct spirv code)
{
    const size_t size = code.count * sizeof *code.words;
    const uint32_t *words = scoped_copy(run, code.words, size);
    free(code.words);
    return (VkShaderModuleCreateInfo){
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = size, .pCode = words};
}

void scoped_end(struct execution *run, uint32_t first)
{
    static const enum lifetime enders[OBJECT_KIND_COUNT] = {
        [OBJECT_BYTES] = LIFETIME_ARGUMENTS,         [OBJECT_MODULE] = LIFETIME_MODULES,
        [OBJECT_SET_LAYOUT] = LIFETIME_LAYOUTS,      [OBJECT_PIPELINE_LAYOUT] = LIFETIME_LAYOUTS,
        [OBJECT_RENDER_PASS] = LIFETIME_RENDER_PASS, [OBJECT_CACHE] = LIFETIME_CACHE};
    for (uint32_t i = run->cleanup->count; run->c->lifetime != LIFETIME_USUAL && i > first; i--) {
        struct object *object = &run->cleanup->objects[i - 1];
        if (!object->is_scoped || enders[object->kind] != run->c->lifetime)
            continue;
        if (object->kind == OBJECT_BYTES)
            memset(object->bytes.bytes, 0x5a, (size_t)object->bytes.size);
        else
            destroy_object(run->device, object);
    }
}

bool cleanup_allocate(struct execution *run, VkMemoryRequirements requirements, VkDeviceMemory *memory)
{
    /* The driver says how much generated commands need, and may ask for more than it can give. */
    if (requirements.size > run->device->physical->description.profile.largest_allocation)
        return device_decline(run->device, "a larger maxMemoryAllocationSize");
    if (!memory_allocate_local(run->device, requirements, memory))
        return false;
    push(run, OBJECT_MEMORY)->memory = *memory;
    name_last(run);
    return true;
}

VkDeviceAddress buffer_address(const struct execution *run, VkBuffer buffer)
{
    const VkBufferDeviceAddressInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, .buffer = buffer};
    return device_has(run->device, CAP_DEVICE_ADDRESS) ? run->vk->vkGetBufferDeviceAddress(run->device->handle, &info)
                                                       : 0;
}

bool cleanup_create_buffer(struct execution *run, uint64_t size, VkBufferUsageFlags usage, struct own_buffer *buffer)
{
    struct device *device = run->device;
    VkMemoryRequirements requirements;
    VkDeviceMemory memory = VK_NULL_HANDLE;
    usage |= VK_BUFFER_USAGE_TRANSFER_DST_BIT |
             (device_has(device, CAP_DEVICE_ADDRESS) ? VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT : 0U);
    if (!memory_create_buffer(device, size, usage, &buffer->handle, &requirements))
        return false;
    push(run, OBJECT_BUFFER)->buffer = buffer->handle;
    name_last(run);
    if (!cleanup_allocate(run, requirements, &memory) ||
        !device_check(device, run->vk->vkBindBufferMemory(device->handle, buffer->handle, memory, 0),
                      "vkBindBufferMemory"))
        return false;
    buffer->address = buffer_address(run, buffer->handle);
    return true;
}

bool cleanup_create_image(struct execution *run, struct image_form form, struct image *image)
{
    const bool made = image_create(run->device, form, image);
    push(run, OBJECT_IMAGE)->image = *image;
    name_last(run);
    return made;
}

bool cleanup_create_set(struct execution *run, const VkDescriptorBufferInfo buffers[2], VkDescriptorSet *set)
{
    struct device *device = run->device;
    const VkDescriptorSetAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                              .descriptorPool = device->descriptor_pool,
                                              .descriptorSetCount = 1,
                                              .pSetLayouts = &device->set_layout};
    if (!device_check(device, run->vk->vkAllocateDescriptorSets(device->handle, &info, set),
                      "vkAllocateDescriptorSets"))
        return false;
    debug_name(device, VK_OBJECT_TYPE_DESCRIPTOR_SET, set, run->c->name);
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

bool cleanup_create_module(struct execution *run, struct spirv code, VkShaderModule *module)
{
    const uint32_t first = run->cleanup->count;
    const VkShaderModuleCreateInfo info = scoped_code(run, code);
    const bool made = CLEANUP_CREATE(run, vkCreateShaderModule, OBJECT_MODULE, &info, module);
    scoped_end(run, first);
    return made;
}
