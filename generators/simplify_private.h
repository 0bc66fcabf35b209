/* The simplifications. One that makes no difference may still say SIMPLIFIED: the caller compares the texts. */
#ifndef VICT_GENERATORS_SIMPLIFY_PRIVATE_H
#define VICT_GENERATORS_SIMPLIFY_PRIVATE_H

#include <string.h>

#include "generators/simplify.h"

static inline void remove_items(void *items, size_t size, uint32_t *count, uint32_t first, uint32_t removed)
{
    memmove((char *)items + first * size, (char *)items + (first + removed) * size, (*count - first - removed) * size);
    *count -= removed;
}

#define REMOVE(items, count, index) remove_items(items, sizeof(items)[0], &(count), index, 1)

/* Splits a variant in two: returns one of `choices`, and leaves the rest. */
static inline uint32_t take(uint32_t *variant, uint32_t choices)
{
    const uint32_t choice = *variant % choices;
    *variant /= choices;
    return choice;
}

/* simplify_steps.c */
simplification simplify_cut_tail;
simplification simplify_drop_early_draws;
simplification simplify_drop_steps;
simplification simplify_inline_secondary;
simplification simplify_plain_step;
simplification simplify_drop_inner_buffer;
simplification simplify_expand_token;
simplification simplify_drop_indices;
simplification simplify_plain_index_type;

/* simplify_inputs.c */
simplification simplify_keep_one_location;
simplification simplify_drop_location;
simplification simplify_drop_description;
simplification simplify_keep_one_vector;
simplification simplify_plain_input;
simplification simplify_plain_format;
simplification simplify_keep_one_channel;
simplification simplify_plain_binding;

/* simplify_numbering.c */
simplification simplify_lower_numbers;

/* simplify_pipelines.c */
simplification simplify_plain_pipeline;
simplification simplify_plain_options;
simplification simplify_plain_shader;

/* simplify_buffers.c */
simplification simplify_plain_buffer;
simplification simplify_rebase_fills;
simplification simplify_zero_offsets;
simplification simplify_cut_buffer_head;
simplification simplify_spell_out_element;

#endif
