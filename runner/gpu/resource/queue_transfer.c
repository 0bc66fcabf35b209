#include "runner/gpu/resource/queue_transfer.h"

#include "runner/gpu/device/queue.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/resource/private.h"

enum { UPDATE_BYTES = 65536 };

void queue_transfer_record(const struct execution *run, VkCommandBuffer commands, bool acquires)
{
    const struct physical *physical = run->device->physical;
    for (const struct staged_buffer *staged = run->resources->staged;
         staged < run->resources->staged + run->resources->staged_count; staged++) {
        const VkBufferMemoryBarrier barrier = {VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER,
                                               NULL,
                                               acquires ? 0U : VK_ACCESS_TRANSFER_WRITE_BIT,
                                               acquires ? ANY_ACCESS : 0U,
                                               physical->other_family,
                                               physical->queue_family,
                                               staged->handle,
                                               0,
                                               VK_WHOLE_SIZE};
        if (staged->kind == MEMORY_OTHER_QUEUE)
            run->vk->vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                                          VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, 1, &barrier, 0, NULL);
    }
}

/* The staging buffer belongs to the queue that draws, so the bytes go with the commands. */
static void record_fill(const struct execution *run, VkCommandBuffer commands)
{
    const uint8_t *staging = run->device->pools[POOL_STAGING].mapped;
    for (const struct staged_buffer *staged = run->resources->staged;
         staged < run->resources->staged + run->resources->staged_count; staged++)
        for (uint64_t done = 0; staged->kind == MEMORY_OTHER_QUEUE && done < staged->size; done += UPDATE_BYTES)
            run->vk->vkCmdUpdateBuffer(commands, staged->handle, done, MIN(staged->size - done, UPDATE_BYTES),
                                       staging + staged->offset + done);
    queue_transfer_record(run, commands, false);
}

bool queue_transfer_submit(struct execution *run, VkSemaphore *done)
{
    struct device *device = run->device;
    const VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL,
                                          VK_COMMAND_POOL_CREATE_TRANSIENT_BIT, device->physical->other_family};
    const VkSemaphoreCreateInfo semaphore = {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    const VkCommandBufferBeginInfo begin = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    VkCommandBufferAllocateInfo one = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                       .commandBufferCount = 1};
    VkCommandBuffer commands = NULL;
    bool is_needed = false;
    for (uint32_t i = 0; i < run->c->buffer_count; i++)
        is_needed |= run->c->buffers[i].memory == MEMORY_OTHER_QUEUE;
    if (!is_needed)
        return true;
    if (!CLEANUP_CREATE(run, vkCreateSemaphore, OBJECT_SEMAPHORE, &semaphore, done) ||
        !CLEANUP_CREATE(run, vkCreateCommandPool, OBJECT_COMMAND_POOL, &pool, &one.commandPool) ||
        !device_check(device, run->vk->vkAllocateCommandBuffers(device->handle, &one, &commands),
                      "vkAllocateCommandBuffers") ||
        !device_check(device, run->vk->vkBeginCommandBuffer(commands, &begin), "vkBeginCommandBuffer"))
        return false;
    record_fill(run, commands);
    const VkSubmitInfo info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                               .commandBufferCount = 1,
                               .pCommandBuffers = &commands,
                               .signalSemaphoreCount = 1,
                               .pSignalSemaphores = done};
    return device_check(device, run->vk->vkEndCommandBuffer(commands), "vkEndCommandBuffer") &&
           device_check(device, run->vk->vkQueueSubmit(device->other_queue, 1, &info, VK_NULL_HANDLE), "vkQueueSubmit");
}
