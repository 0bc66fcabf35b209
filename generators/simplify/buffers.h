/* Fewer bytes, nearer the start of their buffers. */
#ifndef VICT_GENERATORS_SIMPLIFY_BUFFERS_H
#define VICT_GENERATORS_SIMPLIFY_BUFFERS_H

#include "generators/simplify/variant.h"

simplification simplify_plain_buffer;
simplification simplify_rebase_fills;
simplification simplify_zero_offsets;
simplification simplify_cut_buffer_head;
simplification simplify_spell_out_element;

#endif
