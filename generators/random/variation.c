#include "generators/random/variation.h"

#include <stdlib.h>

#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "generators/random/acceptance.h"

enum {
    ODDS_OF_A_VALUE = 12,
    SLOTS_OF_A_TRY = 6,
    MAX_TRIES = 8,
    ATTEMPTS = 3,
    LARGEST_NUMBER = 1 << 12,
    MOST_ROWS = 256
};

/* What every line must state makes up the scene, which the rest of the generator has chosen with care. */
static bool is_free(struct slot slot)
{
    const struct field *field = slot.field;
    if (field->type == TYPE_NUMBER || field->type == TYPE_SIGNED || field->type == TYPE_REFERENCE)
        return field->presence <= WHEN_GIVEN && !field->is_name;
    return field->type == TYPE_FLAG || field->type == TYPE_CHOICE || field->type == TYPE_BYTES;
}

static uint32_t choose_value(struct dice *dice, const struct field *field)
{
    if (field->type == TYPE_REFERENCE)
        return dice_below(dice, (uint32_t)member_get(part_rows[field->part].count, dice->c));
    if (!field_word_count(field))
        return MAX(dice_number(dice, dice_one_in(dice, 2) ? 3 : LARGEST_NUMBER), field->is_count) *
               (dice_one_in(dice, 2) ? 1 : 4);
    uint32_t value = 0;
    do
        value = dice_below(dice, field_word_count(field));
    while (!field_word(field, value));
    return value;
}

static void choose(struct dice *dice, struct slot slot)
{
    if (slot.field->type == TYPE_BYTES) {
        struct fill *fill = slot.item.data;
        fill->count = 1 + dice_below(dice, MAX_FILL_BYTES);
        for (uint32_t i = 0; i < fill->count; i++)
            fill->bytes[i] = (uint8_t)dice_below(dice, 256);
    } else if (slot.field->type == TYPE_FLAG) {
        field_set(slot.field, slot.item, !field_get(slot.field, slot.item));
    } else {
        field_set(slot.field, slot.item, choose_value(dice, slot.field));
    }
}

static uint64_t applying_fields(struct item item)
{
    uint64_t fields = 0;
    for (const struct field *field = NULL; (field = item_next_field(&item, field));)
        fields |= UINT64_C(1) << (field - item.table->fields);
    return fields;
}

/* The fields that the change brings into play are chosen with it. */
static bool try_to_vary(struct dice *dice, struct slot slot, struct test_case *saved)
{
    const uint64_t before = applying_fields(slot.item);
    if (!(before >> (slot.field - slot.item.table->fields) & 1))
        return false;
    case_copy(saved, dice->c);
    choose(dice, slot);
    for (const struct field *field = NULL; (field = item_next_field(&slot.item, field));)
        if (!(before >> (field - slot.item.table->fields) & 1) && is_free((struct slot){field, slot.item}))
            choose(dice, (struct slot){field, slot.item});
    if (is_acceptable_variation(dice, saved))
        return true;
    case_copy(dice->c, saved);
    return false;
}

static struct slot any_slot_of(struct dice *dice, const struct field *field, const struct slot *slots, uint32_t count)
{
    struct slot chosen = slots[0];
    for (uint32_t i = 0, seen = 0; i < count; i++)
        if (slots[i].field == field && dice_one_in(dice, ++seen))
            chosen = slots[i];
    return chosen;
}

/* Each value of a choice has about the same chance, and a field of many items is tried more often. */
static uint32_t count_tries(struct dice *dice, const struct field *field, const struct slot *slots, uint32_t count)
{
    uint32_t items = 0;
    uint32_t tries = 0;
    for (uint32_t i = 0; i < count; i++)
        items += slots[i].field == field;
    const uint32_t values = MAX(field_word_count(field), 2) - 1;
    for (uint32_t chance = values * (1 + items / SLOTS_OF_A_TRY); chance > 0; chance--)
        tries += dice_one_in(dice, dice->shares_device ? 2 * ODDS_OF_A_VALUE : ODDS_OF_A_VALUE);
    return MIN(tries, MIN(items, MAX_TRIES));
}

void vary_fields(struct dice *dice)
{
    uint32_t count = 0;
    struct slot *slots = slots_of_case(dice->c, is_free, &count);
    struct test_case *saved = case_create();
    const struct field *rows[MOST_ROWS];
    uint32_t row_count = 0;
    for (uint32_t i = 0; i < count && row_count < MOST_ROWS; i++) {
        uint32_t row = 0;
        while (row < row_count && rows[row] != slots[i].field)
            row++;
        rows[row] = slots[i].field;
        row_count += row == row_count;
    }
    for (uint32_t row = 0; row < row_count; row++) {
        for (uint32_t tries = count_tries(dice, rows[row], slots, count); tries > 0; tries--) {
            bool done = false;
            for (uint32_t attempt = 0; !done && attempt < ATTEMPTS; attempt++)
                done = try_to_vary(dice, any_slot_of(dice, rows[row], slots, count), saved);
        }
    }
    free(saved);
    free(slots);
}
