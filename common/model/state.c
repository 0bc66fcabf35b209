#include "common/model/state.h"

#include <string.h>

#include "common/model/step_rows.h"
#include "common/model/sync.h"

void state_reset(struct state *state)
{
    memset(state, 0, sizeof *state);
    state->pipeline = NONE;
    state->dynamic_layout = NONE;
    state->indices.list = NONE;
    state->descriptor_set = NONE;
    for (uint32_t i = 0; i < MAX_INDEX_LISTS; i++)
        state->list_contents[i] = (uint8_t)i;
}

/* [dynamic-state-lifetime]: what a pipeline holds statically must be set again before it is next used dynamically. */
static void forget_static_parts(struct state *state, const struct pipeline *pipeline)
{
    if (!pipeline_has_dynamic_input(pipeline))
        state->dynamic_layout = NONE;
    if (pipeline->build != BUILD_OBJECTS) {
        state->topology.is_set &= pipeline->dynamic_topology;
        state->restart.is_set &= pipeline->dynamic_restart;
        state->patch_points.is_set &= pipeline->dynamic_patch_points;
    }
    for (uint32_t i = 0; i < MAX_BINDINGS; i++) {
        struct binding_state *binding = &state->bindings[i];
        if (!(binding->setter == SETTER_BIND ? pipeline_has_dynamic_stride(pipeline)
                                             : pipeline_has_dynamic_input(pipeline)))
            binding->setter = SETTER_NONE;
    }
}

static void set_with_objects(struct state *state, const struct test_case *c, const struct pipeline *pipeline)
{
    if (!pipeline->dynamic_topology)
        state->topology = (struct dynamic_value){true, pipeline_topology(pipeline)};
    if (!pipeline->dynamic_restart)
        state->restart = (struct dynamic_value){true, pipeline->restart};
    if (!pipeline->dynamic_patch_points && c->shaders[pipeline->shader].stage == STAGE_TESSELLATION)
        state->patch_points = (struct dynamic_value){true, pipeline->more_patch_points + 1};
}

static void bind_pipeline(struct state *state, const struct test_case *c, uint32_t index)
{
    /* [shaders-objects-pipeline-interaction] */
    if (c->pipelines[index].build == BUILD_OBJECTS && state->pipeline != NONE)
        forget_static_parts(state, &c->pipelines[state->pipeline]);
    forget_static_parts(state, &c->pipelines[index]);
    if (c->pipelines[index].build == BUILD_OBJECTS)
        set_with_objects(state, c, &c->pipelines[index]);
    /* Binding a tessellation stage sets the topology to patches, which no step can name. */
    state->topology.is_set &= c->shaders[c->pipelines[index].shader].stage != STAGE_TESSELLATION;
    /* Drivers below conformance version 1.3.8.0 may ignore a pipeline that is bound already. */
    if (index != state->pipeline)
        state->static_state_overwritten = false;
    state->pipeline = index;
    state->pipeline_subpass = state->pass.subpass;
}

static void set_assembly(struct state *state, const struct test_case *c, const struct step *step)
{
    static const struct pipeline none = {.build = BUILD_OBJECTS};
    const struct pipeline *bound = state->pipeline == NONE ? &none : &c->pipelines[state->pipeline];

    bool dynamic = bound->dynamic_rest;
    if (step->kind == STEP_TOPOLOGY) {
        state->topology = (struct dynamic_value){true, step->topology};
        dynamic = bound->dynamic_topology;
    } else if (step->kind == STEP_RESTART) {
        state->restart = (struct dynamic_value){true, step->restart};
        dynamic = bound->dynamic_restart;
    } else if (step->kind == STEP_PATCH_POINTS) {
        state->patch_points = (struct dynamic_value){true, step->patch_points};
        dynamic = bound->dynamic_patch_points;
    }
    state->static_state_overwritten |= !dynamic && bound->build != BUILD_OBJECTS;
}

