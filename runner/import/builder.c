#include "runner/import/builder.h"

#include <inttypes.h>

#include "common/text/implied.h"
#include "common/validate/validate.h"
#include "generators/simplify/variant.h"

/* Numbers up to these stay as they are. A larger one keeps its low bits, and with them its alignment. */
enum {
    MOST_OFFSET = 1 << 20,
    MOST_FIRST_BYTES = 1 << 22,
    MOST_FIRST_INDEX = 1 << 16,
    MOST_VERTICES = 1 << 17,
    KEPT_BITS = 12
};
/* The indices go down from this in runs, so that no index is its own position. */
enum { INDEX_RUN = 60, KEPT_BUFFER_BYTES = 4 << 20 };

struct builder {
    const struct build_request *request;
    struct test_case *c;
    uint32_t handles[MAX_BUFFERS];
    bool has_no_size[MAX_BUFFERS];
    uint32_t list; /* that is bound, or NONE */
    struct list_needs {
        uint32_t length;
        uint32_t lowest; /* that a negative vertexOffset leaves */
        bool lacks_restart;
    } lists[MAX_INDEX_LISTS];
};

static uint64_t lowered(uint64_t value, uint64_t most)
{
    const uint64_t unit = MIN(UINT64_C(1) << KEPT_BITS, UINT64_C(1) << bit_length(most / 2));
    return value <= most ? value : most / unit * unit - (most >= unit ? unit : 0) + value % unit;
}

/* The application's own shader may leave attributes unread, and must if their binding has no buffer. */
static struct shader make_shader(const struct builder *builder, const struct app_pipeline *pipeline, uint32_t index)
{
    const struct sequence *sequence = builder->request->sequence;
    struct shader shader = {.stage = pipeline->stage};
    uint64_t taken = 0;
    bool is_first = true;
    for (uint32_t i = index + 1; i < sequence->count && sequence->steps[i]->step.kind != STEP_PIPELINE; i++) {
        const struct layout *layout =
            sequence->steps[i]->step.kind == STEP_DRAW ? sequence_layout(sequence, builder->request->import, i) : NULL;
        if (!layout || (!builder->request->has_earlier_draw && i + 1 < sequence->count))
            continue;
        uint64_t readable = 0;
        for (const struct attribute *attribute = layout->attributes;
             attribute < layout->attributes + layout->attribute_count; attribute++) {
            if (!format_is_fetchable(attribute->format) || !sequence_last_bind(sequence, attribute->binding, false, i))
                continue;
            readable |= UINT64_C(1) << attribute->location;
            const uint32_t rows = format_is_64bit(attribute->format) ? format_channel_count(attribute->format) : 4;
            if (is_first && !(taken >> attribute->location & 1))
                shader_add_input(&shader, (struct input){scalar_for_format(attribute->format), rows,
                                                         .location = attribute->location});
            taken |= UINT64_C(1) << attribute->location;
        }
        for (uint32_t input = shader.input_count; input-- > 0;)
            if (!(readable >> shader.inputs[input].location & 1))
                REMOVE(shader.inputs, shader.input_count, input);
        is_first = false;
    }
    shader.reads_indices = !shader.input_count;
    return shader;
}

/* Shader objects have no topology of their own, and a geometry shader must suit the one that is drawn. */
static uint32_t add_pipeline(const struct builder *builder, uint32_t index)
{
    const struct sequence *sequence = builder->request->sequence;
    const struct app_pipeline *own = &builder->request->import->pipelines[sequence->steps[index]->step.pipeline];
    const struct app_step *topology = sequence_last(sequence, STEP_TOPOLOGY, sequence->count);
    const struct shader shader = make_shader(builder, own, index);
    struct pipeline pipeline = own->pipeline;
    pipeline.shader = case_add_shader(builder->c, &shader);
    if (pipeline.layout != NONE)
        pipeline.layout = case_add_layout(builder->c, builder->request->import->layouts[pipeline.layout]);
    if (pipeline.build == BUILD_OBJECTS && own->stage == STAGE_GEOMETRY && topology &&
        topology->step.topology < TOPOLOGY_COUNT)
        pipeline.topology = topology->step.topology;
    return case_add_pipeline(builder->c, pipeline);
}

