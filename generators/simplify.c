/* Changes of structure. One that makes no difference may still say SIMPLIFIED: the caller compares the texts. */
#include "generators/simplify.h"

#include <string.h>

#include "common/state.h"
#include "common/vertices.h"

static void remove_items(void *items, size_t size, uint32_t *count, uint32_t first, uint32_t removed)
{
    memmove((char *)items + first * size, (char *)items + (first + removed) * size, (*count - first - removed) * size);
    *count -= removed;
}

#define REMOVE(items, count, index) remove_items(items, sizeof(items)[0], &(count), index, 1)

/* Splits a variant in two: returns one of `choices`, and leaves the rest. */
static uint32_t take(uint32_t *variant, uint32_t choices)
{
    const uint32_t choice = *variant % choices;
    *variant /= choices;
    return choice;
}

static enum simplified cut_tail(struct test_case *c, uint32_t variant)
{
    if (variant + 1 >= c->step_count)
        return NO_SUCH_VARIANT;
    const bool ends_work = c->steps[variant].kind == STEP_DRAW || c->steps[variant].kind == STEP_END_SECONDARY;
    c->step_count = variant + 1;
    return ends_work ? SIMPLIFIED : NOTHING_TO_DO;
}

/* All draws but the last one, then all but the last two. */
static enum simplified drop_early_draws(struct test_case *c, uint32_t variant)
{
    uint32_t later = 0;
    for (uint32_t i = c->step_count; i-- > 0;)
        if (c->steps[i].kind == STEP_DRAW && later++ > variant)
            REMOVE(c->steps, c->step_count, i);
    return variant < 2 ? SIMPLIFIED : NO_SUCH_VARIANT;
}

static enum simplified drop_steps(struct test_case *c, uint32_t variant)
{
    static const uint32_t lengths[] = {64, 16, 8, 4, 3, 2, 1};
    const uint32_t length = lengths[take(&variant, COUNT_OF(lengths))];
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    if (variant + length >= c->step_count + (variant > 0) || (length > 4 && variant % (length / 4)))
        return NOTHING_TO_DO;
    remove_items(c->steps, sizeof c->steps[0], &c->step_count, variant, length);
    return SIMPLIFIED;
}

static enum simplified inline_secondary(struct test_case *c, uint32_t variant)
{
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    if (c->steps[variant].kind != STEP_BEGIN_SECONDARY)
        return NOTHING_TO_DO;
    REMOVE(c->steps, c->step_count, variant);
    while (c->steps[variant].kind != STEP_END_SECONDARY)
        variant++;
    REMOVE(c->steps, c->step_count, variant);
    return SIMPLIFIED;
}

/* Removes the bindings that no attribute uses, and from the ends of each bind the buffers that no layout describes. */
static void drop_unused_bindings(struct test_case *c)
{
    uint64_t described = 0;
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (uint32_t i = layout->binding_count; i-- > 0;) {
            if (layout_extent(layout, layout->bindings[i].number))
                described |= UINT64_C(1) << layout->bindings[i].number;
            else
                REMOVE(layout->bindings, layout->binding_count, i);
        }
    }
    for (uint32_t i = c->step_count; i-- > 0;) {
        struct bind *bind = &c->steps[i].bind;
        if (c->steps[i].kind != STEP_BIND)
            continue;
        while (bind->count && !(described >> (bind->first + bind->count - 1) & 1))
            bind->count--;
        for (; bind->count && !(described >> bind->first & 1); bind->first++)
            REMOVE(bind->buffers, bind->count, 0);
        if (!bind->count)
            REMOVE(c->steps, c->step_count, i);
    }
}

/* Keeps the inputs that start at these locations, with their attributes. */
static void keep_locations(struct test_case *c, uint64_t starts)
{
    uint64_t used = 0;
    for (struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++) {
        for (uint32_t i = shader->input_count; i-- > 0;) {
            const struct input *input = &shader->inputs[i];
            if (starts >> input->location & 1)
                used |= low_bits(input_location_end(input)) & ~low_bits(input->location);
            else
                REMOVE(shader->inputs, shader->input_count, i);
        }
        shader->reads_indices |= !shader->input_count;
    }
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (uint32_t i = layout->attribute_count; i-- > 0;)
            if (!(used >> layout->attributes[i].location & low_bits(format_locations(layout->attributes[i].format))))
                REMOVE(layout->attributes, layout->attribute_count, i);
    drop_unused_bindings(c);
}

