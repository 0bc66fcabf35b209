#include "runner/gpu/command/submit.h"

#include <stdlib.h>

#include "runner/gpu/command/command_buffers.h"
#include "runner/gpu/command/transfers.h"
#include "runner/gpu/descriptor/descriptors.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/meta/scratch.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/buffers.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/resource/queue_transfer.h"

enum { MAX_SUBMITTED = MAX_PRIMARIES + 3 };

struct submitted {
    uint32_t count;
    VkCommandBuffer commands[MAX_SUBMITTED];
    bool has_links;
    bool has_timeline;
    struct link links[MAX_SUBMITTED];
    VkSemaphore waits[MAX_SUBMITTED + 1]; /* of each batch. The first is signalled by the host or by another queue */
};

static VkCommandBuffer begin_once(struct execution *run)
{
    VkCommandBuffer commands =
        commands_begin(run, &run->recorder->own, VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT, NULL);
    if (commands)
        record_barrier(run, commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT,
                       VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT);
    return commands;
}

static void record_owners(const struct execution *run, VkCommandBuffer commands, const struct draw_plan *plan,
                          bool instances)
{
    enum { UPDATE_WORDS = 65536 / 4 };
    const struct slot_axis *axis = instances ? &plan->constants.instances : &plan->constants.vertices;
    if (!axis->owners)
        return;
    uint32_t *owners = slots_owners(plan, instances);
    record_barrier(run, commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                   VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT);
    for (uint32_t done = 0; done < axis->modulus; done += UPDATE_WORDS)
        run->vk->vkCmdUpdateBuffer(commands, run->device->pools[POOL_CAPTURE].buffer,
                                   4 * (plan->first_word + axis->owners + done),
                                   sizeof *owners * MIN(axis->modulus - done, UPDATE_WORDS), owners + done);
    free(owners);
}

static VkCommandBuffer record_before(struct execution *run, struct submission_job job)
{
    VkCommandBuffer commands = begin_once(run);
    if (!commands)
        return NULL;
    /* [synchronization-submission-host-writes] covers only what the host wrote before it submitted. */
    if (run->c->submission == SUBMISSION_TIMELINE)
        record_barrier(run, commands, VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_WRITE_BIT,
                       VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, ANY_ACCESS);
    if (job.is_again)
        buffers_record_new_arguments(run, commands, job.first, job.end);
    if (job.uploads && !run->device->omits.staging) {
        buffers_record_upload(run, commands);
        queue_transfer_record(run, commands, true);
    }
    if (job.uploads && run->recorder->run_number == 0)
        descriptors_record_upload(run, commands);
    if (!readback_rasterizes(run->plan->readback) && !run->device->omits.staging)
        run->vk->vkCmdFillBuffer(commands, run->device->pools[POOL_CAPTURE].buffer, 0, readback_bytes(run->plan),
                                 run->plan->poison);
    for (uint32_t step = job.first; step < job.end; step++) {
        if (run->c->steps[step].kind == STEP_DRAW) {
            record_owners(run, commands, &run->plan->draws[step], false);
            record_owners(run, commands, &run->plan->draws[step], true);
        }
    }
    if (!run->device->omits.attachment)
        record_image_reset(run, commands, run->device->target.image.handle, run->plan->poison);
    scratch_record_reset(run, commands);
    transfers_record_reset(run, commands, job.first, job.end);
    record_full_barrier(run, commands);
    return commands_end(run, commands) ? commands : NULL;
}

static bool has_owners(const struct execution *run)
{
    bool found = false;
    for (const struct draw_plan *plan = run->plan->draws; plan < run->plan->draws + run->c->step_count; plan++)
        found |= run->c->steps[plan - run->plan->draws].kind == STEP_DRAW &&
                 (plan->constants.vertices.owners || plan->constants.instances.owners);
    return found;
}

