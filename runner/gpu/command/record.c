#include "runner/gpu/command/record.h"

#include <string.h>

#include "common/model/unroll.h"
#include "common/text/case_write.h"
#include "runner/gpu/command/binds.h"
#include "runner/gpu/command/command_buffers.h"
#include "runner/gpu/command/draws.h"
#include "runner/gpu/command/passes.h"
#include "runner/gpu/command/scopes.h"
#include "runner/gpu/command/secondaries.h"
#include "runner/gpu/command/transfers.h"
#include "runner/gpu/descriptor/descriptors.h"
#include "runner/gpu/device/debug.h"
#include "runner/gpu/meta/meta_ops.h"
#include "runner/gpu/pipeline/pipelines.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/resource/threads.h"
#include "runner/gpu/trace/trace.h"
#include "runner/os.h"

static void record_constants(struct execution *run)
{
    uint32_t words[CONSTANT_BYTES / 4];
    for (uint32_t i = 0; i < COUNT_OF(words); i++)
        words[i] = ~POISON + i;
    descriptors_record_constants(run, run->recorder->commands, words, sizeof words);
}

/* For a pass that `step` leaves open. */
static VkRenderingFlags suspension(const struct execution *run, const struct step *step, struct pass after)
{
    return pass_will_suspend(run->c, after, step + 1) ? VK_RENDERING_SUSPENDING_BIT : 0U;
}

/* Ends and begins render passes, so that the step may be recorded. */
static void make_way(struct execution *run, uint32_t index, struct pass after)
{
    const struct step *step = &run->c->steps[index];
    struct pass *pass = &run->recorder->pass;
    const struct pass_change change = pass_change_for(run->c, *pass, step);
    if (change.ends)
        passes_end(run, pass->subpass);
    *pass = pass_during(run->c, *pass, step);
    if (step_breaks_pass(step))
        draws_record_before_pass(run, index);
    if (change.begins)
        passes_begin(run, change.begins,
                     step->kind == STEP_RESUME ? VK_RENDERING_SUSPENDING_BIT : suspension(run, step, after));
}

static void record_resumption(struct execution *run, const struct step *step, struct pass after)
{
    passes_end(run, 0);
    if (!step->in_next_buffer || commands_next_primary(run, (struct link){0}))
        passes_begin(run, after.contents, VK_RENDERING_RESUMING_BIT | suspension(run, step, after));
}

static void record_step(struct execution *run, uint32_t index, struct pass after)
{
    const struct step *step = &run->c->steps[index];
    VkCommandBuffer commands = run->recorder->commands;
    switch (step->kind) {
    case STEP_PIPELINE:
        run->recorder->pipeline = step->pipeline;
        pipelines_record_bind(run, commands, step->pipeline, run->recorder->pass.subpass);
        break;
    case STEP_SET_INPUT:
        binds_record_input(run, &run->c->layouts[step->layout]);
        break;
    case STEP_INDICES:
        binds_record_indices(run, &step->indices);
        break;
    case STEP_BIND:
        binds_record_vertices(run, &step->bind);
        break;
    case STEP_TOPOLOGY:
        run->vk->vkCmdSetPrimitiveTopology(commands, (VkPrimitiveTopology)step->topology);
        break;
    case STEP_RESTART:
        run->vk->vkCmdSetPrimitiveRestartEnable(commands, step->restart);
        break;
    case STEP_PATCH_POINTS:
        run->vk->vkCmdSetPatchControlPointsEXT(commands, step->patch_points);
        break;
    case STEP_RESTART_INDEX:
        run->device->newer.vkCmdSetPrimitiveRestartIndexEXT(commands, step->restart_index);
        break;
    case STEP_DRAW:
        draws_record(run, index);
        break;

    case STEP_COPY:
    case STEP_COPY_INDICES:
    case STEP_WRITE_ARGUMENTS:
        transfers_record(run, index);
        break;
    case STEP_CLEAR_ATTACHMENT:
    case STEP_CLEAR_IMAGE:
    case STEP_BLIT_IMAGE:
    case STEP_COPY_IMAGE:
    case STEP_META:
        meta_record(run, commands, index, run->recorder->pass.subpass, run->recorder->pipeline);
        break;
    case STEP_DESCRIPTORS:
        descriptors_record_bind(run, commands, step->set);
        break;
    case STEP_PUSH_CONSTANTS:
        record_constants(run);
        break;
    case STEP_BEGIN_SECONDARY:
        secondaries_begin(run, step);
        break;
    case STEP_END_SECONDARY:
        secondaries_end(run, step);
        break;
    case STEP_NEXT_SUBPASS:
        passes_next_subpass(run, after.contents);
        break;
    case STEP_RESUME:
        record_resumption(run, step, after);
        break;
    case STEP_NEXT_BUFFER:
        commands_next_primary(run, (struct link){0});
        break;
    case STEP_BEGIN_CONDITION:
    case STEP_END_CONDITION:
    case STEP_BEGIN_QUERY:
    case STEP_END_QUERY:
        scopes_record(run, index);
        break;
    default:
        break;
    }
}

