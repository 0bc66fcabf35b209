/* Random pipelines and draw parameters, and the buffer sizes that they call for. */
#ifndef VICT_GENERATORS_RANDOM_DRAW_H
#define VICT_GENERATORS_RANDOM_DRAW_H

#include "generators/random/generator.h"

void gen_choose_path(struct generator *gen);
void gen_change_pipeline(struct generator *gen);
void gen_change_draw(struct generator *gen);
void gen_set_command(struct generator *gen, enum draw_command command);
/* Grows buffers and ranges to hold the draw, or under robustness nearly to. */
void gen_fit_buffers(struct generator *gen);

#endif
