/* Faults that need something of an attribute together with something of another. */
#include "tests/layer/fetches.h"

static bool is_same(const struct fetch *one, const struct fetch *other, enum field field)
{
    return one->used && other->used && one->fields[field] == other->fields[field];
}

/* ACO's prologs keep one index register for divisor 1, and another for divisor 0. */
static void share_instance_register(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    bool has_plain = false;
    for (struct fetch *fetch = draw->fetches; fetch < draw->fetches + SLOTS; fetch++) {
        has_plain |= has_divisor(fetch, 1);
        if (has_plain && has_divisor(fetch, 0))
            fetch->fields[FIELD_DIVISOR] = 1;
    }
}

/* The table of divisors lists every attribute, while the code counts only those that it reads. */
static void take_unread_divisor(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    const struct description *description = &commands->state.description;
    for (const struct described_attribute *unread = description->attributes;
         unread < description->attributes + description->attribute_count; unread++) {
        if (unread->location + 1 >= SLOTS || draw->fetches[unread->location].used)
            continue;
        struct fetch *next = &draw->fetches[unread->location + 1];
        for (uint32_t i = 0; is_divided(next) && i < description->binding_count; i++)
            if (description->bindings[i].number == unread->binding)
                next->fields[FIELD_DIVISOR] = description->bindings[i].divisor;
    }
}

static void merge_adjacent_loads(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (struct fetch *fetch = draw->fetches + 1; fetch < draw->fetches + SLOTS; fetch++) {
        const struct fetch *before = fetch - 1;
        if (is_same(before, fetch, FIELD_BINDING) && is_plain(before) && is_plain(fetch) &&
            before->fields[FIELD_OFFSET] + size_of(before) == fetch->fields[FIELD_OFFSET] &&
            layout_of(before)->word_size == layout_of(fetch)->word_size &&
            channels_of(before) + channels_of(fetch) <= 4)
            fetch->fields[FIELD_FORMAT] =
                format_plain(layout_of(before)->numeric, layout_of(fetch)->channels[0].bits, channels_of(fetch));
    }
}

static void reuse_narrower_load(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (struct fetch *fetch = draw->fetches; fetch < draw->fetches + SLOTS; fetch++)
        for (const struct fetch *before = draw->fetches; before < fetch; before++)
            if (is_same(before, fetch, FIELD_BINDING) && is_same(before, fetch, FIELD_OFFSET) && is_plain(fetch) &&
                channels_of(before) < channels_of(fetch))
                keep_channels(fetch, channels_of(before));
}

static void merge_bindings(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (struct fetch *fetch = draw->fetches; fetch < draw->fetches + SLOTS; fetch++)
        for (const struct fetch *before = draw->fetches; fetch_buffer(fetch) && before < fetch; before++)
            if (is_same(before, fetch, FIELD_BUFFER) && is_same(before, fetch, FIELD_STRIDE) &&
                !is_same(before, fetch, FIELD_RATE))
                copy_fields(fetch, before, FIELD_BIT(FIELD_RATE) | FIELD_BIT(FIELD_DIVISOR));
}

/* The mask of instanced attributes is built by location, and read by position among those in use. */
static void read_rate_by_position(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    uint32_t instanced = 0;
    uint32_t position = 0;
    for (struct fetch *fetch = draw->fetches; fetch < draw->fetches + SLOTS; fetch++) {
        instanced |= (uint32_t)fetch->fields[FIELD_RATE] << fetch->location;
        if (fetch->used && !(instanced >> position & 1))
            fetch->fields[FIELD_RATE] = 0;
        position += fetch->used || commands->state.pipeline.shader.locations[fetch->location].components;
    }
}

static void take_stride_of_null(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    for (struct fetch *fetch = draw->fetches; fetch < draw->fetches + SLOTS; fetch++) {
        const uint64_t binding = fetch->fields[FIELD_BINDING];
        if (!fetch_buffer(fetch) || !commands->state.stride_from_bind[binding % SLOTS])
            continue;
        for (const struct fetch *other = draw->fetches; other < draw->fetches + SLOTS; other++)
            if (other->circumstances & ON_NULL && other->fields[FIELD_BINDING] + 1 == binding)
                copy_fields(fetch, other, FIELD_BIT(FIELD_STRIDE));
    }
}

