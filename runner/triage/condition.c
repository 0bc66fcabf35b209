#include "runner/triage/condition.h"

#include <inttypes.h>
#include <stdlib.h>

#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "generators/simplify/fields.h"

static const char *const shape_words[CONDITION_KIND_COUNT] = {[WITH_INDICES] = "an indexed draw",
                                                              [WITH_NULL_BUFFER] = "a null buffer",
                                                              [WITH_EMPTY_RECORD] = "an empty draw record",
                                                              [WITH_RECORDS] = "several draw records",
                                                              [WITH_ARRAY] = "an array or matrix input",
                                                              [WITH_NARROW_INPUT] = "a 16-bit input",
                                                              [WITH_DRAWS] = "an earlier draw",
                                                              [WITH_PIPELINES] = "a change of pipeline",
                                                              [WITH_ATTRIBUTES] = "more than one input"};

/* Formats with the same kin go through the same code in most drivers. */
static uint32_t kin_of(enum format_id id)
{
    const struct format *format = &format_table[id];
    uint32_t bits = 0;
    for (uint32_t i = 0; i < 4; i++)
        bits += format->channels[i].bits;
    const bool is_padded = bits < 8U * format->size && format->numeric != NUMERIC_SHARED_EXPONENT;
    const uint32_t build = format_is_64bit(id)                  ? format_locations(id)
                           : is_padded                          ? 3
                           : format->packed && format->size < 4 ? 4
                           : !format->channels[0].bits          ? 5
                                                                : 0;
    return build * NUMERIC_COUNT + format->numeric;
}

bool condition_has_format(const struct condition *condition, enum format_id format)
{
    const enum format_id own = (enum format_id)condition->value;
    return format != FORMAT_R32_UINT &&
           (kin_of(format) == kin_of(own) || (condition->by_size && format_size(format) == format_size(own)));
}

bool condition_has_stride(const struct condition *condition, uint32_t stride)
{
    if (condition->kind != WITH_STRIDE)
        return false;
    return !condition->value ? !stride : condition->value > PLAIN_STRIDE ? stride >= condition->value : stride % 4 != 0;
}

bool condition_is_subject(const struct condition *condition)
{
    return condition->kind == WITH_FIELD &&
           (condition->field->type == TYPE_LIMIT || condition->field->type == TYPE_FEATURE);
}

bool condition_is_readback(const struct condition *condition)
{
    return condition->table == &options_table && (condition->field->at.offset == offsetof(struct test_case, readback) ||
                                                  condition->field->at.offset == offsetof(struct test_case, preferred));
}

bool condition_is_number(const struct condition *condition)
{
    if (condition->kind != WITH_FIELD)
        return condition->kind == WITH_STRIDE && condition->value;
    return (condition->field->type == TYPE_NUMBER || condition->field->type == TYPE_SIGNED) &&
           !condition->field->given.size;
}

/* The shrinker has made `least` as small as it can be. If that is 1 or 2, a round number may not do. */
static bool is_as_awkward(const struct field *field, uint64_t value, uint64_t least)
{
    if (field->type == TYPE_SIGNED && (least > INT32_MAX || value > INT32_MAX))
        return least > INT32_MAX && value > INT32_MAX && value <= least;
    return value >= least && (field->is_count || least > 2 || value % 16);
}

bool condition_has_slot(const struct condition *condition, const struct field *field, struct item item)
{
    if (field != condition->field || !field_is_set(field, item))
        return false;
    const uint64_t value = field_get(field, item);
    if (field->type == TYPE_CHOICE || condition_is_subject(condition))
        return value == condition->value || condition->others >> value % 64 & 1;
    return !condition_is_number(condition) || is_as_awkward(field, value, condition->value);
}

bool condition_has_step(const struct condition *condition, const struct step *step)
{
    const struct step_row *row = step_row_of(step);
    if (row->kind != condition->row->kind)
        return false;
    /* A newer bind can do all that an older one does. */
    return row->kind == STEP_BIND || row->kind == STEP_INDICES ? row->command >= condition->row->command
                                                               : row->command == condition->row->command;
}

/* Every case has slots and counts. They tell something only if they cannot be made small. */
static bool is_telling_number(struct slot slot)
{
    enum { LOW_SLOT = 4, FEW = 16 };
    const struct field *field = slot.field;
    const uint64_t value = field_get(field, slot.item);
    if (field->is_name)
        return value >= LOW_SLOT && slot.item.table == &attribute_table;
    if (field->presence == REQUIRED)
        return field->is_count && value > FEW;
    return slot.item.table != &buffer_table;
}

