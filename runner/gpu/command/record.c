#include "runner/gpu/command/record.h"

#include "runner/gpu/command/binds.h"
#include "runner/gpu/command/command_buffers.h"
#include "runner/gpu/command/draws.h"
#include "runner/gpu/command/passes.h"
#include "runner/gpu/command/secondaries.h"
#include "runner/gpu/command/transfers.h"
#include "runner/gpu/descriptor/descriptors.h"
#include "runner/gpu/meta/meta_ops.h"
#include "runner/gpu/pipeline/pipelines.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/trace/trace.h"

static void record_constants(struct execution *run)
{
    uint32_t words[CONSTANT_BYTES / 4];
    for (uint32_t i = 0; i < COUNT_OF(words); i++)
        words[i] = ~POISON + i;
    descriptors_record_constants(run, run->recorder->commands, words, sizeof words);
}

static bool begin_primary(struct execution *run)
{
    run->recorder->commands = commands_begin(run, &run->recorder->primaries, commands_usage(run), NULL);
    return run->recorder->commands != NULL;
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
    if (!step->in_next_buffer || (commands_end(run, run->recorder->commands) && begin_primary(run)))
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
        if (commands_end(run, run->recorder->commands))
            begin_primary(run);
        break;
    default:
        break;
    }
}

/* Leaves the last command buffer, and any pass in it, open. */
static bool record_unfinished(struct execution *run, uint32_t first, uint32_t end)
{
    struct recorder *recorder = run->recorder;
    recorder->pass = (struct pass){PASS_NONE};
    recorder->waiting = 0;
    recorder->rendering_flags = 0;
    if (!commands_recycle(run) || !begin_primary(run))
        return false;
    for (uint32_t i = first; i < end && !run->device->failed_call; i++) {
        const struct pass after = pass_after(run->c, recorder->pass, &run->c->steps[i]);
        const uint32_t kept = cleanup_depth(run);
        trace_note_step(run->c, i);
        make_way(run, i, after);
        record_step(run, i, after);
        scoped_end(run, kept);
        recorder->pass = after;
    }
    return !run->device->failed_call && (!recorder->prologue || commands_end(run, recorder->prologue));
}

void record_start(struct execution *run)
{
    run->recorder = cleanup_create_bytes(run, sizeof *run->recorder);
}

bool record_prepare(struct execution *run, uint32_t step)
{
    return (run->c->steps[step].kind != STEP_DRAW || draws_prepare(run, step)) && transfers_prepare(run, step);
}

void record_finish(struct execution *run)
{
    commands_free(run);
}

bool record_steps(struct execution *run, uint32_t run_number, uint32_t first, uint32_t end)
{
    run->recorder->run_number = run_number;
    if ((run->c->recycling == RECYCLE_ABANDONED && !record_unfinished(run, first, end)) ||
        !record_unfinished(run, first, end))
        return false;
    if (run->recorder->pass.contents != PASS_NONE)
        passes_end(run, run->recorder->pass.subpass);
    return commands_end(run, run->recorder->commands);
}
