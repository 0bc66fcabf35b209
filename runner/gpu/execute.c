#include "runner/gpu/execute.h"

#include <stdlib.h>

#include "common/model/state.h"
#include "generators/readback/gather.h"
#include "runner/gpu/command/record.h"
#include "runner/gpu/command/submit.h"
#include "runner/gpu/descriptor/descriptors.h"
#include "runner/gpu/meta/meta_ops.h"
#include "runner/gpu/meta/scratch.h"
#include "runner/gpu/pipeline/pipelines.h"
#include "runner/gpu/resource/buffers.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/trace/trace.h"

/* Some values of destroyEarly have the pipelines or the buffers made anew for each submission. */
static bool renew(struct execution *run, uint32_t first, uint32_t end, uint32_t turn)
{
    if (run->c->lifetime == LIFETIME_PIPELINES)
        return pipelines_create(run, first, end);
    return run->c->lifetime != LIFETIME_BUFFERS || buffers_renew(run, turn);
}

static bool changes_a_buffer(const struct step *step)
{
    if (step->kind == STEP_DRAW)
        return step->draw.writes_xfb || (step->draw.author != BY_HOST && step->draw.author != BY_XFB);
    return step->kind == STEP_COPY || step->kind == STEP_COPY_INDICES;
}

static bool run_once(struct execution *run, uint32_t run_number, struct observation *observation)
{
    const struct test_case *c = run->c;
    const uint32_t *downloaded = (const uint32_t *)run->device->pools[POOL_DOWNLOAD].mapped;
    struct observed_draw *observed = observation->draws;
    bool upload = run_number == 0 || case_has_step(c, changes_a_buffer);
    for (uint32_t first = 0, end = 0, turn = 0; first < c->step_count; first = ++end) {
        const uint32_t kept = cleanup_depth(run);
        while (end < c->step_count && !step_submits(&c->steps[end]))
            end++;
        if (!renew(run, first, end, turn++) || !record_steps(run, run_number, first, end))
            return false;
        const uint32_t times = end < c->step_count && c->steps[end].kind == STEP_SUBMIT_TWICE ? 2 : 1;
        for (uint32_t time = 0; time < times; time++) {
            if (!submit_steps(run, first, end, upload))
                return false;
            upload = false;
            for (uint32_t step = first; step < end; step++) {
                if (!step_is_observed(&c->steps[step]))
                    continue;
                trace_note_download(run_number, (uint32_t)(observed - observation->draws), downloaded,
                                    readback_bytes(run->plan));
                gather_draw(run->plan, step, run_number, downloaded, observed++);
            }
        }
        cleanup_unwind(run, kept);
    }
    return true;
}

/* After each draw's records lies a byte for each of them. */
static void lay_out_records(const struct execution *run, struct observation *observation, struct record_store *store)
{
    uint32_t order[2 * MAX_STEPS];
    size_t starts[2 * MAX_STEPS];
    size_t marks[2 * MAX_STEPS];
    size_t words = 0;
    const uint32_t count = case_execution_order(run->c, order);
    observation->draw_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const struct draw_plan *plan = &run->plan->draws[order[i]];
        if (!step_is_observed(&run->c->steps[order[i]]))
            continue;
        starts[observation->draw_count] = words;
        words += (size_t)plan->invocations * plan->record_words;
        marks[observation->draw_count++] = words;
        words += (size_t)plan->invocations / sizeof *store->words + 1;
    }
    if (words >= store->capacity) {
        free(store->words);
        store->capacity = words + 1;
        store->words = reallocate(NULL, store->capacity, sizeof *store->words);
    }
    for (uint32_t i = 0; i < observation->draw_count; i++)
        observation->draws[i] = (struct observed_draw){
            .words = store->words + starts[i],
            .may_be_hidden = readback_rasterizes(run->plan->readback) ? (uint8_t *)(store->words + marks[i]) : NULL};
}

static bool prepare(struct execution *run, bool far_by_sparse, struct observation *observation)
{
    const struct readback_plan *plan = run->plan;
    const bool color = readback_rasterizes(plan->readback);
    const VkExtent2D extent =
        color ? (VkExtent2D){COLOR_WIDTH, 1U << bit_length(plan->color_rows - 1)} : (VkExtent2D){8, 8};
    bool prepared = target_reserve(run->device, extent, MAX(bit_length(run->c->view_mask), 1)) &&
                    pool_reserve(run->device, POOL_CAPTURE, color ? 0 : readback_bytes(plan), ANY_MEMORY_TYPE) &&
                    pool_reserve(run->device, POOL_DOWNLOAD, readback_bytes(plan), ANY_MEMORY_TYPE) &&
                    buffers_create(run, far_by_sparse, observation) && descriptors_create(run) &&
                    pipelines_prepare(run);
    for (uint32_t i = 0; prepared && i < run->c->step_count; i++)
        prepared = record_prepare(run, i) && meta_prepare(run, i);
    return prepared && scratch_create_queries(run);
}

bool execute_case(struct case_job job, struct observation *observation, struct record_store *store)
{
    struct execution run = {job.device, &job.device->vk, job.c, job.plan, &(struct cleanup){0}};
    scratch_start(&run);
    record_start(&run);
    observation->readback = job.plan->readback;
    lay_out_records(&run, observation, store);

    trace_note_case(job.c);
    bool done = prepare(&run, job.far_by_sparse, observation);
    for (uint32_t run_number = 0; done && run_number < job.plan->runs; run_number++)
        done = run_once(&run, run_number, observation);
    record_finish(&run);
    cleanup_finish(&run);
    return !job.device->failed_call;
}

bool execute_probe(struct device *device)
{
    struct execution run = {device, &device->vk, .cleanup = &(struct cleanup){0}};
    record_start(&run);
    submit_probe(&run);
    record_finish(&run);
    cleanup_finish(&run);
    return !device->failed_call;
}