static bool is_telling(struct slot slot)
{
    const struct field *field = slot.field;
    const bool is_choice = field->type == TYPE_FLAG || field->type == TYPE_CHOICE;
    const bool is_number = (field->type == TYPE_NUMBER || field->type == TYPE_SIGNED) && is_telling_number(slot);
    return (is_choice || is_number || field->given.size) && slot.item.table != &fill_table &&
           field_is_set(field, slot.item);
}

static uint32_t count_slots(const struct condition *condition, const struct test_case *c)
{
    uint32_t slot_count = 0;
    uint32_t count = 0;
    struct slot *slots = slots_of_case(c, is_telling, &slot_count);
    for (uint32_t i = 0; i < slot_count; i++)
        count += condition_has_slot(condition, slots[i].field, slots[i].item);
    free(slots);
    return count;
}

static uint32_t count_in_draw(enum condition_kind kind, const struct draw *draw)
{
    uint32_t count = kind == WITH_DRAWS || (kind == WITH_INDICES && draw->indexed);
    for (const struct draw_args *record = draw->records; record < draw->records + draw->record_count; record++) {
        count += kind == WITH_EMPTY_RECORD && (!record->count || !record->instances);
        count += kind == WITH_RECORDS && record > draw->records;
        count += kind == WITH_NULL_BUFFER && draw_binds_vertices(draw) && record->token.buffer == NONE;
    }
    return count;
}

static uint32_t count_in_steps(const struct condition *condition, const struct test_case *c)
{
    uint32_t count = 0;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        count += condition->kind == WITH_STEP && condition_has_step(condition, step);
        count += step->kind == STEP_DRAW ? count_in_draw(condition->kind, &step->draw) : 0;
        for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++) {
            const struct bound_buffer *bound = &step->bind.buffers[i];
            count += condition->kind == WITH_NULL_BUFFER && bound->buffer == NONE;
            count += bound->strided && condition_has_stride(condition, bound->stride);
        }
    }
    return count;
}

static uint32_t count_in_parts(const struct condition *condition, const struct test_case *c)
{
    uint32_t count = 0;
    for (const struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (uint32_t i = 0; condition->kind == WITH_FORMAT && i < layout->attribute_count; i++)
            count += condition_has_format(condition, layout->attributes[i].format);
        for (uint32_t i = 0; i < layout->binding_count; i++)
            count += condition_has_stride(condition, layout->bindings[i].stride);
    }
    for (const struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++) {
        for (const struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++) {
            count += condition->kind == WITH_ARRAY && (input->length || input->columns);
            count += condition->kind == WITH_NARROW_INPUT && scalar_bits(input->type) == 16;
            count += condition->kind == WITH_ATTRIBUTES && input > shader->inputs;
        }
    }
    return count;
}

uint32_t condition_count(const struct condition *condition, const struct test_case *c)
{
    switch (condition->kind) {
    case WITH_FEATURE:
        return case_has_enabled(c, (enum capability)condition->value);
    case WITH_FIELD:
        return count_slots(condition, c);
    case WITH_DRAWS:
        return MAX(count_in_steps(condition, c), 1) - 1;
    case WITH_PIPELINES:
        return MAX(c->pipeline_count, 1) - 1;
    default:
        return count_in_steps(condition, c) + count_in_parts(condition, c);
    }
}

bool conditions_hold(const struct conditions *conditions, const struct test_case *c)
{
    for (uint32_t i = 0; i < conditions->count; i++)
        if (!condition_count(&conditions->items[i], c))
            return false;
    return true;
}

bool conditions_have_kind_of(const struct conditions *conditions, const struct condition *condition)
{
    for (const struct condition *own = conditions->items; own < conditions->items + conditions->count; own++)
        if (own->kind == condition->kind && own->row == condition->row && own->field == condition->field &&
            (own->kind != WITH_FEATURE || own->value == condition->value))
            return true;
    return false;
}

