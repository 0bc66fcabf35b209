#include "runner/gpu/resource/memory_kinds.h"

#include "runner/gpu/device/queue.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/resource/sparse.h"
#include "runner/gpu/trace/trace.h"

enum { UNBOUND_BYTES = 4 << 20, LEADING_BYTES = 1 << 16 };

#define VISIBLE VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT
#define COHERENT VK_MEMORY_PROPERTY_HOST_COHERENT_BIT
#define SPARSE VK_BUFFER_CREATE_SPARSE_BINDING_BIT

static const struct kind {
    VkMemoryPropertyFlags wanted, unwanted;
    VkExternalMemoryHandleTypeFlagBits handle_type;
    bool dedicated;
    VkBufferCreateFlags buffer_flags;
    VkMemoryAllocateFlags memory_flags;
} kinds[MEMORY_KIND_COUNT] = {
    [MEMORY_HOST_COHERENT] = {VISIBLE | COHERENT},
    [MEMORY_HOST_CACHED] = {VISIBLE | VK_MEMORY_PROPERTY_HOST_CACHED_BIT},
    [MEMORY_HOST_INCOHERENT] = {VISIBLE, COHERENT},
    [MEMORY_HOST_LOCAL] = {VISIBLE | VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT},
    [MEMORY_HOST_POINTER] = {VISIBLE, .handle_type = VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT},
    [MEMORY_DEDICATED] = {.dedicated = true},
    [MEMORY_BOUND_2] = {.memory_flags = VK_MEMORY_ALLOCATE_DEVICE_MASK_BIT},
    [MEMORY_IMPORTED] = {.handle_type = VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT, .dedicated = true},
    [MEMORY_DMA_BUF] = {.handle_type = VK_EXTERNAL_MEMORY_HANDLE_TYPE_DMA_BUF_BIT_EXT, .dedicated = true},
    [MEMORY_CAPTURE_REPLAY] = {.buffer_flags = VK_BUFFER_CREATE_DEVICE_ADDRESS_CAPTURE_REPLAY_BIT,
                               .memory_flags = VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_CAPTURE_REPLAY_BIT},
    [MEMORY_ZEROED] = {.memory_flags = VK_MEMORY_ALLOCATE_ZERO_INITIALIZE_BIT_EXT},
    [MEMORY_SPARSE] = {.buffer_flags = SPARSE},
    [MEMORY_SPARSE_ALIASED] = {.buffer_flags = SPARSE | VK_BUFFER_CREATE_SPARSE_ALIASED_BIT},
    [MEMORY_SPARSE_RESIDENT] = {.buffer_flags = SPARSE | VK_BUFFER_CREATE_SPARSE_RESIDENCY_BIT},
};

bool memory_kinds_create_buffer(struct execution *run, struct staged_buffer *staged)
{
    const struct kind *kind = &kinds[staged->kind];
    VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                               .flags = kind->buffer_flags,
                               .size = staged->size + (staged->kind == MEMORY_SPARSE_RESIDENT ? UNBOUND_BYTES : 0),
                               .usage = staged->usage_in_flags2 ? 0 : staged->usage};
    VkBufferUsageFlags2CreateInfo usage = {.usage = staged->usage};
    VkExternalMemoryBufferCreateInfo external = {.handleTypes = kind->handle_type};
    uint32_t families[2];
    if (staged->usage_in_flags2)
        vulkan_chain(&info.pNext, &usage, VK_STRUCTURE_TYPE_BUFFER_USAGE_FLAGS_2_CREATE_INFO);
    if (kind->handle_type)
        vulkan_chain(&info.pNext, &external, VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO);
    if (kind->buffer_flags & SPARSE)
        sparse_share(run->device, families, &info);
    if (staged->is_concurrent) {
        families[0] = run->device->physical->queue_family;
        families[1] = run->device->physical->other_family;
        info.sharingMode = VK_SHARING_MODE_CONCURRENT;
        info.queueFamilyIndexCount = COUNT_OF(families);
        info.pQueueFamilyIndices = families;
    }
    if (!CLEANUP_CREATE(run, vkCreateBuffer, OBJECT_BUFFER, &info, &staged->handle))
        return false;
    run->vk->vkGetBufferMemoryRequirements(run->device->handle, staged->handle, &staged->requirements);
    if (staged->kind == MEMORY_SPARSE_RESIDENT)
        staged->requirements.size = round_up(staged->size, staged->requirements.alignment);
    return true;
}

