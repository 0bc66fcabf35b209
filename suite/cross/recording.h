#ifndef VICT_SUITE_CROSS_RECORDING_H
#define VICT_SUITE_CROSS_RECORDING_H

#include "suite/cross/packing.h"
#include "suite/scene/sequence.h"

/* Records the draw before, the event and the draw itself, as far as the packed draw has them. */
void recording_add_draw(struct sequence *sequence, const struct packed_draw *packed, bool in_both_orders);

#endif