static enum simplified keep_one_location(struct test_case *c, uint32_t variant)
{
    bool has_input = false;
    for (const struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++)
        for (uint32_t i = 0; i < shader->input_count; i++)
            has_input |= shader->inputs[i].location == variant;
    if (has_input)
        keep_locations(c, UINT64_C(1) << variant);
    return variant >= MAX_LOCATIONS ? NO_SUCH_VARIANT : has_input ? SIMPLIFIED : NOTHING_TO_DO;
}

static enum simplified drop_location(struct test_case *c, uint32_t variant)
{
    keep_locations(c, ~(UINT64_C(1) << variant % MAX_LOCATIONS));
    return variant < MAX_LOCATIONS ? SIMPLIFIED : NO_SUCH_VARIANT;
}

static enum simplified drop_description(struct test_case *c, uint32_t variant)
{
    const bool binding = take(&variant, 2);
    const uint32_t index = take(&variant, MAX_LOCATIONS);
    struct layout *layout = &c->layouts[variant % MAX_LAYOUTS];
    if (variant >= c->layout_count)
        return NO_SUCH_VARIANT;
    if (index >= (binding ? layout->binding_count : layout->attribute_count))
        return NOTHING_TO_DO;
    if (binding)
        REMOVE(layout->bindings, layout->binding_count, index);
    else
        REMOVE(layout->attributes, layout->attribute_count, index);
    return SIMPLIFIED;
}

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

static enum simplified plain_pipeline(struct test_case *c, uint32_t variant)
{
    const uint32_t change = take(&variant, 9);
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
    pipeline->topology = change == 6 ? TOPOLOGY_POINTS : pipeline->topology;
    pipeline->robustness = change == 7 ? ROBUSTNESS_DEFAULT : pipeline->robustness;
    for (uint32_t i = 0; change == 8 && variant > 0 && i < c->step_count; i++)
        if (c->steps[i].kind == STEP_PIPELINE && c->steps[i].index == variant)
            c->steps[i].index = variant - 1;
    return SIMPLIFIED;
}

static enum simplified plain_options(struct test_case *c, uint32_t variant)
{
    if (variant < CAP_COUNT && (variant != CAP_ROBUST || !case_has_enabled(c, CAP_ROBUST2)))
        c->enabled &= ~CAP_BIT(variant);
    c->dynamic_rendering &= variant != CAP_COUNT;
    c->readback = variant == CAP_COUNT + 1 ? READBACK_AUTO : c->readback;
    return variant <= CAP_COUNT + 1 ? SIMPLIFIED : NO_SUCH_VARIANT;
}

static enum simplified plain_shader(struct test_case *c, uint32_t variant)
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

/* Replaces an array or a matrix by one of its vectors, and takes the others' attributes away. */
static enum simplified keep_one_vector(struct test_case *c, uint32_t variant)
{
    bool found = false;
    for (struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++) {
        for (struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++) {
            if ((input->length || input->columns) && input->location <= variant &&
                variant < input_location_end(input)) {
                *input = (struct input){
                    .type = input->type, .rows = input->rows, .location = variant, .component = input->component};
                found = true;
            }
        }
    }
    if (found)
        keep_locations(c, UINT64_MAX);
    return variant >= MAX_LOCATIONS ? NO_SUCH_VARIANT : found ? SIMPLIFIED : NOTHING_TO_DO;
}

