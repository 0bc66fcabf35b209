/* The conditions of the rules in rule_list.h. */
#include "common/rules/use.h"

#include <string.h>

#include "common/model/sync.h"

_Static_assert(STEP_KIND_COUNT <= 64, "a set of kinds of step is the bits of one word");

static bool has_had(const struct use *u, enum step_kind kind)
{
    return u->kinds_so_far >> kind & 1;
}

static bool follows(const struct use *u, enum step_kind kind)
{
    return u->kinds_since_draw >> kind & 1;
}

static bool has_means(const struct use *u, enum sync_means means)
{
    return u->means >> means & 1;
}

static bool reads_kind(const struct use *u, enum read_kind kind)
{
    for (enum value_source source = 0; source < VALUE_SOURCE_COUNT; source++)
        if (value_sources[source].kind == kind && shader_reads(u->shader, source))
            return true;
    return false;
}

static bool has_large_index(const struct use *u)
{
    const struct index_list *list = u->assembly.list;
    for (uint32_t i = 0; list && i < list->run_count; i++) {
        const struct index_run *run = &list->runs[i];
        const uint32_t highest = MAX(run->first, run->first + (uint32_t)run->step * (run->count - 1));
        if (highest >> (MIN(list->bits, 16) - 1) && !(u->assembly.restart && highest == u->assembly.restart_value))
            return true;
    }
    return false;
}

static bool is_integer(const struct use *u)
{
    return format_kind(u->attribute->format) != KIND_FLOAT;
}

static bool is_swizzled(const struct use *u)
{
    return !u->format->packed && (u->format->channels[0].offset || !u->format->channels[0].bits);
}

static bool is_padded(const struct use *u)
{
    const struct channel *channels = u->format->channels;
    return u->format->numeric != NUMERIC_SHARED_EXPONENT &&
           channels[0].bits + channels[1].bits + channels[2].bits + channels[3].bits < 8 * u->format->size;
}

static bool is_sparse(const struct use *u)
{
    const enum memory_kind memory = u->buffer->memory;
    return memory == MEMORY_SPARSE || memory == MEMORY_SPARSE_ALIASED || memory == MEMORY_SPARSE_RESIDENT;
}

static bool is_off(const struct use *u, uint32_t alignment)
{
    return ((u->range->offset + u->attribute->offset) | u->stride) % alignment != 0;
}

/* A driver that loads the whole element at once would need more. */
static bool is_loosely_aligned(const struct use *u)
{
    return is_off(u, MIN(1U << bit_length(u->format->size / 2U), 16));
}

static bool is_unaligned(const struct use *u)
{
    return case_has_enabled(u->c, CAP_LEGACY) && is_off(u, format_alignment(u->attribute->format));
}

static bool is_vector(const struct use *u, uint32_t rows, uint32_t component)
{
    const struct input *input = u->input;
    return scalar_bits(input->type) < 64 && input_vector_count(input) == 1 && input->rows == rows &&
           input->component == component;
}

static bool is_matrix(const struct use *u, uint32_t columns, uint32_t rows)
{
    return u->input->type == F32 && u->input->columns == columns && u->input->rows == rows;
}

static bool is_wide(const struct use *u, uint32_t channels, uint32_t rows, uint32_t component)
{
    return u->bits == 64 && format_channel_count(u->attribute->format) == channels && u->input->rows == rows &&
           u->input->component == component && u->location == u->attribute->location;
}

static bool is_behind_wide(const struct use *u)
{
    for (uint32_t i = 0; i < u->layout->attribute_count; i++)
        if (u->layout->attributes[i].location < u->input->location &&
            format_locations(u->layout->attributes[i].format) == 2)
            return true;
    return false;
}

static bool is_out_of_place(const struct use *u)
{
    return u->attribute->location != (uint32_t)(u->attribute - u->layout->attributes) ||
           u->binding->number != (uint32_t)(u->binding - u->layout->bindings);
}

static bool overlaps_another(const struct use *u)
{
    const struct attribute *own = u->attribute;
    for (const struct attribute *other = u->layout->attributes;
         other < u->layout->attributes + u->layout->attribute_count; other++)
        if (other != own && other->binding == own->binding && other->offset < own->offset + u->format->size &&
            own->offset < other->offset + format_size(other->format))
            return true;
    return false;
}

static bool has_other_divisor(const struct use *u)
{
    for (uint32_t i = 0; i < u->layout->binding_count; i++)
        if (u->layout->bindings[i].rate == RATE_INSTANCE && binding_divisor(&u->layout->bindings[i]) != u->divisor)
            return true;
    return false;
}

static bool has_new_range(const struct use *u)
{
    const struct binding_state *before = u->previous ? &u->previous->bindings[u->binding->number] : NULL;
    return before &&
           (!before->bound || before->range.buffer != u->range->buffer || before->range.offset != u->range->offset ||
            case_bound_size(u->c, &before->range) != case_bound_size(u->c, u->range));
}

static bool has_new_bound_stride(const struct use *u)
{
    return u->previous && pipeline_has_dynamic_stride(u->pipeline) &&
           u->state->bindings[u->binding->number].setter == SETTER_BIND &&
           u->previous->bindings[u->binding->number].dynamic_stride != u->stride;
}

static bool has_new_description(const struct use *u)
{
    const struct layout *layout = u->previous ? state_layout(u->previous, u->c) : NULL;
    const struct attribute *before = layout ? layout_attribute_covering(layout, u->location) : NULL;
    if (!before || !u->attribute)
        return layout && before != u->attribute;
    const struct binding *binding = layout_binding(layout, before->binding);
    return memcmp(before, u->attribute, sizeof *before) != 0 || binding->stride != u->binding->stride ||
           binding->rate != u->binding->rate || binding_divisor(binding) != u->divisor;
}

#define RULE(name, id, anchor, sentence, presupposed, symptoms, witnesses, kind, condition)                            \
    static bool applies_##name(const struct use *u)                                                                    \
    {                                                                                                                  \
        (void)u;                                                                                                       \
        return (condition);                                                                                            \
    }
#include "common/rules/rule_list.h"
#undef RULE

static const struct {
    enum use_kind kind;
    bool (*applies)(const struct use *u);
} conditions[SPEC_COUNT] = {
#define RULE(name, id, anchor, sentence, presupposed, symptoms, witnesses, kind, condition) {kind, applies_##name},
#include "common/rules/rule_list.h"
#undef RULE
};

void use_add_rules(const struct use *use, enum use_kind kind, struct rule_set *set)
{
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        if (conditions[rule].kind == kind && !rule_set_has(set, rule) && conditions[rule].applies(use))
            rule_set_add(set, rule);
}

void use_add_readback_rules(const struct use *use, struct rule_set *set)
{
    static const enum spec_rule rules[] = {SPEC_READBACK_XFB, SPEC_READBACK_STORAGE, SPEC_READBACK_COLOR,
                                           SPEC_READBACK_POSITION};
    for (uint32_t i = 0; i < COUNT_OF(rules); i++)
        if (conditions[rules[i]].applies(use))
            rule_set_add(set, rules[i]);
}