/* RADV notes whether every attribute has the binding of its own number. Equal masks do not prove it. */
static void take_binding_of_location(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    struct fetch by_binding[SLOTS] = {0};
    for (const struct fetch *fetch = draw->fetches; fetch < draw->fetches + SLOTS; fetch++)
        if (fetch->used)
            by_binding[fetch->fields[FIELD_BINDING] % SLOTS] = *fetch;
    for (uint32_t i = 0; i < SLOTS; i++)
        if (by_binding[i].used != draw->fetches[i].used)
            return;
    for (uint32_t i = 0; i < SLOTS; i++)
        copy_fields(&draw->fetches[i], &by_binding[i], BUFFER_FIELDS);
}

static void divide_first_column(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    if (is_divided(fetch) && fetch->location &&
        commands->state.pipeline.shader.locations[fetch->location - 1].in_matrix)
        fetch->fields[FIELD_DIVISOR] = 1;
}

/* ACO's prologs keep the index in the last attribute's registers, unless that one takes several loads. */
static void overwrite_index(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    struct fetch *last = draw->fetches + SLOTS - 1;
    while (last > draw->fetches && !last->used)
        last--;
    if (last > draw->fetches && channels_of(last) > 1 && !is_aligned(last, size_of(last) > 2 ? 4 : 2))
        last->fields[FIELD_STRIDE] = 0;
}

static void take_format_of_first_element(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (struct fetch *fetch = draw->fetches + 1; fetch < draw->fetches + SLOTS; fetch++) {
        const struct fetch *before = fetch - 1;
        if (before->circumstances & fetch->circumstances & ON_ARRAY && is_same(before, fetch, FIELD_BINDING) &&
            !((before->circumstances | fetch->circumstances) & ON_64BIT) && size_of(before) <= size_of(fetch))
            copy_fields(fetch, before, FIELD_BIT(FIELD_FORMAT));
    }
}

const struct fault joint_neighbour_faults[] = {
    {"divisor-0-after-1", "with dynamic input, divisor 0 steps if a lower location has divisor 1", ON_DYNAMIC_INPUT,
     .draw = share_instance_register},
    {"divisor-of-unread", "with shader objects, a divisor above 1 yields to that of an unread location just below",
     ON_OBJECTS, .draw = take_unread_divisor},
    {"adjacent-loads-merged", "two adjacent attributes that fit one vector both get the first's numeric format",
     .draw = merge_adjacent_loads},
    {"alias-narrower-first", "of two attributes at one address, the later gets only the earlier's channels",
     .draw = reuse_narrower_load},
    {"bindings-merged-across-rates", "bindings with one buffer and one stride are merged though their rates differ",
     .draw = merge_bindings},
    {"rate-behind-gap-library", "a fast link reads an instanced attribute behind unused locations per vertex",
     ON_FAST_LINK, .draw = read_rate_by_position},
    {"stride-behind-null", "a bound stride is replaced by that of a null buffer one binding below",
     .draw = take_stride_of_null},
    {"bindings-permuted", "with dynamic input, bindings that permute the locations are taken to equal them",
     ON_DYNAMIC_INPUT, .draw = take_binding_of_location},
    {"column-divisor-dynamic", "with dynamic input, only a matrix's first column gets its divisor",
     ON_MATRIX | ON_DYNAMIC_INPUT, .fetch = divide_first_column},
    {"last-unaligned-objects", "with shader objects, an unaligned vector at the last location above 0 is not stepped",
     ON_OBJECTS, .draw = overwrite_index},
    {"array-element-format", "an array's element takes the format of the one before it in its binding, if that fits",
     .draw = take_format_of_first_element},
    {NULL},
};
