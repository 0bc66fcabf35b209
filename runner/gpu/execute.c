#include "runner/gpu/execute.h"

#include <stdlib.h>

#include "common/model/state.h"
#include "runner/gpu/buffers.h"
#include "runner/gpu/draws.h"
#include "runner/gpu/gather.h"
#include "runner/gpu/generated.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/pipelines.h"
#include "runner/gpu/queue.h"
#include "runner/gpu/record.h"
#include "runner/gpu/sets.h"
#include "runner/gpu/transfers.h"

enum { BEFORE, STEPS, AFTER, SUBMITTED_BUFFERS };

#define ANY_ACCESS (VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT)

static bool begin_once(struct execution *run, VkCommandBuffer commands)
{
    const VkCommandBufferBeginInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                           .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    if (!device_check(run->device, run->vk->vkBeginCommandBuffer(commands, &info), "vkBeginCommandBuffer"))
        return false;
    record_barrier(run, commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT,
                   VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT);
    return true;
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

static bool record_before(struct execution *run, VkCommandBuffer commands, bool upload)
{
    if (!begin_once(run, commands))
        return false;
    if (upload)
        buffers_record_upload(run, commands);
    if (upload && run->run_number == 0)
        sets_record_upload(run, commands);
    if (!readback_rasterizes(run->plan.readback))
        run->vk->vkCmdFillBuffer(commands, run->device->pools[POOL_CAPTURE].buffer, 0, readback_bytes(&run->plan),
                                 run->plan.poison);
    for (uint32_t i = 0; i < 2 * run->c->step_count; i++)
        if (run->c->steps[i / 2].kind == STEP_DRAW)
            record_owners(run, commands, &run->plan.draws[i / 2], i % 2);
    record_image_reset(run, commands, run->device->target.image.handle, run->plan.poison);
    for (uint32_t i = 0; run->uses_scratch_images && i < COUNT_OF(run->device->scratch_images); i++)
        record_image_reset(run, commands, run->device->scratch_images[i].handle, run->plan.poison);
    record_barrier(run, commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                   VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, ANY_ACCESS);
    return device_check(run->device, run->vk->vkEndCommandBuffer(commands), "vkEndCommandBuffer");
}

static bool record_after(struct execution *run, VkCommandBuffer commands)
{
    const struct pool *pools = run->device->pools;
    const VkBufferCopy words = {.size = readback_bytes(&run->plan)};
    const VkBufferImageCopy pixels = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                      .imageExtent = {COLOR_WIDTH, run->plan.color_rows, 1}};
    if (!begin_once(run, commands))
        return false;
    if (readback_rasterizes(run->plan.readback))
        run->vk->vkCmdCopyImageToBuffer(commands, run->device->target.image.handle, VK_IMAGE_LAYOUT_GENERAL,
                                        pools[POOL_DOWNLOAD].buffer, 1, &pixels);
    else
        run->vk->vkCmdCopyBuffer(commands, pools[POOL_CAPTURE].buffer, pools[POOL_DOWNLOAD].buffer, 1, &words);
    record_barrier(run, commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                   VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT);
    return device_check(run->device, run->vk->vkEndCommandBuffer(commands), "vkEndCommandBuffer");
}

/* A device that executes nothing poisons nothing, and must not leave an earlier case's records to be judged. */
static bool poison_download(struct execution *run)
{
    uint32_t *words = (uint32_t *)run->device->pools[POOL_DOWNLOAD].mapped;
    const uint32_t poison = run->plan.poison;
    for (uint64_t i = 0, count = readback_bytes(&run->plan) / 4; i < count; i++)
        words[i] = poison;
    return pool_flush(run->device, POOL_DOWNLOAD);
}

static bool submit(struct execution *run, const VkCommandBuffer commands[SUBMITTED_BUFFERS], bool upload)
{
    return record_before(run, commands[BEFORE], upload) && record_after(run, commands[AFTER]) && poison_download(run) &&
           device_submit(run->device, commands, SUBMITTED_BUFFERS) && pool_invalidate(run->device, POOL_DOWNLOAD);
}

static bool run_once(struct execution *run, const VkCommandBuffer commands[SUBMITTED_BUFFERS],
                     struct observation *observation)
{
    const struct test_case *c = run->c;
    const uint32_t *downloaded = (const uint32_t *)run->device->pools[POOL_DOWNLOAD].mapped;
    struct observed_draw *observed = observation->draws;
    bool upload = run->run_number == 0 || run->writes_buffers;
    for (uint32_t first = 0, end = 0; first < c->step_count; first = ++end) {
        while (end < c->step_count && c->steps[end].kind != STEP_SUBMIT && c->steps[end].kind != STEP_SUBMIT_TWICE)
            end++;
        if (!record_steps(run, first, end))
            return false;
        const uint32_t times = end < c->step_count && c->steps[end].kind == STEP_SUBMIT_TWICE ? 2 : 1;
        for (uint32_t time = 0; time < times; time++) {
            if (!submit(run, commands, upload))
                return false;
            upload = false;
            for (uint32_t step = first; step < end; step++)
                if (step_is_observed(&c->steps[step]))
                    gather_draw(&run->plan, step, run->run_number, downloaded, observed++);
        }
    }
    return true;
}

