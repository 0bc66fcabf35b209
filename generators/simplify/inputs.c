#include "generators/simplify/inputs.h"

/* Removes the bindings that no attribute uses, and from the ends of each bind the buffers that no layout describes. */
static void drop_unused_bindings(struct test_case *c)
{
    uint64_t described = 0;
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (uint32_t i = layout->binding_count; i-- > 0;) {
            if (layout_extent(layout, layout->bindings[i].number))
                described |= UINT64_C(1) << layout->bindings[i].number;
            else
                REMOVE(layout->bindings, layout->binding_count, i);
        }
    }
    for (uint32_t i = c->step_count; i-- > 0;) {
        struct bind *bind = &c->steps[i].bind;
        if (c->steps[i].kind != STEP_BIND)
            continue;
        while (bind->count && !(described >> (bind->first + bind->count - 1) & 1))
            bind->count--;
        for (; bind->count && !(described >> bind->first & 1); bind->first++)
            REMOVE(bind->buffers, bind->count, 0);
        if (!bind->count)
            REMOVE(c->steps, c->step_count, i);
    }
}

static void keep_inputs(struct test_case *c, uint64_t locations, bool wholly)
{
    uint64_t used = 0;
    for (struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++) {
        for (uint32_t i = shader->input_count; i-- > 0;) {
            const struct input *input = &shader->inputs[i];
            const uint64_t covered = low_bits(input_location_end(input)) & ~low_bits(input->location);
            if (wholly ? !(covered & ~locations) : (covered & locations) != 0)
                used |= covered;
            else
                REMOVE(shader->inputs, shader->input_count, i);
        }
        shader->reads_indices |= !shader->input_count;
    }
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (uint32_t i = layout->attribute_count; i-- > 0;)
            if (!(used >> layout->attributes[i].location & low_bits(format_locations(layout->attributes[i].format))))
                REMOVE(layout->attributes, layout->attribute_count, i);
}

void simplify_keep_locations(struct test_case *c, uint64_t locations, bool wholly)
{
    keep_inputs(c, locations, wholly);
    drop_unused_bindings(c);
}

enum simplified simplify_keep_one_location(struct test_case *c, uint32_t variant)
{
    bool has_input = false;
    for (const struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++)
        for (uint32_t i = 0; i < shader->input_count; i++)
            has_input |= shader->inputs[i].location == variant;
    if (has_input)
        simplify_keep_locations(c, UINT64_C(1) << variant, false);
    return variant >= MAX_LOCATIONS ? NO_SUCH_VARIANT : has_input ? SIMPLIFIED : NOTHING_TO_DO;
}

enum simplified simplify_drop_location(struct test_case *c, uint32_t variant)
{
    simplify_keep_locations(c, ~(UINT64_C(1) << variant % MAX_LOCATIONS), true);
    return variant < MAX_LOCATIONS ? SIMPLIFIED : NO_SUCH_VARIANT;
}

enum simplified simplify_drop_description(struct test_case *c, uint32_t variant)
{
    const bool binding = take(&variant, 2);
    const uint32_t index = take(&variant, MAX_LOCATIONS);
    struct layout *layout = &c->layouts[variant % MAX_LAYOUTS];
    if (variant >= c->layout_count)
        return NO_SUCH_VARIANT;
    if (index >= (binding ? layout->binding_count : layout->attribute_count))
        return NOTHING_TO_DO;
    if (binding)
        REMOVE(layout->bindings, layout->binding_count, index);
    else
        REMOVE(layout->attributes, layout->attribute_count, index);
    return SIMPLIFIED;
}

/* Replaces an array or a matrix by one of its vectors, and takes the others' attributes away. */
enum simplified simplify_keep_one_vector(struct test_case *c, uint32_t variant)
{
    const bool keeps_bindings = take(&variant, 2);
    bool found = false;
    for (struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++) {
        for (struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++) {
            if ((input->length || input->columns) && input->location <= variant &&
                variant < input_location_end(input)) {
                input->length = input->columns = 0;
                input->skipped_vectors = 0;
                input->dynamic_index = false;
                input->location = variant;
                found = true;
            }
        }
    }
    if (found)
        keep_inputs(c, UINT64_MAX, true);
    if (found && !keeps_bindings)
        drop_unused_bindings(c);
    return variant >= MAX_LOCATIONS ? NO_SUCH_VARIANT : found ? SIMPLIFIED : NOTHING_TO_DO;
}

enum simplified simplify_plain_input(struct test_case *c, uint32_t variant)
{
    const uint32_t change = take(&variant, 6);
    struct shader *shader = c->shaders;
    for (; shader < c->shaders + c->shader_count && variant >= shader->input_count; shader++)
        variant -= shader->input_count;
    if (shader == c->shaders + c->shader_count)
        return NO_SUCH_VARIANT;
    struct input *input = &shader->inputs[variant];
    if (change == 0) {
        REMOVE(shader->inputs, shader->input_count, variant);
    } else if (change == 1 && (input->length || input->columns)) {
        input->columns = input->length ? input->columns : 0;
        input->length -= input->length > 0;
    } else if (change == 2) {
        input->columns -= input->columns > 2;
    } else if (change == 3) {
        input->rows -= input->rows > 1;
    } else if (change == 4 && scalar_bits(input->type) == 16) {
        input->type = scalar_of(scalar_kind(input->type), 32);
    } else if (change == 5 && scalar_bits(input->type) != 64) {
        input->rows += input->component;
        input->component = 0;
    }
    return SIMPLIFIED;
}

