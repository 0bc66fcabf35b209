/*
 * Other work comes between the binds and a draw. Drivers carry much of it out by drawing or dispatching, and must put
 * back what they borrowed. Only secondary command buffers make the application bind again: [commandbuffers-statereset].
 */
#ifndef VICT_SUITE_STATE_WORK_H
#define VICT_SUITE_STATE_WORK_H

#include "suite/scene/sequence.h"

void state_offer_work(struct suite *suite);

#endif
