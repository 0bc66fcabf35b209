/* Random pipelines and draw parameters, and the buffer sizes that they call for. */
#ifndef VICT_GENERATORS_RANDOM_DRAW_H
#define VICT_GENERATORS_RANDOM_DRAW_H

#include "generators/random/dice.h"

void world_choose_path(struct dice *dice);
void world_change_pipeline(struct dice *dice);
void world_change_draw(struct dice *dice);
void world_set_command(struct dice *dice, enum draw_command command);
/* Grows buffers and ranges to hold the draw, or under robustness nearly to. */
void world_fit_buffers(struct dice *dice);

#endif
