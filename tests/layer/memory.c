/*
 * Keeps all memory mapped, so that the layer can read any buffer. With the setting `discrete` it shows three types: one
 * that cannot be mapped, the coherent one that every device has, and a cached one that is not coherent, whose mapping
 * is a copy that only flushes and invalidations reach.
 */
#include <stdlib.h>
#include <string.h>

#include "tests/layer/fault.h"
#include "tests/layer/shared_gpu.h"

enum { LOCAL_TYPE, HOST_TYPE, COHERENT_TYPE, DISCRETE_ALIGNMENT = 1024 };

struct memory_note {
    uint8_t *bytes;
    uint8_t *host_copy;
    uint64_t size;
    uint32_t type;
    uint64_t situations;
    struct buffer_note *last_bound;
};

static struct buffer_note *buffers_with_address;

static void get_memory_properties(VkPhysicalDevice physical, VkPhysicalDeviceMemoryProperties *properties)
{
    below.vkGetPhysicalDeviceMemoryProperties(physical, properties);
    if (setting_has("complete") || setting_value("heap"))
        properties->memoryHeaps[0].size = (uint64_t)setting_number("heap", 16 << 10) << 20;
    if (!setting_has("discrete"))
        return;
    properties->memoryHeapCount = 2;
    properties->memoryHeaps[1] = (VkMemoryHeap){properties->memoryHeaps[0].size, 0};
    properties->memoryTypeCount = 3;
    properties->memoryTypes[COHERENT_TYPE] =
        (VkMemoryType){VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, 1};
    properties->memoryTypes[LOCAL_TYPE] = (VkMemoryType){VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 0};
    properties->memoryTypes[HOST_TYPE] =
        (VkMemoryType){VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT, 1};
}

static void get_memory_properties2(VkPhysicalDevice physical, VkPhysicalDeviceMemoryProperties2 *properties)
{
    get_memory_properties(physical, &properties->memoryProperties);
}

static void get_buffer_requirements(VkDevice device, VkBuffer buffer, VkMemoryRequirements *requirements)
{
    device_of(device)->vk.vkGetBufferMemoryRequirements(device, buffer, requirements);
    const uint64_t alignment = MAX(requirements->alignment, DISCRETE_ALIGNMENT);
    if (setting_has("discrete"))
        *requirements = (VkMemoryRequirements){round_up(requirements->size, alignment), alignment, 7};
}

static uint8_t *allocate_mapped(struct layer_device *device, VkMemoryAllocateInfo info, VkDeviceMemory *memory)
{
    void *bytes = NULL;
    info.memoryTypeIndex = 0;
    if (device->vk.vkAllocateMemory(device->handle, &info, NULL, memory) != VK_SUCCESS)
        return NULL;
    check_below(device->vk.vkMapMemory(device->handle, *memory, 0, VK_WHOLE_SIZE, 0, &bytes));
    return bytes;
}

static VkResult allocate_memory(VkDevice device, const VkMemoryAllocateInfo *info,
                                const VkAllocationCallbacks *allocator, VkDeviceMemory *memory)
{
    (void)allocator;
    uint8_t *bytes = gpu_take_memory(info->allocationSize) ? allocate_mapped(device_of(device), *info, memory) : NULL;
    if (!bytes)
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    struct memory_note *note = note_add(*memory, sizeof *note);
    *note = (struct memory_note){.bytes = bytes, .size = info->allocationSize, .type = info->memoryTypeIndex};
    situation_set(&note->situations, IN_HOST_POINTER,
                  find_in_chain(info->pNext, VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT));
    situation_set(&note->situations, IN_IMPORTED,
                  find_in_chain(info->pNext, VK_STRUCTURE_TYPE_IMPORT_MEMORY_FD_INFO_KHR));
    situation_set(&note->situations, IN_DEDICATED,
                  find_in_chain(info->pNext, VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO));
    situation_set(&note->situations, IN_PRIORITY,
                  find_in_chain(info->pNext, VK_STRUCTURE_TYPE_MEMORY_PRIORITY_ALLOCATE_INFO_EXT));
    return VK_SUCCESS;
}

