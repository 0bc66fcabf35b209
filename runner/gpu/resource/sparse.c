#include "runner/gpu/resource/sparse.h"

#include "common/model/needs.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/resource/cleanup.h"

#define HALF_DISTANCE (FAR_DISTANCE / 2)

void sparse_share(const struct device *device, uint32_t families[2], VkBufferCreateInfo *info)
{
    families[0] = device->physical->queue_family;
    families[1] = device->physical->sparse_family;
    info->sharingMode = families[0] == families[1] ? VK_SHARING_MODE_EXCLUSIVE : VK_SHARING_MODE_CONCURRENT;
    info->queueFamilyIndexCount = 2;
    info->pQueueFamilyIndices = families;
}

static bool create_far_buffer(struct execution *run, uint64_t size, struct staged_buffer *staged)
{
    uint32_t families[2];
    VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                               .flags = VK_BUFFER_CREATE_SPARSE_BINDING_BIT | VK_BUFFER_CREATE_SPARSE_RESIDENCY_BIT,
                               .size = size,
                               .usage = staged->usage};
    sparse_share(run->device, families, &info);
    if (!CLEANUP_CREATE(run, vkCreateBuffer, OBJECT_BUFFER, &info, &staged->handle))
        return false;
    staged->address = buffer_address(run, staged->handle);
    return true;
}

static bool bind_ranges(struct device *device, const VkSparseBufferMemoryBindInfo *ranges)
{
    const VkBindSparseInfo info = {
        .sType = VK_STRUCTURE_TYPE_BIND_SPARSE_INFO, .bufferBindCount = 1, .pBufferBinds = ranges};
    return device_check(device, device->vk.vkQueueBindSparse(device->sparse_queue, 1, &info, device->fence),
                        "vkQueueBindSparse") &&
           device_wait(device);
}

static bool bind_pages(struct execution *run, const struct staged_buffer *staged)
{
    VkMemoryRequirements pages;
    run->vk->vkGetBufferMemoryRequirements(run->device->handle, staged->handle, &pages);
    VkSparseMemoryBind range = {.resourceOffset = staged->start - staged->start % pages.alignment};
    range.size = pages.size = round_up(staged->start + staged->size - range.resourceOffset, pages.alignment);
    return cleanup_allocate(run, pages, &range.memory) &&
           bind_ranges(run->device, &(VkSparseBufferMemoryBindInfo){staged->handle, 1, &range});
}

bool sparse_bind_to(struct execution *run, const struct staged_buffer *staged, VkDeviceMemory memory)
{
    const uint64_t page = staged->requirements.alignment;
    const uint32_t count = (uint32_t)(staged->requirements.size / page);
    VkSparseMemoryBind *ranges = cleanup_create_bytes(run, count * sizeof *ranges);
    for (uint32_t i = 0; i < count; i++)
        ranges[i] = (VkSparseMemoryBind){i * page, page, memory, memory ? (count - 1 - i) * page : 0};
    return bind_ranges(run->device, &(VkSparseBufferMemoryBindInfo){staged->handle, count, ranges});
}

bool sparse_bind_reversed(struct execution *run, struct staged_buffer *staged)
{
    if (!cleanup_allocate(run, staged->requirements, &staged->memory))
        return false;
    staged->address = buffer_address(run, staged->handle);
    return sparse_bind_to(run, staged, staged->memory);
}

bool sparse_create_far_buffers(struct execution *run, struct staged_buffer *const far[2])
{
    const uint64_t largest = MAX(far[0] ? far[0]->size : 0, far[1] ? far[1]->size : 0);
    const uint64_t size = far_sparse_buffer_size(largest);
    for (uint32_t i = 0; i < 2; i++)
        if (far[i] && !create_far_buffer(run, size, far[i]))
            return false;
    /* Modulo 2^32, one of the two buffers lies at most 2 GiB before the other. Its data starts that much further in. */
    for (uint32_t i = 0; far[0] && far[1] && i < 2; i++) {
        const uint32_t ahead = (uint32_t)(far[1 - i]->address - far[i]->address);
        if (ahead <= HALF_DISTANCE) {
            far[i]->start = ahead;
            break;
        }
    }
    return (!far[0] || bind_pages(run, far[0])) && (!far[1] || bind_pages(run, far[1]));
}
