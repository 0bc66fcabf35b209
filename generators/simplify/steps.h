/* Fewer and plainer steps. */
#ifndef VICT_GENERATORS_SIMPLIFY_STEPS_H
#define VICT_GENERATORS_SIMPLIFY_STEPS_H

#include "generators/simplify/variant.h"

/* Removes the steps after this one, except the ends of the secondaries, scopes and repeats around it. */
void simplify_cut_after(struct test_case *c, uint32_t last);
/* Of the steps before this one, keeps only those that have last set some state, or opened a scope. */
void simplify_cut_before(struct test_case *c, uint32_t first);
/* Makes this step, if it is a draw, a direct one of a single vertex and instance. */
void simplify_draw_alone(struct test_case *c, uint32_t step, uint32_t vertex, uint32_t instance);
simplification simplify_cut_tail;
simplification simplify_shorten_repeat;
simplification simplify_drop_early_draws;
simplification simplify_drop_steps;
simplification simplify_inline_block;
simplification simplify_plain_step;
simplification simplify_drop_inner_buffer;
simplification simplify_expand_token;
simplification simplify_plain_arguments;
simplification simplify_drop_indices;
simplification simplify_plain_index_type;

#endif
