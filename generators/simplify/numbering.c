#include "generators/simplify/numbering.h"

static void lower_from(uint32_t *number, uint32_t first, uint32_t distance)
{
    *number -= *number >= first ? distance : 0;
}

static uint64_t used_numbers(const struct test_case *c, bool bindings)
{
    uint64_t used = 0;
    for (const struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (uint32_t i = 0; i < (bindings ? layout->binding_count : layout->attribute_count); i++)
            used |= bindings
                        ? UINT64_C(1) << layout->bindings[i].number
                        : low_bits(format_locations(layout->attributes[i].format)) << layout->attributes[i].location;
    for (const struct step *step = c->steps; bindings && step < c->steps + c->step_count; step++)
        used |= step->kind == STEP_BIND ? low_bits(step->bind.count) << step->bind.first : 0;
    for (const struct shader *shader = c->shaders; !bindings && shader < c->shaders + c->shader_count; shader++)
        for (uint32_t i = 0; i < shader->input_count; i++)
            used |= low_bits(input_location_end(&shader->inputs[i])) & ~low_bits(shader->inputs[i].location);
    return used;
}

static void lower_locations(struct test_case *c, uint32_t first, uint32_t distance)
{
    for (struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++)
        for (uint32_t i = 0; i < shader->input_count; i++)
            lower_from(&shader->inputs[i].location, first, distance);
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (uint32_t i = 0; i < layout->attribute_count; i++)
            lower_from(&layout->attributes[i].location, first, distance);
}

static void lower_bindings(struct test_case *c, uint32_t first, uint32_t distance)
{
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (uint32_t i = 0; i < layout->binding_count; i++)
            lower_from(&layout->bindings[i].number, first, distance);
        for (uint32_t i = 0; i < layout->attribute_count; i++)
            lower_from(&layout->attributes[i].binding, first, distance);
    }
    for (struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        if (step->kind == STEP_BIND)
            lower_from(&step->bind.first, first, distance);
        if (step->kind == STEP_DRAW && step->draw.command == DRAW_DGC)
            lower_from(&step->draw.token_binding, first, distance);
    }
}

/* Moves the locations, or the binding numbers, from one onwards down into the gap below it: all the way, or a part. */
enum simplified simplify_lower_numbers(struct test_case *c, uint32_t variant)
{
    const uint32_t halvings = take(&variant, 6);
    const bool bindings = take(&variant, 2);
    if (variant >= MAX_LOCATIONS)
        return NO_SUCH_VARIANT;
    const uint64_t used = used_numbers(c, bindings);
    const uint32_t gap = variant - bit_length(used & low_bits(variant));
    if (!(used >> variant & 1) || !(gap >> halvings))
        return NOTHING_TO_DO;
    (bindings ? lower_bindings : lower_locations)(c, variant, gap >> halvings);
    return SIMPLIFIED;
}
