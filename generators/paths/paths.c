#include "generators/paths/paths.h"

#include "common/model/state.h"
#include "common/validate/validate.h"
#include "generators/simplify/tidy.h"

/* The new steps follow the old ones, and before each draw they set whatever it would otherwise lack. */
struct rewrite {
    const struct test_case *from;
    struct test_case *to;
    enum path path;
    struct state old; /* before the step that is being rewritten */
    struct state now; /* of the new steps */
    bool is_full;
};

static bool is_dynamic(enum path path)
{
    return path == PATH_DYNAMIC || path == PATH_OBJECT;
}

static void emit(struct rewrite *rewrite, const struct step *step)
{
    rewrite->is_full |= rewrite->to->step_count == MAX_STEPS;
    if (rewrite->is_full)
        return;
    *case_add_step(rewrite->to, step->kind) = *step;
    state_apply(&rewrite->now, rewrite->to, step);
}

/* The layout of a draw in this state, with the strides that are in force. */
static struct layout layout_in_force(const struct test_case *c, const struct state *state)
{
    struct layout layout = *state_layout(state, c);
    for (struct binding *binding = layout.bindings; binding < layout.bindings + layout.binding_count; binding++)
        state_stride(state, c, binding, &binding->stride);
    return layout;
}

static uint32_t add_layout(struct rewrite *rewrite, const struct state *state)
{
    struct layout layout = layout_in_force(rewrite->from, state);
    /* A portability device refuses a stride below a binding's extent, even one that is ignored. */
    for (uint32_t i = 0; rewrite->path == PATH_STRIDE && i < layout.binding_count; i++)
        layout.bindings[i].stride = (uint32_t)round_up(layout_extent(&layout, layout.bindings[i].number), 4);
    rewrite->is_full |= rewrite->to->layout_count == MAX_LAYOUTS;
    return rewrite->is_full ? 0 : case_add_layout(rewrite->to, &layout);
}

static uint32_t add_pipeline(struct rewrite *rewrite, const struct state *state)
{
    static const enum build builds[PATH_COUNT] = {[PATH_LIBRARY] = BUILD_FAST_LINKED, [PATH_OBJECT] = BUILD_OBJECTS};
    struct pipeline pipeline = rewrite->from->pipelines[state->pipeline];
    pipeline.build = builds[rewrite->path];
    pipeline.dynamic_stride = rewrite->path == PATH_STRIDE;
    pipeline.dynamic_input = rewrite->path == PATH_DYNAMIC;
    pipeline.misleading_libraries = false;
    pipeline.grouping = GROUPING_FOUR;
    pipeline.layout = is_dynamic(rewrite->path) ? NONE : add_layout(rewrite, state);
    rewrite->is_full |= rewrite->to->pipeline_count == MAX_PIPELINES;
    return rewrite->is_full ? 0 : case_add_pipeline(rewrite->to, pipeline);
}

/* The old state at the first draw from this step on. False if there is none in its command buffer. */
static bool look_ahead(const struct rewrite *rewrite, const struct step *step, struct state *state)
{
    const struct test_case *c = rewrite->from;
    for (*state = rewrite->old; step < c->steps + c->step_count && !step_submits(step); step++) {
        if (step->kind == STEP_DRAW)
            return true;
        state_apply(state, c, step);
    }
    return false;
}

static void rewrite_bind(struct rewrite *rewrite, const struct step *step)
{
    struct step changed = *step;
    struct state next;
    const bool has_strides = rewrite->path == PATH_STRIDE && look_ahead(rewrite, step, &next);
    const struct layout layout = has_strides ? layout_in_force(rewrite->from, &next) : (struct layout){0};
    if (has_strides && changed.bind.command == BIND_1)
        changed.bind.command = BIND_2;
    for (uint32_t i = 0; i < changed.bind.count; i++) {
        const struct binding *binding = layout_binding(&layout, changed.bind.first + i);
        changed.bind.buffers[i].strided = has_strides;
        changed.bind.buffers[i].stride = binding ? binding->stride : 0;
    }
    emit(rewrite, &changed);
}

static void mend_strides(struct rewrite *rewrite)
{
    const struct layout layout = layout_in_force(rewrite->from, &rewrite->old);
    for (const struct binding *binding = layout.bindings; binding < layout.bindings + layout.binding_count; binding++) {
        const struct binding_state *bound = &rewrite->now.bindings[binding->number];
        struct step step = {STEP_BIND, .bind = {BIND_2, binding->number, 1, {bound->range}}};
        step.bind.buffers->strided = true;
        step.bind.buffers->stride = binding->stride;
        if (bound->bound && (bound->setter == SETTER_NONE || bound->dynamic_stride != binding->stride))
            emit(rewrite, &step);
    }
}

static void prepare_draw(struct rewrite *rewrite)
{
    const uint32_t pipeline = add_pipeline(rewrite, &rewrite->old);
    const uint32_t layout = is_dynamic(rewrite->path) ? add_layout(rewrite, &rewrite->old) : NONE;
    if (rewrite->now.pipeline != pipeline)
        emit(rewrite, &(struct step){STEP_PIPELINE, .pipeline = pipeline});
    if (layout != NONE && rewrite->now.dynamic_layout != layout)
        emit(rewrite, &(struct step){STEP_SET_INPUT, .layout = layout});
    if (rewrite->path == PATH_STRIDE)
        mend_strides(rewrite);
}

static void rewrite_step(struct rewrite *rewrite, const struct step *step)
{
    struct state next;
    if (step->kind == STEP_BIND) {
        rewrite_bind(rewrite, step);
    } else if (step->kind == STEP_PIPELINE) {
        if (look_ahead(rewrite, step, &next) && next.pipeline == step->pipeline)
            emit(rewrite, &(struct step){STEP_PIPELINE, .pipeline = add_pipeline(rewrite, &next)});
    } else if (step->kind == STEP_SET_INPUT) {
        if (is_dynamic(rewrite->path) && look_ahead(rewrite, step, &next))
            emit(rewrite, &(struct step){STEP_SET_INPUT, .layout = add_layout(rewrite, &next)});
    } else {
        if (step->kind == STEP_DRAW)
            prepare_draw(rewrite);
        emit(rewrite, step);
    }
}

static bool selects_on_device(const struct step *step)
{
    return step->kind == STEP_EXECUTION_SET;
}

bool case_on_path(const struct test_case *from, enum path path, struct test_case *to)
{
    struct rewrite rewrite = {from, to, path};
    struct violation violation;
    case_copy(to, from);
    if (!case_has_step(from, step_is_observed) || case_path(from) == path)
        return case_has_step(from, step_is_observed);
    if (case_has_step(from, selects_on_device))
        return false;
    to->step_count = to->pipeline_count = to->layout_count = 0;
    state_reset(&rewrite.old);
    state_reset(&rewrite.now);
    for (const struct step *step = from->steps; step < from->steps + from->step_count && !rewrite.is_full; step++) {
        rewrite_step(&rewrite, step);
        state_apply(&rewrite.old, from, step);
    }
    if (!rewrite.is_full)
        simplify_tidy(to);
    return !rewrite.is_full && case_validate(to, &violation);
}
