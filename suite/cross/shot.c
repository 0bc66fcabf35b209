#include "suite/cross/shot.h"

#include "common/coverage/rules.h"
#include "suite/cross/goals.h"
#include "suite/cross/numbers.h"

static bool suits(const struct sample *sample, enum facet facet, bool may_need_more)
{
    for (enum factor factor = 0; factor < FACTOR_COUNT; factor++)
        if (sample->facets[factor] && (rule_against_pair(sample->facets[factor], facet) ||
                                       (!may_need_more && rule_joint_need(sample->facets[factor], facet))))
            return false;
    return true;
}

/* Adds those facets of `from` that belong to an attribute, or the others. */
static bool merge(struct sample *into, const struct sample *from, bool of_attribute, const struct sample *draw)
{
    for (enum factor factor = 0; factor < FACTOR_COUNT; factor++) {
        const enum facet facet = from->facets[factor];
        if (!facet || factor_is_of_attribute(factor) != of_attribute || into->facets[factor] == facet)
            continue;
        if (into->facets[factor] || !suits(into, facet, true) || !suits(draw, facet, true))
            return false;
        sample_set(into, facet);
    }
    return true;
}

bool shot_is_aggregate(const struct sample *attribute)
{
    return sample_has(attribute, FACET_ARRAY) || sample_has(attribute, FACET_MATRIX);
}

static uint32_t locations_of(const struct sample *attribute)
{
    const uint32_t own = (1U + shot_is_aggregate(attribute)) << sample_has(attribute, FACET_WIDE_DOUBLE);
    const uint32_t neighbour = attribute->facets[FACTOR_NEIGHBOUR] ? 1 + sample_has(attribute, FACET_BEHIND_WIDE) : 0;
    return own + neighbour + (attribute->facets[FACTOR_SHARING] > FACET_ALONE);
}

static bool has_room(const struct shot *shot)
{
    static const enum facet single[] = {FACET_LOCATION_0, FACET_HIGH_LOCATION, FACET_NUMBER_0, FACET_HIGH_NUMBER};
    uint32_t counts[COUNT_OF(single)] = {0};
    uint32_t locations = 0;
    for (const struct sample *attribute = shot->attributes; attribute < shot->attributes + shot->attribute_count;
         attribute++) {
        locations += locations_of(attribute);
        for (uint32_t i = 0; i < COUNT_OF(single); i++)
            if ((counts[i] += sample_has(attribute, single[i])) > 1)
                return false;
    }
    /* The companion takes one, and the first and the last stay free for the goals that name them. */
    return locations + 3 <= SHOT_LOCATIONS;
}

static bool take_in_attribute(struct shot *shot, uint32_t index, const struct sample *wanted, const struct sample *draw,
                              bool is_closed)
{
    const struct sample before = shot->attributes[index];
    const uint32_t count = shot->attribute_count;
    struct sample *attribute = &shot->attributes[index];
    struct numbers numbers;
    for (enum factor factor = 0; factor < FACTOR_COUNT; factor++)
        if (factor_is_of_attribute(factor) && wanted->facets[factor] &&
            before.facets[factor] != wanted->facets[factor] && (is_closed || before.facets[factor]))
            return false;
    shot->attribute_count = MAX(count, index + 1);
    if (merge(attribute, wanted, true, draw) && has_room(shot) && numbers_find(attribute, 0, &numbers))
        return true;
    *attribute = before;
    shot->attribute_count = count;
    return false;
}

bool shot_take(struct shot *shot, struct combination goal, bool is_closed)
{
    const struct sample wanted = goal_with_implied(goal);
    struct sample draw = shot->draw;
    if (!merge(&draw, &wanted, false, &draw))
        return false;
    /* A change or a count that shows nothing in some attribute does it no harm. */
    for (uint32_t i = 0; i < shot->attribute_count; i++)
        for (enum factor factor = 0; factor < FACTOR_COUNT; factor++)
            if (draw.facets[factor] != shot->draw.facets[factor] && factor != FACTOR_CHANGE &&
                factor != FACTOR_INSTANCES && !suits(&shot->attributes[i], draw.facets[factor], true))
                return false;
    for (uint32_t i = 0; i < shot->attribute_count + !is_closed; i++) {
        bool fits = true;
        for (enum factor factor = 0; factor < FACTOR_COUNT; factor++)
            fits &= !draw.facets[factor] || suits(&shot->attributes[i], draw.facets[factor], true);
        if (fits && take_in_attribute(shot, i, &wanted, &draw, is_closed)) {
            shot->draw = draw;
            return true;
        }
    }
    return false;
}

