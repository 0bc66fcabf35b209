#include "generators/random/layout.h"

#include <string.h>

#include "generators/data/data.h"

enum { LARGEST_DISTANCE = 1 << 16, ATTEMPTS = 64, SWEPT_LOCATIONS = 12 };

static uint32_t limit_of(const struct generator *gen, enum limit limit)
{
    static const uint32_t ceilings[LIMIT_COUNT] = {MAX_LOCATIONS, MAX_BINDINGS, LARGEST_DISTANCE, LARGEST_DISTANCE,
                                                   UINT32_MAX};
    return MIN(gen->profile->limits[limit], ceilings[limit]);
}

static bool is_usable(const struct generator *gen, enum format_id format)
{
    const bool wide = format_is_64bit(format);
    return gen->profile->formats[format] == SUPPORT_VERTEX && format_is_fetchable(format) &&
           (gen->rare_formats || format_is_mandatory(format)) &&
           (!wide || profile_has(gen->profile, format_kind(format) == KIND_FLOAT ? CAP_FLOAT64 : CAP_INT64));
}

enum format_id random_format(struct generator *gen, enum format_id like, uint32_t least_channels)
{
    const bool any_kind = case_has_enabled(gen->c, CAP_LEGACY) && random_one_in(gen, 8);
    const bool wide = gen->theme == THEME_WIDE && like == FORMAT_COUNT && !random_one_in(gen, 4);
    for (uint32_t attempt = 0; attempt < 16 * ATTEMPTS; attempt++) {
        const enum format_id format = (enum format_id)random_below(gen, FORMAT_COUNT);
        if (!is_usable(gen, format) || (wide && !format_is_64bit(format) && attempt < 8 * ATTEMPTS))
            continue;
        if (like == FORMAT_COUNT ||
            ((any_kind || format_kind(format) == format_kind(like)) &&
             format_is_64bit(format) == format_is_64bit(like) && format_locations(format) == format_locations(like) &&
             format_channel_count(format) >= least_channels))
            return format;
    }
    return like == FORMAT_COUNT ? FORMAT_R32G32B32A32_UINT : like;
}

static void choose_rate(struct generator *gen, struct binding *binding)
{
    binding->rate = random_one_in(gen, 2) ? RATE_INSTANCE : RATE_VERTEX;
    binding->divided = binding->rate == RATE_INSTANCE && random_allow(gen, CAP_DIVISOR, 2);
    binding->divisor = binding->divided ? random_number(gen, limit_of(gen, LIMIT_DIVISOR)) : 0;
    if (binding->divided && !binding->divisor && !profile_has(gen->profile, CAP_DIVISOR_ZERO))
        binding->divisor = 2;
}

static void choose_stride(struct generator *gen, struct binding *binding)
{
    const uint32_t extent = (uint32_t)layout_extent(&gen->next.layout, binding->number);
    binding->stride =
        random_one_in(gen, 2) ? random_number(gen, limit_of(gen, LIMIT_STRIDE)) : extent + random_below(gen, 3) * 4;
}

static uint32_t choose_bind_offset(struct generator *gen)
{
    return random_one_in(gen, 3) ? 0 : random_number(gen, gen->large_numbers ? (1 << 24) + 64 : 1 << 12);
}

static struct binding *choose_binding(struct generator *gen, uint32_t odds_of_new)
{
    struct draw_state *next = &gen->next;
    struct layout *layout = &next->layout;
    const uint32_t limit = limit_of(gen, LIMIT_BINDINGS);
    if (layout->binding_count == limit || (layout->binding_count && !random_one_in(gen, odds_of_new)))
        return &layout->bindings[random_below(gen, layout->binding_count)];
    struct binding binding = {.number = random_one_in(gen, 2) ? 0 : random_number(gen, limit - 1),
                              .stride = 4 + 4 * random_below(gen, 12)};
    while (layout_binding(layout, binding.number))
        binding.number = (binding.number + 1) % limit;
    choose_rate(gen, &binding);
    /* A binding that was bound before keeps its buffer, which is then not bound again. */
    if (!gen->state.bindings[binding.number].bound)
        next->buffers[binding.number] =
            (struct bound_buffer){.buffer = random_below(gen, gen->buffer_count),
                                  .offset = choose_bind_offset(gen),
                                  .sized = gen_is_robust(gen) && random_allow(gen, CAP_BIND2, 2)};
    layout_add_binding(layout, binding);
    return &layout->bindings[layout->binding_count - 1];
}