static enum simplified plain_input(struct test_case *c, uint32_t variant)
{
    const uint32_t change = take(&variant, 8);
    struct shader *shader = c->shaders;
    for (; shader < c->shaders + c->shader_count && variant >= shader->input_count; shader++)
        variant -= shader->input_count;
    if (shader == c->shaders + c->shader_count)
        return NO_SUCH_VARIANT;
    struct input *input = &shader->inputs[variant];
    if (change == 0) {
        REMOVE(shader->inputs, shader->input_count, variant);
    } else if (change == 1 && (input->length || input->columns)) {
        input->columns = input->length ? input->columns : 0;
        input->length -= input->length > 0;
    } else if (change == 2) {
        input->columns -= input->columns > 2;
    } else if (change == 3) {
        input->rows -= input->rows > 1;
    } else if (change == 4) {
        input->component = 0;
        input->decorate_zero = false;
    } else if (change == 5) {
        input->skipped_rows = 0;
        input->skipped_vectors = 0;
    } else if (change == 6 && scalar_bits(input->type) == 16) {
        input->type = scalar_of(scalar_kind(input->type), 32);
    }
    input->dynamic_index &= change != 7;
    return SIMPLIFIED;
}

/* Makes every address a multiple of 4, and leaves room for elements of that size. */
static void align_to_words(struct test_case *c)
{
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (uint32_t i = 0; i < layout->binding_count; i++)
            layout->bindings[i].stride = (uint32_t)round_up(layout->bindings[i].stride, 4);
        for (uint32_t i = 0; i < layout->attribute_count; i++)
            layout->attributes[i].offset &= ~3U;
    }
    for (struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++) {
            step->bind.buffers[i].stride = (uint32_t)round_up(step->bind.buffers[i].stride, 4);
            step->bind.buffers[i].offset &= ~UINT64_C(3);
        }
    }
    for (uint32_t i = 0; i < c->buffer_count; i++)
        c->buffers[i].size *= 4;
}

/* Towards one format, so that failures with one cause end up alike, and the format stays only where it matters. */
static enum simplified plain_format(struct test_case *c, uint32_t variant)
{
    static const enum format_id plain[KIND_COUNT] = {FORMAT_R32_SFLOAT, FORMAT_R32_SINT, FORMAT_R32_UINT};
    enum { KEEP_NOTHING, KEEP_SHAPE, KEEP_KIND, KEEP_COUNT };
    const bool realign = take(&variant, 2);
    const uint32_t keep = take(&variant, KEEP_COUNT);
    bool changed = false;
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (struct attribute *attribute = layout->attributes; attribute < layout->attributes + layout->attribute_count;
             attribute++) {
            const enum format_id format = plain[keep == KEEP_KIND ? format_kind(attribute->format) : KIND_UINT];
            changed |= attribute->location == variant && attribute->format != format;
            attribute->format = attribute->location == variant ? format : attribute->format;
        }
    }
    for (struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++) {
        for (struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++) {
            if (input->location == variant && keep == KEEP_NOTHING)
                *input = (struct input){.type = U32, .rows = 1, .location = variant};
            else if (input->location == variant && keep == KEEP_SHAPE)
                input->type = U32;
        }
    }
    if (realign && changed)
        align_to_words(c);
    return variant < MAX_LOCATIONS ? SIMPLIFIED : NO_SUCH_VARIANT;
}

/* Offsets that only add up to alignment cannot be lowered one at a time. */
static enum simplified zero_offsets(struct test_case *c, uint32_t variant)
{
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (uint32_t i = 0; i < layout->attribute_count; i++)
            layout->attributes[i].offset = 0;
    for (struct step *step = c->steps; step < c->steps + c->step_count; step++)
        for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++)
            step->bind.buffers[i].offset = 0;
    return variant < 1 ? SIMPLIFIED : NO_SUCH_VARIANT;
}

static enum simplified plain_index_type(struct test_case *c, uint32_t variant)
{
    if (variant >= c->index_list_count)
        return NO_SUCH_VARIANT;
    c->index_lists[variant].offset *= 32 / c->index_lists[variant].bits;
    c->index_lists[variant].bits = 32;
    return SIMPLIFIED;
}

