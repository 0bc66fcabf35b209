/*
 * The life of command buffers, and their submission. A job stops the device at its draw with a pair of events, so the
 * host sees memory exactly as the draw would. lavapipe, which runs commands on a thread of its own, allows that.
 */
#include <stdlib.h>
#include <string.h>
#include <threads.h>

#include "tests/layer/fault.h"
#include "tests/layer/shared_gpu.h"

void commands_borrow_jobs(struct commands *commands, struct job *const *jobs, uint32_t count)
{
    commands->borrowed = reallocate(commands->borrowed, commands->borrowed_count + count, sizeof(struct job *));
    for (uint32_t i = 0; i < count; i++)
        commands->borrowed[commands->borrowed_count++] = jobs[i];
}

void commands_add_job(struct commands *commands, struct job *job)
{
    const struct layer_device *device = commands->device;
    const VkEventCreateInfo info = {.sType = VK_STRUCTURE_TYPE_EVENT_CREATE_INFO};
    check_below(device->vk.vkCreateEvent(device->handle, &info, NULL, &job->reached));
    check_below(device->vk.vkCreateEvent(device->handle, &info, NULL, &job->prepared));
    device->vk.vkCmdSetEvent(commands->handle, job->reached, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
    device->vk.vkCmdWaitEvents(commands->handle, 1, &job->prepared, VK_PIPELINE_STAGE_HOST_BIT,
                               VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, NULL, 0, NULL, 0, NULL);
    commands->jobs = reallocate(commands->jobs, commands->job_count + 1, sizeof(struct job *));
    commands->jobs[commands->job_count++] = job;
    commands_borrow_jobs(commands, &job, 1);
}

static void release_jobs(struct commands *commands)
{
    struct layer_device *device = commands->device;
    for (uint32_t i = 0; i < commands->job_count; i++) {
        struct job *job = commands->jobs[i];
        for (uint32_t location = 0; location < SLOTS; location++)
            if (job->converted[location])
                own_buffer_destroy(device, job->converted[location]);
        device->vk.vkDestroyEvent(device->handle, job->reached, NULL);
        device->vk.vkDestroyEvent(device->handle, job->prepared, NULL);
        free(job);
    }
    commands->job_count = 0;
    commands->borrowed_count = 0;
}

static VkResult allocate_commands(VkDevice handle, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *buffers)
{
    struct layer_device *device = device_of(handle);
    const VkResult result = device->vk.vkAllocateCommandBuffers(handle, info, buffers);
    for (uint32_t i = 0; result == VK_SUCCESS && i < info->commandBufferCount; i++) {
        struct commands *commands = note_add(buffers[i], sizeof *commands);
        commands->handle = buffers[i];
        commands->device = device;
        commands->is_secondary = info->level == VK_COMMAND_BUFFER_LEVEL_SECONDARY;
    }
    return result;
}

static void free_commands(VkDevice handle, VkCommandPool pool, uint32_t count, const VkCommandBuffer *buffers)
{
    struct layer_device *device = device_of(handle);
    device->vk.vkFreeCommandBuffers(handle, pool, count, buffers);
    for (uint32_t i = 0; i < count; i++) {
        struct commands *commands = note_find(buffers[i]);
        release_jobs(commands);
        if (commands->zeros)
            own_buffer_destroy(device, commands->zeros);
        free(commands->jobs);
        free(commands->borrowed);
        note_remove(buffers[i]);
    }
}

/* What the last draw had is kept, since some faults are about a reset that forgets to clear it. */
static VkResult begin_commands(VkCommandBuffer handle, const VkCommandBufferBeginInfo *info)
{
    struct commands *commands = note_find(handle);
    release_jobs(commands);
    memset(&commands->state, 0, sizeof commands->state);
    commands->submissions = commands->earlier_forms = 0;
    commands_note_work(commands, WORK_BEGIN);
    return commands->device->vk.vkBeginCommandBuffer(handle, info);
}

static void execute_commands(VkCommandBuffer handle, uint32_t count, const VkCommandBuffer *secondaries)
{
    struct commands *commands = note_find(handle);
    for (uint32_t i = 0; i < count; i++) {
        const struct commands *secondary = note_find(secondaries[i]);
        commands_borrow_jobs(commands, secondary->borrowed, secondary->borrowed_count);
        if (secondary->draw_count) {
            memcpy(commands->left_by_secondary, secondary->effective, sizeof secondary->effective);
            commands->secondary_record = secondary->last_record;
        }
    }
    commands_note_work(commands, WORK_SECONDARY);
    commands->device->vk.vkCmdExecuteCommands(handle, count, secondaries);
}

static void run_jobs(struct commands *commands)
{
    const struct layer_device *device = commands->device;
    for (uint32_t i = 0; i < commands->borrowed_count; i++) {
        struct job *job = commands->borrowed[i];
        while (device->vk.vkGetEventStatus(device->handle, job->reached) != VK_EVENT_SET)
            thrd_yield();
        if (!commands->submissions || !active_fault()->converts_once)
            job_run(device, job);
        check_below(device->vk.vkSetEvent(device->handle, job->prepared));
    }
    commands->submissions++;
}

static VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo *infos, VkFence fence)
{
    static uint32_t submissions;
    const struct layer_device *device = device_of(queue);
    const VkResult refusal = accident_at_submission() ? accident_at_submission() : gpu_submit(device->resets);
    if (refusal != VK_SUCCESS)
        return refusal;
    if (setting_has("idle") || submissions++ >= setting_number("idle-after", UINT32_MAX))
        return device->vk.vkQueueSubmit(queue, 0, NULL, fence);
    for (const VkSubmitInfo *info = infos; info < infos + count; info++) {
        for (uint32_t i = 0; i < info->commandBufferCount; i++) {
            const struct commands *commands = note_find(info->pCommandBuffers[i]);
            for (uint32_t job = 0; job < commands->borrowed_count; job++) {
                check_below(device->vk.vkResetEvent(device->handle, commands->borrowed[job]->reached));
                check_below(device->vk.vkResetEvent(device->handle, commands->borrowed[job]->prepared));
            }
        }
    }
    const VkResult result = device->vk.vkQueueSubmit(queue, count, infos, fence);
    for (const VkSubmitInfo *info = infos; result == VK_SUCCESS && info < infos + count; info++)
        for (uint32_t i = 0; i < info->commandBufferCount; i++)
            run_jobs(note_find(info->pCommandBuffers[i]));
    return result;
}

const struct hook queue_hooks[] = {
    HOOK(AllocateCommandBuffers, allocate_commands),
    HOOK(FreeCommandBuffers, free_commands),
    HOOK(BeginCommandBuffer, begin_commands),
    HOOK(CmdExecuteCommands, execute_commands),
    HOOK(QueueSubmit, submit),
    {NULL, NULL},
};
