#include "runner/gpu/device/memory.h"

#include <stdlib.h>

#include "runner/gpu/device/debug.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/trace/trace.h"

enum { SMALLEST_POOL = 1 << 20, LARGEST_KEPT_POOL = 20 << 20 };

uint32_t memory_find_type(const struct device *device, uint32_t type_bits, VkMemoryPropertyFlags wanted,
                          VkMemoryPropertyFlags unwanted)
{
    const VkPhysicalDeviceMemoryProperties *memory = &device->physical->memory;
    for (uint32_t type = 0; type < memory->memoryTypeCount; type++)
        if (type_bits >> type & 1 &&
            (memory->memoryTypes[type].propertyFlags & (wanted | unwanted | UNUSABLE_MEMORY)) == wanted) {
            trace_note_memory_type(type, wanted);
            return type;
        }
    return NONE;
}

/* The host reads both of its pools, so it wants them cached, coherent or not. */
uint32_t memory_choose_type(const struct device *device, uint32_t type_bits, bool host)
{
    const VkMemoryPropertyFlags coherent = device->omits.staging ? VK_MEMORY_PROPERTY_HOST_COHERENT_BIT : 0;
    const VkMemoryPropertyFlags required = host ? VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | coherent : 0;
    const VkMemoryPropertyFlags preferred =
        host ? VK_MEMORY_PROPERTY_HOST_CACHED_BIT : VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    const uint32_t best = memory_find_type(device, type_bits, required | preferred, 0);
    return best != NONE ? best : memory_find_type(device, type_bits, required, 0);
}

static bool allocate_memory(struct device *device, uint64_t size, uint32_t type, VkDeviceMemory *memory)
{
    const VkMemoryAllocateFlagsInfo addressable = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO,
                                                   .flags = VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
    const VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                       .pNext = device_has(device, CAP_DEVICE_ADDRESS) ? &addressable : NULL,
                                       .allocationSize = size,
                                       .memoryTypeIndex = type};
    if (type == NONE)
        return device_check(device, VK_ERROR_OUT_OF_DEVICE_MEMORY, "the search for a memory type");
    VkDeviceMemory allocated = VK_NULL_HANDLE;
    if (!device_check(device, device->vk.vkAllocateMemory(device->handle, &info, NULL, &allocated), "vkAllocateMemory"))
        return false;
    *memory = allocated;
    return true;
}

bool memory_allocate_local(struct device *device, VkMemoryRequirements requirements, VkDeviceMemory *memory)
{
    return allocate_memory(device, requirements.size, memory_choose_type(device, requirements.memoryTypeBits, false),
                           memory);
}

bool memory_create_buffer(struct device *device, uint64_t size, VkBufferUsageFlags usage, VkBuffer *buffer,
                          VkMemoryRequirements *requirements)
{
    const VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage};
    VkBuffer created = VK_NULL_HANDLE;
    if (!device_check(device, device->vk.vkCreateBuffer(device->handle, &info, NULL, &created), "vkCreateBuffer"))
        return false;
    *buffer = created;
    device->vk.vkGetBufferMemoryRequirements(device->handle, created, requirements);
    return true;
}

static VkBufferUsageFlags pool_usage(const struct device *device, enum pool_kind kind)
{
    if (kind != POOL_CAPTURE)
        return kind == POOL_STAGING ? VK_BUFFER_USAGE_TRANSFER_SRC_BIT : VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    return (device->omits.staging ? 0U : VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT) |
           (device->omits.descriptors ? 0U : VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT) |
           (device_has(device, CAP_XFB) ? VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT : 0U);
}