static enum simplified plain_binding(struct test_case *c, uint32_t variant)
{
    const bool to_vertex_rate = !take(&variant, 2);
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (struct binding *binding = layout->bindings; binding < layout->bindings + layout->binding_count; binding++)
            if (binding->number == variant)
                *binding =
                    (struct binding){variant, binding->stride, to_vertex_rate ? RATE_VERTEX : binding->rate, false, 0};
    return variant < MAX_BINDINGS ? SIMPLIFIED : NO_SUCH_VARIANT;
}

static void plain_bind(struct bind *bind, uint32_t change)
{
    for (uint32_t i = 0; i < bind->count; i++) {
        bind->buffers[i].sized &= change != 0;
        bind->buffers[i].strided &= change != 1;
        /* Buffers that only fill the gap between two that matter need not be others. */
        bind->buffers[i].buffer =
            change == 6 && bind->buffers[i].buffer != NONE ? bind->buffers[0].buffer : bind->buffers[i].buffer;
    }
    if (change == 2 || change == 3)
        bind->command = change == 2 || bind->command == BIND_1 ? BIND_1 : BIND_2;
    bind->count -= change == 4;
    if (change == 5) {
        REMOVE(bind->buffers, bind->count, 0);
        bind->first++;
    }
}

static void plain_draw(struct draw *draw, uint32_t change)
{
    struct draw_record *record = &draw->records[0];
    if (change == 0 && draw->command != DRAW_DIRECT) {
        const struct draw_record only = {record->count, record->instances, record->first, record->vertex_offset,
                                         record->first_instance};
        *draw = (struct draw){.indexed = draw->indexed, .record_count = 1, .records = {only}};
    } else if (change == 1 && draw->indexed) {
        draw->indexed = draw->shared_vertex_offset = false;
        for (uint32_t i = 0; i < draw->record_count; i++)
            draw->records[i].vertex_offset = 0;
    } else if (change == 2 && draw->record_count > 1) {
        REMOVE(draw->records, draw->record_count, 0);
    } else if (change == 3) {
        draw->record_count -= draw->record_count > 1;
    } else if (change == 4 || change == 6) {
        /* Lowering the count keeps the first vertices; these keep the last. */
        const uint32_t cut = change == 4 ? record->count - MIN(record->count, 1) : record->count / 2;
        record->first += cut;
        record->count -= cut;
    } else if (change == 5 && record->instances > 1) {
        record->first_instance += record->instances - 1;
        record->instances = 1;
    }
}

static enum simplified plain_step(struct test_case *c, uint32_t variant)
{
    const uint32_t change = take(&variant, 7);
    struct step *step = &c->steps[variant % MAX_STEPS];
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    if (step->kind == STEP_BIND)
        plain_bind(&step->bind, change);
    else if (step->kind == STEP_DRAW)
        plain_draw(&step->draw, change);
    else if (step->kind == STEP_COPY)
        step->copy.method = COPY_TRANSFER;
    else
        return NOTHING_TO_DO;
    return SIMPLIFIED;
}

static enum simplified plain_buffer(struct test_case *c, uint32_t variant)
{
    const uint32_t fill = take(&variant, MAX_FILLS + 2);
    struct buffer *buffer = &c->buffers[variant % MAX_BUFFERS];
    if (variant >= c->buffer_count)
        return NO_SUCH_VARIANT;
    if (fill == 0)
        buffer->fill_count = 0;
    else if (fill == 1)
        buffer->placement = PLACE_SHARED;
    else if (fill - 2 < buffer->fill_count)
        REMOVE(buffer->fills, buffer->fill_count, fill - 2);
    else
        return NOTHING_TO_DO;
    return SIMPLIFIED;
}

/* Where one code of a sweep fails, moves that code to the front, so that the draw can start at 0. */
static enum simplified rebase_fills(struct test_case *c, uint32_t variant)
{
    const bool instances = take(&variant, 2);
    struct step *step = &c->steps[variant % MAX_STEPS];
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    uint32_t *first = instances ? &step->draw.records[0].first_instance : &step->draw.records[0].first;
    if (step->kind != STEP_DRAW || !*first)
        return NOTHING_TO_DO;
    for (struct buffer *buffer = c->buffers; buffer < c->buffers + c->buffer_count; buffer++) {
        for (struct fill *fill = buffer->fills; fill < buffer->fills + buffer->fill_count; fill++) {
            if (fill->kind != FILL_BYTES && fill->count > *first) {
                fill->first += *first;
                fill->count -= *first;
            }
        }
    }
    *first = 0;
    return SIMPLIFIED;
}

