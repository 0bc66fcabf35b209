#include "suite/cross/placing.h"

#include "suite/cross/numbers.h"

enum { HIGHEST = PACKED_LOCATIONS - 1, LONGEST_STRIDE = 2048, STEP = 16 };

struct builder {
    struct placed_draw *placed;
    const struct sequence *sequence;
    const struct profile *profile;
    uint32_t location;
    uint32_t number;
    uint32_t turn;
};

static uint32_t buffer_of(const struct sequence *sequence, uint32_t slot)
{
    struct test_case *c = sequence->c;
    while (c->buffer_count <= sequence->spare_buffer + 1 + slot)
        case_add_buffer(c, c->buffers[0].size);
    return sequence->spare_buffer + 1 + slot;
}

static struct input_slot *add_slot(struct builder *builder, enum format_id format, enum rate rate)
{
    struct setup *setup = &builder->placed->setup;
    const uint32_t index = setup->slot_count++;
    setup->slots[index] = (struct input_slot){.buffer = {.buffer = buffer_of(builder->sequence, index), .offset = STEP},
                                              .binding = {.number = ++builder->number, .stride = 48, .rate = rate},
                                              .attribute = {builder->location, builder->number, format, 8},
                                              .rows = format_channel_count(format)};
    builder->placed->ranges[index] = FV_UNSIZED;
    builder->location += format_locations(format);
    return &setup->slots[index];
}

static void add_neighbour(struct builder *builder, enum factor_value value, enum format_id own, enum rate rate)
{
    static const enum format_id plain[KIND_COUNT] = {FORMAT_R32_SFLOAT, FORMAT_R32_SINT, FORMAT_R32_UINT};
    const enum format_id format = plain[(format_kind(own) + (value == FV_BEHIND_OTHER_KIND)) % KIND_COUNT];
    if (value == FV_BEHIND_NOTHING)
        builder->location += builder->location > 0;
    else if (value == FV_BEHIND_WIDE)
        add_slot(builder, FORMAT_R64G64B64_SFLOAT, rate);
    else if (value)
        add_slot(builder, format, (enum rate)(rate ^ (value == FV_BEHIND_OTHER_RATE)))->presence =
            value == FV_BEHIND_UNREAD ? WITHOUT_INPUT : PRESENT;
}

static enum rate rate_of(const struct factors *factors)
{
    return factors->values[FACTOR_RATE] && !factors_have(factors, FV_VERTEX) ? RATE_INSTANCE : RATE_VERTEX;
}

static struct binding with_rate(struct binding binding, enum factor_value rate, const struct scene *scene)
{
    binding.divided = rate && rate != FV_VERTEX && rate != FV_INSTANCE;
    binding.divisor = rate == FV_POWER_DIVISOR                              ? 2
                      : rate == FV_OTHER_DIVISOR || rate == FV_LATE_DIVISOR ? 3
                      : rate == FV_HUGE_DIVISOR                             ? scene_limit(scene, LIMIT_DIVISOR)
                                                                            : 0;
    return binding;
}

static struct input_slot *add_subject(struct builder *builder, const struct factors *factors,
                                      const struct numbers *numbers)
{
    struct placed_draw *placed = builder->placed;
    struct input_slot *slot = add_slot(builder, numbers->format, rate_of(factors));
    const uint32_t index = placed->setup.slot_count - 1;
    slot->binding = with_rate(slot->binding, factors->values[FACTOR_RATE], builder->sequence->scene);
    slot->binding.stride = numbers->stride;
    slot->attribute.offset = numbers->offset;
    slot->buffer.offset = numbers->start;
    if (factors_have(factors, FV_NULL))
        slot->buffer = (struct bound_buffer){NONE};
    slot->rows = numbers->input.rows;
    slot->form = numbers->input;
    placed->ranges[index] = factors->values[FACTOR_RANGE];
    placed->subjects |= 1U << index;
    return slot;
}

