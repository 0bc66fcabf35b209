/*
 * The rule behind the smoke tier. A trait is a few properties of one draw, or of the change between two. Numbers count
 * by their length in bits, so that both sides of every power of two are reached. No trait names a case or a known bug.
 */
#include "suite/catalog/traits.h"

#include "common/model/items.h"
#include "common/model/needs.h"
#include "common/model/state.h"
#include "common/model/step_rows.h"
#include "common/util/hash.h"
#include "generators/data/data.h"

struct finder {
    const struct test_case *c;
    void (*found)(uint64_t trait, void *user);
    void *user;
    struct state state;
    uint64_t path; /* with the variant of its pipeline */
};

/* A trait's identity is the line that names it, and its three properties. */
#define TRAIT(finder, a, b, c) add_trait(finder, __LINE__, (uint64_t)(a), (uint64_t)(b), (uint64_t)(c))

static void add_trait(const struct finder *finder, uint64_t line, uint64_t a, uint64_t b, uint64_t c)
{
    finder->found(hash_mix(hash_mix(line << 40 ^ a) ^ b << 24 ^ c) | UINT64_C(1) << 63, finder->user);
}

/* The number's length, and whether it is all ones. */
static uint32_t magnitude(uint64_t number)
{
    return 2 * bit_length(number) + ((number & (number + 1)) == 0);
}

/* 0, or the bytes that the number takes. */
static uint32_t byte_length(uint64_t number)
{
    return (bit_length(number) + 7) / 8;
}

/* Each value of each field, or for a number its length in bytes. The functions below add what must come together. */
static void find_in_item(struct item item, void *finder)
{
    for (const struct field *field = NULL; (field = item_next_field(&item, field));) {
        const bool is_number = field->type == TYPE_NUMBER || field->type == TYPE_SIGNED;
        if ((!is_number && field->type != TYPE_FLAG && field->type != TYPE_CHOICE) || !field_is_set(field, item))
            continue;
        const uint64_t value = field_get(field, item);
        TRAIT(finder, hash_string(item.table->word), field - item.table->fields,
              is_number ? byte_length(value) : value);
    }
}

static uint32_t divisor_class(const struct binding *binding)
{
    return binding->rate == RATE_VERTEX ? 3 : MIN(binding_divisor(binding), 2);
}

static void find_in_shader(struct finder *finder, const struct shader *shader)
{
    for (const struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++) {
        const uint32_t bits = scalar_bits(input->type);
        TRAIT(finder, bits == 32 ? input->type : bits, input->rows, input->component);
        TRAIT(finder, bits, input->columns, input->columns ? input->rows : 0);
        TRAIT(finder, bits, (input->length > 0) + 2 * (input->columns > 0),
              (input->component > 0) + 2 * input->dynamic_index);
        TRAIT(finder, input->load, input->load ? bits == 64 : 0, input->load && input->length);
        TRAIT(finder, input->use, input->use ? bits == 16 : 0, 0);
        TRAIT(finder, bits == 32 && input->rows == 4 ? input->skipped_rows : 0, input->skipped_vectors != 0, 0);
    }
}

static void find_in_attribute(struct finder *finder, const struct attribute *attribute, const struct binding *binding,
                              uint32_t stride, enum robustness robustness)
{
    const struct format *format = &format_table[attribute->format];
    const struct bound_buffer *range = &finder->state.bindings[binding->number].range;
    const uint64_t end = (uint64_t)attribute->offset + format->size;
    const uint32_t shape = format->word_size + 16U * format->packed + 32U * (format->channels[0].offset > 0);
    const uint32_t fills = !format->channels[3].bits;
    TRAIT(finder, shape, finder->path, 0);
    TRAIT(finder, shape, format->numeric, binding->rate);
    TRAIT(finder, shape, robustness, 0);
    TRAIT(finder, format_kind(attribute->format), fills, range->buffer == NONE ? 2 : stride == 0);
    TRAIT(finder, shape, format->size, (range->offset + attribute->offset) % format->size != 0);
    TRAIT(finder, format->word_size, attribute->offset % format->word_size != 0, stride % format->word_size != 0);
    if (robustness != ROBUSTNESS_DISABLED && stride && finder->state.bindings[binding->number].bound &&
        range->buffer != NONE) {
        /* Where the range ends: before the attribute of the last element, in it, with it, or behind it. */
        const uint64_t rest = case_bound_size(finder->c, range) % stride;
        TRAIT(finder, robustness, (rest > attribute->offset) + (rest >= end) + (rest > end), rest % 4 != 0);
    }
    TRAIT(finder, magnitude(attribute->offset), 0, 0);
    TRAIT(finder, bit_length(attribute->offset) > 10, finder->path, 0);
    TRAIT(finder, !stride ? 4 : (end > stride) + (attribute->offset >= stride) + 4 * (format->size > stride),
          attribute->offset > 0, 0);
    TRAIT(finder, attribute->location >= 15, format_locations(attribute->format), 0);
}