static uint32_t add_buffer(struct builder *builder, uint32_t handle, uint64_t size)
{
    struct test_case *c = builder->c;
    uint32_t index = 0;
    while (index < c->buffer_count && builder->handles[index] != handle)
        index++;
    if (index < c->buffer_count || index == MAX_BUFFERS)
        return index % MAX_BUFFERS;
    const bool keeps_size = builder->request->keeps_sizes && size && size <= KEPT_BUFFER_BYTES;
    builder->handles[index] = handle;
    builder->has_no_size[index] = !keeps_size;
    c->buffers[c->buffer_count++] = (struct buffer){size, index + 1};
    return index;
}

static void adapt_bind(struct builder *builder, const struct app_step *own, struct bind *bind)
{
    for (uint32_t i = 0; i < bind->count; i++) {
        struct bound_buffer *bound = &bind->buffers[i];
        if (bound->buffer == NONE)
            continue;
        bound->buffer = add_buffer(builder, bound->buffer, own->sizes[i]);
        if (builder->has_no_size[bound->buffer]) {
            bound->offset = lowered(bound->offset, MOST_OFFSET);
            bound->size = bound->sized ? WHOLE_SIZE : 0;
        }
    }
}

static void adapt_indices(struct builder *builder, const struct app_step *own, struct index_bind *bind)
{
    struct test_case *c = builder->c;
    if (bind->list == NONE) {
        builder->list = NONE;
        return;
    }
    const uint32_t offset = (uint32_t)lowered(own->index_offset, MOST_OFFSET);
    /* An index bind that no draw has used shares the last list. */
    builder->list = c->index_list_count < MAX_INDEX_LISTS ? case_add_index_list(c, bind->bits) : MAX_INDEX_LISTS - 1;
    c->index_lists[builder->list].bits = bind->bits;
    c->index_lists[builder->list].offset = offset;
    *bind =
        (struct index_bind){builder->list, bind->command, .size = bind->sized ? WHOLE_SIZE : 0, .sized = bind->sized};
}

static uint32_t longest_stride(const struct sequence *sequence, const struct layout *layout, uint32_t index)
{
    uint32_t longest = 4;
    for (uint32_t i = 0; layout && i < layout->binding_count; i++) {
        const struct app_step *bind = sequence_last_bind(sequence, layout->bindings[i].number, true, index);
        longest =
            MAX(longest, bind ? bind->step.bind.buffers[layout->bindings[i].number - bind->step.bind.first].stride : 0);
        longest = MAX(longest, layout->bindings[i].stride);
    }
    return longest;
}

static bool restarts_at(const struct builder *builder, uint32_t index)
{
    const struct sequence *sequence = builder->request->sequence;
    const struct app_step *bound = sequence_last(sequence, STEP_PIPELINE, index);
    const struct app_step *set = sequence_last(sequence, STEP_RESTART, index);
    const struct pipeline *pipeline =
        bound ? &builder->request->import->pipelines[bound->step.pipeline].pipeline : NULL;
    return pipeline && (pipeline->dynamic_restart ? set && set->step.restart : pipeline->restart);
}

static void adapt_draw(struct builder *builder, uint32_t index, struct draw *draw)
{
    const struct sequence *sequence = builder->request->sequence;
    const uint32_t elements = MAX(
        MOST_FIRST_BYTES / longest_stride(sequence, sequence_layout(sequence, builder->request->import, index), index),
        16);
    struct list_needs *needs = draw->indexed && builder->list != NONE ? &builder->lists[builder->list] : NULL;
    const uint32_t reach =
        needs ? (uint32_t)MIN(low_bits(builder->c->index_lists[builder->list].bits) - 2 * INDEX_RUN, elements)
              : elements;
    for (struct draw_args *record = draw->records; record < draw->records + draw->record_count; record++) {
        const uint32_t below =
            record->vertex_offset < 0 ? (uint32_t)lowered(0 - (uint32_t)record->vertex_offset, reach) : 0;
        const uint32_t most = MIN(MOST_VERTICES / draw->record_count, elements);
        record->instances = MIN(record->instances, MIN(most / 4, 1024));
        /* The count stays the same modulo every size of primitive. */
        record->count -= record->count > most / MAX(record->instances, 1)
                             ? (record->count - most / MAX(record->instances, 1)) / 12 * 12
                             : 0;
        record->first = (uint32_t)lowered(record->first, draw->indexed ? MOST_FIRST_INDEX : elements);
        record->first_instance = (uint32_t)lowered(record->first_instance, elements);
        record->vertex_offset = below ? -(int32_t)below : (int32_t)lowered((uint32_t)record->vertex_offset, elements);
        if (needs)
            *needs = (struct list_needs){MAX(needs->length, record->first + record->count), MAX(needs->lowest, below),
                                         needs->lacks_restart || !restarts_at(builder, index)};
    }
}