/* One byte, which is aligned wherever the other attribute leaves it room. */
static void add_sharer(struct builder *builder, const struct input_slot *own, enum factor_value sharing)
{
    const uint32_t offset = own->attribute.offset;
    struct input_slot *sharer = add_slot(builder, FORMAT_R8_UINT, own->binding.rate);
    if (sharing == FV_SAME_BUFFER) {
        sharer->buffer.buffer = own->buffer.buffer;
        return;
    }
    sharer->attribute.binding = own->binding.number;
    sharer->attribute.offset = sharing == FV_ALIASED ? offset
                               : offset              ? offset - 1
                                                     : format_size(own->attribute.format);
}

static void add_attribute(struct builder *builder, const struct factors *factors)
{
    struct numbers numbers;
    if (!numbers_find(builder->profile, factors, builder->turn++, &numbers))
        fatal("%s has an attribute with no numbers", builder->sequence->c->name);
    const enum factor_value neighbour = factors->values[FACTOR_NEIGHBOUR];
    const uint32_t sharer_location = builder->location;
    const bool is_high = factors_have(factors, FV_HIGH_LOCATION);
    if (is_high)
        builder->location =
            PACKED_LOCATIONS - ((1U + packing_is_aggregate(factors)) * format_locations(numbers.format) +
                                (neighbour != FV_NONE) + (neighbour == FV_BEHIND_WIDE));
    /* The combinations are about the last element of an aggregate at the highest location, and else about the first. */
    add_neighbour(builder, neighbour, numbers.format, rate_of(factors));
    struct input_slot *own = add_subject(builder, factors, &numbers);
    if (factors_have(factors, FV_NUMBER_0) || factors_have(factors, FV_HIGH_NUMBER))
        own->attribute.binding = own->binding.number = factors_have(factors, FV_NUMBER_0) ? 0 : HIGHEST;
    if (packing_is_aggregate(factors))
        add_subject(builder, factors, &numbers)->presence = WITHOUT_INPUT;
    builder->location = is_high ? sharer_location : builder->location;
    if (packing_has_sharer(factors))
        add_sharer(builder, own, factors->values[FACTOR_SHARING]);
}

void placing_build(struct placed_draw *placed, const struct sequence *sequence, const struct packed_draw *packed)
{
    struct builder builder = {placed, sequence, packed->profile,
                              .turn = scene_variant(sequence->scene, "format", 1000)};
    const struct factors *end = packed->attributes + packed->attribute_count;
    placed->setup.slot_count = 0;
    placed->subjects = 0;
    for (const struct factors *factors = packed->attributes; factors < end; factors++)
        if (factors_have(factors, FV_LOCATION_0))
            add_attribute(&builder, factors);
    placed->companion = placed->setup.slot_count;
    add_slot(&builder, FORMAT_R32_UINT, RATE_VERTEX);
    for (const struct factors *factors = packed->attributes; factors < end; factors++)
        if (!factors_have(factors, FV_LOCATION_0))
            add_attribute(&builder, factors);
}

/* A stride from a bind command must be 0, or hold the attribute. */
static bool may_end_at(const struct setup *setup, const struct input_slot *slot, uint32_t end)
{
    return !setup->route->bound_strides || !slot->binding.stride || end <= slot->binding.stride;
}

static void undo_format(const struct setup *setup, struct input_slot *slot)
{
    static const enum format_id others[KIND_COUNT][4] = {
        {FORMAT_R16G16_UNORM, FORMAT_R8G8B8A8_UNORM, FORMAT_R8G8_UNORM, FORMAT_R8_UNORM},
        {FORMAT_R16G16_SINT, FORMAT_R8G8B8A8_SINT, FORMAT_R8G8_SINT, FORMAT_R8_SINT},
        {FORMAT_R16G16_UINT, FORMAT_R8G8B8A8_UINT, FORMAT_R8G8_UINT, FORMAT_R8_UINT}};
    const enum format_id own = slot->attribute.format;
    const uint64_t address = (slot->buffer.offset + slot->attribute.offset) | slot->binding.stride;
    for (uint32_t i = 0; !format_is_64bit(own) && i < COUNT_OF(others[0]); i++) {
        const enum format_id other = others[format_kind(own)][i];
        if (other != own && address % format_alignment(other) == 0 &&
            (!slot->form.columns || format_channel_count(other) >= slot->rows) &&
            may_end_at(setup, slot, slot->attribute.offset + format_size(other))) {
            slot->attribute.format = other;
            return;
        }
    }
}