/* Makes every address a multiple of 4, and leaves room for elements of that size. */
static void align_to_words(struct test_case *c)
{
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (uint32_t i = 0; i < layout->binding_count; i++)
            layout->bindings[i].stride = (uint32_t)round_up(layout->bindings[i].stride, 4);
        for (uint32_t i = 0; i < layout->attribute_count; i++)
            layout->attributes[i].offset &= ~3U;
    }
    for (struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++) {
            step->bind.buffers[i].stride = (uint32_t)round_up(step->bind.buffers[i].stride, 4);
            step->bind.buffers[i].offset &= ~UINT64_C(3);
        }
    }
    for (uint32_t i = 0; i < c->buffer_count; i++)
        c->buffers[i].size *= 4;
}

static void retype_inputs(struct test_case *c, uint32_t location, enum format_id format, bool keeps_shape)
{
    for (struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++) {
        for (struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++) {
            if (input->location != location)
                continue;
            if (!keeps_shape)
                *input = (struct input){.type = scalar_for_format(format), .rows = 1, .location = location};
            else if (scalar_kind(input->type) != format_kind(format) || scalar_bits(input->type) == 64)
                input->type = scalar_for_format(format);
        }
    }
}

/* Towards one format, so that failures with one cause end up alike, and the format stays only where it matters. */
enum simplified simplify_plain_format(struct test_case *c, uint32_t variant)
{
    static const enum format_id plain[] = {FORMAT_R32_UINT, FORMAT_R32_SFLOAT, FORMAT_R32_SINT, FORMAT_R8_UINT,
                                           FORMAT_R16_UINT};
    const bool realign = take(&variant, 2);
    const bool keeps_shape = take(&variant, 2);
    const uint32_t rank = take(&variant, COUNT_OF(plain));
    bool changed = false;
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (struct attribute *attribute = layout->attributes; attribute < layout->attributes + layout->attribute_count;
             attribute++) {
            bool is_plainer = attribute->location != variant;
            for (uint32_t i = 0; i <= rank; i++)
                is_plainer |= attribute->format == plain[i];
            attribute->format = is_plainer ? attribute->format : plain[rank];
            changed |= !is_plainer;
        }
    }
    if (!changed)
        return variant < MAX_LOCATIONS ? NOTHING_TO_DO : NO_SUCH_VARIANT;
    retype_inputs(c, variant, plain[rank], keeps_shape);
    if (realign)
        align_to_words(c);
    return SIMPLIFIED;
}

/* FORMAT_COUNT unless the channel fills a word of its own, and some format is just that word. */
static enum format_id format_of_channel(enum format_id format, uint32_t index)
{
    const struct channel channel = format_table[format].channels[index];
    for (enum format_id single = 0; channel.bits && format_channel_count(format) > 1 && single < FORMAT_COUNT; single++)
        if (format_is_fetchable(single) && format_channel_count(single) == 1 &&
            format_table[single].numeric == format_table[format].numeric &&
            format_table[single].channels[0].bits == channel.bits &&
            format_table[single].channels[0].shift == channel.shift % (8 * format_size(single)))
            return single;
    return FORMAT_COUNT;
}

/* Reads the bytes of one channel alone. */
enum simplified simplify_keep_one_channel(struct test_case *c, uint32_t variant)
{
    const uint32_t index = take(&variant, 4);
    enum simplified outcome = variant < MAX_LOCATIONS ? NOTHING_TO_DO : NO_SUCH_VARIANT;
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (struct attribute *attribute = layout->attributes; attribute < layout->attributes + layout->attribute_count;
             attribute++) {
            const enum format_id single =
                attribute->location == variant ? format_of_channel(attribute->format, index) : FORMAT_COUNT;
            if (single == FORMAT_COUNT)
                continue;
            const struct channel channel = format_table[attribute->format].channels[index];
            attribute->offset += channel.offset + (channel.shift - format_table[single].channels[0].shift) / 8U;
            attribute->format = single;
            retype_inputs(c, variant, single, false);
            outcome = SIMPLIFIED;
        }
    }
    return outcome;
}

enum simplified simplify_plain_binding(struct test_case *c, uint32_t variant)
{
    enum { TO_VERTEX_RATE, WITH_ITS_DRAWS, NO_DIVISOR, CHANGE_COUNT };
    const uint32_t change = take(&variant, CHANGE_COUNT);
    bool was_instanced = false;
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (struct binding *binding = layout->bindings; binding < layout->bindings + layout->binding_count;
             binding++) {
            if (binding->number != variant)
                continue;
            was_instanced |= binding->rate == RATE_INSTANCE;
            *binding = (struct binding){variant, binding->stride, change == NO_DIVISOR ? binding->rate : RATE_VERTEX};
        }
    }
    for (struct step *step = c->steps; was_instanced && change == WITH_ITS_DRAWS && step < c->steps + c->step_count;
         step++) {
        struct draw_args *record = &step->draw.records[0];
        if (step->kind == STEP_DRAW && !step->draw.indexed)
            *record = (struct draw_args){record->instances, record->count, record->first_instance, 0,
                                         record->first,     record->token};
    }
    return variant >= MAX_BINDINGS ? NO_SUCH_VARIANT : was_instanced ? SIMPLIFIED : NOTHING_TO_DO;
}
