#include "common/validate/sync.h"

#include "common/model/pass.h"
#include "common/model/sync.h"

static bool is_preprocessed(const struct step *step)
{
    return step->kind == STEP_DRAW && step->draw.preprocessed;
}

static bool validate_dependency(const struct test_case *c, struct dependency dependency, struct violation *violation)
{
    const enum sync_means means = sync_rows[dependency.sync].means;
    if (means == BY_RENDER_PASS && (case_uses_dynamic_rendering(c) || case_subpass_count(c) > 1 || c->view_mask))
        return violate(violation, SUITE_RULE, "a subpass dependency needs a render pass of one subpass and one view");
    if (dependency.stages == STAGES_CHAINED && means != BY_BARRIER)
        return violate(violation, SUITE_RULE, "only barriers are chained");
    if ((dependency.stages && (means == BY_HOST_WAIT || means == BY_OTHER_QUEUE || means == BY_RENDER_PASS)) ||
        (dependency.across && (means == BY_HOST_WAIT || means == BY_OTHER_QUEUE)))
        return violate(violation, SUITE_RULE, "this kind of dependency has no choice of stages or of a boundary");
    return true;
}

/* The buffer, index list or draw that a step writes, as one number. Otherwise NONE. */
static uint32_t target_of(const struct test_case *c, const struct step *step)
{
    if (step->kind == STEP_DRAW)
        return step->draw.writes_xfb ? step->draw.xfb_buffer : NONE;
    if (step->kind == STEP_WRITE_ARGUMENTS)
        return case_draw_of_write(c, step) ? 2 * MAX_PARTS + (uint32_t)(case_draw_of_write(c, step) - c->steps) : NONE;
    return step_copies(step) ? step->copy.target + (step->kind == STEP_COPY_INDICES ? MAX_PARTS : 0) : NONE;
}

static uint32_t source_of(const struct step *step)
{
    if (step->kind == STEP_COPY_INDICES)
        return MAX_PARTS + step->copy.source;
    return step->kind == STEP_COPY && step->copy.method != COPY_UNBIND ? step->copy.source : NONE;
}

/* Whether draws are all that came before the step in its submission and touched what it touches. */
static bool follows_only_draws(const struct test_case *c, const struct step *step)
{
    const uint32_t target = target_of(c, step);
    const uint32_t source = source_of(step);
    for (; step > c->steps && !step_submits(step - 1); step--)
        if (target_of(c, step - 1) == target || source_of(step - 1) == target ||
            (source != NONE && target_of(c, step - 1) == source))
            return false;
    return true;
}

static bool validate_pages(const struct test_case *c, const struct step *step, struct violation *violation)
{
    const struct copy *copy = &step->copy;
    const struct buffer *target = &c->buffers[copy->target];
    const bool rebinds = copy->method == COPY_REBIND;
    for (const struct step *other = c->steps; other < c->steps + c->step_count; other++)
        if (other != step && target_of(c, other) != NONE &&
            (target_of(c, other) == copy->target || target_of(c, other) == source_of(step)))
            return violate(violation, SUITE_RULE, "nothing else writes a buffer whose pages are shared or taken away");
    if (!rebinds)
        return target->memory == MEMORY_SPARSE_RESIDENT ||
               violate(violation, SUITE_RULE, "only a sparse_resident buffer does without pages");
    return (copy->source != copy->target && target->memory == MEMORY_SPARSE_ALIASED &&
            target->usage == c->buffers[copy->source].usage &&
            c->buffers[copy->source].memory == MEMORY_SPARSE_ALIASED &&
            c->buffers[copy->source].size == target->size) ||
           violate(violation, SUITE_RULE, "two sparse_aliased buffers of one size and usage share their pages");
}

static bool is_plain_memory(const struct test_case *c, const struct step *step)
{
    if (step->kind != STEP_COPY)
        return step->kind == STEP_COPY_INDICES || c->argument_memory == MEMORY_USUAL;
    const struct buffer *target = &c->buffers[step->copy.target];
    return target->memory == MEMORY_USUAL && target->placement == PLACE_SHARED;
}

bool validate_sync(const struct test_case *c, const struct step *step, struct violation *violation)
{
    const struct copy *copy = &step->copy;
    const struct sync_row *after = &sync_rows[copy->after.sync];
    if (copy->method == COPY_HOST || copy_binds_pages(copy->method))
        return copy->method == COPY_HOST || validate_pages(c, step, violation);
    if (!validate_dependency(c, copy->after, violation) ||
        (copy->has_before && !validate_dependency(c, copy->before, violation)))
        return false;
    if ((after->means == BY_RENDER_PASS || step_splits_batch(step)) && case_has_step(c, is_preprocessed))
        return violate(violation, SUITE_RULE, "this dependency does not reach the preprocessing of generated commands");
    if (copy->has_before && (!follows_only_draws(c, step) || copy->method == COPY_THROUGH_IMAGE))
        return violate(violation, SUITE_RULE,
                       "before= orders only draws, so no earlier step of the submission may write what this one "
                       "touches, or copy its target");
    if (after->means == BY_OTHER_QUEUE &&
        (copy->method != COPY_UPDATE || copy->has_before || !is_plain_memory(c, step)))
        return violate(violation, SUITE_RULE,
                       "another queue updates a buffer in the usual memory, and takes no before=");
    if (copy->through_alias &&
        (after->names_buffer || !is_plain_memory(c, step) ||
         (copy->method != COPY_TRANSFER && copy->method != COPY_UPDATE && copy->method != COPY_FILL)))
        return violate(
            violation, SUITE_RULE,
            "an alias of the usual memory is copied to, updated or filled, under a dependency that names no buffer");
    return true;
}

bool validate_argument_write(const struct test_case *c, const struct step *step, struct violation *violation)
{
    const struct step *found = case_draw_of_write(c, step);
    const struct draw *draw = found ? &found->draw : NULL;
    if (!draw || (draw->command != DRAW_INDIRECT && draw->command != DRAW_INDIRECT_COUNT) || draw->author != BY_HOST ||
        draw->resubmit_advance || draw->more_rounds || draw->empty_records)
        return violate(violation, SUITE_RULE, "the %s draw must be a plain indirect one",
                       step->copy.erases ? "last" : "next");
    const struct step *end = found;
    while (end < c->steps + c->step_count && !step_submits(end))
        end++;
    return !step->copy.erases || end == c->steps + c->step_count || end->kind != STEP_SUBMIT_TWICE ||
           violate(violation, SUITE_RULE, "a draw that runs twice keeps its arguments");
}
