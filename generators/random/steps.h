/* From the world to steps. Nothing is set again that is right already, so that a driver's stale state can show. */
#ifndef VICT_GENERATORS_RANDOM_STEPS_H
#define VICT_GENERATORS_RANDOM_STEPS_H

#include "generators/random/dice.h"

void world_add_other_work(struct dice *dice);
/* Any step that has no fields. */
void world_add_work(struct dice *dice, enum step_kind kind);
void world_leave_secondary(struct dice *dice);
/* Adds the fewest steps that take the command buffer's state to the world's, and the draw. */
void world_add_draw(struct dice *dice);

#endif