static void find_in_binding(struct finder *finder, const struct binding *binding, uint32_t stride,
                            const struct draw *draw, enum robustness robustness)
{
    const struct bound_buffer *range = &finder->state.bindings[binding->number].range;
    const struct draw_record *record = &draw->records[0];
    const struct pipeline *pipeline = &finder->c->pipelines[finder->state.pipeline];
    const uint64_t size =
        range->buffer == NONE || !finder->state.bindings[binding->number].bound ? 0 : case_bound_size(finder->c, range);
    const uint64_t last = binding->rate == RATE_VERTEX ? (uint64_t)record->first + record->count - 1
                                                       : (uint64_t)record->first_instance + record->instances - 1;
    const uint64_t reach = last * stride + layout_extent(state_layout(&finder->state, finder->c), binding->number);
    const uint32_t fit = draw->indexed || binding->divided ? 0
                         : reach < size                    ? 1
                         : reach == size                   ? 2
                         : reach >> 32                     ? 3
                                                           : 4;
    TRAIT(finder, magnitude(stride), binding->rate, 0);
    TRAIT(finder, stride >= 2048 ? 3 : stride % 2 ? 2 : stride > 0, finder->path, 0);
    TRAIT(finder, bit_length(range->offset), range->offset % 4 != 0, 0);
    TRAIT(finder, range->offset > 0, binding->rate, finder->path);
    TRAIT(finder, byte_length(size), range->sized, range->sized && range->size == WHOLE_SIZE && range->offset);
    TRAIT(finder, binding->divided ? magnitude(binding->divisor) : 0, 0, 0);
    TRAIT(finder, divisor_class(binding), finder->path, 0);
    TRAIT(finder, divisor_class(binding), draw->command, record->first_instance > 0);
    TRAIT(finder, divisor_class(binding), finder->c->shaders[pipeline->shader].stage, 0);
    TRAIT(finder, binding->divided && record->instances > binding->divisor ? bit_length(binding->divisor) : 0, 0, 0);
    TRAIT(finder, robustness + 4U * (pipeline->robustness != ROBUSTNESS_DEFAULT), fit,
          binding->rate + 2U * range->sized);
    TRAIT(finder, robustness, fit, stride == 0 ? 2 + (last > size) : size == 0 ? 4 : range->offset > 0);
    TRAIT(finder, fit == 2 && reach % MAX(stride, 1), finder->path,
          range->buffer != NONE ? finder->c->buffers[range->buffer].placement : 0);
    TRAIT(finder, binding->number >= 15, binding->rate, 0);
    /* A kind of memory counts where the reads move through it. */
    if (size && stride && record->count > 1)
        TRAIT(finder, finder->c->buffers[range->buffer].memory, binding->rate, 0);
}

static void find_in_layout(struct finder *finder, const struct layout *layout, const struct draw *draw)
{
    const struct pipeline *pipeline = &finder->c->pipelines[finder->state.pipeline];
    const enum robustness robustness = case_robustness(finder->c, pipeline);
    uint32_t disorder = 0;
    for (uint32_t i = 0; i < layout->binding_count; i++) {
        const struct binding *binding = &layout->bindings[i];
        uint32_t stride = 0;
        state_stride(&finder->state, finder->c, binding, &stride);
        find_in_binding(finder, binding, stride, draw, robustness);
        for (uint32_t j = 0; j < layout->attribute_count; j++)
            if (layout->attributes[j].binding == binding->number)
                find_in_attribute(finder, &layout->attributes[j], binding, stride, robustness);
        disorder |= (i && binding->number < binding[-1].number) | (uint32_t)(binding->number >= layout->binding_count)
                                                                      << 1;
    }
    for (uint32_t i = 1; i < layout->attribute_count; i++)
        disorder |= (uint32_t)(layout->attributes[i].location < layout->attributes[i - 1].location) << 2;
    /* Compilers merge the loads of attributes that touch. */
    for (const struct attribute *second = layout->attributes + 1; second < layout->attributes + layout->attribute_count;
         second++) {
        const struct format *formats[2] = {&format_table[second[-1].format], &format_table[second->format]};
        if (second[-1].binding == second->binding && second[-1].offset + formats[0]->size == second->offset &&
            formats[0]->word_size == formats[1]->word_size)
            TRAIT(finder, formats[0]->word_size, formats[0]->numeric == formats[1]->numeric,
                  formats[0]->size + formats[1]->size <= 4 * formats[0]->word_size);
    }
    for (uint32_t bit = 0; bit < 3; bit++)
        TRAIT(finder, disorder & 1U << bit, pipeline_has_dynamic_input(pipeline), 0);
    const struct shader *shader = &finder->c->shaders[pipeline->shader];
    for (const struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++) {
        const struct attribute *attribute = layout_attribute_covering(layout, input->location);
        if (!attribute)
            TRAIT(finder, input->type, finder->c->enabled & CAP_BIT(CAP_MAINTENANCE9), 0);
        else if (scalar_bits(input->type) == 16)
            TRAIT(finder, format_table[attribute->format].numeric, format_table[attribute->format].word_size,
                  pipeline_has_dynamic_input(pipeline));
    }
}

