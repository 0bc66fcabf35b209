/* Packs as many combinations into one draw as fit. */
#ifndef VICT_SUITE_CROSS_PACKING_H
#define VICT_SUITE_CROSS_PACKING_H

#include "common/coverage/combination.h"

/* What every device has. One of each is kept for an attribute that no combination is about. */
enum { PACKED_LOCATIONS = 16 };

/* One draw, with what comes before it, and the factor values that are wanted of each attribute. */
struct packed_draw {
    const struct profile *profile; /* it takes only the formats and strides that this device allows */
    struct factors draw;
    uint32_t attribute_count;
    struct factors attributes[PACKED_LOCATIONS];
};

/* Makes the packed draw reach the combination as well, if it can. With `is_closed`, only through attributes that it
 * has. */
bool packing_add(struct packed_draw *packed, struct combination target, bool is_closed);
/*
 * Starts a packed draw that has the anchors in several attributes, each with another format, neighbour and shape. Those
 * count in pairs alone, and this takes them into triples at the price of one compile.
 */
bool packing_surround(struct packed_draw *packed, const uint8_t *group_values, uint32_t count);
/* Gives the factors that are still open their plainest factor value that fits. */
void packing_complete(struct packed_draw *packed);
/* Whether the input takes two attributes. */
bool packing_is_aggregate(const struct factors *attribute);
/* Whether another attribute shares its buffer. */
bool packing_has_sharer(const struct factors *attribute);

#endif