/* Whether the device has to copy nothing, because the host reads the records where they were written. */
static bool reads_in_place(const struct execution *run)
{
    return run->device->omits.staging && !readback_rasterizes(run->plan->readback);
}

static VkCommandBuffer record_host_barrier(struct execution *run)
{
    VkCommandBuffer commands = commands_begin(run, &run->recorder->own, 0, NULL);
    if (!commands)
        return NULL;
    record_barrier(run, commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT,
                   VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT);
    return commands_end(run, commands) ? commands : NULL;
}

static VkCommandBuffer record_after(struct execution *run)
{
    const struct pool *pools = run->device->pools;
    const VkBufferCopy words = {.size = readback_bytes(run->plan)};
    const VkBufferImageCopy pixels = {
        .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, run->c->view_mask ? run->c->view : 0, 1},
        .imageExtent = {COLOR_WIDTH, run->plan->color_rows, 1}};
    VkCommandBuffer commands = begin_once(run);
    if (!commands)
        return NULL;
    if (readback_rasterizes(run->plan->readback))
        run->vk->vkCmdCopyImageToBuffer(commands, run->device->target.image.handle, VK_IMAGE_LAYOUT_GENERAL,
                                        pools[POOL_DOWNLOAD].buffer, 1, &pixels);
    else
        run->vk->vkCmdCopyBuffer(commands, pools[POOL_CAPTURE].buffer, pools[POOL_DOWNLOAD].buffer, 1, &words);
    record_barrier(run, commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                   VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT);
    return commands_end(run, commands) ? commands : NULL;
}

/* A device that executes nothing poisons nothing, and must not leave an earlier case's records to be judged. */
static bool poison_download(struct execution *run)
{
    uint32_t *words = (uint32_t *)run->device->pools[POOL_DOWNLOAD].mapped;
    const uint32_t poison = run->plan->poison;
    for (uint64_t i = 0, count = readback_bytes(run->plan) / 4; i < count; i++)
        words[i] = poison;
    return pool_flush(run->device, POOL_DOWNLOAD);
}

static bool enqueue(struct execution *run, const struct submitted *all)
{
    static const uint64_t open = 1;
    static const VkPipelineStageFlags everything = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    const enum submission way = run->c->submission;
    const uint32_t batches = submission_has_batches(way) ? all->count : 1;
    const VkCommandBuffer *commands = scoped_copy(run, all->commands, sizeof all->commands);
    VkSubmitInfo *infos = scoped_bytes(run, batches * sizeof *infos);
    uint32_t masks[MAX_SUBMITTED];
    VkDeviceGroupSubmitInfo group = {.commandBufferCount = all->count, .pCommandBufferDeviceMasks = masks};
    VkTimelineSemaphoreSubmitInfo timeline = {.waitSemaphoreValueCount = 1, .pWaitSemaphoreValues = &open};
    for (uint32_t i = 0; i < all->count; i++)
        masks[i] = 1;
    for (uint32_t i = 0; i < batches; i++)
        infos[i] = (VkSubmitInfo){.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                  .waitSemaphoreCount = all->waits[i] ? 1 : 0,
                                  .pWaitSemaphores = &all->waits[i],
                                  .signalSemaphoreCount = all->waits[i + 1] ? 1 : 0,
                                  .pSignalSemaphores = &all->waits[i + 1],
                                  .pWaitDstStageMask = &everything,
                                  .commandBufferCount = all->count / batches,
                                  .pCommandBuffers = commands + i};
    if (way == SUBMISSION_GROUP)
        vulkan_chain(&infos->pNext, &group, VK_STRUCTURE_TYPE_DEVICE_GROUP_SUBMIT_INFO);
    if (way == SUBMISSION_TIMELINE)
        vulkan_chain(&infos->pNext, &timeline, VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO);
    return device_check(run->device, run->vk->vkQueueSubmit(run->device->queue, batches, infos, run->device->fence),
                        "vkQueueSubmit");
}

