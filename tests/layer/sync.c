/*
 * Barriers, events and queues. lavapipe needs none of them, so a fault that misses one spoils a word of the write that
 * it should have ordered.
 */
#include "tests/layer/fault.h"

/* Threads record at once, and each has its own. */
static _Thread_local struct {
    struct commands *commands;
    VkBuffer target;
    VkDeviceSize offset;
    bool is_next_early;
} last_write;

static uint8_t *overtaking_write;

static bool is_missed(uint32_t traits)
{
    const uint32_t wanted = active_fault()->missed_sync;
    return wanted && !(wanted & ~traits) && !((wanted ^ traits) & SYNC_BEFORE_WRITE);
}

void sync_note_write(struct commands *commands, VkBuffer target, VkDeviceSize offset)
{
    const struct buffer_note *buffer = note_find(target);
    commands->last_written = buffer && buffer->bytes ? buffer->bytes + offset : NULL;
    commands->has_unordered_write = true;
    if (last_write.is_next_early)
        overtaking_write = commands->last_written;
    last_write.commands = offset % 4 || !buffer || buffer->size - offset < 4 ? NULL : commands;
    last_write.target = target;
    last_write.offset = offset;
    last_write.is_next_early = false;
}

uint8_t *sync_take_overtaking_write(void)
{
    uint8_t *bytes = overtaking_write;
    overtaking_write = NULL;
    return bytes;
}

void sync_note_wait(VkQueue queue, uint32_t traits, uint8_t *written)
{
    if (!written || !is_missed(traits))
        return;
    check_below(device_of(queue)->vk.vkQueueWaitIdle(queue));
    *written = 0;
}

static uint32_t trait_if(bool holds, enum sync_trait trait)
{
    return holds ? trait : 0;
}

static void note_dependency(VkCommandBuffer handle, uint32_t traits, VkMemoryBarrier2 edge)
{
    const VkPipelineStageFlags2 readers = VK_PIPELINE_STAGE_VERTEX_INPUT_BIT | VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT |
                                          VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT |
                                          VK_PIPELINE_STAGE_2_VERTEX_ATTRIBUTE_INPUT_BIT;
    struct commands *commands = note_find(handle);
    if (!edge.srcAccessMask && !edge.dstAccessMask && edge.srcStageMask & readers)
        last_write.is_next_early =
            is_missed(traits | SYNC_BEFORE_WRITE |
                      trait_if(edge.srcStageMask == VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT, SYNC_TO_ARGUMENTS));
    if (!edge.dstAccessMask || edge.dstStageMask == VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT)
        return;
    traits |= trait_if(edge.srcStageMask == VK_PIPELINE_STAGE_2_COPY_BIT, SYNC_FROM_COPY_STAGE) |
              trait_if(!edge.srcAccessMask, SYNC_FROM_NO_ACCESS) |
              trait_if(edge.dstStageMask == VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT, SYNC_TO_INDEX_STAGE) |
              trait_if(edge.dstStageMask == VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, SYNC_TO_INPUT_STAGE) |
              trait_if(edge.dstStageMask == VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT, SYNC_TO_GRAPHICS) |
              trait_if(edge.dstAccessMask == VK_ACCESS_MEMORY_READ_BIT, SYNC_TO_ANY_READ) |
              trait_if(edge.dstStageMask == VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT, SYNC_TO_ARGUMENTS) |
              trait_if(last_write.commands != commands, SYNC_IN_LATER_BUFFER);
    const bool is_for_draws = edge.dstStageMask & readers || traits & SYNC_TO_ANY_READ;
    if (last_write.commands && is_for_draws && is_missed(traits) && note_find(last_write.target))
        commands->device->vk.vkCmdFillBuffer(handle, last_write.target, last_write.offset, 4, 0);
    last_write.commands = NULL;
    commands->has_unordered_write = false;
}