static void add_attribute(struct generator *gen, uint32_t location, enum format_id format)
{
    struct layout *layout = &gen->next.layout;
    struct binding *binding = choose_binding(gen, gen->crowded ? 1 : 2);
    const uint32_t extent = (uint32_t)layout_extent(layout, binding->number);
    const uint32_t offset = random_one_in(gen, 4) ? random_number(gen, limit_of(gen, LIMIT_OFFSET)) : extent;
    layout_add_attribute(layout, (struct attribute){location, binding->number, format, offset});
    if (random_one_in(gen, 4))
        choose_stride(gen, binding);
    else if (offset == extent)
        binding->stride = MAX(binding->stride, extent + format_size(format));
    /* Descriptions come in any order. */
    struct attribute *last = &layout->attributes[layout->attribute_count - 1];
    struct attribute *other = &layout->attributes[random_below(gen, layout->attribute_count)];
    const struct attribute swapped = *last;
    *last = *other;
    *other = swapped;
}

static struct input choose_shape(struct generator *gen, enum format_id format)
{
    const bool wide = format_is_64bit(format);
    const uint32_t channels = wide ? format_channel_count(format) : 4;
    struct input input = {.type = scalar_for_format(format), .rows = channels};
    if (!wide && random_allow(gen, CAP_INPUT16, 8))
        input.type = scalar_of(format_kind(format), 16);
    if (random_one_in(gen, 2))
        input.rows = 1 + random_below(gen, channels);
    if (random_one_in(gen, 6) && (!wide || input.rows == channels))
        input.length = 1 + random_below(gen, 4);
    if ((input.type == F32 || input.type == F64) && format_channel_count(format) > 1 &&
        random_one_in(gen, gen->theme == THEME_WIDE ? 2 : 5)) {
        input.rows = format_channel_count(format);
        input.columns = 2 + random_below(gen, 3);
    } else if (!wide) {
        input.component = random_below(gen, 5 - input.rows);
    } else if (input.rows == 1 && channels > 1) {
        input.component = 2 * random_below(gen, 2);
    }
    input.skipped_rows = random_one_in(gen, 6) ? random_below(gen, 16) & (uint32_t)low_bits(input.rows) : 0;
    input.skipped_vectors = random_one_in(gen, 4) ? rng_next(&gen->rng) & low_bits(input_vector_count(&input) - 1) : 0;
    input.dynamic_index = input_vector_count(&input) > 1 && random_one_in(gen, 3);
    return input;
}

static bool is_free(const struct draw_state *next, uint32_t first, uint32_t end)
{
    for (uint32_t location = first; location < end; location++)
        if (layout_attribute_covering(&next->layout, location))
            return false;
    for (uint32_t i = 0; i < next->shader.input_count; i++)
        if (next->shader.inputs[i].location < end && first < input_location_end(&next->shader.inputs[i]))
            return false;
    return true;
}

void gen_add_input(struct generator *gen)
{
    struct draw_state *next = &gen->next;
    const enum format_id format = random_format(gen, FORMAT_COUNT, 0);
    const uint32_t limit = limit_of(gen, LIMIT_ATTRIBUTES);
    struct input input = choose_shape(gen, format);
    const uint32_t size = MAX(input_location_end(&input), format_locations(format));
    input.location = random_one_in(gen, 2) ? 0 : random_number(gen, limit - 1);
    uint32_t attempt = 0;
    for (; attempt < limit && (input.location + size > limit || !is_free(next, input.location, input.location + size));
         attempt++)
        input.location = (input.location + 1) % limit;
    if (attempt == limit || next->shader.input_count + 2 > MAX_INPUTS)
        return;
    const bool has_default =
        (case_has_enabled(gen->c, CAP_ATTRIBUTE_ROBUSTNESS) || case_has_enabled(gen->c, CAP_MAINTENANCE9)) &&
        !format_is_64bit(format);
    const bool keeps_format = format_is_64bit(format) || random_one_in(gen, 2);
    for (uint32_t vector = 0; vector < input_vector_count(&input); vector++)
        if (!has_default || !random_one_in(gen, 3))
            add_attribute(gen, input_vector_location(&input, vector),
                          keeps_format ? format : random_format(gen, format, input.columns ? input.rows : 1));
    if (next->shader.input_count && random_one_in(gen, 12))
        return;
    shader_add_input(&next->shader, input);
    /* Integers that do not fit in 16 bits are not judged, and a case must check something. */
    next->shader.reads_indices |= input.type == I16 || input.type == U16;
    if (!format_is_64bit(format) && input.component && random_one_in(gen, 2))
        shader_add_input(&next->shader, (struct input){.type = input.type,
                                                       .rows = 1 + random_below(gen, input.component),
                                                       .location = input.location});
}

