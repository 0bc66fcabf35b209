#include "runner/gpu/command/links.h"

#include "runner/gpu/device/queue.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/resource/sparse.h"

enum { MAX_BATCHES = MAX_PRIMARIES + 1, SIGNALLED = 1 };

struct edge {
    VkSemaphore semaphore;
    VkPipelineStageFlags2 stages;
    bool is_timeline;
};

struct batch {
    const VkCommandBuffer *commands;
    uint32_t count;
    struct edge wait;
    struct edge signal;
};

/* The batches of the next call. */
struct call {
    uint32_t count;
    struct batch batches[MAX_BATCHES];
};

static const VkSemaphoreSubmitInfo *describe_edge(struct execution *run, struct edge edge)
{
    const VkSemaphoreSubmitInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, NULL, edge.semaphore, SIGNALLED,
                                        edge.stages};
    return scoped_copy(run, &info, sizeof info);
}

static bool submit_2(struct execution *run, VkQueue queue, const struct call *call, VkFence fence)
{
    VkSubmitInfo2 *infos = scoped_bytes(run, call->count * sizeof *infos);
    for (uint32_t i = 0; i < call->count; i++) {
        const struct batch *batch = &call->batches[i];
        VkCommandBufferSubmitInfo *commands = scoped_bytes(run, batch->count * sizeof *commands);
        for (uint32_t j = 0; j < batch->count; j++)
            commands[j] =
                (VkCommandBufferSubmitInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO, NULL, batch->commands[j]};
        infos[i] = (VkSubmitInfo2){.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
                                   .waitSemaphoreInfoCount = batch->wait.semaphore ? 1 : 0,
                                   .pWaitSemaphoreInfos = describe_edge(run, batch->wait),
                                   .commandBufferInfoCount = batch->count,
                                   .pCommandBufferInfos = commands,
                                   .signalSemaphoreInfoCount = batch->signal.semaphore ? 1 : 0,
                                   .pSignalSemaphoreInfos = describe_edge(run, batch->signal)};
    }
    return device_check(run->device, run->vk->vkQueueSubmit2(queue, call->count, infos, fence), "vkQueueSubmit2");
}

static bool submit_1(struct execution *run, VkQueue queue, const struct call *call, VkFence fence)
{
    static const uint64_t value = SIGNALLED;
    VkSubmitInfo *infos = scoped_bytes(run, call->count * sizeof *infos);
    for (uint32_t i = 0; i < call->count; i++) {
        const struct batch *batch = scoped_copy(run, &call->batches[i], sizeof *batch);
        const VkPipelineStageFlags stages = (VkFlags)batch->wait.stages;
        const uint32_t waits = batch->wait.semaphore ? 1 : 0;
        const uint32_t signals = batch->signal.semaphore ? 1 : 0;
        const VkTimelineSemaphoreSubmitInfo timeline = {
            VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, NULL, waits, &value, signals, &value};
        infos[i] = (VkSubmitInfo){.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                  .pNext = batch->wait.is_timeline || batch->signal.is_timeline
                                               ? scoped_copy(run, &timeline, sizeof timeline)
                                               : NULL,
                                  .waitSemaphoreCount = waits,
                                  .pWaitSemaphores = &batch->wait.semaphore,
                                  .pWaitDstStageMask = scoped_copy(run, &stages, sizeof stages),
                                  .commandBufferCount = batch->count,
                                  .pCommandBuffers = batch->commands,
                                  .signalSemaphoreCount = signals,
                                  .pSignalSemaphores = &batch->signal.semaphore};
    }
    return device_check(run->device, run->vk->vkQueueSubmit(queue, call->count, infos, fence), "vkQueueSubmit");
}

/* Empties the call. */
static bool submit(struct execution *run, VkQueue queue, struct call *call, VkFence fence)
{
    const bool submitted = (run->c->submission == SUBMISSION_2 ? submit_2 : submit_1)(run, queue, call, fence);
    call->count = 0;
    return submitted;
}