static void note_version_1(VkCommandBuffer handle, uint32_t traits, VkPipelineStageFlags from, VkPipelineStageFlags to,
                           const VkMemoryBarrier *global, const VkBufferMemoryBarrier *buffer)
{
    VkMemoryBarrier2 edge = {.srcStageMask = from, .dstStageMask = to};
    if (global || buffer) {
        edge.srcAccessMask = buffer ? buffer->srcAccessMask : global->srcAccessMask;
        edge.dstAccessMask = buffer ? buffer->dstAccessMask : global->dstAccessMask;
    }
    note_dependency(handle, traits | trait_if(buffer, SYNC_NAMES_BUFFER), edge);
}

static void note_version_2(VkCommandBuffer handle, uint32_t traits, const VkDependencyInfo *info)
{
    const VkBufferMemoryBarrier2 *buffer = info->pBufferMemoryBarriers;
    if (info->bufferMemoryBarrierCount)
        note_dependency(handle, traits | SYNC_VERSION_2 | SYNC_NAMES_BUFFER,
                        (VkMemoryBarrier2){0, NULL, buffer->srcStageMask, buffer->srcAccessMask, buffer->dstStageMask,
                                           buffer->dstAccessMask});
    else if (info->memoryBarrierCount)
        note_dependency(handle, traits | SYNC_VERSION_2, *info->pMemoryBarriers);
}

static void pipeline_barrier(VkCommandBuffer handle, VkPipelineStageFlags from, VkPipelineStageFlags to,
                             VkDependencyFlags flags, uint32_t memory_count, const VkMemoryBarrier *memories,
                             uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                             const VkImageMemoryBarrier *images)
{
    (image_count ? note_work(handle, WORK_TRANSITION) : &device_of(handle)->vk)
        ->vkCmdPipelineBarrier(handle, from, to, flags, memory_count, memories, buffer_count, buffers, image_count,
                               images);
    note_version_1(handle, 0, from, to, memory_count ? memories : NULL, buffer_count ? buffers : NULL);
}

static void wait_events(VkCommandBuffer handle, uint32_t count, const VkEvent *events, VkPipelineStageFlags from,
                        VkPipelineStageFlags to, uint32_t memory_count, const VkMemoryBarrier *memories,
                        uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                        const VkImageMemoryBarrier *images)
{
    note_work(handle, WORK_EVENT)
        ->vkCmdWaitEvents(handle, count, events, from, to, memory_count, memories, buffer_count, buffers, image_count,
                          images);
    note_version_1(handle, SYNC_OF_EVENT, from, to, memory_count ? memories : NULL, buffer_count ? buffers : NULL);
}

static void pipeline_barrier_2(VkCommandBuffer handle, const VkDependencyInfo *info)
{
    note_work(handle, WORK_BARRIER_2)->vkCmdPipelineBarrier2(handle, info);
    note_version_2(handle, 0, info);
}

static void wait_events_2(VkCommandBuffer handle, uint32_t count, const VkEvent *events, const VkDependencyInfo *info)
{
    note_work(handle, WORK_EVENT)->vkCmdWaitEvents2(handle, count, events, info);
    note_version_2(handle, SYNC_OF_EVENT, info);
}

/* The second family's queue needs a handle of its own, since a validation layer above tells queues apart by it. */
static void get_queue(VkDevice handle, uint32_t family, uint32_t index, VkQueue *queue)
{
    struct layer_device *device = device_of(handle);
    device->vk.vkGetDeviceQueue(handle, 0, index, &device->queue);
    device->other_queue = *(void **)handle;
    *queue = family ? (VkQueue)&device->other_queue : device->queue;
}

static VkResult create_pool(VkDevice device, const VkCommandPoolCreateInfo *info,
                            const VkAllocationCallbacks *allocator, VkCommandPool *pool)
{
    VkCommandPoolCreateInfo own = *info;
    own.queueFamilyIndex = 0;
    return device_of(device)->vk.vkCreateCommandPool(device, &own, allocator, pool);
}

const struct hook sync_hooks[] = {
    HOOK(CmdPipelineBarrier, pipeline_barrier),
    HOOK(CmdPipelineBarrier2, pipeline_barrier_2),
    HOOK(CmdWaitEvents, wait_events),
    HOOK(CmdWaitEvents2, wait_events_2),
    HOOK(GetDeviceQueue, get_queue),
    HOOK(CreateCommandPool, create_pool),
    {NULL, NULL},
};