/* Takes the binding of the built-in's own number, and a location past those of a sweep. */
static void add_stand_in(struct generator *gen, enum stand_in builtin, uint32_t elements)
{
    struct draw_state *next = &gen->next;
    const uint32_t location = SWEPT_LOCATIONS + builtin;
    const uint32_t buffer = case_add_buffer(gen->c, UINT64_C(4) * elements);
    case_add_fill(gen->c, buffer, (struct fill){.kind = FILL_COUNT, .stride = 4, .count = elements});
    next->buffers[builtin].buffer = buffer;
    layout_add_binding(&next->layout,
                       (struct binding){builtin, 4, builtin == STANDS_FOR_VERTEX ? RATE_VERTEX : RATE_INSTANCE});
    layout_add_attribute(&next->layout, (struct attribute){location, builtin, FORMAT_R32_UINT, 0});
    shader_add_input(&next->shader,
                     (struct input){.type = U32, .rows = 1, .location = location, .stands_for = builtin});
}

/* Each format is read whole, and lies next to the last, so that a buffer has room for all its codes. */
void gen_sweep_formats(struct generator *gen)
{
    struct draw_state *next = &gen->next;
    struct binding binding = {.rate = random_one_in(gen, 8) ? RATE_INSTANCE : RATE_VERTEX};
    uint32_t codes = 0;
    for (uint32_t location = 0; location + 2 <= MIN(limit_of(gen, LIMIT_ATTRIBUTES), SWEPT_LOCATIONS);) {
        const enum format_id format = random_format(gen, FORMAT_COUNT, 0);
        const uint32_t offset = (uint32_t)round_up(binding.stride, format_alignment(format));
        const uint32_t rows = format_is_64bit(format) ? format_channel_count(format) : 4;
        layout_add_attribute(&next->layout, (struct attribute){location, 0, format, offset});
        shader_add_input(&next->shader,
                         (struct input){.type = scalar_for_format(format), .rows = rows, .location = location});
        binding.stride = offset + format_size(format);
        codes = MAX(codes, data_sweep_length(format));
        location += format_locations(format);
    }
    layout_add_binding(&next->layout, binding);
    next->draw = (struct draw){.record_count = 1};
    next->draw.records[0] = binding.rate == RATE_INSTANCE ? (struct draw_args){.count = 1, .instances = codes}
                                                          : (struct draw_args){.count = codes, .instances = 1};
    for (enum stand_in builtin = STANDS_FOR_VERTEX; builtin < STANDS_FOR_COUNT; builtin++)
        if (random_one_in(gen, 2))
            add_stand_in(gen, builtin, codes);
}

void gen_remove_input(struct generator *gen)
{
    struct shader *shader = &gen->next.shader;
    struct layout *layout = &gen->next.layout;
    if (shader->input_count < 2)
        return;
    const struct input gone = shader->inputs[random_below(gen, shader->input_count)];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < shader->input_count; i++)
        if (shader->inputs[i].location != gone.location)
            shader->inputs[kept++] = shader->inputs[i];
    shader->input_count = kept;
    if (random_one_in(gen, 3))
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

/* Chooses a new number, a near one, or one that differs in a single bit. A cache that compares too few bits misses the
 * last kind. */
static uint32_t nudge(struct generator *gen, uint32_t value, uint32_t largest)
{
    const uint32_t choices[] = {random_number(gen, largest), value + 4,
                                value ^ 1U << random_below(gen, bit_length(largest))};
    const uint32_t choice = choices[random_below(gen, COUNT_OF(choices))];
    return MIN(choice, largest);
}

