#include "generators/random/acceptance.h"

#include "common/model/needs.h"
#include "common/model/tags.h"
#include "common/model/vertices.h"
#include "common/validate/validate.h"

enum { MOST_BYTES = 40 << 20, MOST_INSTANCES = 100000 };

/* An instance costs some drivers as much as a draw, and a long run of them, repeated, would come near the timeout. */
static bool has_too_many_instances(const struct test_case *c)
{
    uint64_t instances = 0;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        for (uint32_t i = 0; step->kind == STEP_DRAW && i < step->draw.record_count; i++)
            instances += step->draw.records[i].instances;
    return instances > MOST_INSTANCES;
}

static bool is_narrow(const struct test_case *c, const struct state *state, const struct draw *draw)
{
    for (uint32_t i = 0; draw->indexed && i < draw_active_records(draw); i++)
        if (vertices_narrow_count(&c->index_lists[state->index_list], c->pipelines[state->pipeline].restart,
                                  &draw->records[i]) < draw->records[i].count)
            return false;
    return true;
}

static bool all_draws_are_narrow(const struct test_case *c)
{
    struct state state;
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++))
        if (step->kind == STEP_DRAW && !is_narrow(c, &state, &step->draw))
            return false;
    return true;
}

bool is_acceptable(struct dice *dice)
{
    struct test_case *c = dice->c;
    uint64_t bytes = 0;
    for (uint32_t i = 0; i < c->buffer_count; i++)
        bytes += MIN(c->buffers[i].size, MAX_BUFFER_BYTES);
    struct violation violation;
    struct needs needs;
    char reason[256];
    if (dice->world.state.in_secondary)
        case_add_step(c, STEP_END_SECONDARY);
    const bool valid = bytes <= MOST_BYTES && !has_too_many_instances(c) && case_validate(c, &violation) &&
                       (dice->released || all_draws_are_narrow(c));
    if (valid)
        needs_derive(c, &needs);
    c->step_count -= dice->world.state.in_secondary;
    return valid && needs_check(&needs, dice->profile, reason, sizeof reason) == SUPPORTED;
}

/* Integers that do not fit in a 16-bit input are not judged. */
static bool is_always_judged(const struct shader *shader)
{
    struct record_layout record;
    shader_record_layout(shader, &record);
    for (uint32_t i = 0; i < record.value_count; i++)
        if (record.values[i].type != I16 && record.values[i].type != U16)
            return true;
    return false;
}

static bool checks_something(const struct test_case *c)
{
    struct state state;
    struct vertices vertices = {0};
    bool checks = false;
    state_reset(&state);
    for (const struct step *step = c->steps; !checks && step < c->steps + c->step_count;
         state_apply(&state, c, step++)) {
        if (!step_is_observed(step) || !draw_active_records(&step->draw) || !step->draw.records[0].instances)
            continue;
        const struct pipeline *pipeline = &c->pipelines[state.pipeline];
        vertices_collect(&vertices, pipeline, step->draw.indexed ? &c->index_lists[state.index_list] : NULL,
                         &step->draw.records[0], VERTICES_DRAWN);
        checks = vertices.count && is_always_judged(&c->shaders[pipeline->shader]);
    }
    vertices_free(&vertices);
    return checks;
}

/* Behind a secondary, the validation layer still takes the last pipeline for bound, and warns when it is bound again.
 */
static bool sets_stride_before_pipeline(const struct test_case *c)
{
    struct state state;
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++))
        for (uint32_t i = 0; step->kind == STEP_BIND && state.pipeline == NONE && i < step->bind.count; i++)
            if (step->bind.buffers[i].strided)
                return true;
    return false;
}

static bool is_disputed(const struct test_case *c)
{
    struct tag_set tags;
    tags_derive(c, &tags);
    return tags_disputed_rule(&tags) != NULL;
}

bool is_acceptable_variation(struct dice *dice, const struct test_case *before)
{
    return is_acceptable(dice) && checks_something(dice->c) && !sets_stride_before_pipeline(dice->c) &&
           (!is_disputed(dice->c) || is_disputed(before));
}
