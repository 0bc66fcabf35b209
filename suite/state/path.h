/* [dynamic-state-lifetime]: from one path to another, every kind of library, and the commands in any order. */
#ifndef VICT_SUITE_STATE_PATH_H
#define VICT_SUITE_STATE_PATH_H

#include "suite/scene/sequence.h"

void state_offer_paths(struct suite *suite);

#endif
