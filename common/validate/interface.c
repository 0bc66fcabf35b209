#include "common/validate/interface.h"

#include "common/validate/forms.h"

static bool validate_shape(const struct input *input, struct violation *violation)
{
    const bool wide = scalar_bits(input->type) == 64;
    const bool decorated = input->component || input->decorate_zero;
    if (input->rows < 1 || input->rows > 4 || input->columns == 1 || input->columns > 4 ||
        (input->columns && (input->rows < 2 || (input->type != F32 && input->type != F64))))
        return violate(violation, "[fxvertex-attrib-location]", "no vertex input has this type");
    if (input->location >= MAX_LOCATIONS || input->length > MAX_LOCATIONS || input_location_end(input) > MAX_LOCATIONS)
        return violate(violation, SUITE_RULE, "inputs must lie below location %d", MAX_LOCATIONS);
    if (input->component > 3)
        return violate(violation, "VUID-StandaloneSpirv-Component-04920", "Component is greater than 3");
    if (decorated && input->columns)
        return violate(violation, "VUID-StandaloneSpirv-Component-10583", "a matrix has a Component decoration");
    if (decorated && wide && input->rows > 2)
        return violate(violation, "VUID-StandaloneSpirv-Component-07703",
                       "a 64-bit vector of more than two components has a Component decoration");
    if (wide && input->component % 2)
        return violate(violation, "VUID-StandaloneSpirv-Component-04923", "a 64-bit input has an odd Component");
    if (input->component && input->component + input_vector_slots(input) > 4)
        return violate(violation,
                       wide ? "VUID-StandaloneSpirv-Component-04922" : "VUID-StandaloneSpirv-Component-04921",
                       "the input runs past the end of its location");
    return true;
}

bool validate_shader(const struct shader *shader, struct violation *violation)
{
    uint32_t taken[MAX_LOCATIONS] = {0};
    enum scalar types[MAX_LOCATIONS] = {0};
    for (uint32_t i = 0; i < shader->input_count; i++) {
        const struct input *input = &shader->inputs[i];
        violation->line = i + 1;
        if (!validate_shape(input, violation) || !validate_input_form(shader, input, violation))
            return false;
        for (uint32_t vector = 0; vector < input_vector_count(input); vector++) {
            for (uint32_t slot = input->component; slot < input->component + input_vector_slots(input); slot++) {
                const uint32_t location = input_vector_location(input, vector) + slot / 4;
                if (taken[location] >> slot % 4 & 1)
                    return violate(violation, "VUID-StandaloneSpirv-OpEntryPoint-08721",
                                   "two inputs overlap in location %u", location);
                if (taken[location] && types[location] != input->type)
                    return violate(violation, "[fxvertex-attrib-location]",
                                   "inputs of different types share location %u", location);
                taken[location] |= 1U << slot % 4;
                types[location] = input->type;
            }
        }
    }
    violation->line = 0;
    if (!validate_module_form(shader, violation))
        return false;
    struct record_layout record;
    shader_record_layout(shader, &record);
    return record.words || violate(violation, SUITE_RULE, "the shader reads nothing, so nothing could be checked");
}

static bool validate_binding(const struct layout *layout, const struct binding *binding, bool dynamic,
                             struct violation *violation)
{
    if (binding->number >= MAX_BINDINGS)
        return violate(violation, SUITE_RULE, "binding numbers must be below %d", MAX_BINDINGS);
    if (layout_binding(layout, binding->number) != binding)
        return violate(violation,
                       dynamic ? "VUID-vkCmdSetVertexInputEXT-pVertexBindingDescriptions-04794"
                               : "VUID-VkPipelineVertexInputStateCreateInfo-pVertexBindingDescriptions-00616",
                       "binding %u is described twice", binding->number);
    if (binding->rate != RATE_INSTANCE && (dynamic ? binding_divisor(binding) != 1 : binding->divided))
        return violate(violation,
                       dynamic ? "VUID-VkVertexInputBindingDescription2EXT-divisor-06227"
                               : "VUID-VkVertexInputBindingDivisorDescription-inputRate-01871",
                       "binding %u has a divisor but not instance rate", binding->number);
    return true;
}

