#include "generators/random/layout.h"

#include <string.h>

#include "generators/data/data.h"

enum { LARGEST_DISTANCE = 1 << 16, ATTEMPTS = 64, SWEPT_LOCATIONS = 12 };

static uint32_t limit_of(const struct dice *dice, enum limit limit)
{
    static const uint32_t ceilings[LIMIT_COUNT] = {MAX_LOCATIONS, MAX_BINDINGS, LARGEST_DISTANCE, LARGEST_DISTANCE,
                                                   UINT32_MAX};
    return MIN(dice->profile->limits[limit], ceilings[limit]);
}

static bool is_usable(const struct dice *dice, enum format_id format)
{
    const bool wide = format_is_64bit(format);
    return dice->profile->formats[format] == SUPPORT_VERTEX && format_is_fetchable(format) &&
           (dice->rare_formats || format_is_mandatory(format)) &&
           (!wide || profile_has(dice->profile, format_kind(format) == KIND_FLOAT ? CAP_FLOAT64 : CAP_INT64));
}

enum format_id dice_format(struct dice *dice, enum format_id like, uint32_t least_channels)
{
    const bool any_kind = case_has_enabled(dice->c, CAP_LEGACY) && dice_one_in(dice, 8);
    const bool wide = dice->theme == THEME_WIDE && like == FORMAT_COUNT && !dice_one_in(dice, 4);
    for (uint32_t attempt = 0; attempt < 16 * ATTEMPTS; attempt++) {
        const enum format_id format = (enum format_id)dice_below(dice, FORMAT_COUNT);
        if (!is_usable(dice, format) || (wide && !format_is_64bit(format) && attempt < 8 * ATTEMPTS))
            continue;
        if (like == FORMAT_COUNT ||
            ((any_kind || format_kind(format) == format_kind(like)) &&
             format_is_64bit(format) == format_is_64bit(like) && format_locations(format) == format_locations(like) &&
             format_channel_count(format) >= least_channels))
            return format;
    }
    return like == FORMAT_COUNT ? FORMAT_R32G32B32A32_UINT : like;
}

static void choose_rate(struct dice *dice, struct binding *binding)
{
    binding->rate = dice_one_in(dice, 2) ? RATE_INSTANCE : RATE_VERTEX;
    binding->divided = binding->rate == RATE_INSTANCE && dice_allow(dice, CAP_DIVISOR, 2);
    binding->divisor = binding->divided ? dice_number(dice, limit_of(dice, LIMIT_DIVISOR)) : 0;
    if (binding->divided && !binding->divisor && !profile_has(dice->profile, CAP_DIVISOR_ZERO))
        binding->divisor = 2;
}

static void choose_stride(struct dice *dice, struct binding *binding)
{
    const uint32_t extent = (uint32_t)layout_extent(&dice->world.layout, binding->number);
    binding->stride =
        dice_one_in(dice, 2) ? dice_number(dice, limit_of(dice, LIMIT_STRIDE)) : extent + dice_below(dice, 3) * 4;
}

static uint32_t choose_bind_offset(struct dice *dice)
{
    return dice_one_in(dice, 3) ? 0 : dice_number(dice, dice->large_numbers ? (1 << 24) + 64 : 1 << 12);
}

static struct binding *choose_binding(struct dice *dice, uint32_t odds_of_new)
{
    struct world *world = &dice->world;
    struct layout *layout = &world->layout;
    const uint32_t limit = limit_of(dice, LIMIT_BINDINGS);
    if (layout->binding_count == limit || (layout->binding_count && !dice_one_in(dice, odds_of_new)))
        return &layout->bindings[dice_below(dice, layout->binding_count)];
    struct binding binding = {.number = dice_one_in(dice, 2) ? 0 : dice_number(dice, limit - 1),
                              .stride = 4 + 4 * dice_below(dice, 12)};
    while (layout_binding(layout, binding.number))
        binding.number = (binding.number + 1) % limit;
    choose_rate(dice, &binding);
    /* A binding that was bound before keeps its buffer, which is then not bound again. */
    if (!world->state.bindings[binding.number].bound)
        world->buffers[binding.number] =
            (struct bound_buffer){.buffer = dice_below(dice, dice->buffer_count),
                                  .offset = choose_bind_offset(dice),
                                  .sized = world_is_robust(dice) && dice_allow(dice, CAP_BIND2, 2)};
    layout_add_binding(layout, binding);
    return &layout->bindings[layout->binding_count - 1];
}

