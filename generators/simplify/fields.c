#include "generators/simplify/fields.h"

#include <stdlib.h>

#include "common/model/part_rows.h"

/* Plain numbers are lowered step by step instead. */
static bool can_be_reset(struct slot slot)
{
    const struct field *field = slot.field;
    const bool has_default = field->type == TYPE_FLAG || field->type == TYPE_CHOICE || field->given.size;
    return has_default && field_is_set(field, slot.item);
}

enum simplified simplify_reset_row(struct test_case *c, uint32_t variant)
{
    uint32_t count = 0;
    uint32_t others = 0;
    struct slot *slots = slots_of_case(c, can_be_reset, &count);
    bool is_first = variant < count;
    for (uint32_t i = 0; is_first && i < variant; i++)
        is_first = slots[i].field != slots[variant].field;
    for (uint32_t i = variant; is_first && i < count; i++) {
        if (slots[i].field == slots[variant].field) {
            field_reset(slots[i].field, slots[i].item);
            others += i != variant;
        }
    }
    free(slots);
    return variant >= count ? NO_SUCH_VARIANT : others ? SIMPLIFIED : NOTHING_TO_DO;
}

enum simplified simplify_reset_field(struct test_case *c, uint32_t variant)
{
    uint32_t count = 0;
    struct slot *slots = slots_of_case(c, can_be_reset, &count);
    if (variant < count)
        field_reset(slots[variant].field, slots[variant].item);
    free(slots);
    return variant < count ? SIMPLIFIED : NO_SUCH_VARIANT;
}

bool slot_is_stride(struct slot slot)
{
    return slot.field->ceiling.rule && slot.field->ceiling.limit == LIMIT_STRIDE;
}

/* An empty draw and a stride of 0 are special cases, with bugs of their own that a failure could slip into. */
static bool stays_positive(struct slot slot)
{
    return slot.field->is_count || slot_is_stride(slot);
}

static bool is_shrinkable_number(struct slot slot)
{
    const struct field *field = slot.field;
    if ((field->type != TYPE_NUMBER && field->type != TYPE_SIGNED) || field->is_name || !field_counts(field, slot.item))
        return false;
    const uint64_t value = field_get(field, slot.item);
    return stays_positive(slot) ? value > 0 : !field->may_be_whole || value != WHOLE_SIZE;
}

static const struct field run_fields[] = {{"count", TYPE_NUMBER, AT(index_run, count)},
                                          {"first", TYPE_NUMBER, AT(index_run, first)}};

/* The runs of the index lists have a text form of their own, and come last. */
static bool find_in_runs(struct test_case *c, uint32_t index, struct slot *number)
{
    for (struct index_list *list = c->index_lists; list < c->index_lists + c->index_list_count; list++) {
        if (index < COUNT_OF(run_fields) * list->run_count) {
            const uint32_t field = take(&index, COUNT_OF(run_fields));
            *number = (struct slot){&run_fields[field], {.data = &list->runs[index]}};
            return true;
        }
        index -= COUNT_OF(run_fields) * list->run_count;
    }
    return false;
}

bool shrinkable_number_find(struct test_case *c, uint32_t index, struct slot *number)
{
    uint32_t count = 0;
    struct slot *slots = slots_of_case(c, is_shrinkable_number, &count);
    if (index < count)
        *number = slots[index];
    free(slots);
    return index < count || find_in_runs(c, index - count, number);
}

static bool is_negative(struct slot number)
{
    return number.field->type == TYPE_SIGNED && field_get(number.field, number.item) > INT32_MAX;
}

/* A stride keeps its alignment, for the same reason. */
static uint64_t knob_unit(struct slot number)
{
    const uint64_t value = field_get(number.field, number.item);
    return !slot_is_stride(number) || value % 2 ? 1 : value % 4 ? 2 : 4;
}

uint64_t shrinkable_number_value(struct slot number)
{
    const uint64_t value = field_get(number.field, number.item);
    return is_negative(number) ? (UINT64_C(1) << 32) - value : value / knob_unit(number) - stays_positive(number);
}

void shrinkable_number_set(struct slot number, uint64_t value)
{
    const uint64_t positive = (value + stays_positive(number)) * knob_unit(number);
    member_set(number.field->at, number.item.data, is_negative(number) ? 0 - value : positive);
}
