/* Plainer pipelines, shaders and options. */
#include "common/state.h"
#include "generators/simplify_private.h"

/* Gives a pipeline, as static state, what its last draw had dynamically. */
static void make_static(struct test_case *c, uint32_t pipeline)
{
    struct layout layout = {0};
    struct state state;
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++)) {
        if (step->kind != STEP_DRAW || state.pipeline != pipeline)
            continue;
        layout = *state_layout(&state, c);
        for (struct binding *binding = layout.bindings; binding < layout.bindings + layout.binding_count; binding++)
            state_stride(&state, c, binding, &binding->stride);
    }
    struct pipeline *changed = &c->pipelines[pipeline];
    changed->layout = c->layout_count < MAX_LAYOUTS ? case_add_layout(c, &layout) : NONE;
    changed->dynamic_input = changed->dynamic_stride = false;
    changed->build = changed->build == BUILD_OBJECTS ? BUILD_MONOLITHIC : changed->build;
    for (uint32_t i = 0, bound = NONE; i < c->step_count; i++) {
        struct step *step = &c->steps[i];
        bound = step->kind == STEP_PIPELINE ? step->index : bound;
        for (uint32_t j = 0; (bound == pipeline || bound == NONE) && step->kind == STEP_BIND && j < step->bind.count;
             j++)
            step->bind.buffers[j].strided = false;
        if (bound == pipeline && step->kind == STEP_SET_INPUT)
            REMOVE(c->steps, c->step_count, i--);
    }
}

enum simplified simplify_plain_pipeline(struct test_case *c, uint32_t variant)
{
    const uint32_t change = take(&variant, 11);
    struct pipeline *pipeline = &c->pipelines[variant % MAX_PIPELINES];
    if (variant >= c->pipeline_count)
        return NO_SUCH_VARIANT;
    if (change == 0 && (pipeline_has_dynamic_input(pipeline) || pipeline->dynamic_stride))
        make_static(c, variant);
    if (change == 1 && pipeline->build == BUILD_OBJECTS)
        pipeline->dynamic_input = pipeline->dynamic_stride = true;
    pipeline->build = change == 1 ? BUILD_MONOLITHIC : pipeline->build;
    pipeline->misleading_libraries &= change != 1 && change != 2;
    pipeline->dynamic_stride &= change != 3;
    pipeline->layout = change == 4 ? NONE : pipeline->layout;
    pipeline->restart &= change != 5 && change != 6;
    if (change == 6 || change == 9 || change == 10)
        pipeline->topology = MIN(pipeline->topology, change == 10 ? TOPOLOGY_LINE_STRIP : TOPOLOGY_POINTS);
    pipeline->robustness = change == 7 ? ROBUSTNESS_DEFAULT : pipeline->robustness;
    for (uint32_t i = 0; change == 8 && variant > 0 && i < c->step_count; i++)
        if (c->steps[i].kind == STEP_PIPELINE && c->steps[i].index == variant)
            c->steps[i].index = variant - 1;
    return SIMPLIFIED;
}

enum simplified simplify_plain_options(struct test_case *c, uint32_t variant)
{
    /* Robustness may be there only because a buffer is short. */
    for (uint32_t i = 0; variant == CAP_ROBUST && case_has_enabled(c, CAP_ROBUST) && i < c->buffer_count; i++)
        c->buffers[i].size += case_has_enabled(c, CAP_ROBUST2) ? 0 : 4096;
    if (variant < CAP_COUNT && (variant != CAP_ROBUST || !case_has_enabled(c, CAP_ROBUST2)))
        c->enabled &= ~CAP_BIT(variant);
    c->dynamic_rendering &= variant != CAP_COUNT;
    c->readback = variant == CAP_COUNT + 1 ? READBACK_AUTO : c->readback;
    return variant <= CAP_COUNT + 1 ? SIMPLIFIED : NO_SUCH_VARIANT;
}

enum simplified simplify_plain_shader(struct test_case *c, uint32_t variant)
{
    const uint32_t change = take(&variant, 3);
    if (variant >= c->shader_count)
        return NO_SUCH_VARIANT;
    c->shaders[variant].stage = change == 0 ? STAGE_NONE : c->shaders[variant].stage;
    c->shaders[variant].reads_indices &= change != 1;
    for (uint32_t i = 0; change == 2 && i < c->pipeline_count; i++)
        c->pipelines[i].shader = c->pipelines[i].shader == variant ? 0 : c->pipelines[i].shader;
    return SIMPLIFIED;
}
