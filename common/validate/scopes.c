#include "common/validate/scopes.h"

#include "common/model/sync.h"

static bool validate_edge(const struct test_case *c, const struct state *state, const struct step *step,
                          struct violation *violation)
{
    const bool is_query = step->kind == STEP_BEGIN_QUERY || step->kind == STEP_END_QUERY;
    const struct open_scope *open = is_query ? &state->query : &state->condition;
    if (step->scope.around_passes && state->pass.depth)
        return violate(violation, SUITE_RULE, "in a secondary, a condition or query lies inside the pass");
    if (step->kind == STEP_END_QUERY || step->kind == STEP_END_CONDITION)
        return (open->is_open && open->depth == state->pass.depth &&
                open->scope.around_passes == step->scope.around_passes) ||
               violate(violation,
                       is_query ? "VUID-vkCmdEndQuery-None-01923" : "VUID-vkCmdEndConditionalRenderingEXT-None-01985",
                       "nothing of this kind has begun in this command buffer, with the same aroundPasses");
    if (is_query && c->view_mask && step->scope.query_type == QUERY_XFB)
        return violate(violation, SUITE_RULE, "a case with several views has no feedback query");
    return !open->is_open || violate(violation,
                                     is_query ? "VUID-vkCmdBeginQuery-queryPool-01922"
                                              : "VUID-vkCmdBeginConditionalRenderingEXT-None-01980",
                                     "one of this kind is active already");
}

/* These have a condition or query of their own, or write a buffer in a way that a condition would discard. */
static bool is_barred(const struct step *step)
{
    if (step->kind == STEP_META)
        return step->meta_op == META_COPY_QUERIES || step->meta_op == META_DISCARDED_CLEAR || step_draws_mesh(step);
    return step_dispatches(step) || (step->kind == STEP_COPY && step->copy.method == COPY_ON_CONDITION) ||
           (step->kind == STEP_DRAW && (step->draw.writes_xfb || step->draw.preprocessed));
}

static bool validate_inside(const struct test_case *c, const struct state *state, const struct open_scope *open,
                            const struct step *step, struct violation *violation)
{
    const struct pass_change change = pass_change_for(c, state->pass, step);
    const bool is_query = open == &state->query;
    const bool leaves_subpass = change.ends || change.begins || step->kind == STEP_NEXT_SUBPASS ||
                                pass_after(c, state->pass, step).contents != state->pass.contents;
    if (step_submits(step) || step_new_primaries(step) || step->kind == STEP_RESUME ||
        (step->kind == STEP_END_SECONDARY && open->depth == state->pass.depth) ||
        (!open->scope.around_passes && leaves_subpass))
        return violate(violation, SUITE_RULE,
                       "a condition or query ends in the command buffer and the subpass in which it began");
    if (step->kind == STEP_BEGIN_SECONDARY &&
        (step->secondary.inherits != (is_query ? INHERITS_QUERY : INHERITS_CONDITION) ||
         (is_query && open->scope.query_type != QUERY_OCCLUSION)))
        return violate(violation, is_query ? "VUID-vkCmdExecuteCommands-commandBuffer-00102" : SUITE_RULE,
                       "the secondary must inherit the active condition or occlusion query");
    return !is_barred(step) || violate(violation, SUITE_RULE, "this step cannot stand inside a condition or query");
}

bool validate_in_scopes(const struct test_case *c, const struct state *state, const struct step *step,
                        struct violation *violation)
{
    const enum conditional active = state->condition.scope.condition;
    if ((step_is_scope(step) && !validate_edge(c, state, step, violation)) ||
        (state->condition.is_open && !validate_inside(c, state, &state->condition, step, violation)) ||
        (state->query.is_open && !validate_inside(c, state, &state->query, step, violation)))
        return false;
    if (step->kind != STEP_DRAW)
        return true;
    if (state->condition.is_open && step->draw.condition != (condition_discards(active) ? active : CONDITIONAL_NONE))
        return violate(
            violation, SUITE_RULE,
            "inside a condition that discards, a draw names the same condition; inside any other it names none");
    return !state->query.is_open || !step->draw.query_type ||
           violate(violation, SUITE_RULE, "inside a query, a draw has none of its own");
}
