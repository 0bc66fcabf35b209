/* Faults that need a kind of change between two draws together with an event, a path or an earlier state. */
#include "tests/layer/fetches.h"

/* What the location read in the draw before, or NULL. */
static const struct fetch *previous(const struct commands *commands, const struct fetch *fetch)
{
    const struct fetch *before = &commands->intended[fetch->location];
    return follows_a_draw(commands) && before->used ? before : NULL;
}

/* The same for the draw before that. */
static const struct fetch *second_last(const struct commands *commands, const struct fetch *fetch)
{
    const struct fetch *earlier = &commands->second_last[fetch->location];
    return previous(commands, fetch) && commands->draws_in_row > 1 && earlier->used ? earlier : NULL;
}

/* A bit for each field that differs. */
static uint32_t differences(const struct fetch *one, const struct fetch *other)
{
    uint32_t fields = 0;
    for (enum field field = 0; field < FETCH_FIELDS; field++)
        fields |= one->fields[field] != other->fields[field] ? FIELD_BIT(field) : 0;
    return fields;
}

/* The range is kept as a count of elements. */
static void keep_element_count(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    const struct fetch *before = previous(commands, fetch);
    uint64_t *size = &fetch->fields[FIELD_SIZE];
    const uint64_t stride = fetch->fields[FIELD_STRIDE];
    if (before && !(differences(before, fetch) & BUFFER_FIELDS) && stride && stride < before->fields[FIELD_STRIDE])
        *size = MIN(*size, *size / before->fields[FIELD_STRIDE] * stride + fetch->fields[FIELD_OFFSET]);
}

/* RADV chooses its prolog by the alignment of the bound buffers. */
static void keep_aligned_code(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    const struct fetch *before = previous(commands, fetch);
    if (before && !(commands->works >> WORK_SET_INPUT & 1) && size_of(fetch) % 4 == 0 && is_aligned(before, 4) &&
        !is_aligned(fetch, 4))
        fetch->fields[FIELD_BIND_OFFSET] -= fetch->fields[FIELD_BIND_OFFSET] % 4;
}

/* A change of `field` in the location, and of no other, is missed behind `work`. */
static void miss_change_after(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const struct fetch *before = previous(commands, fetch);
    const uint32_t own = FIELD_BIT(fault->field) | (fault->field == FIELD_BIND_OFFSET ? FIELD_BIT(FIELD_SIZE) : 0);
    if (before && commands->works >> fault->work & 1 && differences(before, fetch) & FIELD_BIT(fault->field) &&
        !(differences(before, fetch) & ~own))
        copy_fields(fetch, before, own);
}

static void miss_return_of_format(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    const struct fetch *earlier = second_last(commands, fetch);
    const struct fetch *before = previous(commands, fetch);
    if (earlier && before && !differences(earlier, fetch) &&
        !((before->circumstances | fetch->circumstances) & ON_64BIT))
        copy_fields(fetch, before, FIELD_BIT(FIELD_FORMAT));
}

static void keep_rate_of_objects(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    const struct fetch *before = previous(commands, fetch);
    if (before && before->circumstances & ON_OBJECTS && differences(before, fetch) & FIELD_BIT(FIELD_RATE))
        copy_fields(fetch, before, FIELD_BIT(FIELD_RATE) | FIELD_BIT(FIELD_DIVISOR));
}

static void keep_narrow_load(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    const struct fetch *before = previous(commands, fetch);
    const uint32_t loaded = bit_length(commands->last_shader.locations[fetch->location].components);
    if (before && !(differences(before, fetch) & FIELD_BIT(FIELD_FORMAT)) && is_plain(fetch) && loaded &&
        loaded < channels_of(fetch))
        keep_channels(fetch, loaded);
}

/* An empty draw returns early, but only after it has cleared the flag of changed buffers. */
static void lose_bind_to_empty_draw(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    const struct fetch *earlier = second_last(commands, fetch);
    const struct fetch *before = previous(commands, fetch);
    const struct record *last = &commands->last_record;
    if (earlier && before && !(before->circumstances & (ON_INDIRECT | ON_MULTI | ON_DGC)) &&
        (!last->count || !last->instances) && !differences(before, fetch))
        copy_fields(fetch, earlier, BUFFER_FIELDS);
}

const struct fault joint_state_faults[] = {
    {"robust-stride-shrinks", "with robustness 2, a smaller stride over the same range keeps the old element count",
     ON_ROBUST_2, .fetch = keep_element_count},
    {"rebind-loses-alignment",
     "with dynamic input, a rebind from an aligned offset to an unaligned one keeps word loads", ON_DYNAMIC_INPUT,
     .fetch = keep_aligned_code},
    {"stride-after-clear", "a new stride is missed behind an attachment clear", .fetch = miss_change_after,
     .field = FIELD_STRIDE, .work = WORK_CLEAR},
    {"divisor-after-dispatch", "a new divisor is missed behind a dispatch", ON_INSTANCE_RATE,
     .fetch = miss_change_after, .field = FIELD_DIVISOR, .work = WORK_DISPATCH},
    {"bind-offset-after-indirect", "a new offset into the same buffer is missed behind an indirect draw",
     .fetch = miss_change_after, .field = FIELD_BIND_OFFSET, .work = WORK_INDIRECT_DRAW},
    {"format-returns-dynamic", "with dynamic input, a return to the attribute of two draws ago keeps the last format",
     ON_DYNAMIC_INPUT, .fetch = miss_return_of_format},
    {"rate-after-objects", "a static pipeline behind shader objects keeps their rate", ON_STATIC,
     .fetch = keep_rate_of_objects},
    {"wider-shader-same-format",
     "with dynamic input, a shader that reads more of the same format gets the old channels", ON_DYNAMIC_INPUT,
     .fetch = keep_narrow_load},
    {"bind-before-empty-draw", "buffers that are bound just before an empty draw are missed",
     .fetch = lose_bind_to_empty_draw},
    {NULL},
};