/* Behind each draw's records lies a byte for each of them. */
static void lay_out_records(const struct execution *run, struct observation *observation, uint32_t **records,
                            size_t *capacity)
{
    uint32_t order[2 * MAX_STEPS];
    size_t starts[2 * MAX_STEPS];
    size_t marks[2 * MAX_STEPS];
    size_t words = 0;
    const uint32_t count = case_execution_order(run->c, order);
    observation->draw_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const struct draw_plan *plan = &run->plan.draws[order[i]];
        if (!step_is_observed(&run->c->steps[order[i]]))
            continue;
        starts[observation->draw_count] = words;
        words += (size_t)plan->invocations * plan->record_words;
        marks[observation->draw_count++] = words;
        words += (size_t)plan->invocations / sizeof **records + 1;
    }
    if (words >= *capacity) {
        free(*records);
        *capacity = words + 1;
        *records = reallocate(NULL, *capacity, sizeof **records);
    }
    for (uint32_t i = 0; i < observation->draw_count; i++)
        observation->draws[i] = (struct observed_draw){
            .words = *records + starts[i],
            .may_be_hidden = readback_rasterizes(run->plan.readback) ? (uint8_t *)(*records + marks[i]) : NULL};
}

static bool prepare(struct execution *run, struct observation *observation)
{
    const struct readback_plan *plan = &run->plan;
    const bool color = readback_rasterizes(plan->readback);
    const VkExtent2D extent =
        color ? (VkExtent2D){COLOR_WIDTH, 1U << bit_length(plan->color_rows - 1)} : (VkExtent2D){8, 8};
    bool prepared = target_reserve(run->device, extent) &&
                    pool_reserve(run->device, POOL_CAPTURE, color ? 0 : readback_bytes(plan), ANY_MEMORY_TYPE) &&
                    pool_reserve(run->device, POOL_DOWNLOAD, readback_bytes(plan), ANY_MEMORY_TYPE) &&
                    buffers_create(run, observation) && sets_create(run) && device_prepare_cache(run->device) &&
                    pipelines_create(run);
    for (uint32_t i = 0; prepared && i < run->c->step_count; i++) {
        const struct step *step = &run->c->steps[i];
        run->writes_buffers |= step_writes_buffer(step);
        prepared = step->kind == STEP_DRAW ? draws_prepare(run, i) : transfers_prepare(run, i);
    }
    return prepared;
}

/* VUID 11142: preprocess memory serves one recording, and each run records anew. */
static bool prepare_run(struct execution *run)
{
    for (uint32_t i = 0; i < run->c->step_count; i++)
        if (run->c->steps[i].kind == STEP_DRAW && run->c->steps[i].draw.command == DRAW_GENERATED &&
            !generated_prepare(run, i))
            return false;
    return true;
}

bool execute_case(struct execution *run, struct observation *observation, uint32_t **records, size_t *capacity)
{
    run->vk = &run->device->vk;
    run->plan.poison = poison_word(observation->other_poison);
    run->dynamic_rendering = case_uses_dynamic_rendering(run->c);
    run->writes_buffers = false;
    run->copy_pipeline = VK_NULL_HANDLE;
    run->uses_scratch_images = false;
    observation->readback = run->plan.readback;
    lay_out_records(run, observation, records, capacity);

    VkCommandBuffer commands[SUBMITTED_BUFFERS] = {VK_NULL_HANDLE};
    bool done = prepare(run, observation);
    for (uint32_t i = 0; done && i < SUBMITTED_BUFFERS; i++)
        done = objects_create_commands(run, VK_COMMAND_BUFFER_LEVEL_PRIMARY, &commands[i]);
    run->primary = commands[STEPS];
    for (run->run_number = 0; done && run->run_number < run->plan.runs; run->run_number++) {
        const uint32_t kept = run->object_count;
        done = prepare_run(run) && run_once(run, commands, observation);
        objects_destroy_from(run, kept);
    }
    objects_destroy(run);
    return !run->device->failed_call;
}

bool execute_probe(struct execution *run)
{
    VkCommandBuffer commands = VK_NULL_HANDLE;
    run->vk = &run->device->vk;
    if (objects_create_commands(run, VK_COMMAND_BUFFER_LEVEL_PRIMARY, &commands) && begin_once(run, commands)) {
        record_image_reset(run, commands, run->device->scratch_images[0].handle, POISON);
        if (device_check(run->device, run->vk->vkEndCommandBuffer(commands), "vkEndCommandBuffer"))
            device_submit(run->device, &commands, 1);
    }
    objects_destroy(run);
    return !run->device->failed_call;
}
