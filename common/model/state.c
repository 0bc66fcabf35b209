#include "common/model/state.h"

#include <string.h>

#include "common/model/step_rows.h"

void state_reset(struct state *state)
{
    memset(state, 0, sizeof *state);
    state->pipeline = NONE;
    state->dynamic_layout = NONE;
    state->index_list = NONE;
    state->descriptor_set = NONE;
}

/* [dynamic-state-lifetime]: what a pipeline holds statically must be set again before it is next used dynamically. */
static void forget_static_parts(struct state *state, const struct pipeline *pipeline)
{
    if (!pipeline_has_dynamic_input(pipeline))
        state->dynamic_layout = NONE;
    for (uint32_t i = 0; i < MAX_BINDINGS; i++) {
        struct binding_state *binding = &state->bindings[i];
        if (!(binding->setter == SETTER_BIND ? pipeline_has_dynamic_stride(pipeline)
                                             : pipeline_has_dynamic_input(pipeline)))
            binding->setter = SETTER_NONE;
    }
}

static void bind_pipeline(struct state *state, const struct test_case *c, uint32_t index)
{
    /* [shaders-objects-pipeline-interaction] */
    if (c->pipelines[index].build == BUILD_OBJECTS && state->pipeline != NONE)
        forget_static_parts(state, &c->pipelines[state->pipeline]);
    forget_static_parts(state, &c->pipelines[index]);
    /* Drivers below conformance version 1.3.8.0 may ignore a pipeline that is bound already. */
    if (index != state->pipeline)
        state->static_state_overwritten = false;
    state->pipeline = index;
}

static void set_input(struct state *state, const struct test_case *c, uint32_t index)
{
    const struct layout *layout = &c->layouts[index];
    state->dynamic_layout = index;
    for (uint32_t i = 0; i < MAX_BINDINGS; i++)
        state->bindings[i].setter = SETTER_NONE;
    for (uint32_t i = 0; i < layout->binding_count; i++) {
        struct binding_state *binding = &state->bindings[layout->bindings[i].number];
        binding->setter = SETTER_SET_INPUT;
        binding->dynamic_stride = layout->bindings[i].stride;
    }
    if (state->pipeline != NONE && !pipeline_has_dynamic_input(&c->pipelines[state->pipeline]))
        state->static_state_overwritten = true;
}

static void bind_buffer(struct binding_state *binding, const struct bound_buffer *range)
{
    binding->bound = true;
    binding->range = *range;
    if (range->strided) {
        binding->setter = SETTER_BIND;
        binding->dynamic_stride = range->stride;
    }
}

static void bind_buffers(struct state *state, const struct test_case *c, const struct bind *bind)
{
    const bool static_stride = state->pipeline != NONE && !pipeline_has_dynamic_stride(&c->pipelines[state->pipeline]);
    for (uint32_t i = 0; i < bind->count; i++) {
        bind_buffer(&state->bindings[bind->first + i], &bind->buffers[i]);
        state->static_state_overwritten |= static_stride && bind->buffers[i].strided;
        state->stride_from_bind3 |= bind->command == BIND_3 && bind->buffers[i].strided;
    }
}

static void disturb(struct state *state, const struct step *step)
{
    const enum disturbance disturbs = step_row_of(step)->disturbs;
    const bool in_secondary =
        step->kind == STEP_BEGIN_SECONDARY || (state->in_secondary && step->kind != STEP_END_SECONDARY);
    if (disturbs == DISTURBS_ALL)
        state_reset(state);
    else if (disturbs == DISTURBS_BUFFERS)
        memset(state->bindings, 0, sizeof state->bindings);
    state->in_secondary = in_secondary;
}

void state_apply(struct state *state, const struct test_case *c, const struct step *step)
{
    switch (step->kind) {
    case STEP_PIPELINE:
        bind_pipeline(state, c, step->index);
        break;
    case STEP_SET_INPUT:
        set_input(state, c, step->index);
        break;
    case STEP_INDICES:
        state->index_list = step->index;
        break;
    case STEP_DESCRIPTORS:
        state->descriptor_set = step->index;
        break;
    case STEP_BIND:
        bind_buffers(state, c, &step->bind);
        break;
    default:
        disturb(state, step);
        break;
    }
}

void state_enter_record(struct state *state, const struct draw *draw, uint32_t record)
{
    if (draw->command != DRAW_GENERATED)
        return;
    struct bound_buffer token = draw->records[record].token;
    token.strided = true;
    bind_buffer(&state->bindings[draw->token_binding], &token);
}

const struct layout *state_layout(const struct state *state, const struct test_case *c)
{
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    const uint32_t index = pipeline_has_dynamic_input(pipeline) ? state->dynamic_layout : pipeline->layout;
    return index == NONE ? NULL : &c->layouts[index];
}

/* [fxvertex-input-address-calculation]: the last setter wins, unless the pipeline has no dynamic state to take it. */
bool state_stride(const struct state *state, const struct test_case *c, const struct binding *binding, uint32_t *stride)
{
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    const struct binding_state *current = &state->bindings[binding->number];
    if (!pipeline_has_dynamic_input(pipeline) && !pipeline_has_dynamic_stride(pipeline)) {
        *stride = binding->stride;
        return true;
    }
    *stride = current->dynamic_stride;
    return current->setter != SETTER_NONE;
}

uint32_t case_execution_order(const struct test_case *c, uint32_t order[2 * MAX_STEPS])
{
    uint32_t count = 0;
    uint32_t start = 0;
    for (uint32_t i = 0; i < c->step_count; i++) {
        order[count++] = i;
        if (c->steps[i].kind == STEP_SUBMIT_TWICE)
            for (uint32_t again = start; again <= i; again++)
                order[count++] = again;
        if (c->steps[i].kind == STEP_SUBMIT || c->steps[i].kind == STEP_SUBMIT_TWICE)
            start = i + 1;
    }
    return count;
}
