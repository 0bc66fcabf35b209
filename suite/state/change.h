/* Exactly one thing changes between two draws. A driver that filters redundant state must compare every field. */
#ifndef VICT_SUITE_STATE_CHANGE_H
#define VICT_SUITE_STATE_CHANGE_H

#include "suite/scene/sequence.h"

void state_offer_changes(struct suite *suite);

#endif
