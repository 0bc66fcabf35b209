#include "generators/simplify/tidy.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/items.h"
#include "common/model/part_rows.h"

static bool is_reference(struct slot slot)
{
    return slot.field->type == TYPE_REFERENCE && field_get(slot.field, slot.item) != NONE &&
           field_counts(slot.field, slot.item);
}

/* Keeps the parts that are referred to, in their order, and renumbers the references. */
static void compact(struct test_case *c, enum part part)
{
    uint32_t count = 0;
    uint32_t kept = 0;
    struct slot *slots = slots_of_case(c, is_reference, &count);
    for (uint32_t index = 0; index < member_get(part_rows[part].count, c); index++) {
        bool used = false;
        for (uint32_t i = 0; i < count; i++) {
            if (slots[i].field->part == part && field_get(slots[i].field, slots[i].item) == index) {
                field_set(slots[i].field, slots[i].item, kept);
                used = true;
            }
        }
        if (used)
            memmove(part_at(c, part, kept++), part_at(c, part, index), part_rows[part].first.size);
    }
    member_set(part_rows[part].count, c, kept);
    free(slots);
}

void simplify_tidy(struct test_case *c)
{
    static const enum part users_first[] = {PART_PIPELINE, PART_INDEX_LIST, PART_SHADER, PART_LAYOUT, PART_BUFFER};
    for (uint32_t i = 0; i < COUNT_OF(users_first); i++)
        compact(c, users_first[i]);
}
