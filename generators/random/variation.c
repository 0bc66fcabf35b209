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
    MAX_ROWS = 256
};

/* The fields that every line must state are left alone, since the rest of the generator has made them fit together. */
static bool is_free(struct slot slot)
{
    const struct field *field = slot.field;
    if (field->type == TYPE_NUMBER || field->type == TYPE_SIGNED || field->type == TYPE_REFERENCE)
        return !field_is_always_written(field) && !field->is_name;
    return field->type == TYPE_FLAG || field->type == TYPE_CHOICE || field->type == TYPE_BYTES;
}

static uint32_t choose_value(struct generator *gen, const struct field *field)
{
    if (field->type == TYPE_REFERENCE)
        return random_below(gen, (uint32_t)member_get(part_rows[field->part].count, gen->c));
    if (!field_word_count(field))
        return MAX(random_number(gen, random_one_in(gen, 2) ? 3 : LARGEST_NUMBER), field->is_count) *
               (random_one_in(gen, 2) ? 1 : 4);
    uint32_t value = 0;
    do
        value = random_below(gen, field_word_count(field));
    while (!field_word(field, value));
    return value;
}

static void choose(struct generator *gen, struct slot slot)
{
    if (slot.field->type == TYPE_BYTES) {
        struct fill *fill = slot.item.data;
        fill->count = 1 + random_below(gen, MAX_FILL_BYTES);
        for (uint32_t i = 0; i < fill->count; i++)
            fill->bytes[i] = (uint8_t)random_below(gen, 256);
    } else if (slot.field->type == TYPE_FLAG) {
        field_set(slot.field, slot.item, !field_get(slot.field, slot.item));
    } else {
        field_set(slot.field, slot.item, choose_value(gen, slot.field));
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
static bool try_to_vary(struct generator *gen, struct slot slot, struct test_case *saved)
{
    const uint64_t before = applying_fields(slot.item);
    if (!(before >> (slot.field - slot.item.table->fields) & 1))
        return false;
    case_copy(saved, gen->c);
    choose(gen, slot);
    for (const struct field *field = NULL; (field = item_next_field(&slot.item, field));)
        if (!(before >> (field - slot.item.table->fields) & 1) && is_free((struct slot){field, slot.item}))
            choose(gen, (struct slot){field, slot.item});
    if (is_acceptable_variation(gen, saved))
        return true;
    case_copy(gen->c, saved);
    return false;
}

static struct slot any_slot_of(struct generator *gen, const struct field *field, const struct slot *slots,
                               uint32_t count)
{
    struct slot chosen = slots[0];
    for (uint32_t i = 0, seen = 0; i < count; i++)
        if (slots[i].field == field && random_one_in(gen, ++seen))
            chosen = slots[i];
    return chosen;
}

/* Each value of a choice has about the same chance, and a field of many items is tried more often. */
static uint32_t count_tries(struct generator *gen, const struct field *field, const struct slot *slots, uint32_t count)
{
    uint32_t items = 0;
    uint32_t tries = 0;
    for (uint32_t i = 0; i < count; i++)
        items += slots[i].field == field;
    const uint32_t values = MAX(field_word_count(field), 2) - 1;
    for (uint32_t chance = values * (1 + items / SLOTS_OF_A_TRY); chance > 0; chance--)
        tries += random_one_in(gen, gen->shares_device ? 2 * ODDS_OF_A_VALUE : ODDS_OF_A_VALUE);
    return MIN(tries, MIN(items, MAX_TRIES));
}

void vary_fields(struct generator *gen)
{
    uint32_t count = 0;
    struct slot *slots = slots_of_case(gen->c, is_free, &count);
    struct test_case *saved = case_create();
    const struct field *rows[MAX_ROWS];
    uint32_t row_count = 0;
    for (uint32_t i = 0; i < count && row_count < MAX_ROWS; i++) {
        uint32_t row = 0;
        while (row < row_count && rows[row] != slots[i].field)
            row++;
        rows[row] = slots[i].field;
        row_count += row == row_count;
    }
    for (uint32_t row = 0; row < row_count; row++) {
        for (uint32_t tries = count_tries(gen, rows[row], slots, count); tries > 0; tries--) {
            bool done = false;
            for (uint32_t attempt = 0; !done && attempt < ATTEMPTS; attempt++)
                done = try_to_vary(gen, any_slot_of(gen, rows[row], slots, count), saved);
        }
    }
    free(saved);
    free(slots);
}