static VkResult bind_in_group(const struct execution *run, VkBuffer buffer, VkDeviceMemory memory, uint64_t offset)
{
    const uint32_t instance = 0;
    const VkBindBufferMemoryDeviceGroupInfo group = {VK_STRUCTURE_TYPE_BIND_BUFFER_MEMORY_DEVICE_GROUP_INFO, NULL, 1,
                                                     &instance};
    const VkBindBufferMemoryInfo info = {VK_STRUCTURE_TYPE_BIND_BUFFER_MEMORY_INFO, &group, buffer, memory, offset};
    return run->vk->vkBindBufferMemory2(run->device->handle, 1, &info);
}

bool memory_kinds_bind(struct execution *run, struct staged_buffer *staged, VkDeviceMemory memory, uint64_t offset)
{
    struct device *device = run->device;
    if (staged->kind == MEMORY_BOUND_2
            ? !device_check(device, bind_in_group(run, staged->handle, memory, offset), "vkBindBufferMemory2")
            : !device_check(device, run->vk->vkBindBufferMemory(device->handle, staged->handle, memory, offset),
                            "vkBindBufferMemory"))
        return false;
    staged->address = buffer_address(run, staged->handle);
    return true;
}

static uint32_t choose_type(const struct device *device, enum memory_kind kind, uint32_t type_bits)
{
    if (kinds[kind].wanted)
        return memory_find_type(device, type_bits, kinds[kind].wanted, kinds[kind].unwanted);
    for (uint32_t type = VK_MAX_MEMORY_TYPES; kind == MEMORY_LAST_TYPE && type--;)
        if (memory_find_type(device, type_bits & 1U << type, 0, 0) != NONE)
            return type;
    return memory_choose_type(device, type_bits, false);
}

/* [VkImportMemoryHostPointerInfoEXT] lets a platform refuse any pointer. */
static bool declines_pointer(struct device *device, const struct staged_buffer *staged, VkResult result)
{
    return staged->kind == MEMORY_HOST_POINTER && result == VK_ERROR_INVALID_EXTERNAL_HANDLE &&
           !device_decline(device, "a driver that imports the host's heap");
}

static bool allocate_kind(struct execution *run, struct staged_buffer *staged, VkMemoryRequirements wanted,
                          const void *external)
{
    const struct kind *kind = &kinds[staged->kind];
    VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, external, wanted.size,
                                 choose_type(run->device, staged->kind, wanted.memoryTypeBits)};
    VkMemoryAllocateFlagsInfo flags = {
        .flags = kind->memory_flags |
                 (device_has(run->device, CAP_DEVICE_ADDRESS) ? VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT : 0U),
        .deviceMask = 1};
    VkMemoryDedicatedAllocateInfo dedicated = {.buffer = staged->handle};
    VkMemoryPriorityAllocateInfoEXT priority = {.priority = 0.0F};
    if (flags.flags)
        vulkan_chain(&info.pNext, &flags, VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO);
    if (kind->dedicated)
        vulkan_chain(&info.pNext, &dedicated, VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO);
    if (staged->kind == MEMORY_LOW_PRIORITY)
        vulkan_chain(&info.pNext, &priority, VK_STRUCTURE_TYPE_MEMORY_PRIORITY_ALLOCATE_INFO_EXT);
    if (info.memoryTypeIndex == NONE)
        return device_decline(run->device, "a memory type of this kind that suits the buffer");
    staged->is_device_local = run->device->physical->memory.memoryTypes[info.memoryTypeIndex].propertyFlags &
                              VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    const VkResult result = run->vk->vkAllocateMemory(run->device->handle, &info, NULL, &staged->memory);
    return !declines_pointer(run->device, staged, result) &&
           cleanup_push(run, result, "vkAllocateMemory", OBJECT_MEMORY, &staged->memory);
}

