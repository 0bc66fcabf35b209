/* The bytes of a bound buffer change, or a command buffer is used again. Nothing of the earlier use may remain. */
#ifndef VICT_SUITE_STATE_SUBMIT_H
#define VICT_SUITE_STATE_SUBMIT_H

#include "suite/scene/sequence.h"

void state_offer_submissions(struct suite *suite);

#endif
