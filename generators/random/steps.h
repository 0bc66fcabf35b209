/* Turns the wanted draw state into steps. State that is right already is not set again, so that a driver's stale state
 * can show. */
#ifndef VICT_GENERATORS_RANDOM_STEPS_H
#define VICT_GENERATORS_RANDOM_STEPS_H

#include "generators/random/generator.h"

void gen_add_other_work(struct generator *gen);
/* Any step that has no fields. */
void gen_add_work(struct generator *gen, enum step_kind kind);
void gen_leave_secondary(struct generator *gen);
/* Adds the fewest steps that take the command buffer's state to the wanted one, and then the draw. */
void gen_add_draw(struct generator *gen);

#endif