static void describe_step(const struct test_case *c, uint32_t index, struct text *out)
{
    struct text lines = {0};
    case_write_step(&lines, c, index);
    const char *words = text_string(&lines) + 1;
    int length = (int)strcspn(words, "#\n");
    while (words[length - 1] == ' ')
        length--;
    text_printf(out, "Step %s: %.*s", unroll_label(c, index).text, length, words);
    text_free(&lines);
}

/* For a program, a capture tool or a debugger. A subpass of secondaries may hold no other command, not even a label. */
static void announce_step(const struct execution *run, uint32_t index)
{
    const struct pass *pass = &run->recorder->pass;
    const bool stops = run->break_at == unroll_origin(run->c, index) + 1;
    struct text text = {0};
    if (!trace_is_running() && !run->device->physical->has_debug_utils && !stops)
        return;
    describe_step(run->c, index, &text);
    trace_note_step(text.bytes);
    if (pass->contents != PASS_SECONDARIES || pass->depth)
        debug_label(run->device, run->recorder->commands, text.bytes);
    if (stops && fprintf(stderr, "vict: %s\n", text.bytes) >= 0 && !os_break_into_debugger())
        (void)fputs("vict: no debugger is attached, so the case goes on\n", stderr);
    text_free(&text);
}

/* Leaves the last command buffer, and any pass in it, open. */
static bool record_unfinished(struct execution *run, uint32_t first, uint32_t end)
{
    struct recorder *recorder = run->recorder;
    recorder->pass = (struct pass){PASS_NONE};
    recorder->waiting = 0;
    recorder->rendering_flags = 0;
    if (!commands_begin_primary(run, (struct link){0}))
        return false;
    for (uint32_t i = first; i < end && !run->device->failed_call; i++) {
        const struct pass after = pass_after(run->c, recorder->pass, &run->c->steps[i]);
        const uint32_t kept = cleanup_depth(run);
        announce_step(run, i);
        make_way(run, i, after);
        record_step(run, i, after);
        scoped_end(run, kept);
        recorder->pass = after;
    }
    return !run->device->failed_call && (!recorder->prologue || commands_end(run, recorder->prologue));
}

void record_start(struct execution *run)
{
    run->recorder = commands_create_recorder(run, run->device->command_pool);
    run->recorder->steps = cleanup_create_bytes(run, (execution_step_count(run) + 1) * sizeof *run->recorder->steps);
}

static bool prepare_threads(struct execution *run)
{
    const VkCommandPoolCreateInfo info = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL,
                                          VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
                                          run->device->physical->queue_family};
    for (uint32_t i = 0; i < run->c->threads; i++) {
        VkCommandPool pool = VK_NULL_HANDLE;
        if (!CLEANUP_CREATE(run, vkCreateCommandPool, OBJECT_COMMAND_POOL, &info, &pool))
            return false;
        struct recorder *recorder = run->recorder->threads[i] = commands_create_recorder(run, pool);
        recorder->steps = run->recorder->steps;
        recorder->shaders = run->recorder->shaders;
    }
    return true;
}

bool record_prepare(struct execution *run)
{
    bool prepared = true;
    for (uint32_t step = 0; prepared && step < run->c->step_count; step++) {
        scopes_prepare(run, step);
        prepared = (run->c->steps[step].kind != STEP_DRAW || draws_prepare(run, step)) &&
                   transfers_prepare(run, step) && meta_prepare(run, step);
    }
    return prepared && prepare_threads(run);
}

void record_finish(struct execution *run)
{
    for (uint32_t i = 0; i < MAX_THREADS && run->recorder->threads[i]; i++) {
        struct execution own = *run;
        own.recorder = run->recorder->threads[i];
        commands_free(&own);
    }
    commands_free(run);
}

static bool record_whole(struct execution *run, uint32_t first, uint32_t end)
{
    if (!record_unfinished(run, first, end))
        return false;
    if (run->recorder->pass.contents != PASS_NONE)
        passes_end(run, run->recorder->pass.subpass);
    return commands_end(run, run->recorder->commands);
}

struct step_range {
    uint32_t first;
    uint32_t end;
};

/* The threads take the primary command buffers in turn. */
static void record_share(struct execution *run, uint32_t thread, void *user)
{
    const struct step_range *range = user;
    struct recorder *shared = run->recorder;
    run->recorder = shared->threads[thread];
    run->recorder->run_number = shared->run_number;
    bool recorded = commands_recycle(run);
    for (uint32_t first = range->first, end = first, number = 0; recorded && first <= range->end;
         first = ++end, number++) {
        while (end < range->end && run->c->steps[end].kind != STEP_NEXT_BUFFER)
            end++;
        if (number % run->c->threads == thread) {
            recorded = record_whole(run, first, end);
            shared->recorded[number] = run->recorder->commands;
        }
    }
}

bool record_steps(struct execution *run, uint32_t run_number, uint32_t first, uint32_t end)
{
    run->recorder->run_number = run_number;
    if (run->c->recycling == RECYCLE_ABANDONED && (!commands_recycle(run) || !record_unfinished(run, first, end)))
        return false;
    if (!commands_recycle(run))
        return false;
    if (!run->c->threads)
        return record_whole(run, first, end);
    const bool recorded = threads_run(run, record_share, &(struct step_range){first, end});
    for (uint32_t i = 0; i < run->c->threads; i++)
        run->recorder->recorded_count += run->recorder->threads[i]->recorded_count;
    return recorded;
}