static void find_in_draw(struct finder *finder, const struct draw *draw)
{
    const struct pipeline *pipeline = &finder->c->pipelines[finder->state.pipeline];
    const struct index_list *list = state_assembly(&finder->state, finder->c, draw).list;
    const uint32_t command = draw->command * 2U + draw->indexed;
    TRAIT(finder, command, draw->record_count > 1,
          (draw->record_padding > 0) + 2 * draw->shared_vertex_offset +
              4 * (draw_active_records(draw) < draw->record_count));
    if (draw->command == DRAW_INDIRECT_COUNT)
        TRAIT(finder, draw->indexed, MIN(draw->record_count, 2), MIN(draw->stored_count, 2));
    TRAIT(finder, draw->command, finder->c->shaders[pipeline->shader].stage,
          draw->record_count > 1 && draw->records[1].first_instance);
    TRAIT(finder, pipeline->topology, pipeline->restart, draw->records[0].first > 0);
    for (const struct draw_record *record = draw->records; record < draw->records + draw->record_count; record++) {
        const uint64_t offset =
            (uint64_t)(record->vertex_offset < 0 ? -(int64_t)record->vertex_offset : record->vertex_offset);
        TRAIT(finder, command, byte_length(record->first), 0);
        TRAIT(finder, command, byte_length(record->first_instance), 0);
        TRAIT(finder, command, byte_length(2 * offset), record->vertex_offset < 0);
        TRAIT(finder, draw->command, !record->count || !record->instances, 0);
        TRAIT(finder, bit_length(record->count), record->count % 32 == 1, draw->indexed);
        TRAIT(finder, byte_length(record->instances), 0, 0);
    }
    for (uint32_t i = 0; list && i < list->run_count; i++) {
        const uint32_t index = list->runs[i].first;
        TRAIT(finder, list->bits, (bit_length(index) + 1) / 8 * 2 + (index == 0xffff || index == low_bits(list->bits)),
              pipeline->restart);
        TRAIT(finder, list->bits, byte_length(list->offset), draw->records[0].first > 0);
        TRAIT(finder, pipeline->restart && index == low_bits(list->bits), draw->records[0].vertex_offset != 0, 0);
    }
}

static uint32_t channel_order(enum format_id format)
{
    return format_table[format].channels[0].offset + format_table[format].channels[0].shift;
}

enum { CHANGED_STRIDE = 1 << 5, CHANGED_RATE = 1 << 6 };

/* A bit for each thing that differs for one location; the two highest say how. */
static uint32_t compare_location(const struct finder *finder, const struct state *before, const struct attribute *old,
                                 const struct attribute *new)
{
    const struct test_case *c = finder->c;
    const struct binding *from = layout_binding(state_layout(before, c), old->binding);
    const struct binding *to = layout_binding(state_layout(&finder->state, c), new->binding);
    const struct bound_buffer *was = &before->bindings[old->binding].range;
    const struct bound_buffer *is = &finder->state.bindings[new->binding].range;
    uint32_t strides[2] = {0};
    state_stride(before, c, from, &strides[0]);
    state_stride(&finder->state, c, to, &strides[1]);
    if (old->binding != new->binding)
        return 1;
    const uint64_t numbers = (old->offset ^ new->offset) | (strides[0] ^ strides[1]) | (was->offset ^ is->offset);
    const bool changes[] = {false,
                            format_table[old->format].numeric != format_table[new->format].numeric,
                            format_size(old->format) != format_size(new->format),
                            channel_order(old->format) != channel_order(new->format),
                            old->offset != new->offset,
                            strides[0] != strides[1],
                            from->rate != to->rate || binding_divisor(from) != binding_divisor(to),
                            was->buffer != is->buffer,
                            was->offset != is->offset,
                            was->sized != is->sized || was->size != is->size};
    uint32_t changed = 0;
    for (uint32_t i = 0; i < COUNT_OF(changes); i++)
        changed |= (uint32_t)changes[i] << i;
    if (changes[6])
        return changed | (4 * divisor_class(from) + divisor_class(to)) << 16;
    if (!strides[0] != !strides[1] || (was->buffer == NONE) != (is->buffer == NONE))
        return changed | (!strides[0] || was->buffer == NONE ? 4U : 3U) << 16;
    const uint32_t equal_low_bytes = !numbers || numbers & 0xff ? 0 : numbers & 0xffff ? 1 : 2;
    return changed | equal_low_bytes << 16;
}

