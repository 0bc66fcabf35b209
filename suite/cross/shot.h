/* Packs as many goals into one draw as fit. */
#ifndef VICT_SUITE_CROSS_SHOT_H
#define VICT_SUITE_CROSS_SHOT_H

#include "common/coverage/combination.h"

/* What every device has. One of each is kept for an attribute that no goal is about. */
enum { SHOT_LOCATIONS = 16 };

/* One draw, with what comes before it, and the facets that are wanted of each attribute. Starts zeroed. */
struct shot {
    struct sample draw;
    uint32_t attribute_count;
    struct sample attributes[SHOT_LOCATIONS];
};

/* Makes the shot reach the goal as well, if it can. With `is_closed`, only through attributes that it has. */
bool shot_take(struct shot *shot, struct combination goal, bool is_closed);
/*
 * Starts a shot that has the anchors in several attributes, each with another format, neighbour and shape. Those count
 * in pairs alone, and this takes them into triples at the price of one compile.
 */
bool shot_surround(struct shot *shot, const uint8_t *anchors, uint32_t count);
/* Gives the factors that are still open their plainest facet that fits. */
void shot_complete(struct shot *shot);
/* Whether the input takes two attributes. */
bool shot_is_aggregate(const struct sample *attribute);

#endif