/* A bind brings the restart index back to that of its type. */
static void bind_indices(struct state *state, bool defined, struct index_bind indices)
{
    state->has_indices = defined;
    state->indices = indices;
    state->restart_index.is_set = false;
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

static void forget_all(struct state *state)
{
    const struct open_scope scopes[] = {state->condition, state->query};
    const struct pass pass = state->pass;
    const bool has_drawn_or_written = state->has_drawn_or_written;
    uint8_t contents[MAX_INDEX_LISTS];
    memcpy(contents, state->list_contents, sizeof contents);
    state_reset(state);
    memcpy(state->list_contents, contents, sizeof contents);
    state->condition = scopes[0];
    state->query = scopes[1];
    state->pass = pass;
    state->has_drawn_or_written = has_drawn_or_written;
}

static void disturb(struct state *state, const struct test_case *c, const struct step *step)
{
    const enum disturbance disturbs = step_row_of(step)->disturbs;
    if (disturbs == DISTURBS_ALL || step_new_primaries(step)) {
        forget_all(state);
    } else if (disturbs == DISTURBS_BUFFERS) {
        if (draw_binds_vertices(&step->draw))
            memset(state->bindings, 0, sizeof state->bindings);
        if (state->is_selected)
            state->pipeline = NONE;
        state->is_selected = false;
        if (step->draw.has_index_token)
            bind_indices(state, false, (struct index_bind){NONE});
    } else if (disturbs == DISTURBS_PIPELINE && state->pipeline != NONE) {
        forget_static_parts(state, &c->pipelines[state->pipeline]);
        state->pipeline = NONE;
    }
    /* The number of control points is part of a mesh pipeline's static state. */
    state->patch_points.is_set &= !step_draws_mesh(step);
}

static void follow_pass(struct state *state, const struct test_case *c, const struct step *step)
{
    const bool begins =
        pass_change_for(c, state->pass, step).begins || step->kind == STEP_NEXT_SUBPASS || step->kind == STEP_RESUME;
    state->pass = pass_after(c, state->pass, step);
    /* [renderpass-multiview] */
    if (begins && c->view_mask)
        forget_all(state);
    if (step->kind == STEP_DRAW || (step->kind == STEP_COPY && step->copy.method != COPY_HOST) || step_submits(step))
        state->has_drawn_or_written = !step_submits(step);
}

void state_apply(struct state *state, const struct test_case *c, const struct step *step)
{
    follow_pass(state, c, step);
    switch (step->kind) {
    case STEP_PIPELINE:
        bind_pipeline(state, c, step->pipeline);
        break;
    case STEP_EXECUTION_SET:
        state->pipeline = step->pipeline;
        state->is_selected = true;
        break;
    case STEP_SET_INPUT:
        set_input(state, c, step->layout);
        break;
    case STEP_INDICES:
        bind_indices(state, true, step->indices);
        break;
    case STEP_RESTART_INDEX:
        state->restart_index = (struct dynamic_value){true, step->restart_index};
        break;
    case STEP_TOPOLOGY:
    case STEP_RESTART:
    case STEP_PATCH_POINTS:
        set_assembly(state, c, step);
        break;
    case STEP_COPY_INDICES:
        state->list_contents[step->copy.target] =
            step->copy.method == COPY_UPDATE ? (uint8_t)step->copy.source : state->list_contents[step->copy.source];
        disturb(state, c, step);
        break;
    case STEP_BEGIN_CONDITION:
    case STEP_END_CONDITION:
        state->condition = (struct open_scope){step->kind == STEP_BEGIN_CONDITION, step->scope, state->pass.depth};
        break;
    case STEP_BEGIN_QUERY:
    case STEP_END_QUERY:
        state->query = (struct open_scope){step->kind == STEP_BEGIN_QUERY, step->scope, state->pass.depth};
        break;
    case STEP_DESCRIPTORS:
        state->descriptor_set = step->set;
        break;
    case STEP_BIND:
        bind_buffers(state, c, &step->bind);
        break;
    default:
        if (step->kind == STEP_META && step->meta_op == META_OTHER_STATE)
            set_assembly(state, c, step);
        disturb(state, c, step);
        break;
    }
}

void state_enter_record(struct state *state, const struct draw *draw, uint32_t record)
{
    if (!draw_binds_vertices(draw))
        return;
    struct bound_buffer token = draw_record(draw, record).token;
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

static void find_indices(const struct state *state, const struct test_case *c, const struct draw *draw,
                         struct assembly *assembly)
{
    const struct index_bind bind = draw->has_index_token ? (struct index_bind){draw->token_list} : state->indices;
    assembly->list = bind.list == NONE ? NULL : &c->index_lists[state->list_contents[bind.list]];
    assembly->bits = index_bind_bits(c, &bind);
    assembly->skipped_bytes = bind.offset;
    assembly->index_count = index_bind_size(c, &bind) / (assembly->bits / 8);
    assembly->restart_value = state->restart_index.is_set && !draw->has_index_token
                                  ? state->restart_index.value
                                  : (uint32_t)low_bits(assembly->bits);
}

struct assembly state_assembly(const struct state *state, const struct test_case *c, const struct draw *draw)
{
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    const bool objects = pipeline->build == BUILD_OBJECTS;
    struct assembly assembly = assembly_of(pipeline, c->shaders[pipeline->shader].stage, NULL);
    if ((pipeline->dynamic_topology || objects) && assembly.stage != STAGE_TESSELLATION)
        assembly.topology = (enum topology)state->topology.value;
    if (pipeline->dynamic_restart || objects)
        assembly.restart = state->restart.value;
    if ((pipeline->dynamic_patch_points || objects) && assembly.stage == STAGE_TESSELLATION)
        assembly.patch_points = state->patch_points.value;
    assembly.provoking_last = c->provoking_last;
    assembly.domain = c->shaders[pipeline->shader].domain;
    if (draw->indexed)
        find_indices(state, c, draw, &assembly);
    return assembly;
}

bool case_next_execution(const struct test_case *c, struct execution_walk *walk)
{
    if (walk->next && step_submits(&c->steps[walk->step])) {
        walk->is_again = !walk->is_again && c->steps[walk->step].kind == STEP_SUBMIT_TWICE;
        walk->start = walk->is_again ? walk->start : walk->next;
        walk->next = walk->start;
    }
    walk->step = walk->next++;
    return walk->step < c->step_count;
}
