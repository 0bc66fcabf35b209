#include "runner/gpu/execute.h"

#include <stdlib.h>

#include "common/model/state.h"
#include "generators/readback/gather.h"
#include "runner/gpu/command/record.h"
#include "runner/gpu/command/submit.h"
#include "runner/gpu/descriptor/descriptors.h"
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
        return step->draw.writes_xfb || step->draw.resubmit_advance ||
               (step->draw.author != BY_HOST && step->draw.author != BY_XFB);
    return step_copies(step);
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
            if (!submit_steps(run, (struct submission_job){first, end, upload, .is_again = time > 0}))
                return false;
            upload = false;
            for (uint32_t step = first; step < end; step++) {
                if (!step_is_observed(&c->steps[step]))
                    continue;
                trace_note_download(run_number, (uint32_t)(observed - observation->draws), downloaded,
                                    readback_bytes(run->plan));
                gather_draw(run->plan, (struct execution_walk){step, .is_again = time > 0}, run_number, downloaded,
                            observed++);
            }
        }
        cleanup_unwind(run, kept);
    }
    return true;
}

/* After each draw's records lies a byte for each of them. Returns the words that all take; `store` may be NULL. */
static size_t place_records(const struct execution *run, struct observation *observation, uint32_t *store)
{
    size_t words = 0;
    observation->draw_count = 0;
    for (struct execution_walk walk = {0}; case_next_execution(run->c, &walk);) {
        const struct draw_plan *plan = &run->plan->draws[walk.step];
        if (!step_is_observed(&run->c->steps[walk.step]))
            continue;
        const size_t marks = words + (size_t)plan->invocations * plan->record_words;
        uint32_t *records = store ? store + words : NULL;
        if (store)
            observation->draws[observation->draw_count++] = (struct observed_draw){
                .words = records,
                .may_be_hidden = readback_rasterizes(run->plan->readback) ? (uint8_t *)(store + marks) : NULL};
        words = marks + (size_t)plan->invocations / sizeof *store + 1;
    }
    return words;
}

static void lay_out_records(const struct execution *run, struct observation *observation, struct record_store *store)
{
    const size_t words = place_records(run, observation, NULL);
    if (words >= store->capacity) {
        free(store->words);
        store->capacity = words + 1;
        store->words = reallocate(NULL, store->capacity, sizeof *store->words);
    }
    place_records(run, observation, store->words);
}

static bool prepare(struct execution *run, bool far_by_sparse, struct observation *observation)
{
    const struct readback_plan *plan = run->plan;
    const bool color = readback_rasterizes(plan->readback);
    /* A tiler has no binning pass for a target of one or two bins. */
    const uint32_t rows = MAX(plan->color_rows, plan->is_steered ? COLOR_WIDTH : 1U);
    const VkExtent2D extent = color ? (VkExtent2D){COLOR_WIDTH, 1U << bit_length(rows - 1)} : (VkExtent2D){8, 8};
    const bool prepared = target_reserve(run->device, extent, MAX(bit_length(run->c->view_mask), 1)) &&
                          pools_reserve_readback(run->device, readback_bytes(plan), color) &&
                          buffers_create(run, far_by_sparse, observation) && descriptors_create(run) &&
                          pipelines_prepare(run);
    return prepared && record_prepare(run) && scratch_create_queries(run);
}

bool execute_case(struct case_job job, struct observation *observation, struct record_store *store)
{
    struct execution run = {job.device, &job.device->vk,      job.c,
                            job.plan,   &(struct cleanup){0}, .break_at = job.break_at};
    scratch_start(&run);
    record_start(&run);
    observation->readback = job.plan->readback;
    lay_out_records(&run, observation, store);

    trace_note_case(job.c, job.device->omits.staging);
    bool done = prepare(&run, job.far_by_sparse, observation);
    for (uint32_t run_number = 0; done && run_number < job.plan->runs; run_number++)
        done = run_once(&run, run_number, observation);
    trace_note_teardown();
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
