#ifndef VICT_SUITE_CROSS_TAKE_H
#define VICT_SUITE_CROSS_TAKE_H

#include "suite/cross/shot.h"
#include "suite/scene/sequence.h"

/* Records the draw before, the event and the draw itself, as far as the shot has them. */
void take_record(struct sequence *sequence, const struct shot *shot, bool in_both_orders);

#endif