static void add_attribute(struct dice *dice, uint32_t location, enum format_id format)
{
    struct layout *layout = &dice->world.layout;
    struct binding *binding = choose_binding(dice, dice->crowded ? 1 : 2);
    const uint32_t extent = (uint32_t)layout_extent(layout, binding->number);
    const uint32_t offset = dice_one_in(dice, 4) ? dice_number(dice, limit_of(dice, LIMIT_OFFSET)) : extent;
    layout_add_attribute(layout, (struct attribute){location, binding->number, format, offset});
    if (dice_one_in(dice, 4))
        choose_stride(dice, binding);
    else if (offset == extent)
        binding->stride = MAX(binding->stride, extent + format_size(format));
    /* Descriptions come in any order. */
    struct attribute *last = &layout->attributes[layout->attribute_count - 1];
    struct attribute *other = &layout->attributes[dice_below(dice, layout->attribute_count)];
    const struct attribute swapped = *last;
    *last = *other;
    *other = swapped;
}

static struct input choose_shape(struct dice *dice, enum format_id format)
{
    const bool wide = format_is_64bit(format);
    const uint32_t channels = wide ? format_channel_count(format) : 4;
    struct input input = {.type = scalar_for_format(format), .rows = channels};
    if (!wide && dice_allow(dice, CAP_INPUT16, 8))
        input.type = scalar_of(format_kind(format), 16);
    if (dice_one_in(dice, 2))
        input.rows = 1 + dice_below(dice, channels);
    if (dice_one_in(dice, 6) && (!wide || input.rows == channels))
        input.length = 1 + dice_below(dice, 4);
    if ((input.type == F32 || input.type == F64) && format_channel_count(format) > 1 &&
        dice_one_in(dice, dice->theme == THEME_WIDE ? 2 : 5)) {
        input.rows = format_channel_count(format);
        input.columns = 2 + dice_below(dice, 3);
    } else if (!wide) {
        input.component = dice_below(dice, 5 - input.rows);
    } else if (input.rows == 1 && channels > 1) {
        input.component = 2 * dice_below(dice, 2);
    }
    input.skipped_rows = dice_one_in(dice, 6) ? dice_below(dice, 16) & (uint32_t)low_bits(input.rows) : 0;
    input.skipped_vectors = dice_one_in(dice, 4) ? rng_next(&dice->rng) & low_bits(input_vector_count(&input) - 1) : 0;
    input.dynamic_index = input_vector_count(&input) > 1 && dice_one_in(dice, 3);
    return input;
}

static bool is_free(const struct world *world, uint32_t first, uint32_t end)
{
    for (uint32_t location = first; location < end; location++)
        if (layout_attribute_covering(&world->layout, location))
            return false;
    for (uint32_t i = 0; i < world->shader.input_count; i++)
        if (world->shader.inputs[i].location < end && first < input_location_end(&world->shader.inputs[i]))
            return false;
    return true;
}

void world_add_input(struct dice *dice)
{
    struct world *world = &dice->world;
    const enum format_id format = dice_format(dice, FORMAT_COUNT, 0);
    const uint32_t limit = limit_of(dice, LIMIT_ATTRIBUTES);
    struct input input = choose_shape(dice, format);
    const uint32_t size = MAX(input_location_end(&input), format_locations(format));
    input.location = dice_one_in(dice, 2) ? 0 : dice_number(dice, limit - 1);
    uint32_t attempt = 0;
    for (; attempt < limit && (input.location + size > limit || !is_free(world, input.location, input.location + size));
         attempt++)
        input.location = (input.location + 1) % limit;
    if (attempt == limit || world->shader.input_count + 2 > MAX_INPUTS)
        return;
    const bool has_default =
        (case_has_enabled(dice->c, CAP_ATTRIBUTE_ROBUSTNESS) || case_has_enabled(dice->c, CAP_MAINTENANCE9)) &&
        !format_is_64bit(format);
    const bool keeps_format = format_is_64bit(format) || dice_one_in(dice, 2);
    for (uint32_t vector = 0; vector < input_vector_count(&input); vector++)
        if (!has_default || !dice_one_in(dice, 3))
            add_attribute(dice, input_vector_location(&input, vector),
                          keeps_format ? format : dice_format(dice, format, input.columns ? input.rows : 1));
    if (world->shader.input_count && dice_one_in(dice, 12))
        return;
    shader_add_input(&world->shader, input);
    /* Integers that do not fit in 16 bits are not judged, and a case must check something. */
    world->shader.reads_indices |= input.type == I16 || input.type == U16;
    if (!format_is_64bit(format) && input.component && dice_one_in(dice, 2))
        shader_add_input(&world->shader, (struct input){.type = input.type,
                                                        .rows = 1 + dice_below(dice, input.component),
                                                        .location = input.location});
}