static void find_transition(struct finder *finder, const struct state *before, uint64_t steps)
{
    const struct test_case *c = finder->c;
    const struct layout *old = state_layout(before, c);
    const struct layout *new = state_layout(&finder->state, c);
    const struct pipeline *pipeline = &c->pipelines[finder->state.pipeline];
    uint32_t changed = old->attribute_count < new->attribute_count   ? 1U << 10
                       : old->attribute_count > new->attribute_count ? 1U << 11
                                                                     : 0;
    for (const struct attribute *attribute = new->attributes; attribute < new->attributes + new->attribute_count;
         attribute++) {
        const struct attribute *earlier = layout_attribute(old, attribute->location);
        changed |= earlier                                        ? compare_location(finder, before, earlier, attribute)
                   : old->attribute_count == new->attribute_count ? 1U << 12
                                                                  : 0;
    }
    const uint32_t fields = changed & 0xffff;
    TRAIT(finder, pipeline_path(&c->pipelines[before->pipeline]), pipeline_path(pipeline), 0);
    if (fields & (fields - 1))
        return;
    /* Whatever stores or shares pipelines has a key, with a part for attributes, for strides and for rates. */
    if (before->pipeline != finder->state.pipeline && (c->source || c->shared_libraries))
        TRAIT(finder, c->source, c->shared_libraries, (fields & (CHANGED_STRIDE | CHANGED_RATE)) + (fields != 0));
    TRAIT(finder, fields, pipeline_path(pipeline), 0);
    TRAIT(finder, changed, pipeline_has_dynamic_input(pipeline), 0);
    TRAIT(finder, steps, fields != 0, 0);
}

/* What came between two draws, as a number: the setters in their order, and which other work there was. */
static uint64_t note_step(struct finder *finder, const struct step *step, uint64_t steps)
{
    if (step->kind == STEP_BIND) {
        const struct bound_buffer *first = &step->bind.buffers[0];
        const bool rebind = finder->state.bindings[step->bind.first].bound;
        TRAIT(finder, step->bind.command, first->strided + 2 * first->sized,
              (step->bind.first > 0) + 2 * rebind + 4 * (step->bind.count > 1));
        const uint64_t kind = 4U + first->strided;
        return (steps & 7) == kind ? steps : (steps << 3 | kind) & low_bits(12);
    }
    if (step->kind == STEP_PIPELINE || step->kind == STEP_SET_INPUT)
        return (steps << 3 | (step->kind + 1U)) & low_bits(12);
    return steps;
}

/* Other work matters for the state that lives through it, which is what the next draw finds already set. */
static void find_in_work(struct finder *finder, const struct step *step, bool after_draw)
{
    const struct test_case *c = finder->c;
    if (finder->state.pipeline == NONE || !state_layout(&finder->state, c))
        return;
    const ptrdiff_t work = step_row_of(step) - step_rows;
    const struct layout *layout = state_layout(&finder->state, c);
    uint32_t live = 0;
    for (const struct binding *binding = layout->bindings; binding < layout->bindings + layout->binding_count;
         binding++) {
        const struct bound_buffer *range = &finder->state.bindings[binding->number].range;
        live |= (uint32_t)binding->divided | (uint32_t)range->sized << 1;
        live |= (uint32_t)(step->kind == STEP_COPY && range->buffer == step->copy.target) << 2;
    }
    const struct pipeline *pipeline = &c->pipelines[finder->state.pipeline];
    /* These are many, and each is a variant of other work. */
    const bool is_variant = step->kind == STEP_CHORE || (step->kind == STEP_COPY && step->copy.method > COPY_COMPUTE);
    if (after_draw && !is_variant) {
        TRAIT(finder, work, pipeline_has_dynamic_input(pipeline) ? 2 : pipeline->dynamic_stride,
              step->kind == STEP_BEGIN_PASS && case_uses_dynamic_rendering(c));
        TRAIT(finder, work, live, 0);
    }
}

