/*
 * The life of command buffers, and their submission. A job stops the device at its draw with a pair of events, so the
 * host sees memory exactly as the draw would. lavapipe, which runs commands on a thread of its own, allows that.
 */
#include <stdlib.h>
#include <string.h>
#include <threads.h>

#include "tests/layer/fault.h"
#include "tests/layer/shared_gpu.h"

enum { MAX_SUBMITTED = 128 };

/* Of the last batch. The layer runs all batches in order, so it passes on no semaphore that a queue signals. */
static VkSemaphore last_signalled;
static uint8_t *last_written;
static bool pool_was_reset; /* since the last submission */

/* The command buffers whose jobs are still to be run. */
static struct {
    uint32_t count;
    VkCommandBuffer handles[MAX_SUBMITTED];
} pending;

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
    commands->situations = commands->calls = 0;
    commands->own_draws = 0;
    commands->thread = layer_thread();
    commands->has_unordered_write = false;
    commands->last_written = NULL;
    memset(commands->own_calls, 0, sizeof commands->own_calls);
    situation_set(&commands->situations, IN_INHERITANCE,
                  commands->is_secondary &&
                      (info->pInheritanceInfo->occlusionQueryEnable ||
                       find_in_chain(info->pInheritanceInfo->pNext,
                                     VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_CONDITIONAL_RENDERING_INFO_EXT)));
    situation_set(&commands->situations, IN_ONE_TIME, info->flags & VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT);
    situation_set(&commands->situations, IN_SIMULTANEOUS, info->flags & VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT);
    situation_set(&commands->situations, IN_POOL_RESET, pool_was_reset && commands->draw_count);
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
    situation_set(&commands->situations, IN_HAS_NESTED, commands->is_secondary);
    commands_note_work(commands, WORK_SECONDARY);
    commands->device->vk.vkCmdExecuteCommands(handle, count, secondaries);
}

static void run_jobs(struct commands *commands)
{
    const struct layer_device *device = commands->device;
    for (uint32_t i = 0; i < commands->borrowed_count; i++) {
        struct job *job = commands->borrowed[i];
        /* lavapipe spins while it waits. A thread that wakes from sleep gets the processor back sooner than one that
         * yields. */
        while (device->vk.vkGetEventStatus(device->handle, job->reached) != VK_EVENT_SET)
            (void)thrd_sleep(&(struct timespec){.tv_nsec = 10000}, NULL);
        if (!commands->submissions || !active_fault()->converts_once)
            job_run(device, job);
        check_below(device->vk.vkSetEvent(device->handle, job->prepared));
    }
    commands->submissions++;
}

static VkResult reset_pool(VkDevice device, VkCommandPool pool, VkCommandPoolResetFlags flags)
{
    pool_was_reset = true;
    return device_of(device)->vk.vkResetCommandPool(device, pool, flags);
}

static void run_pending(void)
{
    for (uint32_t i = 0; i < pending.count; i++)
        run_jobs(note_find(pending.handles[i]));
    pending.count = 0;
}

static void add_pending(const struct layer_device *device, VkCommandBuffer handle)
{
    const struct commands *commands = note_find(handle);
    for (uint32_t job = 0; job < commands->borrowed_count; job++) {
        check_below(device->vk.vkResetEvent(device->handle, commands->borrowed[job]->reached));
        check_below(device->vk.vkResetEvent(device->handle, commands->borrowed[job]->prepared));
    }
    pending.handles[pending.count++] = handle;
    last_written = commands->has_unordered_write ? commands->last_written : NULL;
}

/* The first command buffer runs, and then a write lands that belongs behind a later draw. */
static void let_write_overtake(VkQueue queue)
{
    const struct layer_device *device = device_of(queue);
    const VkSubmitInfo first = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = pending.handles};
    uint8_t *bytes = sync_take_overtaking_write();
    if (!bytes || pending.count < 2)
        return;
    check_below(device->vk.vkQueueSubmit(queue, 1, &first, VK_NULL_HANDLE));
    run_jobs(note_find(*pending.handles));
    check_below(device->vk.vkQueueWaitIdle(queue));
    *bytes = *bytes > 1 ? *bytes - 1 : 2;
    memmove(pending.handles, pending.handles + 1, --pending.count * sizeof(VkCommandBuffer));
}