static void add_if_it_fits(struct shot *shot, struct sample *attribute, enum facet facet)
{
    const struct sample before = *attribute;
    struct numbers numbers;
    if (!facet || attribute->facets[factor_of(facet)] || !suits(attribute, facet, false) ||
        !suits(&shot->draw, facet, false))
        return;
    sample_set(attribute, facet);
    const bool fits = has_room(shot) && numbers_find(attribute, 0, &numbers);
    *attribute = fits ? *attribute : before;
}

bool shot_surround(struct shot *shot, const uint8_t *anchors, uint32_t count)
{
    static const enum facet surroundings[][3] = {{FACET_BEHIND_UNREAD, FACET_INSTANCE, FACET_BEYOND},
                                                 {FACET_MATRIX, FACET_AT_END},
                                                 {FACET_ARRAY, FACET_BEHIND_OTHER_RATE, FACET_STRADDLES},
                                                 {FACET_COMPONENT, FACET_BEHIND_OTHER_KIND, FACET_ALIASED},
                                                 {FACET_INTERLEAVED, FACET_INSTANCE, FACET_STRIDE_0},
                                                 {FACET_OVERLAPS, FACET_START_0}};
    struct sample wanted = {0};
    struct numbers numbers;
    for (uint32_t i = 0; i < count; i++)
        sample_set(&wanted,
                   anchors[i] && factor_of(anchors[i]) != FACTOR_CHANGE && factor_of(anchors[i]) != FACTOR_EVENT
                       ? anchors[i]
                       : NO_FACET);
    *shot = (struct shot){0};
    if (!merge(&shot->draw, &wanted, false, &shot->draw))
        return false;
    for (uint32_t i = 0; i < COUNT_OF(surroundings); i++) {
        struct sample *attribute = &shot->attributes[shot->attribute_count++];
        if (!merge(attribute, &wanted, true, &shot->draw) || !has_room(shot) || !numbers_find(attribute, 0, &numbers)) {
            shot->attribute_count--;
            break;
        }
        for (uint32_t j = 0; j < COUNT_OF(surroundings[i]); j++)
            add_if_it_fits(shot, attribute, surroundings[i][j]);
    }
    return shot->attribute_count > 0;
}

static void complete_attribute(struct sample *attribute, const struct sample *draw)
{
    static const enum factor factors[] = {FACTOR_FIT,   FACTOR_ALIGNMENT, FACTOR_RATE,   FACTOR_RANGE,
                                          FACTOR_SHAPE, FACTOR_START,     FACTOR_STRIDE, FACTOR_OFFSET};
    struct numbers numbers;
    for (const enum factor *factor = factors; factor < factors + COUNT_OF(factors); factor++) {
        for (enum facet facet = factor_first(*factor); !attribute->facets[*factor] && facet < factor_first(*factor + 1);
             facet++) {
            struct sample tried = *attribute;
            sample_set(&tried, facet);
            if (!facet_rows[facet].anchor && suits(attribute, facet, false) && suits(draw, facet, false) &&
                numbers_find(&tried, 0, &numbers))
                *attribute = tried;
        }
    }
}

void shot_complete(struct shot *shot)
{
    struct sample *draw = &shot->draw;
    /* Drivers hand the offset to indirect draws by other code, and a slip there must not mask all else about them. */
    if ((sample_has(draw, FACET_INDEXED_INDIRECT) || sample_has(draw, FACET_INDEXED_COUNTED)) &&
        !draw->facets[FACTOR_INDEX_START])
        sample_set(draw, FACET_INDICES_AT_0);
    for (enum facet facet = NO_FACET + 1; facet < FACET_COUNT; facet++) {
        const enum factor factor = factor_of(facet);
        /* Without these a shot is a single draw, and leaves the readback to the case's name. */
        const bool stays_open = factor == FACTOR_CHANGE || factor == FACTOR_EVENT || factor == FACTOR_READBACK;
        if (!stays_open && !factor_is_of_attribute(factor) && !draw->facets[factor] && !facet_rows[facet].anchor &&
            suits(draw, facet, false))
            sample_set(draw, facet);
    }
    /* Several records with a first instance have no command that needs nothing more. */
    if (!draw->facets[FACTOR_DRAW])
        sample_set(draw, FACET_INDIRECT);
    for (uint32_t i = 0; i < shot->attribute_count; i++)
        complete_attribute(&shot->attributes[i], draw);
}