static uint32_t base_of(const struct draw *draw, uint32_t record)
{
    return draw->indexed ? (uint32_t)draw->records[record].vertex_offset : draw->records[record].first;
}

/* Whether the draw starts at 0, or where the first or the last record of the one before did. */
static uint32_t base_against(const struct draw *draw, const struct draw *before)
{
    const uint32_t base = base_of(draw, 0);
    return (base == 0) + 2U * (base == base_of(before, 0)) + 4U * (base == base_of(before, before->record_count - 1));
}

static void find_in_steps(struct finder *finder)
{
    const struct test_case *c = finder->c;
    struct state before = {.pipeline = NONE};
    const struct draw *last_draw = NULL;
    uint64_t steps = 0;
    state_reset(&finder->state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&finder->state, c, step++)) {
        TRAIT(finder, step_row_of(step) - step_rows, 0, 0);
        if (step->kind == STEP_QUERY)
            TRAIT(finder, step->query.kind,
                  step->query.kind == QUERY_FORMAT ? format_table[step->query.subject].forbidden : step->query.subject,
                  0);
        if (step_row_of(step)->is_work)
            find_in_work(finder, step, last_draw != NULL);
        if (step->kind != STEP_DRAW) {
            steps = note_step(finder, step, steps);
            continue;
        }
        const struct pipeline *pipeline = &c->pipelines[finder->state.pipeline];
        const struct draw_record *record = &step->draw.records[0];
        finder->path = pipeline_path(pipeline) + 8U * (pipeline->build == BUILD_OPTIMIZED_LINK);
        TRAIT(finder, finder->path, pipeline->dynamic_input + 2 * pipeline->dynamic_stride,
              pipeline->misleading_libraries + 2 * (pipeline->layout == NONE));
        TRAIT(finder, finder->path, c->readback ? c->readback : c->preferred, pipeline->topology != TOPOLOGY_POINTS);
        find_in_draw(finder, &step->draw);
        find_in_layout(finder, state_layout(&finder->state, c), &step->draw);
        if (last_draw && !steps && step->draw.command == DRAW_DIRECT)
            TRAIT(finder, step->draw.indexed, last_draw->command * 2U + last_draw->indexed,
                  base_against(&step->draw, last_draw));
        if (last_draw && steps)
            find_transition(finder, &before, steps);
        if (last_draw && !steps)
            TRAIT(finder, record->first != last_draw->records[0].first,
                  record->first_instance != last_draw->records[0].first_instance,
                  (record->vertex_offset != last_draw->records[0].vertex_offset) + 2 * step->draw.feeds_back);
        before = finder->state;
        last_draw = &step->draw;
        steps = 0;
    }
}

void traits_find(const struct test_case *c, const struct tag_set *tags, void (*found)(uint64_t trait, void *user),
                 void *user)
{
    struct finder finder = {.c = c, .found = found, .user = user};
    const bool is_random = tag_set_has(tags, tag_find("random"));
    for (uint32_t tag = 0, count = tag_count(); tag < count; tag++)
        if (tag_set_has(tags, tag) && (!is_random || tag == tag_find("random")))
            TRAIT(&finder, tag, tag_is_family(tag) || tag == TAG_MAXIMUM ? case_path(c) : 0, 0);
    /* Random cases have every trait by chance, and would stand in for the cases that say what they test. */
    if (is_random)
        return;
    for (const struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++) {
        find_in_shader(&finder, shader);
        if (tag_set_has(tags, TAG_MAXIMUM) && c->layout_count)
            TRAIT(&finder, c->layouts[c->layout_count - 1].attribute_count == 16,
                  c->layouts[c->layout_count - 1].binding_count == 16, shader->reads_indices);
    }
    for (const struct buffer *buffer = c->buffers; buffer < c->buffers + c->buffer_count; buffer++) {
        for (const struct fill *fill = buffer->fills; fill < buffer->fills + buffer->fill_count; fill++)
            if (fill->kind == FILL_SWEEP && fill->count >= data_sweep_length(fill->format))
                TRAIT(&finder, fill->format, 0, 0);
    }
    items_of_case(c, find_in_item, &finder);
    find_in_steps(&finder);
}

uint32_t traits_demands(const struct test_case *c)
{
    struct needs needs;
    needs_derive(c, &needs);
    uint32_t demands = 0;
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        demands += caps_have(needs.capabilities, capability) && capability != CAP_VERSION_1_0 &&
                   capability != CAP_BEYOND_STRIDE && capability_table[capability].mandatory == NEVER;
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        demands += needs.formats[format] && !format_is_mandatory(format);
    return demands;
}