/* Has the call's last batch signal a new semaphore, and fills in the edge that waits for it. */
static bool add_semaphore(struct execution *run, const struct link *link, struct call *call, struct edge *wait)
{
    static const VkSemaphoreTypeCreateInfo timeline = {VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, NULL,
                                                       VK_SEMAPHORE_TYPE_TIMELINE};
    *wait = (struct edge){.stages = link->wait_stages, .is_timeline = link->kind == LINK_TIMELINE};
    const VkSemaphoreCreateInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, wait->is_timeline ? &timeline : NULL};
    if (!CLEANUP_CREATE(run, vkCreateSemaphore, OBJECT_SEMAPHORE, &info, &wait->semaphore))
        return false;
    call->batches[call->count - 1].signal = (struct edge){wait->semaphore, link->signal_stages, wait->is_timeline};
    return true;
}

static bool by_nothing(struct execution *run, const struct link *link, struct call *call, struct edge *wait)
{
    (void)wait;
    return !link->is_new_call || submit(run, run->device->queue, call, VK_NULL_HANDLE);
}

static bool by_semaphore(struct execution *run, const struct link *link, struct call *call, struct edge *wait)
{
    return add_semaphore(run, link, call, wait) && by_nothing(run, link, call, wait);
}

static bool by_fence(struct execution *run, const struct link *link, struct call *call, struct edge *wait)
{
    (void)link;
    (void)wait;
    return submit(run, run->device->queue, call, run->device->fence) && device_wait(run->device);
}

static bool by_idle_queue(struct execution *run, const struct link *link, struct call *call, struct edge *wait)
{
    return by_nothing(run, link, call, wait) &&
           device_check(run->device, run->vk->vkQueueWaitIdle(run->device->queue), "vkQueueWaitIdle");
}

static bool by_other_queue(struct execution *run, const struct link *link, struct call *call, struct edge *wait)
{
    if (!by_semaphore(run, link, call, wait))
        return false;
    call->batches[call->count++] = (struct batch){&link->other_commands, 1, *wait};
    return add_semaphore(run, link, call, wait) && submit(run, run->device->other_queue, call, VK_NULL_HANDLE);
}

static bool by_pages(struct execution *run, const struct link *link, struct call *call, struct edge *wait)
{
    const struct copy *copy = link->pages;
    return by_fence(run, link, call, wait) &&
           sparse_bind_to(run, staged_vertices(run, copy->target),
                          copy->method == COPY_REBIND ? staged_vertices(run, copy->source)->memory : VK_NULL_HANDLE);
}

bool links_submit(struct execution *run, VkSemaphore wait, const VkCommandBuffer *commands, const struct link *links,
                  uint32_t count)
{
    static bool (*const ends_of_batch[LINK_KIND_COUNT])(struct execution *, const struct link *, struct call *,
                                                        struct edge *) = {
        [LINK_NEW_BATCH] = by_nothing, [LINK_SEMAPHORE] = by_semaphore, [LINK_TIMELINE] = by_semaphore,
        [LINK_FENCE] = by_fence,       [LINK_IDLE] = by_idle_queue,     [LINK_OTHER_QUEUE] = by_other_queue,
        [LINK_PAGES] = by_pages};
    const VkCommandBuffer *kept = scoped_copy(run, commands, count * sizeof(VkCommandBuffer));
    struct call call = {1, {{kept, 0, {wait, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT}}}};
    bool good = true;
    for (uint32_t i = 0; good && i < count; i++) {
        struct edge edge = {0};
        if (links[i].kind != LINK_SAME_BATCH) {
            good = ends_of_batch[links[i].kind](run, &links[i], &call, &edge);
            call.batches[call.count++] = (struct batch){kept + i, 0, edge};
        }
        call.batches[call.count - 1].count++;
    }
    if (good && submit(run, run->device->queue, &call, run->device->fence))
        return true;
    /* The case's objects are about to be destroyed, and an earlier call may still be using them. */
    device_check(run->device, run->vk->vkDeviceWaitIdle(run->device->handle), "vkDeviceWaitIdle");
    return false;
}

bool links_restore_pages(struct execution *run)
{
    bool restored = true;
    for (const struct step *step = run->c->steps; restored && step < run->c->steps + run->c->step_count; step++)
        if (step->kind == STEP_COPY && copy_binds_pages(step->copy.method))
            restored = sparse_bind_to(run, staged_vertices(run, step->copy.target),
                                      staged_vertices(run, step->copy.target)->memory);
    return restored;
}
