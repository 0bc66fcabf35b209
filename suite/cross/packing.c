#include "suite/cross/packing.h"

#include "common/coverage/rules.h"
#include "suite/cross/groups.h"
#include "suite/cross/numbers.h"

static bool suits(const struct factors *factors, enum factor_value value, bool may_need_more)
{
    for (enum factor factor = 0; factor < FACTOR_COUNT; factor++)
        if (factors->values[factor] && (rule_against_pair(factors->values[factor], value) ||
                                        (!may_need_more && rule_joint_need(factors->values[factor], value))))
            return false;
    return true;
}

/* Adds those factor values of `from` that belong to an attribute, or the others. */
static bool merge(struct factors *into, const struct factors *from, bool of_attribute, const struct factors *draw)
{
    for (enum factor factor = 0; factor < FACTOR_COUNT; factor++) {
        const enum factor_value value = from->values[factor];
        if (!value || factor_is_of_attribute(factor) != of_attribute || into->values[factor] == value)
            continue;
        if (into->values[factor] || !suits(into, value, true) || !suits(draw, value, true))
            return false;
        factors_set(into, value);
    }
    return true;
}

bool packing_is_aggregate(const struct factors *attribute)
{
    return factors_have(attribute, FV_ARRAY) || factors_have(attribute, FV_MATRIX);
}

bool packing_has_sharer(const struct factors *attribute)
{
    return attribute->values[FACTOR_SHARING] && !factors_have(attribute, FV_ALONE);
}

static uint32_t locations_of(const struct factors *attribute)
{
    const uint32_t own = (1U + packing_is_aggregate(attribute)) << factors_have(attribute, FV_WIDE_DOUBLE);
    const uint32_t neighbour = attribute->values[FACTOR_NEIGHBOUR] ? 1 + factors_have(attribute, FV_BEHIND_WIDE) : 0;
    return own + neighbour + packing_has_sharer(attribute);
}

static bool has_room(const struct packed_draw *packed)
{
    static const enum factor_value single[] = {FV_LOCATION_0, FV_HIGH_LOCATION, FV_NUMBER_0, FV_HIGH_NUMBER};
    uint32_t counts[COUNT_OF(single)] = {0};
    uint32_t locations = 0;
    for (const struct factors *attribute = packed->attributes; attribute < packed->attributes + packed->attribute_count;
         attribute++) {
        locations += locations_of(attribute);
        for (uint32_t i = 0; i < COUNT_OF(single); i++)
            if ((counts[i] += factors_have(attribute, single[i])) > 1)
                return false;
    }
    /* The companion takes one, and the first and the last stay free for the combinations that name them. */
    return locations + 3 <= PACKED_LOCATIONS;
}

static bool take_in_attribute(struct packed_draw *packed, uint32_t index, const struct factors *wanted,
                              const struct factors *draw, bool is_closed)
{
    const struct factors before = packed->attributes[index];
    const uint32_t count = packed->attribute_count;
    struct factors *attribute = &packed->attributes[index];
    struct numbers numbers;
    for (enum factor factor = 0; factor < FACTOR_COUNT; factor++)
        if (factor_is_of_attribute(factor) && wanted->values[factor] &&
            before.values[factor] != wanted->values[factor] && (is_closed || before.values[factor]))
            return false;
    packed->attribute_count = MAX(count, index + 1);
    if (merge(attribute, wanted, true, draw) && has_room(packed) &&
        numbers_find(packed->profile, attribute, 0, &numbers))
        return true;
    *attribute = before;
    packed->attribute_count = count;
    return false;
}

bool packing_add(struct packed_draw *packed, struct combination target, bool is_closed)
{
    const struct factors wanted = groups_implied_factors(target);
    struct factors draw = packed->draw;
    if (!merge(&draw, &wanted, false, &draw))
        return false;
    /* A change or a count that shows nothing in some attribute does it no harm. */
    for (uint32_t i = 0; i < packed->attribute_count; i++)
        for (enum factor factor = 0; factor < FACTOR_COUNT; factor++)
            if (draw.values[factor] != packed->draw.values[factor] && factor != FACTOR_CHANGE &&
                factor != FACTOR_INSTANCES && !suits(&packed->attributes[i], draw.values[factor], true))
                return false;
    for (uint32_t i = 0; i < packed->attribute_count + !is_closed; i++) {
        bool fits = true;
        for (enum factor factor = 0; factor < FACTOR_COUNT; factor++)
            fits &= !draw.values[factor] || suits(&packed->attributes[i], draw.values[factor], true);
        if (fits && take_in_attribute(packed, i, &wanted, &draw, is_closed)) {
            packed->draw = draw;
            return true;
        }
    }
    return false;
}

