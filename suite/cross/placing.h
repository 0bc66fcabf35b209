/* Lays the attributes of a packed draw out over locations, bindings and buffers. */
#ifndef VICT_SUITE_CROSS_PLACING_H
#define VICT_SUITE_CROSS_PLACING_H

#include "suite/cross/packing.h"
#include "suite/scene/sequence.h"

/* What the draws of a packed draw fetch. */
struct placed_draw {
    struct setup setup;
    uint32_t companion;           /* the slot that no combination is about */
    uint32_t subjects;            /* a bit for each slot that combinations are about */
    uint8_t ranges[MAX_BINDINGS]; /* each slot's factor value */
};

/* Sets the slots. */
void placing_build(struct placed_draw *placed, const struct sequence *sequence, const struct packed_draw *packed);
/* Makes the placed draw the one from which `change` leads to what it was. */
void placing_undo(struct placed_draw *placed, const struct sequence *sequence, enum factor_value change);

#endif
