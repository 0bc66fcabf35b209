#include "generators/random/neighbour.h"

#include <stdlib.h>

#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "common/model/step_rows.h"
#include "common/text/implied.h"
#include "generators/paths/paths.h"
#include "generators/random/acceptance.h"
#include "generators/random/variation.h"
#include "generators/simplify/variant.h"

enum { MOST_CHANGES = 4, ATTEMPTS = 8, MOST_BYTES = 1 << 12 };

static bool says_what_is_fetched(struct slot slot)
{
    const struct table *table = slot.item.table;
    const bool is_value = slot.field->type == TYPE_NUMBER || slot.field->type == TYPE_SIGNED ||
                          slot.field->type == TYPE_FORMAT ||
                          (slot.field->type == TYPE_CHOICE && table == &binding_table);
    return is_value && !slot.field->is_name &&
           (table == &binding_table || table == &attribute_table || table == &bound_buffer_table ||
            table == &record_table);
}

static enum format_id choose_format(struct generator *gen, enum format_id own)
{
    for (;;) {
        const enum format_id format = (enum format_id)random_below(gen, FORMAT_COUNT);
        if (format == own || (gen->profile->formats[format] == SUPPORT_VERTEX && format_is_fetchable(format) &&
                              format_is_fetchable(own) && scalar_for_format(format) == scalar_for_format(own)))
            return format;
    }
}

static void change_value(struct generator *gen)
{
    uint32_t count = 0;
    struct slot *slots = slots_of_case(gen->c, says_what_is_fetched, &count);
    if (count) {
        const struct slot slot = slots[random_below(gen, count)];
        const uint64_t own = field_get(slot.field, slot.item);
        const uint64_t distance = UINT64_C(1) << random_below(gen, 5);
        const uint64_t values[] = {own + distance,
                                   own - MIN(own, distance),
                                   own + (distance << 7),
                                   2 * own,
                                   own / 2,
                                   0,
                                   random_number(gen, MOST_BYTES),
                                   random_number(gen, MOST_BYTES) & ~3U};
        field_set(slot.field, slot.item,
                  slot.field->type == TYPE_FORMAT   ? choose_format(gen, (enum format_id)own)
                  : slot.field->type == TYPE_CHOICE ? !own
                                                    : values[random_below(gen, COUNT_OF(values))]);
    }
    free(slots);
}

/* Doubles a step, drops one, or swaps two. */
static void change_steps(struct generator *gen)
{
    struct test_case *c = gen->c;
    const uint32_t index = random_below(gen, c->step_count);
    const struct step step = c->steps[index];
    if (index + 1 == c->step_count || random_one_in(gen, 3)) {
        if (c->step_count < MAX_STEPS)
            case_double_step(c, index);
    } else if (random_one_in(gen, 2)) {
        REMOVE(c->steps, c->step_count, index);
    } else {
        c->steps[index] = c->steps[index + 1];
        c->steps[index + 1] = step;
    }
}

/* Buffers grow to suit a change, unless the case may be about their ends. */
static bool try_change(struct generator *gen, const struct test_case *before)
{
    bool has_no_size[MAX_BUFFERS];
    struct violation violation;
    if (random_one_in(gen, 5))
        change_steps(gen);
    else
        change_value(gen);
    if (is_acceptable_variation(gen, before))
        return true;
    for (uint32_t i = 0; i < MAX_BUFFERS; i++)
        has_no_size[i] = true;
    return implied_fit_buffers(gen->c, has_no_size, &violation) && is_acceptable_variation(gen, before);
}

void random_neighbour(struct test_case *c, uint64_t seed, const struct profile *profile)
{
    struct generator *gen = allocate(1, sizeof *gen);
    struct test_case *before = case_create();
    *gen = (struct generator){{hash_mix(seed)}, .shares_device = true, .c = c, .profile = profile};
    case_copy(before, c);
    if (random_one_in(gen, 2) &&
        !(case_on_path(before, (enum path)random_below(gen, PATH_COUNT), c) && is_acceptable_variation(gen, before)))
        case_copy(c, before);
    for (uint32_t changes = c->step_count ? 1 + random_below(gen, MOST_CHANGES) : 0; changes; changes--) {
        case_copy(before, c);
        for (uint32_t attempt = 0; attempt < ATTEMPTS && !try_change(gen, before); attempt++)
            case_copy(c, before);
    }
    if (random_one_in(gen, 3))
        vary_fields(gen);
    free(before);
    free(gen);
}