static void add_if_it_fits(struct packed_draw *packed, struct factors *attribute, enum factor_value value)
{
    const struct factors before = *attribute;
    struct numbers numbers;
    if (!value || attribute->values[factor_of(value)] || !suits(attribute, value, false) ||
        !suits(&packed->draw, value, false))
        return;
    factors_set(attribute, value);
    const bool fits = has_room(packed) && numbers_find(packed->profile, attribute, 0, &numbers);
    *attribute = fits ? *attribute : before;
}

bool packing_surround(struct packed_draw *packed, const uint8_t *group_values, uint32_t count)
{
    static const enum factor_value surroundings[][3] = {
        {FV_BEHIND_UNREAD, FV_INSTANCE, FV_BEYOND},     {FV_MATRIX, FV_AT_END},
        {FV_ARRAY, FV_BEHIND_OTHER_RATE, FV_STRADDLES}, {FV_COMPONENT, FV_BEHIND_OTHER_KIND, FV_ALIASED},
        {FV_INTERLEAVED, FV_INSTANCE, FV_STRIDE_0},     {FV_OVERLAPS, FV_START_0}};
    struct factors wanted = {0};
    struct numbers numbers;
    for (uint32_t i = 0; i < count; i++)
        factors_set(&wanted, group_values[i] && factor_of(group_values[i]) != FACTOR_CHANGE &&
                                     factor_of(group_values[i]) != FACTOR_EVENT
                                 ? group_values[i]
                                 : FV_NONE);
    *packed = (struct packed_draw){packed->profile};
    if (!merge(&packed->draw, &wanted, false, &packed->draw))
        return false;
    for (uint32_t i = 0; i < COUNT_OF(surroundings); i++) {
        struct factors *attribute = &packed->attributes[packed->attribute_count++];
        if (!merge(attribute, &wanted, true, &packed->draw) || !has_room(packed) ||
            !numbers_find(packed->profile, attribute, 0, &numbers)) {
            packed->attribute_count--;
            break;
        }
        for (uint32_t j = 0; j < COUNT_OF(surroundings[i]); j++)
            add_if_it_fits(packed, attribute, surroundings[i][j]);
    }
    return packed->attribute_count > 0;
}

static void complete_attribute(const struct profile *profile, struct factors *attribute, const struct factors *draw)
{
    static const enum factor factors[] = {FACTOR_FIT,   FACTOR_ALIGNMENT, FACTOR_RATE,   FACTOR_RANGE,
                                          FACTOR_SHAPE, FACTOR_START,     FACTOR_STRIDE, FACTOR_OFFSET};
    struct numbers numbers;
    for (const enum factor *factor = factors; factor < factors + COUNT_OF(factors); factor++) {
        for (enum factor_value value = factor_first(*factor);
             !attribute->values[*factor] && value < factor_first(*factor + 1); value++) {
            struct factors tried = *attribute;
            factors_set(&tried, value);
            if (!factor_values[value].group_word && suits(attribute, value, false) && suits(draw, value, false) &&
                numbers_find(profile, &tried, 0, &numbers))
                *attribute = tried;
        }
    }
}

void packing_complete(struct packed_draw *packed)
{
    struct factors *draw = &packed->draw;
    /* Drivers hand the offset to indirect draws by other code, and a slip there must not mask all else about them. */
    if ((factors_have(draw, FV_INDEXED_INDIRECT) || factors_have(draw, FV_INDEXED_COUNTED)) &&
        !draw->values[FACTOR_INDEX_START])
        factors_set(draw, FV_INDICES_AT_0);
    for (enum factor_value value = FV_NONE + 1; value < FV_COUNT; value++) {
        const enum factor factor = factor_of(value);
        /* Without these a packed draw is a single draw, and leaves the readback to the case's name. */
        const bool stays_open = factor == FACTOR_CHANGE || factor == FACTOR_EVENT || factor == FACTOR_READBACK;
        if (!stays_open && !factor_is_of_attribute(factor) && !draw->values[factor] &&
            !factor_values[value].group_word && suits(draw, value, false))
            factors_set(draw, value);
    }
    /* Several records with a first instance have no command that needs nothing more. */
    if (!draw->values[FACTOR_DRAW])
        factors_set(draw, FV_INDIRECT);
    for (uint32_t i = 0; i < packed->attribute_count; i++)
        complete_attribute(packed->profile, &packed->attributes[i], draw);
}
