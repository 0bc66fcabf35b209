#include "runner/gpu/execute.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/state.h"
#include "runner/gpu/barriers.h"
#include "runner/gpu/buffers.h"
#include "runner/gpu/chores.h"
#include "runner/gpu/commands.h"
#include "runner/gpu/draws.h"
#include "runner/gpu/gather.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/pipelines.h"
#include "runner/gpu/queue.h"
#include "runner/gpu/record.h"
#include "runner/gpu/render_pass.h"
#include "runner/gpu/scratch.h"
#include "runner/gpu/sets.h"
#include "runner/gpu/submit.h"
#include "runner/gpu/trace/trace.h"
#include "runner/gpu/transfers.h"

/* What some lifetimes make anew for each submission. */
static bool renew(struct execution *run, uint32_t first, uint32_t end, uint32_t turn)
{
    if (run->c->lifetime == LIFETIME_PIPELINES)
        return pipelines_create(run, first, end);
    return run->c->lifetime != LIFETIME_BUFFERS || buffers_renew(run, turn);
}

static bool run_once(struct execution *run, struct observation *observation)
{
    const struct test_case *c = run->c;
    const uint32_t *downloaded = (const uint32_t *)run->device->pools[POOL_DOWNLOAD].mapped;
    struct observed_draw *observed = observation->draws;
    bool upload = run->run_number == 0 || run->writes_buffers;
    for (uint32_t first = 0, end = 0, turn = 0; first < c->step_count; first = ++end) {
        const uint32_t kept = run->object_count;
        while (end < c->step_count && !step_submits(&c->steps[end]))
            end++;
        if (!renew(run, first, end, turn++) || !record_steps(run, first, end))
            return false;
        const uint32_t times = end < c->step_count && c->steps[end].kind == STEP_SUBMIT_TWICE ? 2 : 1;
        for (uint32_t time = 0; time < times; time++) {
            if (!submit_steps(run, first, end, upload))
                return false;
            upload = false;
            for (uint32_t step = first; step < end; step++) {
                if (!step_is_observed(&c->steps[step]))
                    continue;
                trace_note_download(run->run_number, (uint32_t)(observed - observation->draws), downloaded,
                                    readback_bytes(&run->plan));
                gather_draw(&run->plan, step, run->run_number, downloaded, observed++);
            }
        }
        objects_destroy_from(run, kept);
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
    bool prepared = target_reserve(run->device, extent, MAX(bit_length(run->c->view_mask), 1)) &&
                    pool_reserve(run->device, POOL_CAPTURE, color ? 0 : readback_bytes(plan), ANY_MEMORY_TYPE) &&
                    pool_reserve(run->device, POOL_DOWNLOAD, readback_bytes(plan), ANY_MEMORY_TYPE) &&
                    buffers_create(run, observation) && sets_create(run) && render_pass_prepare(run) &&
                    device_prepare_cache(run->device) &&
                    (run->c->lifetime == LIFETIME_PIPELINES || pipelines_create(run, 0, run->c->step_count));
    for (uint32_t i = 0; prepared && i < run->c->step_count; i++) {
        run->writes_buffers |= step_writes_buffer(&run->c->steps[i]);
        prepared = (run->c->steps[i].kind != STEP_DRAW || draws_prepare(run, i)) && transfers_prepare(run, i) &&
                   chores_prepare(run, i);
    }
    return prepared && scratch_create_queries(run);
}

bool execute_case(struct execution *run, struct observation *observation, uint32_t **records, size_t *capacity)
{
    run->vk = &run->device->vk;
    run->plan.poison = poison_word(observation->other_poison);
    run->dynamic_rendering = case_uses_dynamic_rendering(run->c);
    run->writes_buffers = false;
    run->scratch = (struct scratch){0};
    memset(run->resources, 0, run->c->step_count * sizeof *run->resources);
    observation->readback = run->plan.readback;
    lay_out_records(run, observation, records, capacity);

    trace_note_case(run->c);
    bool done = prepare(run, observation);
    for (run->run_number = 0; done && run->run_number < run->plan.runs; run->run_number++)
        done = run_once(run, observation);
    commands_free(run);
    objects_destroy(run);
    return !run->device->failed_call;
}

bool execute_probe(struct execution *run)
{
    run->vk = &run->device->vk;
    VkCommandBuffer commands =
        commands_begin(run, &run->recording.frame, VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT, NULL);
    if (commands) {
        record_image_reset(run, commands, run->device->scratch_images[0].handle, POISON);
        if (commands_end(run, commands))
            device_submit(run->device, &commands, 1);
    }
    commands_free(run);
    return !run->device->failed_call;
}
