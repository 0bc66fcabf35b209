#include "runner/gpu/sparse.h"

#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"

#define HALF_DISTANCE (FAR_DISTANCE / 2)

enum { LARGEST_PAGE = 1 << 21 };

static bool create_sparse_buffer(struct execution *run, uint64_t size, struct staged_buffer *staged)
{
    struct device *device = run->device;
    const uint32_t families[2] = {device->physical->queue_family, device->physical->sparse_family};
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .flags = VK_BUFFER_CREATE_SPARSE_BINDING_BIT | VK_BUFFER_CREATE_SPARSE_RESIDENCY_BIT,
        .size = size,
        .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
                 VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT,
        .sharingMode = families[0] == families[1] ? VK_SHARING_MODE_EXCLUSIVE : VK_SHARING_MODE_CONCURRENT,
        .queueFamilyIndexCount = COUNT_OF(families),
        .pQueueFamilyIndices = families};
    if (!device_check(device, run->vk->vkCreateBuffer(device->handle, &info, NULL, &staged->handle), "vkCreateBuffer"))
        return false;
    objects_keep(run, (struct object){OBJECT_BUFFER, .buffer = staged->handle});
    const VkBufferDeviceAddressInfo query = {.sType = VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO,
                                             .buffer = staged->handle};
    staged->address = run->vk->vkGetBufferDeviceAddress(device->handle, &query);
    return true;
}

static bool bind_pages(struct execution *run, const struct staged_buffer *staged)
{
    struct device *device = run->device;
    VkMemoryRequirements pages;
    run->vk->vkGetBufferMemoryRequirements(device->handle, staged->handle, &pages);
    VkSparseMemoryBind range = {.resourceOffset = staged->start - staged->start % pages.alignment};
    range.size = pages.size = round_up(staged->start + staged->size - range.resourceOffset, pages.alignment);
    const VkSparseBufferMemoryBindInfo buffer = {staged->handle, 1, &range};
    const VkBindSparseInfo info = {
        .sType = VK_STRUCTURE_TYPE_BIND_SPARSE_INFO, .bufferBindCount = 1, .pBufferBinds = &buffer};
    return objects_allocate(run, pages, &range.memory) &&
           device_check(device, run->vk->vkQueueBindSparse(device->sparse_queue, 1, &info, device->fence),
                        "vkQueueBindSparse") &&
           device_wait(device);
}

bool sparse_create_far_buffers(struct execution *run, struct staged_buffer *const far[2])
{
    const uint64_t largest = MAX(far[0] ? far[0]->size : 0, far[1] ? far[1]->size : 0);
    const uint64_t size = HALF_DISTANCE + round_up(largest, LARGEST_PAGE) + LARGEST_PAGE;
    for (uint32_t i = 0; i < 2; i++)
        if (far[i] && !create_sparse_buffer(run, size, far[i]))
            return false;
    /* Of the two ways round, one is at most half the distance. */
    for (uint32_t i = 0; far[0] && far[1] && i < 2; i++) {
        const uint32_t ahead = (uint32_t)(far[1 - i]->address - far[i]->address);
        if (ahead <= HALF_DISTANCE) {
            far[i]->start = ahead;
            break;
        }
    }
    return (!far[0] || bind_pages(run, far[0])) && (!far[1] || bind_pages(run, far[1]));
}