static bool import_pointer(struct execution *run, struct staged_buffer *staged)
{
    const uint64_t alignment = run->device->physical->host_memory.minImportedHostPointerAlignment;
    VkMemoryRequirements wanted = staged->requirements;
    wanted.size = round_up(wanted.size, alignment);
    uint8_t *bytes = cleanup_create_bytes(run, (size_t)(wanted.size + alignment));
    const VkImportMemoryHostPointerInfoEXT import = {
        .sType = VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT,
        .handleType = kinds[staged->kind].handle_type,
        .pHostPointer = bytes + (round_up((uintptr_t)bytes, alignment) - (uintptr_t)bytes)};
    trace_note_host_memory(import.pHostPointer, wanted.size, alignment);
    VkMemoryHostPointerPropertiesEXT properties = {.sType = VK_STRUCTURE_TYPE_MEMORY_HOST_POINTER_PROPERTIES_EXT};
    const VkResult result = run->vk->vkGetMemoryHostPointerPropertiesEXT(run->device->handle, import.handleType,
                                                                         import.pHostPointer, &properties);
    if (declines_pointer(run->device, staged, result) ||
        !device_check(run->device, result, "vkGetMemoryHostPointerPropertiesEXT"))
        return false;
    wanted.memoryTypeBits &= properties.memoryTypeBits;
    return allocate_kind(run, staged, wanted, &import);
}

/* Exports the memory of an identical buffer as a file descriptor, and imports that. */
static bool import_file(struct execution *run, struct staged_buffer *staged)
{
    struct device *device = run->device;
    const VkExternalMemoryHandleTypeFlagBits type = kinds[staged->kind].handle_type;
    const VkExportMemoryAllocateInfo exported = {VK_STRUCTURE_TYPE_EXPORT_MEMORY_ALLOCATE_INFO, NULL, type};
    struct staged_buffer twin = *staged;
    if (!memory_kinds_create_buffer(run, &twin) || !allocate_kind(run, &twin, twin.requirements, &exported) ||
        !memory_kinds_bind(run, &twin, twin.memory, 0))
        return false;
    const VkMemoryGetFdInfoKHR request = {VK_STRUCTURE_TYPE_MEMORY_GET_FD_INFO_KHR, NULL, twin.memory, type};
    VkImportMemoryFdInfoKHR import = {.sType = VK_STRUCTURE_TYPE_IMPORT_MEMORY_FD_INFO_KHR, .handleType = type};
    VkMemoryFdPropertiesKHR properties = {.sType = VK_STRUCTURE_TYPE_MEMORY_FD_PROPERTIES_KHR,
                                          .memoryTypeBits = ANY_MEMORY_TYPE};
    if (!device_check(device, run->vk->vkGetMemoryFdKHR(device->handle, &request, &import.fd), "vkGetMemoryFdKHR") ||
        !device_check(device, import.fd < 0 ? VK_ERROR_INVALID_EXTERNAL_HANDLE : VK_SUCCESS,
                      "vkGetMemoryFdKHR, in effect,") ||
        (staged->kind == MEMORY_DMA_BUF &&
         !device_check(device, run->vk->vkGetMemoryFdPropertiesKHR(device->handle, type, import.fd, &properties),
                       "vkGetMemoryFdPropertiesKHR")))
        return false;
    VkMemoryRequirements wanted = staged->requirements;
    wanted.memoryTypeBits &= properties.memoryTypeBits;
    return allocate_kind(run, staged, wanted, &import);
}

bool memory_kinds_allocate(struct execution *run, struct staged_buffer *staged)
{
    if (kinds[staged->kind].buffer_flags & SPARSE)
        return sparse_bind_reversed(run, staged);
    VkMemoryRequirements wanted = staged->requirements;
    const uint64_t offset = staged->kind == MEMORY_BOUND_2 ? round_up(LEADING_BYTES + 1, MAX(wanted.alignment, 16)) : 0;
    wanted.size += offset;
    const bool allocated = staged->kind == MEMORY_HOST_POINTER ? import_pointer(run, staged)
                           : kinds[staged->kind].handle_type   ? import_file(run, staged)
                                                               : allocate_kind(run, staged, wanted, NULL);
    void *mapped = NULL;
    if (!allocated || !memory_kinds_bind(run, staged, staged->memory, offset) ||
        (memory_is_mapped(staged->kind) &&
         !device_check(run->device,
                       run->vk->vkMapMemory(run->device->handle, staged->memory, 0, VK_WHOLE_SIZE, 0, &mapped),
                       "vkMapMemory")))
        return false;
    staged->mapped = mapped;
    return true;
}