static bool collect(struct execution *run, struct submission_job job, struct submitted *all)
{
    static const VkSemaphoreTypeCreateInfo timeline = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
                                                       .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE};
    static const VkSemaphoreCreateInfo semaphore = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO,
                                                    .pNext = &timeline};
    struct recorder *recorder = run->recorder;
    recorder->own.taken = recorder->prologue ? 1 : 0;
    cleanup_set_subject(run, "setup", NONE);
    if (!reads_in_place(run) || has_owners(run))
        all->commands[all->count++] = record_before(run, job);
    if (recorder->prologue)
        all->commands[all->count++] = recorder->prologue;
    for (uint32_t i = 0; i < recorder->recorded_count; i++) {
        all->has_links |= recorder->links[i].kind != LINK_SAME_BATCH;
        all->has_timeline |= recorder->links[i].kind == LINK_TIMELINE;
        all->links[all->count] = recorder->links[i];
        all->commands[all->count++] = recorder->recorded[i];
    }
    cleanup_set_subject(run, "readback", NONE);
    all->commands[all->count++] = reads_in_place(run) ? record_host_barrier(run) : record_after(run);
    cleanup_set_subject(run, "", NONE);
    bool made = !run->device->failed_call && (!job.uploads || queue_transfer_submit(run, all->waits));
    for (uint32_t i = 1; made && run->c->submission == SUBMISSION_SEMAPHORES && i < all->count; i++)
        made = CLEANUP_CREATE(run, vkCreateSemaphore, OBJECT_SEMAPHORE, &(VkSemaphoreCreateInfo){semaphore.sType},
                              &all->waits[i]);
    return made && (run->c->submission != SUBMISSION_TIMELINE ||
                    CLEANUP_CREATE(run, vkCreateSemaphore, OBJECT_SEMAPHORE, &semaphore, all->waits));
}

/*
 * A driver that emulates timeline semaphores may touch one just after the fence is signalled. If the semaphore is gone
 * by then, that crashes some later case, which has nothing to do with it.
 */
static bool wait_for_timelines(struct device *device)
{
    return device_check(device, device->vk.vkQueueWaitIdle(device->queue), "vkQueueWaitIdle");
}

bool submit_steps(struct execution *run, struct submission_job job)
{
    struct device *device = run->device;
    struct submitted all = {0};
    const bool gated = run->c->submission == SUBMISSION_TIMELINE;
    const uint32_t kept = cleanup_depth(run);
    const bool is_later_upload = job.uploads && run->recorder->run_number;
    if ((is_later_upload && !links_restore_pages(run)) ||
        ((is_later_upload || job.is_again) && !buffers_stage_arguments(run, job.is_again)) ||
        !collect(run, job, &all) || !poison_download(run) ||
        (!gated && !buffers_write_from_host(run, job.first, job.end, job.uploads, job.is_again)) ||
        !(all.has_links || run->c->submission == SUBMISSION_2
              ? links_submit(run, all.waits[0], all.commands, all.links, all.count)
              : enqueue(run, &all)))
        return false;
    scoped_end(run, kept);
    const VkSemaphoreSignalInfo signal = {VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, NULL, all.waits[0], 1};
    /* The semaphore is signalled even after a failed write, or the queue would never become idle. */
    const bool written = !gated || buffers_write_from_host(run, job.first, job.end, job.uploads, job.is_again);
    return (!gated || device_check(device, run->vk->vkSignalSemaphore(device->handle, &signal), "vkSignalSemaphore")) &&
           device_wait(device) && (!(gated || all.has_timeline) || wait_for_timelines(device)) && written &&
           pool_invalidate(device, POOL_DOWNLOAD);
}

bool submit_probe(struct execution *run)
{
    VkCommandBuffer commands =
        commands_begin(run, &run->recorder->own, VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT, NULL);
    if (!commands)
        return false;
    record_image_reset(run, commands, run->device->scratch_images[0].handle, POISON);
    return commands_end(run, commands) && device_submit(run->device, &commands, 1);
}