static void add_condition(struct conditions *conditions, struct condition condition)
{
    for (struct condition *known = conditions->items; known < conditions->items + conditions->count; known++) {
        if (known->kind != condition.kind || known->row != condition.row || known->field != condition.field)
            continue;
        const bool has_many_values =
            condition.field && condition.field->type != TYPE_CHOICE && !condition_is_subject(&condition);
        /* The highest slot tells most, and of other numbers the least. */
        if (has_many_values)
            known->value =
                condition.field->is_name ? MAX(known->value, condition.value) : MIN(known->value, condition.value);
        if (has_many_values || known->value == condition.value)
            return;
    }
    if (conditions->count < MAX_CONDITIONS)
        conditions->items[conditions->count++] = condition;
}

/* Every case has such steps, or some other condition stands for them. */
static bool is_ordinary(const struct step_row *row)
{
    const bool has_forms = row->kind == STEP_BIND || row->kind == STEP_INDICES || row->kind == STEP_DRAW;
    return has_forms
               ? row->command == 0
               : row->kind == STEP_PIPELINE || row->kind == STEP_SET_INPUT || row->kind == STEP_END_SECONDARY ||
                     row->kind == STEP_END_CONDITION || row->kind == STEP_END_QUERY || row->kind == STEP_END_REPEAT;
}

static void add_strides(const struct test_case *c, struct conditions *conditions)
{
    uint32_t count = 0;
    struct slot *slots = slots_of_case(c, slot_is_stride, &count);
    for (const struct slot *slot = slots; slot < slots + count; slot++) {
        const struct condition condition = {WITH_STRIDE, .value = field_get(slot->field, slot->item)};
        if (condition_has_stride(&condition, (uint32_t)condition.value) && condition_count(&condition, c))
            add_condition(conditions, condition);
    }
    free(slots);
}

void conditions_of_case(const struct test_case *c, struct conditions *conditions)
{
    uint32_t slot_count = 0;
    struct slot *slots = slots_of_case(c, is_telling, &slot_count);
    conditions->count = 0;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        if (!is_ordinary(step_row_of(step)))
            add_condition(conditions, (struct condition){WITH_STEP, .row = step_row_of(step)});
    for (const struct slot *slot = slots; slot < slots + slot_count; slot++)
        add_condition(conditions, (struct condition){WITH_FIELD, .table = slot->item.table, .field = slot->field,
                                                     .value = field_get(slot->field, slot->item)});
    for (enum condition_kind kind = WITH_INDICES; kind < CONDITION_KIND_COUNT; kind++)
        if (condition_count(&(struct condition){kind}, c))
            add_condition(conditions, (struct condition){kind});
    add_strides(c, conditions);
    for (enum capability capability = 64; capability-- > 0;)
        if (case_has_enabled(c, capability))
            add_condition(conditions, (struct condition){WITH_FEATURE, .value = capability});
    for (const struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (uint32_t i = 0; i < layout->attribute_count; i++)
            if (layout->attributes[i].format != FORMAT_R32_UINT)
                add_condition(conditions, (struct condition){WITH_FORMAT, .value = layout->attributes[i].format});
    free(slots);
}

static void print_field(const struct condition *condition, struct text *out)
{
    const struct field *field = condition->field;
    const bool is_of_part = condition->table == &index_list_table || condition->table == &attribute_table;
    text_printf(out, "%s%s%s", is_of_part ? condition->table->word : "", is_of_part ? " " : "", field->key);
    if (field->type == TYPE_CHOICE || condition_is_subject(condition))
        text_printf(out, "=%s", field_word(field, (uint32_t)condition->value));
    else if (field->type == TYPE_SIGNED)
        text_printf(out, "=%" PRId64,
                    (int64_t)condition->value - (condition->value > INT32_MAX ? INT64_C(1) << 32 : 0));
    else if (condition_is_number(condition) || condition->has_value)
        text_printf(out, "=%" PRIu64, condition->value);
    for (uint32_t i = 0; i < 64; i++)
        if (condition->others >> i & 1)
            text_printf(out, "|%s", field_word(field, i));
}

void condition_print(const struct condition *condition, struct text *out)
{
    if (condition->kind == WITH_FIELD)
        print_field(condition, out);
    else if (condition->kind == WITH_STRIDE)
        text_printf(out, "stride=%" PRIu64, condition->value);
    else if (condition->kind == WITH_STEP)
        text_append(out, condition->row->word);
    else if (condition->kind == WITH_FEATURE)
        text_append(out, capability_table[condition->value].name);
    else if (condition->kind == WITH_FORMAT)
        text_append(out, format_name((enum format_id)condition->value));
    else
        text_append(out, shape_words[condition->kind]);
}