static void free_memory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks *allocator)
{
    (void)allocator;
    const struct memory_note *note = note_find(memory);
    if (note) {
        gpu_return_memory(note->size);
        free(note->host_copy);
    }
    note_remove(memory);
    device_of(device)->vk.vkFreeMemory(device, memory, NULL);
}

static VkResult map_memory(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
                           VkMemoryMapFlags flags, void **mapped)
{
    (void)device;
    (void)size;
    (void)flags;
    struct memory_note *note = note_find(memory);
    if (setting_has("discrete") && note->type == LOCAL_TYPE)
        return VK_ERROR_MEMORY_MAP_FAILED;
    if (setting_has("discrete") && note->type == HOST_TYPE && !note->host_copy)
        note->host_copy = allocate(note->size, 1);
    if (note->last_bound)
        situation_set(&note->last_bound->situations, IN_MAPPED, true);
    *mapped = (note->host_copy ? note->host_copy : note->bytes) + offset;
    return VK_SUCCESS;
}

static VkResult move_ranges(uint32_t count, const VkMappedMemoryRange *ranges, bool to_device)
{
    for (const VkMappedMemoryRange *range = ranges; range < ranges + count; range++) {
        const struct memory_note *note = note_find(range->memory);
        const uint64_t size = range->size == VK_WHOLE_SIZE ? note->size - range->offset : range->size;
        if (!note->host_copy)
            continue;
        memcpy((to_device ? note->bytes : note->host_copy) + range->offset,
               (to_device ? note->host_copy : note->bytes) + range->offset, size);
        const uint32_t flipped = setting_number("flip", UINT32_MAX);
        if (!to_device && flipped / 8 < size)
            note->host_copy[range->offset + flipped / 8] ^= (uint8_t)(1U << flipped % 8);
    }
    return VK_SUCCESS;
}

static VkResult flush_ranges(VkDevice device, uint32_t count, const VkMappedMemoryRange *ranges)
{
    (void)device;
    return move_ranges(count, ranges, true);
}

static VkResult invalidate_ranges(VkDevice device, uint32_t count, const VkMappedMemoryRange *ranges)
{
    (void)device;
    return move_ranges(count, ranges, false);
}

