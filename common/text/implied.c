#include "common/text/implied.h"

#include "common/model/extents.h"
#include "common/model/state.h"
#include "common/model/unroll.h"
#include "common/validate/validate.h"

struct completion {
    struct test_case *c;
    struct implied *omissions;
    bool has_step[STEP_KIND_COUNT]; /* as written */
    bool has_strides;
};

/* Each input reads all that its attribute stores. */
static struct shader with_inputs(struct shader shader, const struct layout *layout)
{
    for (const struct attribute *attribute = layout->attributes;
         attribute < layout->attributes + layout->attribute_count; attribute++) {
        const bool is_known = format_is_fetchable(attribute->format);
        const uint32_t rows = !is_known ? 1
                              : format_table[attribute->format].channels[3].bits
                                  ? 4
                                  : format_channel_count(attribute->format);
        bool is_repeated = false;
        for (const struct attribute *other = layout->attributes; other < attribute; other++)
            is_repeated |= other->location == attribute->location;
        if (!is_repeated)
            shader_add_input(&shader, (struct input){is_known ? scalar_for_format(attribute->format) : U32, rows,
                                                     .location = attribute->location});
    }
    return shader;
}

static bool reads_nothing(const struct shader *shader)
{
    for (enum value_source source = VALUE_INPUT + 1; source < VALUE_SOURCE_COUNT; source++)
        if (shader_reads(shader, source))
            return false;
    return !shader->input_count;
}

static void imply_parts(const struct completion *completion)
{
    struct test_case *c = completion->c;
    if (!c->pipeline_count && c->layout_count) {
        const bool is_dynamic = completion->has_step[STEP_SET_INPUT];
        c->pipelines[c->pipeline_count++] =
            (struct pipeline){c->shader_count - 1, is_dynamic ? NONE : c->layout_count - 1,
                              .dynamic_stride = completion->has_strides, .dynamic_input = is_dynamic};
        for (struct step *step = c->steps; step < c->steps + c->step_count; step++)
            if (step->kind == STEP_PIPELINE)
                step->pipeline = 0;
    }
    if (!c->layout_count || c->shader_count > 1 || (c->shader_count && !reads_nothing(c->shaders)))
        return;
    const struct shader written = c->shader_count ? *c->shaders : (struct shader){0};
    c->shader_count = 0;
    for (struct pipeline *pipeline = c->pipelines;
         pipeline < c->pipelines + c->pipeline_count && c->shader_count < MAX_SHADERS; pipeline++) {
        const struct shader shader = with_inputs(written, &c->layouts[pipeline->layout == NONE ? 0 : pipeline->layout]);
        pipeline->shader = case_add_shader(c, &shader);
    }
}

static struct step *insert(const struct completion *completion, uint32_t index, enum step_kind kind)
{
    completion->omissions->note_insertion(index, completion->omissions->user);
    return case_insert_step(completion->c, index, kind);
}

/* The layout's first binding takes the first buffer, and so on. Bindings with consecutive numbers share a command. */
static bool imply_bind(const struct completion *completion, uint32_t index, const struct state *state)
{
    struct test_case *c = completion->c;
    const struct layout *layout = state_layout(state, c);
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    const bool gives_strides = pipeline->dynamic_stride && !pipeline_has_dynamic_input(pipeline);
    struct bind bind = {gives_strides ? BIND_2 : BIND_1};
    for (uint32_t i = 0; layout && i < layout->binding_count; i++) {
        const struct binding *binding = &layout->bindings[i];
        if (state->bindings[binding->number].bound || (bind.count && binding->number != bind.first + bind.count))
            continue;
        for (; c->buffer_count <= i; c->buffer_count++) {
            c->buffers[c->buffer_count] = (struct buffer){.seed = c->buffer_count + 1};
            completion->omissions->has_no_size[c->buffer_count] = true;
        }
        bind.first = bind.count ? bind.first : binding->number;
        bind.buffers[bind.count++] =
            (struct bound_buffer){i, .stride = gives_strides ? binding->stride : 0, .strided = gives_strides};
    }
    if (bind.count)
        insert(completion, index, STEP_BIND)->bind = bind;
    return bind.count > 0;
}

/* All steps before the draw are valid. False if the draw lacks nothing that can be implied. */
static bool imply_step(const struct completion *completion, uint32_t index)
{
    struct test_case *c = completion->c;
    const bool *has_step = completion->has_step;
    const struct draw *draw = &c->steps[index].draw;
    struct state state;
    state_reset(&state);
    for (uint32_t i = 0; i < index; i++)
        state_apply(&state, c, &c->steps[i]);
    if (state.pipeline == NONE)
        return !has_step[STEP_PIPELINE] && c->pipeline_count == 1 && insert(completion, index, STEP_PIPELINE);
    if (!state_layout(&state, c))
        return !has_step[STEP_SET_INPUT] && c->layout_count == 1 && insert(completion, index, STEP_SET_INPUT);
    if (draw->indexed && !state.has_indices && !draw->has_index_token)
        return !has_step[STEP_INDICES] && c->index_list_count == 1 && insert(completion, index, STEP_INDICES);
    return !has_step[STEP_BIND] && !draw_binds_vertices(draw) && imply_bind(completion, index, &state);
}

/* Until the case is valid and can be measured, the buffers with no size share all the room that is left. */
static bool validate_roomily(struct test_case *c, const bool *has_no_size, struct violation *violation)
{
    uint64_t room = MAX_BUFFER_BYTES;
    uint32_t count = 0;
    for (uint32_t i = 0; i < c->buffer_count; i++) {
        count += has_no_size[i];
        room -= has_no_size[i] ? 0 : MIN(c->buffers[i].size, room);
    }
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        room /= step->kind == STEP_REPEAT ? MAX(step->repeat.buffers, 1) : 1;
    for (uint32_t i = 0; i < c->buffer_count; i++)
        c->buffers[i].size = has_no_size[i] ? MAX(room / MAX(count, 1), 1) : c->buffers[i].size;
    return case_validate(c, violation);
}

bool implied_fit_buffers(struct test_case *c, const bool *has_no_size, struct violation *violation)
{
    if (!validate_roomily(c, has_no_size, violation))
        return false;
    case_fit_buffers(c, has_no_size);
    return case_validate(c, violation);
}

bool implied_complete(struct test_case *c, struct implied *omissions, struct violation *violation)
{
    struct completion completion = {c, omissions};
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        completion.has_step[step->kind] = true;
        completion.has_strides |= (step->kind == STEP_BIND && step->bind.buffers->strided) ||
                                  (step->kind == STEP_DRAW && draw_binds_vertices(&step->draw));
    }
    if (completion.has_step[STEP_DRAW])
        imply_parts(&completion);
    while (!validate_roomily(c, omissions->has_no_size, violation)) {
        const bool is_at_draw = violation->part == PART_STEP && violation->index < c->step_count &&
                                c->steps[violation->index].kind == STEP_DRAW;
        if (!is_at_draw || unroll_find_error(c, &(uint32_t){0}) || c->step_count == MAX_STEPS ||
            !imply_step(&completion, violation->index))
            return false;
    }
    for (uint32_t i = 0; i < c->buffer_count; i++) {
        if (omissions->has_no_size[i]) {
            case_fit_buffers(c, omissions->has_no_size);
            return case_validate(c, violation);
        }
    }
    return true;
}