/* All command buffers go down as one batch, which waits for what `first` waits for. */
static VkResult submit_pending(VkQueue queue, VkSubmitInfo first, enum situation situation, VkFence fence)
{
    const struct layer_device *device = device_of(queue);
    const VkResult refusal = accident_at_submission() ? accident_at_submission() : gpu_submit(device->resets);
    const bool idle = refusal == VK_SUCCESS &&
                      (submission_count++ >= setting_number("idle-after", UINT32_MAX) || setting_has("idle"));
    const bool faulty = situation != IN_NONE && active_fault()->situation == situation;
    pool_was_reset = false;
    if (refusal != VK_SUCCESS || idle) {
        pending.count = 0;
        return idle ? device->vk.vkQueueSubmit(queue, 0, NULL, fence) : refusal;
    }
    if (faulty && situation != IN_SUBMIT_TIMELINE && pending.count > 3) {
        pending.count--;
        pending.handles[pending.count - 1] = pending.handles[pending.count];
    }
    let_write_overtake(queue);
    first.pNext = situation == IN_SUBMIT_TIMELINE && !faulty ? first.pNext : NULL;
    first.waitSemaphoreCount = first.pNext ? first.waitSemaphoreCount : 0;
    first.signalSemaphoreCount = 0;
    first.commandBufferCount = pending.count;
    first.pCommandBuffers = pending.handles;
    const VkResult result = device->vk.vkQueueSubmit(queue, 1, &first, fence);
    pending.count = result == VK_SUCCESS ? pending.count : 0;
    if (!first.waitSemaphoreCount)
        run_pending();
    return faulty && result == VK_SUCCESS ? device->vk.vkQueueWaitIdle(queue) : result;
}

static VkResult submit(VkQueue handle, uint32_t count, const VkSubmitInfo *infos, VkFence fence)
{
    VkQueue queue = device_of(handle)->queue;
    const bool waits_for_queue = infos->waitSemaphoreCount && *infos->pWaitSemaphores == last_signalled;
    if (waits_for_queue)
        sync_note_wait(queue,
                       SYNC_OF_SEMAPHORE | (infos->pNext ? SYNC_OF_TIMELINE : 0) |
                           (*infos->pWaitDstStageMask == VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT ? SYNC_TO_ARGUMENTS : 0),
                       last_written);
    last_signalled = infos[count - 1].signalSemaphoreCount ? *infos[count - 1].pSignalSemaphores : VK_NULL_HANDLE;
    for (const VkSubmitInfo *info = infos; info < infos + count; info++)
        for (uint32_t i = 0; i < info->commandBufferCount; i++)
            add_pending(device_of(queue), info->pCommandBuffers[i]);
    const enum situation situation = waits_for_queue               ? IN_NONE
                                     : infos->waitSemaphoreCount   ? IN_SUBMIT_TIMELINE
                                     : infos->signalSemaphoreCount ? IN_SUBMIT_SEMAPHORES
                                     : infos->pNext                ? IN_SUBMIT_GROUP
                                     : count > 1                   ? IN_SUBMIT_BATCHES
                                                                   : IN_NONE;
    return submit_pending(queue, *infos, situation, fence);
}

static VkResult submit_2(VkQueue handle, uint32_t count, const VkSubmitInfo2 *infos, VkFence fence)
{
    VkQueue queue = device_of(handle)->queue;
    if (infos->waitSemaphoreInfoCount)
        sync_note_wait(queue,
                       SYNC_OF_SEMAPHORE | SYNC_VERSION_2 |
                           (infos->pWaitSemaphoreInfos->stageMask == VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT
                                ? SYNC_TO_INDEX_STAGE
                                : 0),
                       last_written);
    for (const VkSubmitInfo2 *info = infos; info < infos + count; info++)
        for (uint32_t i = 0; i < info->commandBufferInfoCount; i++)
            add_pending(device_of(queue), info->pCommandBufferInfos[i].commandBuffer);
    return submit_pending(queue, (VkSubmitInfo){.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO}, IN_SUBMIT_2, fence);
}

static VkResult signal_semaphore(VkDevice device, const VkSemaphoreSignalInfo *info)
{
    const VkResult result = device_of(device)->vk.vkSignalSemaphore(device, info);
    run_pending();
    return result;
}

const struct hook queue_hooks[] = {
    HOOK(AllocateCommandBuffers, allocate_commands),
    HOOK(FreeCommandBuffers, free_commands),
    HOOK(BeginCommandBuffer, begin_commands),
    HOOK(CmdExecuteCommands, execute_commands),
    HOOK(QueueSubmit, submit),
    HOOK(QueueSubmit2, submit_2),
    HOOK(SignalSemaphore, signal_semaphore),
    HOOK(ResetCommandPool, reset_pool),
    {NULL, NULL},
};