static enum simplified drop_indices(struct test_case *c, uint32_t variant)
{
    const uint32_t run = take(&variant, MAX_INDEX_RUNS);
    struct index_list *list = &c->index_lists[variant % MAX_INDEX_LISTS];
    if (variant >= c->index_list_count)
        return NO_SUCH_VARIANT;
    if (run >= list->run_count)
        return NOTHING_TO_DO;
    uint32_t start = 0;
    for (uint32_t i = 0; i < run; i++)
        start += list->runs[i].count;
    const uint32_t length = list->runs[run].count;
    REMOVE(list->runs, list->run_count, run);
    uint32_t bound = NONE;
    for (struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        bound = step->kind == STEP_INDICES ? step->index : bound;
        for (uint32_t i = 0;
             step->kind == STEP_DRAW && step->draw.indexed && bound == variant && i < step->draw.record_count; i++) {
            struct draw_record *record = &step->draw.records[i];
            const uint32_t end = record->first + record->count;
            record->first -= MIN(record->first - MIN(record->first, start), length);
            record->count = end - MIN(end - MIN(end, start), length) - record->first;
        }
    }
    return SIMPLIFIED;
}

/* Moves all locations, or all binding numbers, down together. */
static enum simplified lower_numbers(struct test_case *c, uint32_t variant)
{
    const bool bindings = take(&variant, 2);
    if (variant > 5)
        return NO_SUCH_VARIANT;
    const uint32_t location_shift = bindings ? 0 : 32U >> variant;
    const uint32_t binding_shift = bindings ? 32U >> variant : 0;
    for (struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++)
        for (uint32_t i = 0; i < shader->input_count; i++)
            shader->inputs[i].location -= location_shift;
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (uint32_t i = 0; i < layout->binding_count; i++)
            layout->bindings[i].number -= binding_shift;
        for (uint32_t i = 0; i < layout->attribute_count; i++) {
            layout->attributes[i].location -= location_shift;
            layout->attributes[i].binding -= binding_shift;
        }
    }
    for (struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        if (step->kind == STEP_BIND)
            step->bind.first -= binding_shift;
        if (step->kind == STEP_DRAW && step->draw.command == DRAW_GENERATED)
            step->draw.token_binding -= binding_shift;
    }
    return SIMPLIFIED;
}

/* Leaves out a buffer in the middle of a bind, which splits it in two. */
static enum simplified drop_inner_buffer(struct test_case *c, uint32_t variant)
{
    const uint32_t inner = take(&variant, MAX_BINDINGS);
    struct step *step = &c->steps[variant % MAX_STEPS];
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    if (step->kind != STEP_BIND || inner == 0 || inner + 1 >= step->bind.count || c->step_count == MAX_STEPS)
        return NOTHING_TO_DO;
    memmove(step + 1, step, (c->step_count++ - variant) * sizeof *step);
    step[0].bind.count = inner;
    step[1].bind.first += inner + 1;
    remove_items(step[1].bind.buffers, sizeof step->bind.buffers[0], &step[1].bind.count, 0, inner + 1);
    return SIMPLIFIED;
}

simplification *const simplifications[] = {
    cut_tail,      drop_early_draws,  keep_one_location, keep_one_vector,  drop_steps,   inline_secondary,
    drop_location, plain_options,     plain_pipeline,    plain_shader,     plain_buffer, plain_step,
    plain_input,   drop_description,  plain_format,      plain_binding,    rebase_fills, drop_indices,
    lower_numbers, drop_inner_buffer, zero_offsets,      plain_index_type,
};
const uint32_t simplification_count = COUNT_OF(simplifications);
