/* Rules that apply when a draw is recorded: the state is defined, and every fetch is aligned and in bounds. */
#ifndef VICT_COMMON_VALIDATE_DRAW_H
#define VICT_COMMON_VALIDATE_DRAW_H

#include "common/validate/violation.h"

/* Adds the 32-bit words that the draw captures to `words`. */
bool validate_draw(const struct test_case *c, const struct state *state, const struct step *step, uint64_t *words,
                   struct violation *violation);

/* The same, for a draw that differs when its command buffer runs again. */
bool validate_draw_again(const struct test_case *c, const struct state *state, const struct step *step,
                         bool has_other_indices, struct violation *violation);

#endif