static void undo_offset(const struct setup *setup, struct input_slot *slot)
{
    struct attribute *attribute = &slot->attribute;
    const uint32_t alignment = format_alignment(attribute->format);
    if (attribute->offset >= alignment)
        attribute->offset -= alignment;
    else if (may_end_at(setup, slot, attribute->offset + alignment + format_size(attribute->format)))
        attribute->offset += alignment;
}

static void undo_stride(const struct setup *setup, struct input_slot *slot, const struct profile *profile)
{
    const uint32_t extent = slot->attribute.offset + format_size(slot->attribute.format);
    uint32_t *stride = &slot->binding.stride;
    if (!*stride)
        *stride = (uint32_t)MIN(round_up(extent + 1, STEP), LONGEST_STRIDE);
    else if (*stride + STEP <= LONGEST_STRIDE)
        *stride += STEP;
    else if (!profile->stride_alignment)
        *stride = setup->route->bound_strides ? 0 : *stride - STEP;
    else if (extent + STEP <= *stride || (!setup->route->bound_strides && profile_has(profile, CAP_BEYOND_STRIDE)))
        *stride -= STEP;
}

static void undo_rate(struct binding *binding)
{
    if (binding->divided)
        binding->divisor = binding->divisor == 2 ? 4 : 2;
    else
        binding->rate = (enum rate)(binding->rate ^ 1);
}

static void undo_in_slot(const struct setup *setup, struct input_slot *slot, enum factor_value change,
                         const struct sequence *sequence)
{
    if (change == FV_NEW_ATTRIBUTE)
        slot->presence = WITHOUT_ATTRIBUTE;
    else if (change == FV_NEW_SHADER)
        slot->rows = slot->form.columns ? 2 : 1;
    else if (change == FV_NEW_FORMAT)
        undo_format(setup, slot);
    else if (change == FV_NEW_OFFSET)
        undo_offset(setup, slot);
    else if (change == FV_NEW_STRIDE)
        undo_stride(setup, slot, sequence->scene->profile);
    else if (change == FV_NEW_RATE)
        undo_rate(&slot->binding);
    if ((change == FV_NEW_RANGE || change == FV_SEVERAL_CHANGES) && slot->buffer.buffer != NONE)
        slot->buffer.offset += STEP;
    if (change == FV_NEW_BUFFER && slot->buffer.buffer == NONE)
        slot->buffer.offset = (STEP - slot->attribute.offset % STEP) % STEP;
    if (change == FV_NEW_BUFFER || (change == FV_SEVERAL_CHANGES && slot->buffer.buffer != NONE))
        slot->buffer.buffer = sequence->spare_buffer;
}

void placing_undo(struct placed_draw *placed, const struct sequence *sequence, enum factor_value change)
{
    struct setup *setup = &placed->setup;
    setup->twin = change == FV_NEW_SHADER;
    if (change == FV_NEW_NEIGHBOUR)
        setup->slots[placed->companion].buffer.buffer = sequence->spare_buffer;
    for (uint32_t i = 0; i < setup->slot_count; i++) {
        struct input_slot *slot = &setup->slots[i];
        if (placed->subjects >> i & 1)
            undo_in_slot(setup, slot, change, sequence);
        if (change == FV_NEW_NUMBER) {
            slot->binding.number = (slot->binding.number + 1) % PACKED_LOCATIONS;
            slot->attribute.binding = (slot->attribute.binding + 1) % PACKED_LOCATIONS;
        }
    }
}
