#include "generators/simplify/simplify.h"

#include "generators/simplify/buffers.h"
#include "generators/simplify/fields.h"
#include "generators/simplify/inputs.h"
#include "generators/simplify/numbering.h"
#include "generators/simplify/pipelines.h"
#include "generators/simplify/steps.h"

simplification *const simplifications[] = {
    simplify_cut_tail,          simplify_shorten_repeat,    simplify_drop_early_draws, simplify_keep_one_location,
    simplify_keep_one_vector,   simplify_drop_steps,        simplify_inline_block,     simplify_drop_location,
    simplify_expand_token,      simplify_plain_arguments,   simplify_reset_row,        simplify_plain_options,
    simplify_plain_pipeline,    simplify_reset_field,       simplify_plain_shader,     simplify_plain_buffer,
    simplify_plain_step,        simplify_plain_input,       simplify_drop_description, simplify_plain_format,
    simplify_keep_one_channel,  simplify_plain_binding,     simplify_rebase_fills,     simplify_drop_indices,
    simplify_lower_numbers,     simplify_drop_inner_buffer, simplify_zero_offsets,     simplify_cut_buffer_head,
    simplify_spell_out_element, simplify_plain_index_type,
};
const uint32_t simplification_count = COUNT_OF(simplifications);