static bool validate_attribute(const struct layout *layout, const struct attribute *attribute, bool dynamic,
                               struct violation *violation)
{
    const uint32_t location = attribute->location;
    if (!format_is_fetchable(attribute->format))
        return violate(violation,
                       dynamic ? "VUID-VkVertexInputAttributeDescription2EXT-format-04805"
                               : "VUID-VkVertexInputAttributeDescription-format-00623",
                       "%s is not a vertex format", format_name(attribute->format));
    if (location > MAX_LOCATIONS - format_locations(attribute->format))
        return violate(violation, SUITE_RULE, "attributes must lie below location %d", MAX_LOCATIONS);
    if (!layout_binding(layout, attribute->binding))
        return violate(violation,
                       dynamic ? "VUID-vkCmdSetVertexInputEXT-binding-04793"
                               : "VUID-VkPipelineVertexInputStateCreateInfo-binding-00615",
                       "location %u names binding %u, which is not described", location, attribute->binding);
    if (layout_attribute(layout, location) != attribute)
        return violate(violation,
                       dynamic ? "VUID-vkCmdSetVertexInputEXT-pVertexAttributeDescriptions-04795"
                               : "VUID-VkPipelineVertexInputStateCreateInfo-pVertexAttributeDescriptions-00617",
                       "location %u is described twice", location);
    if (format_locations(attribute->format) == 2 && layout_attribute(layout, location + 1))
        return violate(violation, "[fxvertex-attrib-double]", "%s at location %u takes the next location too",
                       format_name(attribute->format), location);
    return true;
}

bool validate_layout(const struct layout *layout, bool dynamic, struct violation *violation)
{
    violation->line = 0;
    for (uint32_t i = 0; i < layout->binding_count; i++) {
        violation->line++;
        if (!validate_binding(layout, &layout->bindings[i], dynamic, violation))
            return false;
    }
    for (uint32_t i = 0; i < layout->attribute_count; i++) {
        violation->line++;
        if (!validate_attribute(layout, &layout->attributes[i], dynamic, violation))
            return false;
    }
    return true;
}

static bool validate_types(const struct test_case *c, const struct input *input, enum format_id format,
                           uint32_t location, bool dynamic, struct violation *violation)
{
    const bool wide = scalar_bits(input->type) == 64;
    if (format_is_64bit(format) && !wide)
        return violate(violation,
                       dynamic ? "VUID-vkCmdDraw-format-08936"
                               : "VUID-VkGraphicsPipelineCreateInfo-pVertexInputState-08929",
                       "location %u has a 64-bit format but not a 64-bit input", location);
    if (!format_is_64bit(format) && wide)
        return violate(violation,
                       dynamic ? "VUID-vkCmdDraw-format-08937"
                               : "VUID-VkGraphicsPipelineCreateInfo-pVertexInputState-08930",
                       "location %u has a 64-bit input but not a 64-bit format", location);
    const bool any_kind = dynamic && !wide && case_has_enabled(c, CAP_LEGACY);
    if (format_kind(format) != scalar_kind(input->type) && !any_kind)
        return violate(violation,
                       dynamic ? "VUID-vkCmdDraw-Input-08734" : "VUID-VkGraphicsPipelineCreateInfo-Input-08733",
                       "the input at location %u does not have the numeric type of %s", location, format_name(format));
    return true;
}

static bool validate_vector(const struct test_case *c, const struct input *input, uint32_t location,
                            const struct layout *layout, bool dynamic, struct violation *violation)
{
    const struct attribute *attribute = layout_attribute_covering(layout, location);
    const bool wide = scalar_bits(input->type) == 64;
    if (!attribute) {
        if (!case_has_enabled(c, CAP_ATTRIBUTE_ROBUSTNESS) && !case_has_enabled(c, CAP_MAINTENANCE9))
            return violate(violation,
                           dynamic ? "VUID-vkCmdDraw-Input-07939" : "VUID-VkGraphicsPipelineCreateInfo-Input-07904",
                           "location %u has no attribute description", location);
        return !wide || violate(violation, "[fxvertex-attrib-location]",
                                "location %u has no description, and 64-bit inputs have no default", location);
    }
    if (!validate_types(c, input, attribute->format, location, dynamic, violation) ||
        !validate_precision(input, attribute->format, violation))
        return false;
    const uint32_t channels = format_channel_count(attribute->format);
    if (wide && 2 * (location - attribute->location) + input->component / 2 + input->rows > channels)
        return violate(
            violation,
            dynamic ? "VUID-vkCmdDraw-None-09203" : "VUID-VkGraphicsPipelineCreateInfo-pVertexInputState-09198",
            "the input at location %u has components that %s lacks", location, format_name(attribute->format));
    if (input->columns && channels < input->rows)
        return violate(violation, "[fxvertex-attrib-location]", "%s is too short for the matrix column at location %u",
                       format_name(attribute->format), location);
    return true;
}

bool validate_interface(const struct test_case *c, const struct shader *shader, const struct layout *layout,
                        bool dynamic, struct violation *violation)
{
    for (uint32_t i = 0; i < shader->input_count; i++) {
        const struct input *input = &shader->inputs[i];
        for (uint32_t vector = 0; vector < input_vector_count(input); vector++)
            if (!validate_vector(c, input, input_vector_location(input, vector), layout, dynamic, violation))
                return false;
    }
    return true;
}