static void fill_list(const struct builder *builder, uint32_t index)
{
    const struct list_needs *needs = &builder->lists[index];
    const struct index_list *list = &builder->c->index_lists[index];
    const bool has_restarts = builder->request->has_restarts && !needs->lacks_restart && needs->length > 1;
    const uint32_t run = has_restarts ? MIN(INDEX_RUN, needs->length / 2) : INDEX_RUN;
    for (uint32_t length = 0; length < MAX(needs->length, 1) && list->run_count + 2 <= MAX_INDEX_RUNS;
         length += run + has_restarts) {
        case_add_indices(builder->c, index,
                         (struct index_run){needs->lowest + run - 1 + (has_restarts && length) * run, -1, run});
        if (has_restarts)
            case_add_indices(builder->c, index, (struct index_run){index_list_restart_value(list), 1, 1});
    }
}

/* A step that only the earlier draw needs goes with it, and vict's pipelines set the topology to patches themselves. */
static bool is_left_out(const struct builder *builder, uint32_t index)
{
    const struct sequence *sequence = builder->request->sequence;
    const struct step *step = &sequence->steps[index]->step;
    const struct app_step *last = sequence_last(sequence, step->kind, sequence->count);
    if (step->kind == STEP_TOPOLOGY && step->topology == TOPOLOGY_COUNT)
        return true;
    const bool is_replaced = step->kind != STEP_BIND && last != sequence->steps[index];
    return !builder->request->has_earlier_draw && is_replaced;
}

static void add_step(struct builder *builder, uint32_t index, struct text *calls)
{
    const struct app_step *own = builder->request->sequence->steps[index];
    struct step *step = case_add_step(builder->c, own->step.kind);
    *step = own->step;
    if (step->kind == STEP_PIPELINE)
        step->pipeline = add_pipeline(builder, index);
    else if (step->kind == STEP_SET_INPUT)
        step->layout = case_add_layout(builder->c, builder->request->import->layouts[step->layout]);
    else if (step->kind == STEP_BIND)
        adapt_bind(builder, own, &step->bind);
    else if (step->kind == STEP_INDICES)
        adapt_indices(builder, own, &step->indices);
    else if (step->kind == STEP_DRAW)
        adapt_draw(builder, index, &step->draw);
    text_printf(calls, "%s%" PRIu64, calls->length ? ", " : "", own->call);
}

/* A size that the application gave as a number stays a number. */
static void restore_sizes(const struct builder *builder)
{
    const struct sequence *sequence = builder->request->sequence;
    struct test_case *c = builder->c;
    struct step *step = c->steps + sequence->is_secondary;
    for (uint32_t index = 0; index < sequence->count; step += !is_left_out(builder, index++)) {
        const struct step *own = &sequence->steps[index]->step;
        for (uint32_t i = 0; own->kind == STEP_BIND && i < own->bind.count; i++) {
            struct bound_buffer *bound = &step->bind.buffers[i];
            if (bound->buffer != NONE && bound->size == WHOLE_SIZE && own->bind.buffers[i].size != WHOLE_SIZE)
                bound->size = c->buffers[bound->buffer].size - bound->offset;
        }
    }
}

bool builder_make(const struct build_request *request, struct test_case *c, struct text *calls,
                  struct violation *violation)
{
    const struct sequence *sequence = request->sequence;
    struct builder builder = {request, c, .list = NONE};
    case_reset(c, "");
    text_clear(calls);
    for (enum capability capability = 0; capability < 64; capability++)
        if (request->import->enabled >> capability & 1)
            case_enable(c, capability);
    c->dynamic_rendering = sequence->has_dynamic_rendering;
    if (sequence->is_secondary)
        case_add_step(c, STEP_BEGIN_SECONDARY);
    for (uint32_t i = 0; i < sequence->count; i++) {
        if (c->shader_count == MAX_SHADERS)
            return violate(violation, SUITE_RULE, "too many pipelines are bound between two draws");
        if (!is_left_out(&builder, i))
            add_step(&builder, i, calls);
    }
    if (sequence->is_secondary)
        case_add_step(c, STEP_END_SECONDARY);
    for (uint32_t i = 0; i < c->index_list_count; i++)
        fill_list(&builder, i);
    if (!implied_fit_buffers(c, builder.has_no_size, violation))
        return false;
    restore_sizes(&builder);
    return case_validate(c, violation);
}