static bool create_pool(struct device *device, enum pool_kind kind, uint64_t size, uint32_t type_bits)
{
    struct pool *pool = &device->pools[kind];
    const bool host = kind == POOL_STAGING || kind == POOL_DOWNLOAD || device->omits.staging;
    VkMemoryRequirements requirements;
    if (!memory_create_buffer(device, size, pool_usage(device, kind), &pool->buffer, &requirements))
        return false;
    pool->type = memory_choose_type(device, requirements.memoryTypeBits & type_bits, host);
    if (!allocate_memory(device, requirements.size, pool->type, &pool->memory) ||
        !device_check(device, device->vk.vkBindBufferMemory(device->handle, pool->buffer, pool->memory, 0),
                      "vkBindBufferMemory"))
        return false;
    void *mapped = NULL;
    if (host &&
        !device_check(device, device->vk.vkMapMemory(device->handle, pool->memory, 0, VK_WHOLE_SIZE, 0, &mapped),
                      "vkMapMemory"))
        return false;
    pool->mapped = mapped;
    pool->coherent =
        device->physical->memory.memoryTypes[pool->type].propertyFlags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    pool->size = size;
    return true;
}

bool pool_reserve(struct device *device, enum pool_kind kind, uint64_t size, uint32_t type_bits)
{
    static const char *const names[POOL_COUNT] = {[POOL_STAGING] = "staging_buffer",
                                                  [POOL_VERTICES] = "vertex_pool_buffer",
                                                  [POOL_CAPTURE] = "record_buffer",
                                                  [POOL_DOWNLOAD] = "download_buffer"};
    struct pool *pool = &device->pools[kind];
    if (pool->size && pool->size >= size && type_bits >> pool->type & 1)
        return true;
    pool_release(device, kind);
    if (device->omits.staging && kind == POOL_STAGING) {
        pool->mapped = pool->heap = allocate((size_t)size, 1);
        pool->coherent = true;
    }
    if (device->omits.staging && (!size || kind == POOL_STAGING || kind == POOL_VERTICES))
        return true;
    trace_note_subject(names[kind]);
    const bool made =
        create_pool(device, kind, device->omits.staging ? size : round_up(MAX(size, 1), SMALLEST_POOL), type_bits);
    trace_note_subject("");
    debug_name(device, VK_OBJECT_TYPE_BUFFER, &pool->buffer, names[kind]);
    debug_name(device, VK_OBJECT_TYPE_DEVICE_MEMORY, &pool->memory, names[kind]);
    return made;
}

bool pools_reserve_readback(struct device *device, uint64_t size, bool is_rasterized)
{
    if (!pool_reserve(device, POOL_CAPTURE, is_rasterized ? 0 : size, ANY_MEMORY_TYPE))
        return false;
    if (!device->omits.staging || is_rasterized)
        return pool_reserve(device, POOL_DOWNLOAD, size, ANY_MEMORY_TYPE);
    device->pools[POOL_DOWNLOAD] = (struct pool){.mapped = device->pools[POOL_CAPTURE].mapped, .coherent = true};
    return true;
}

void pool_release(struct device *device, enum pool_kind kind)
{
    struct pool *pool = &device->pools[kind];
    device->vk.vkDestroyBuffer(device->handle, pool->buffer, NULL);
    device->vk.vkFreeMemory(device->handle, pool->memory, NULL);
    free(pool->heap);
    *pool = (struct pool){0};
}

void pools_trim(struct device *device)
{
    for (enum pool_kind kind = 0; kind < POOL_COUNT; kind++)
        if (device->pools[kind].size > LARGEST_KEPT_POOL)
            pool_release(device, kind);
}

static VkMappedMemoryRange whole_range(const struct pool *pool)
{
    return (VkMappedMemoryRange){
        .sType = VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, .memory = pool->memory, .size = VK_WHOLE_SIZE};
}

bool pool_flush(struct device *device, enum pool_kind kind)
{
    const VkMappedMemoryRange range = whole_range(&device->pools[kind]);
    return device->pools[kind].coherent ||
           device_check(device, device->vk.vkFlushMappedMemoryRanges(device->handle, 1, &range),
                        "vkFlushMappedMemoryRanges");
}

bool pool_invalidate(struct device *device, enum pool_kind kind)
{
    const VkMappedMemoryRange range = whole_range(&device->pools[kind]);
    return device->pools[kind].coherent ||
           device_check(device, device->vk.vkInvalidateMappedMemoryRanges(device->handle, 1, &range),
                        "vkInvalidateMappedMemoryRanges");
}