/* Takes the binding of the built-in's own number, and a location behind those of a sweep. */
static void add_stand_in(struct dice *dice, enum stand_in builtin, uint32_t elements)
{
    struct world *world = &dice->world;
    const uint32_t location = SWEPT_LOCATIONS + builtin;
    const uint32_t buffer = case_add_buffer(dice->c, UINT64_C(4) * elements);
    case_add_fill(dice->c, buffer, (struct fill){.kind = FILL_COUNT, .stride = 4, .count = elements});
    world->buffers[builtin].buffer = buffer;
    layout_add_binding(&world->layout,
                       (struct binding){builtin, 4, builtin == STANDS_FOR_VERTEX ? RATE_VERTEX : RATE_INSTANCE});
    layout_add_attribute(&world->layout, (struct attribute){location, builtin, FORMAT_R32_UINT, 0});
    shader_add_input(&world->shader,
                     (struct input){.type = U32, .rows = 1, .location = location, .stands_for = builtin});
}

/* Each format is read whole, and lies next to the last, so that a buffer has room for all its codes. */
void world_sweep_formats(struct dice *dice)
{
    struct world *world = &dice->world;
    struct binding binding = {.rate = dice_one_in(dice, 8) ? RATE_INSTANCE : RATE_VERTEX};
    uint32_t codes = 0;
    for (uint32_t location = 0; location + 2 <= MIN(limit_of(dice, LIMIT_ATTRIBUTES), SWEPT_LOCATIONS);) {
        const enum format_id format = dice_format(dice, FORMAT_COUNT, 0);
        const uint32_t offset = (uint32_t)round_up(binding.stride, format_alignment(format));
        const uint32_t rows = format_is_64bit(format) ? format_channel_count(format) : 4;
        layout_add_attribute(&world->layout, (struct attribute){location, 0, format, offset});
        shader_add_input(&world->shader,
                         (struct input){.type = scalar_for_format(format), .rows = rows, .location = location});
        binding.stride = offset + format_size(format);
        codes = MAX(codes, data_sweep_length(format));
        location += format_locations(format);
    }
    layout_add_binding(&world->layout, binding);
    world->draw = (struct draw){.record_count = 1};
    world->draw.records[0] = binding.rate == RATE_INSTANCE ? (struct draw_record){.count = 1, .instances = codes}
                                                           : (struct draw_record){.count = codes, .instances = 1};
    for (enum stand_in builtin = STANDS_FOR_VERTEX; builtin < STANDS_FOR_COUNT; builtin++)
        if (dice_one_in(dice, 2))
            add_stand_in(dice, builtin, codes);
}

void world_remove_input(struct dice *dice)
{
    struct shader *shader = &dice->world.shader;
    struct layout *layout = &dice->world.layout;
    if (shader->input_count < 2)
        return;
    const struct input gone = shader->inputs[dice_below(dice, shader->input_count)];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < shader->input_count; i++)
        if (shader->inputs[i].location != gone.location)
            shader->inputs[kept++] = shader->inputs[i];
    shader->input_count = kept;
    if (dice_one_in(dice, 3))
        return;
    kept = 0;
    for (uint32_t i = 0; i < layout->attribute_count; i++)
        if (layout->attributes[i].location < gone.location ||
            layout->attributes[i].location >= input_location_end(&gone))
            layout->attributes[kept++] = layout->attributes[i];
    layout->attribute_count = kept;
    kept = 0;
    for (uint32_t i = 0; i < layout->binding_count; i++)
        if (layout_extent(layout, layout->bindings[i].number))
            layout->bindings[kept++] = layout->bindings[i];
    layout->binding_count = kept;
}

/* Anew, by a little, or in one bit: a cache that compares too few bits sees no change in the last. */
static uint32_t nudge(struct dice *dice, uint32_t value, uint32_t largest)
{
    const uint32_t choices[] = {dice_number(dice, largest), value + 4,
                                value ^ 1U << dice_below(dice, bit_length(largest))};
    const uint32_t choice = choices[dice_below(dice, COUNT_OF(choices))];
    return MIN(choice, largest);
}

