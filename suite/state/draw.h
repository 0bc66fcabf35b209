/* Only the draw command, its parameters or the index buffer change. Drivers cache these as they do other state. */
#ifndef VICT_SUITE_STATE_DRAW_H
#define VICT_SUITE_STATE_DRAW_H

#include "suite/scene/sequence.h"

void state_offer_draws(struct suite *suite);

#endif
