#include "generators/simplify/pipelines.h"

#include "common/model/state.h"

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
        bound = step->kind == STEP_PIPELINE ? step->pipeline : bound;
        for (uint32_t j = 0; (bound == pipeline || bound == NONE) && step->kind == STEP_BIND && j < step->bind.count;
             j++)
            step->bind.buffers[j].strided = false;
        if (bound == pipeline && step->kind == STEP_SET_INPUT)
            REMOVE(c->steps, c->step_count, i--);
    }
}

enum simplified simplify_plain_pipeline(struct test_case *c, uint32_t variant)
{
    enum { ALL_STATIC, MONOLITHIC, NO_LAYOUT, POINTS, LINES, EARLIER_PIPELINE, CHANGE_COUNT };
    const uint32_t change = take(&variant, CHANGE_COUNT);
    struct pipeline *pipeline = &c->pipelines[variant % MAX_PIPELINES];
    if (variant >= c->pipeline_count)
        return NO_SUCH_VARIANT;
    if (change == ALL_STATIC && (pipeline_has_dynamic_input(pipeline) || pipeline->dynamic_stride)) {
        make_static(c, variant);
    } else if (change == MONOLITHIC) {
        pipeline->dynamic_input = pipeline_has_dynamic_input(pipeline);
        pipeline->dynamic_stride = pipeline_has_dynamic_stride(pipeline);
        pipeline->build = BUILD_MONOLITHIC;
        pipeline->misleading_libraries = false;
        pipeline->grouping = GROUPING_FOUR;
    } else if (change == NO_LAYOUT) {
        pipeline->layout = NONE;
    } else if (change == POINTS) {
        pipeline->topology = TOPOLOGY_POINTS;
        pipeline->restart = false;
    } else if (change == LINES) {
        pipeline->topology = MIN(pipeline->topology, TOPOLOGY_LINE_STRIP);
    }
    for (uint32_t i = 0; change == EARLIER_PIPELINE && variant > 0 && i < c->step_count; i++)
        if (c->steps[i].kind == STEP_PIPELINE && c->steps[i].pipeline == variant)
            c->steps[i].pipeline = variant - 1;
    return SIMPLIFIED;
}

enum simplified simplify_plain_options(struct test_case *c, uint32_t variant)
{
    /* Robustness may be there only because a buffer is short. */
    for (uint32_t i = 0; variant == CAP_ROBUST && case_has_enabled(c, CAP_ROBUST) && i < c->buffer_count; i++)
        c->buffers[i].size += case_has_enabled(c, CAP_ROBUST2) ? 0 : 4096;
    if (variant < CAP_COUNT && case_has_enabled(c, variant) &&
        (variant != CAP_ROBUST || !case_has_enabled(c, CAP_ROBUST2)))
        c->enabled &= ~CAP_BIT(variant);
    return variant < CAP_COUNT ? SIMPLIFIED : NO_SUCH_VARIANT;
}

/* Uses the first shader in place of another. */
enum simplified simplify_plain_shader(struct test_case *c, uint32_t variant)
{
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        c->pipelines[i].shader = c->pipelines[i].shader == variant ? 0 : c->pipelines[i].shader;
    return variant < c->shader_count ? SIMPLIFIED : NO_SUCH_VARIANT;
}