void world_change_layout(struct dice *dice)
{
    struct layout *layout = &dice->world.layout;
    const uint32_t change = layout->attribute_count ? dice_below(dice, 10) : 0;
    struct attribute *attribute = &layout->attributes[dice_below(dice, layout->attribute_count)];
    struct binding *binding = &layout->bindings[dice_below(dice, layout->binding_count)];
    if (change == 0)
        world_add_input(dice);
    else if (change == 1)
        world_remove_input(dice);
    else if (change == 2 || change == 3)
        attribute->format = dice_format(
            dice, attribute->format, format_is_64bit(attribute->format) ? format_channel_count(attribute->format) : 1);
    else if (change == 4)
        attribute->offset = nudge(dice, attribute->offset, limit_of(dice, LIMIT_OFFSET));
    else if (change == 5)
        attribute->binding = choose_binding(dice, 3)->number;
    else if (change == 6 || change == 7)
        binding->stride = nudge(dice, binding->stride, limit_of(dice, LIMIT_STRIDE));
    else if (change == 8 && binding->divided)
        binding->divisor = dice_below(dice, 5);
    else
        choose_rate(dice, binding);
}

void world_change_buffer(struct dice *dice)
{
    struct world *world = &dice->world;
    if (!world->layout.binding_count)
        return;
    struct bound_buffer *bound =
        &world->buffers[world->layout.bindings[dice_below(dice, world->layout.binding_count)].number];
    const uint32_t change = bound->buffer == NONE ? 0 : dice_below(dice, 6);
    if (change <= 1) {
        bound->buffer = dice_below(dice, dice->buffer_count);
    } else if (change <= 3) {
        bound->offset = dice_one_in(dice, 2) ? choose_bind_offset(dice) : bound->offset + (16U << dice_below(dice, 14));
    } else if (change == 4 && profile_has(dice->profile, CAP_BIND2)) {
        bound->sized = !bound->sized || dice_one_in(dice, 2);
        bound->size = dice_allow(dice, CAP_MAINTENANCE5, 4) ? WHOLE_SIZE : dice_number(dice, 256);
    } else if (profile_has(dice->profile, CAP_NULL_BUFFER)) {
        *bound = (struct bound_buffer){.buffer = NONE};
    }
}

static void repair_binding(struct dice *dice, struct binding *binding)
{
    struct world *world = &dice->world;
    const struct pipeline *pipeline = &world->pipeline;
    const bool lifted = case_has_enabled(dice->c, CAP_LEGACY) && pipeline_has_dynamic_input(pipeline);
    const uint32_t stride_limit = limit_of(dice, LIMIT_STRIDE);
    const bool within_stride = (pipeline->dynamic_stride && !pipeline->dynamic_input && binding->stride) ||
                               !profile_has(dice->profile, CAP_BEYOND_STRIDE);
    const uint32_t offset_limit = MIN(limit_of(dice, LIMIT_OFFSET), within_stride ? stride_limit - 32 : UINT32_MAX);
    uint32_t unit = MAX(dice->profile->stride_alignment, 1);
    for (uint32_t i = 0; i < world->layout.attribute_count; i++) {
        struct attribute *attribute = &world->layout.attributes[i];
        const uint32_t alignment =
            lifted && !format_is_64bit(attribute->format) ? 1 : format_alignment(attribute->format);
        if (attribute->binding != binding->number)
            continue;
        /* Only the sum of the terms needs to be aligned. */
        attribute->offset = MIN(attribute->offset, offset_limit);
        attribute->offset += (uint32_t)(0 - (world->buffers[binding->number].offset + attribute->offset)) % alignment;
        attribute->offset -= attribute->offset > offset_limit ? alignment : 0;
        unit = MAX(unit, alignment);
    }
    uint64_t stride = MAX(binding->stride, dice->profile->stride_alignment);
    if (within_stride)
        stride = MAX(stride, layout_extent(&world->layout, binding->number));
    binding->stride = (uint32_t)MIN(round_up(stride, unit), stride_limit - stride_limit % unit);
}

void world_repair_layout(struct dice *dice)
{
    for (uint32_t i = 0; i < dice->world.layout.binding_count; i++)
        repair_binding(dice, &dice->world.layout.bindings[i]);
}