void gen_change_layout(struct generator *gen)
{
    struct layout *layout = &gen->next.layout;
    const uint32_t change = layout->attribute_count ? random_below(gen, 10) : 0;
    struct attribute *attribute = &layout->attributes[random_below(gen, layout->attribute_count)];
    struct binding *binding = &layout->bindings[random_below(gen, layout->binding_count)];
    if (change == 0)
        gen_add_input(gen);
    else if (change == 1)
        gen_remove_input(gen);
    else if (change == 2 || change == 3)
        attribute->format = random_format(
            gen, attribute->format, format_is_64bit(attribute->format) ? format_channel_count(attribute->format) : 1);
    else if (change == 4)
        attribute->offset = nudge(gen, attribute->offset, limit_of(gen, LIMIT_OFFSET));
    else if (change == 5)
        attribute->binding = choose_binding(gen, 3)->number;
    else if (change == 6 || change == 7)
        binding->stride = nudge(gen, binding->stride, limit_of(gen, LIMIT_STRIDE));
    else if (change == 8 && binding->divided)
        binding->divisor = random_below(gen, 5);
    else
        choose_rate(gen, binding);
}

void gen_change_buffer(struct generator *gen)
{
    struct draw_state *next = &gen->next;
    if (!next->layout.binding_count)
        return;
    struct bound_buffer *bound =
        &next->buffers[next->layout.bindings[random_below(gen, next->layout.binding_count)].number];
    const uint32_t change = bound->buffer == NONE ? 0 : random_below(gen, 6);
    if (change <= 1) {
        bound->buffer = random_below(gen, gen->buffer_count);
    } else if (change <= 3) {
        bound->offset =
            random_one_in(gen, 2) ? choose_bind_offset(gen) : bound->offset + (16U << random_below(gen, 14));
    } else if (change == 4 && profile_has(gen->profile, CAP_BIND2)) {
        bound->sized = !bound->sized || random_one_in(gen, 2);
        bound->size = random_allow(gen, CAP_MAINTENANCE5, 4) ? WHOLE_SIZE : random_number(gen, 256);
    } else if (profile_has(gen->profile, CAP_NULL_BUFFER)) {
        *bound = (struct bound_buffer){.buffer = NONE};
    }
}

static void repair_binding(struct generator *gen, struct binding *binding)
{
    struct draw_state *next = &gen->next;
    const struct pipeline *pipeline = &next->pipeline;
    const bool lifted = case_has_enabled(gen->c, CAP_LEGACY) && pipeline_has_dynamic_input(pipeline);
    const uint32_t stride_limit = limit_of(gen, LIMIT_STRIDE);
    const bool within_stride = (pipeline->dynamic_stride && !pipeline->dynamic_input && binding->stride) ||
                               !profile_has(gen->profile, CAP_BEYOND_STRIDE);
    const uint32_t offset_limit = MIN(limit_of(gen, LIMIT_OFFSET), within_stride ? stride_limit - 32 : UINT32_MAX);
    uint32_t unit = MAX(gen->profile->stride_alignment, 1);
    for (uint32_t i = 0; i < next->layout.attribute_count; i++) {
        struct attribute *attribute = &next->layout.attributes[i];
        const uint32_t alignment =
            lifted && !format_is_64bit(attribute->format) ? 1 : format_alignment(attribute->format);
        if (attribute->binding != binding->number)
            continue;
        /* Only the sum of the terms needs to be aligned. */
        attribute->offset = MIN(attribute->offset, offset_limit);
        attribute->offset += (uint32_t)(0 - (next->buffers[binding->number].offset + attribute->offset)) % alignment;
        attribute->offset -= attribute->offset > offset_limit ? alignment : 0;
        unit = MAX(unit, alignment);
    }
    uint64_t stride = MAX(binding->stride, gen->profile->stride_alignment);
    if (within_stride)
        stride = MAX(stride, layout_extent(&next->layout, binding->number));
    binding->stride = (uint32_t)MIN(round_up(stride, unit), stride_limit - stride_limit % unit);
}

void gen_repair_layout(struct generator *gen)
{
    for (uint32_t i = 0; i < gen->next.layout.binding_count; i++)
        repair_binding(gen, &gen->next.layout.bindings[i]);
}