static VkResult create_buffer(VkDevice device, const VkBufferCreateInfo *info, const VkAllocationCallbacks *allocator,
                              VkBuffer *buffer)
{
    const VkResult result = device_of(device)->vk.vkCreateBuffer(device, info, allocator, buffer);
    if (result != VK_SUCCESS)
        return result;
    struct buffer_note *note = note_add(*buffer, sizeof *note);
    *note = (struct buffer_note){.handle = *buffer,
                                 .size = info->size,
                                 .birth = submission_count,
                                 .holds_arguments = info->usage & VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT &&
                                                    !(info->usage & VK_BUFFER_USAGE_VERTEX_BUFFER_BIT)};
    situation_set(&note->situations, IN_SPARSE, info->flags & VK_BUFFER_CREATE_SPARSE_BINDING_BIT);
    situation_set(&note->situations, IN_USAGE_2, !info->usage);
    situation_set(&note->situations, IN_LEAST_USAGE, info->usage == VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    situation_set(&note->situations, IN_INDICES_TOO, info->usage & VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
    return VK_SUCCESS;
}

static void destroy_buffer(VkDevice device, VkBuffer buffer, const VkAllocationCallbacks *allocator)
{
    for (struct buffer_note **link = &buffers_with_address; *link; link = &(*link)->next_with_address) {
        if ((*link)->handle == buffer) {
            *link = (*link)->next_with_address;
            break;
        }
    }
    note_remove(buffer);
    device_of(device)->vk.vkDestroyBuffer(device, buffer, allocator);
}

static VkResult bind_buffer_memory(VkDevice device, VkBuffer buffer, VkDeviceMemory memory, VkDeviceSize offset)
{
    struct buffer_note *note = note_find(buffer);
    struct memory_note *backing = note_find(memory);
    note->bytes = backing->bytes + offset;
    note->situations |= backing->situations;
    backing->last_bound = note;
    return device_of(device)->vk.vkBindBufferMemory(device, buffer, memory, offset);
}

static VkResult bind_buffer_memory_2(VkDevice device, uint32_t count, const VkBindBufferMemoryInfo *infos)
{
    VkResult result = VK_SUCCESS;
    for (const VkBindBufferMemoryInfo *info = infos; result == VK_SUCCESS && info < infos + count; info++) {
        situation_set(&((struct buffer_note *)note_find(info->buffer))->situations, IN_BOUND_2, true);
        result = bind_buffer_memory(device, info->buffer, info->memory, info->memoryOffset);
    }
    return result;
}

static VkResult get_pointer_properties(VkDevice device, VkExternalMemoryHandleTypeFlagBits type, const void *pointer,
                                       VkMemoryHostPointerPropertiesEXT *properties)
{
    const VkResult result =
        device_of(device)->vk.vkGetMemoryHostPointerPropertiesEXT(device, type, pointer, properties);
    if (setting_has("discrete"))
        properties->memoryTypeBits = 1U << COHERENT_TYPE;
    return result;
}

static VkDeviceAddress get_buffer_address(VkDevice device, const VkBufferDeviceAddressInfo *info)
{
    struct buffer_note *note = note_find(info->buffer);
    if (!note->address) {
        note->address = device_of(device)->vk.vkGetBufferDeviceAddress(device, info);
        note->next_with_address = buffers_with_address;
        buffers_with_address = note;
    }
    return note->address;
}

struct buffer_note *buffer_at_address(VkDeviceAddress address)
{
    struct buffer_note *note = buffers_with_address;
    while (note && address - note->address >= note->size)
        note = note->next_with_address;
    return note;
}

struct own_buffer *own_buffer_create(struct layer_device *device, uint64_t size)
{
    struct own_buffer *buffer = allocate(1, sizeof *buffer);
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT};
    VkMemoryRequirements requirements;
    check_below(device->vk.vkCreateBuffer(device->handle, &info, NULL, &buffer->note.handle));
    device->vk.vkGetBufferMemoryRequirements(device->handle, buffer->note.handle, &requirements);
    const VkMemoryAllocateInfo memory = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                         .allocationSize = requirements.size};
    buffer->note.size = size;
    buffer->note.bytes = allocate_mapped(device, memory, &buffer->memory);
    if (!buffer->note.bytes)
        fatal("the test layer has no memory for a buffer of its own");
    check_below(device->vk.vkBindBufferMemory(device->handle, buffer->note.handle, buffer->memory, 0));
    /* An address that wraps comes back to the first elements, which no job need have converted. */
    memset(buffer->note.bytes, 0, MIN(size, 1 << 16));
    return buffer;
}

void own_buffer_destroy(struct layer_device *device, struct own_buffer *buffer)
{
    device->vk.vkDestroyBuffer(device->handle, buffer->note.handle, NULL);
    device->vk.vkFreeMemory(device->handle, buffer->memory, NULL);
    free(buffer);
}

const struct hook memory_hooks[] = {
    HOOK(GetPhysicalDeviceMemoryProperties, get_memory_properties),
    HOOK(GetPhysicalDeviceMemoryProperties2, get_memory_properties2),
    HOOK(GetBufferMemoryRequirements, get_buffer_requirements),
    HOOK(AllocateMemory, allocate_memory),
    HOOK(FreeMemory, free_memory),
    HOOK(MapMemory, map_memory),
    HOOK(FlushMappedMemoryRanges, flush_ranges),
    HOOK(InvalidateMappedMemoryRanges, invalidate_ranges),
    HOOK(CreateBuffer, create_buffer),
    HOOK(DestroyBuffer, destroy_buffer),
    HOOK(BindBufferMemory, bind_buffer_memory),
    HOOK(BindBufferMemory2, bind_buffer_memory_2),
    HOOK(GetMemoryHostPointerPropertiesEXT, get_pointer_properties),
    HOOK(GetBufferDeviceAddress, get_buffer_address),
    {NULL, NULL},
};
