#include "runner/gpu/record.h"

#include "runner/gpu/binds.h"
#include "runner/gpu/chores.h"
#include "runner/gpu/commands.h"
#include "runner/gpu/draws.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/passes.h"
#include "runner/gpu/pipelines.h"
#include "runner/gpu/secondaries.h"
#include "runner/gpu/sets.h"
#include "runner/gpu/trace/trace.h"
#include "runner/gpu/transfers.h"

static void record_constants(struct execution *run)
{
    uint32_t words[CONSTANT_BYTES / 4];
    for (uint32_t i = 0; i < COUNT_OF(words); i++)
        words[i] = ~POISON + i;
    sets_record_constants(run, words, sizeof words);
}

static bool begin_primary(struct execution *run)
{
    run->commands = commands_begin(run, &run->recording.primaries, commands_usage(run), NULL);
    return run->commands != NULL;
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
    struct pass *pass = &run->recording.pass;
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
    if (!step->index || (commands_end(run, run->commands) && begin_primary(run)))
        passes_begin(run, after.contents, VK_RENDERING_RESUMING_BIT | suspension(run, step, after));
}

static void record_step(struct execution *run, uint32_t index, struct pass after)
{
    const struct step *step = &run->c->steps[index];
    switch (step->kind) {
    case STEP_PIPELINE:
        pipelines_record_bind(run, step->index);
        break;
    case STEP_SET_INPUT:
        binds_record_input(run, &run->c->layouts[step->index]);
        break;
    case STEP_INDICES:
        binds_record_indices(run, &step->indices);
        break;
    case STEP_BIND:
        binds_record_vertices(run, &step->bind);
        break;
    case STEP_TOPOLOGY:
        run->vk->vkCmdSetPrimitiveTopology(run->commands, (VkPrimitiveTopology)step->index);
        break;
    case STEP_RESTART:
        run->vk->vkCmdSetPrimitiveRestartEnable(run->commands, step->index);
        break;
    case STEP_PATCH_POINTS:
        run->vk->vkCmdSetPatchControlPointsEXT(run->commands, step->index);
        break;
    case STEP_RESTART_INDEX:
        run->device->newer.vkCmdSetPrimitiveRestartIndexEXT(run->commands, step->index);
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
    case STEP_CHORE:
        chores_record(run, index);
        break;
    case STEP_DESCRIPTORS:
        sets_record_bind(run, step->index);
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
        if (commands_end(run, run->commands))
            begin_primary(run);
        break;
    default:
        break;
    }
}

/* Leaves the last command buffer, and any pass in it, open. */
static bool record_unfinished(struct execution *run, uint32_t first, uint32_t end)
{
    struct recording *recording = &run->recording;
    recording->pass = (struct pass){PASS_NONE};
    recording->waiting = 0;
    recording->rendering_flags = 0;
    if (!commands_recycle(run) || !begin_primary(run))
        return false;
    for (uint32_t i = first; i < end && !run->device->failed_call; i++) {
        const struct pass after = pass_after(run->c, recording->pass, &run->c->steps[i]);
        const uint32_t kept = run->object_count;
        trace_note_step(run->c, i);
        make_way(run, i, after);
        record_step(run, i, after);
        objects_end_loans(run, kept);
        recording->pass = after;
    }
    return !run->device->failed_call && (!recording->prologue || commands_end(run, recording->prologue));
}

bool record_steps(struct execution *run, uint32_t first, uint32_t end)
{
    if ((run->c->recycling == RECYCLE_ABANDONED && !record_unfinished(run, first, end)) ||
        !record_unfinished(run, first, end))
        return false;
    if (run->recording.pass.contents != PASS_NONE)
        passes_end(run, run->recording.pass.subpass);
    return commands_end(run, run->commands);
}
