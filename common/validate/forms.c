#include "common/validate/forms.h"
#include "common/model/part_rows.h"

bool validate_module_form(const struct shader *shader, struct violation *violation)
{
    const bool before_1_3 = shader_spirv_minor(shader, 3) < 3;
    if (before_1_3 && (shader->memory_model || shader->reads[VALUE_SUBGROUP] || shader->reads[VALUE_SUBGROUP_MASKS]))
        return violate(violation, SUITE_RULE, "subgroups and the Vulkan memory model need SPIR-V 1.3");
    return true;
}

static bool validate_declaration(const struct shader *shader, const struct input *input, struct violation *violation)
{
    if (input->declaration == DECLARE_SPEC_LENGTH && !input->length)
        return violate(violation, SUITE_RULE, "only an array has a length");
    if (input->declaration == DECLARE_NESTED && (input->component || input->decorate_zero) &&
        (input->length || input->columns))
        return violate(violation, "VUID-StandaloneSpirv-Execution-10584",
                       "an array of arrays has a Component decoration");
    if (input->declaration == DECLARE_SEMANTIC && shader_spirv_minor(shader, 3) < 4)
        return violate(violation, SUITE_RULE, "a semantic needs spirv=1.4 or later");
    if (input->declaration == DECLARE_RELAXED && scalar_bits(input->type) != 32)
        return violate(violation, SUITE_RULE, "only a 32-bit input has relaxed precision");
    return true;
}

bool validate_input_form(const struct shader *shader, const struct input *input, struct violation *violation)
{
    const uint32_t bits = scalar_bits(input->type);
    if (bits == 16 && (input->load == LOAD_WHOLE || load_copies_variable(input->load)))
        return violate(violation, SUITE_RULE, "storageInputOutput16 alone lets a 16-bit input be loaded, not copied");
    if (bits == 64 && input->load == LOAD_REGISTERS)
        return violate(violation, SUITE_RULE, "registers hold 32-bit components");
    if (input->use == USE_TRANSPOSE && !input->columns)
        return violate(violation, SUITE_RULE, "only a matrix is transposed");
    if (input->load == LOAD_LOGICAL &&
        (!input->length || shader_spirv_minor(shader, 3) < 4 || input->declaration == DECLARE_NESTED ||
         input->declaration == DECLARE_SPEC_LENGTH))
        return violate(violation, SUITE_RULE, "a logical copy takes a plain array, and spirv=1.4 or later");
    if (input->use == USE_SUBGROUP && (bits == 64 || shader_spirv_minor(shader, 3) < 3))
        return violate(violation, SUITE_RULE, "a subgroup shuffles 32-bit values, from SPIR-V 1.3");
    if (input->use == USE_NARROW && (bits != 16 || input->load != LOAD_PLAIN))
        return violate(violation, SUITE_RULE, "narrow arithmetic takes a 16-bit input with the plain load");
    if (input->use == USE_BITCAST && input->type == F64)
        return violate(violation, SUITE_RULE, "a double is not cast to a 64-bit integer");
    if (input->stands_for &&
        (input->type != U32 || input->rows != 1 || input->length || input->component || input->skipped_rows & SKIP_X ||
         input->skipped_vectors & 1 || shader_stand_in(shader, input->stands_for) != input))
        return violate(violation, SUITE_RULE, "a built-in has one stand-in, which is a uint that is loaded");
    return validate_declaration(shader, input, violation);
}

/* Relaxed precision keeps 16 bits of an integer, and 11 of a float. */
bool validate_precision(const struct input *input, enum format_id format, struct violation *violation)
{
    const enum numeric numeric = format_table[format].numeric;
    const bool scaled = numeric == NUMERIC_USCALED || numeric == NUMERIC_SSCALED;
    const bool exact = format_kind(format) == scalar_kind(input->type) &&
                       (format_kind(format) == KIND_FLOAT ? scaled && format_widest_channel(format) <= 8
                                                          : format_widest_channel(format) <= 16);
    return input->declaration != DECLARE_RELAXED || exact ||
           violate(violation, SUITE_RULE, "relaxed precision may change the values of %s", format_name(format));
}

static bool counts_up(const struct test_case *c, const struct state *state, const struct attribute *attribute,
                      const struct binding *binding, uint64_t last)
{
    const struct bound_buffer *range = &state->bindings[binding->number].range;
    uint32_t stride = 0;
    if (range->buffer == NONE || !c->buffers[range->buffer].fill_count || case_writes_to(c, range->buffer) ||
        !state_stride(state, c, binding, &stride))
        return false;
    const struct buffer *buffer = &c->buffers[range->buffer];
    const struct fill *fill = &buffer->fills[buffer->fill_count - 1];
    return fill->kind == FILL_COUNT && !fill->first && fill->count > last && fill->stride == stride && stride >= 4 &&
           fill->offset == range->offset + attribute->offset;
}

bool validate_stand_in(const struct test_case *c, const struct state *state, const struct input *input, uint64_t last,
                       struct violation *violation)
{
    const struct layout *layout = state_layout(state, c);
    const struct attribute *attribute = layout_attribute(layout, input->location);
    const struct binding *binding = attribute ? layout_binding(layout, attribute->binding) : NULL;
    const enum rate rate = input->stands_for == STANDS_FOR_VERTEX ? RATE_VERTEX : RATE_INSTANCE;
    if (binding && attribute->format == FORMAT_R32_UINT && binding->rate == rate && binding_divisor(binding) == 1 &&
        case_robustness(c, &c->pipelines[state->pipeline]) == ROBUSTNESS_DISABLED &&
        counts_up(c, state, attribute, binding, last))
        return true;
    return violate(violation, SUITE_RULE,
                   "location %u stands for an index, so it needs R32_UINT at that rate, no robustness, and a buffer "
                   "whose last fill counts its elements from 0",
                   input->location);
}
