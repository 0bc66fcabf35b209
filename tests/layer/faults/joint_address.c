/* Faults that need two or three of: an offset against its stride, a divisor, a path, a parameter and robustness. */
#include "tests/layer/fetches.h"

static bool starts_past_stride(const struct fetch *fetch)
{
    return fetch->fields[FIELD_STRIDE] && fetch->fields[FIELD_OFFSET] >= fetch->fields[FIELD_STRIDE];
}

static bool has_uneven_divisor(const struct fetch *fetch)
{
    return is_divided(fetch) && fetch->fields[FIELD_DIVISOR] & (fetch->fields[FIELD_DIVISOR] - 1);
}

/* The bytes from the bind offset to the buffer's end. */
static uint64_t rest_of_buffer(const struct fetch *fetch)
{
    const struct buffer_note *buffer = fetch_buffer(fetch);
    return buffer ? buffer->size - MIN(fetch->fields[FIELD_BIND_OFFSET], buffer->size) : 0;
}

/* The bytes of the range that firstInstance skips. */
static uint64_t skipped_bytes(const struct draw *draw, const struct fetch *fetch)
{
    return MIN(draw->records->first_instance * fetch->fields[FIELD_STRIDE], fetch->fields[FIELD_SIZE]);
}

/* MoltenVK gives an attribute past the stride a binding of its own, which needs every adjustment of the original. */
static void forget_moved_zero_divisor(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    if (starts_past_stride(fetch) && has_divisor(fetch, 0))
        fetch->fields[FIELD_STRIDE] = 0;
}

static void scale_moved_twice(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    if (starts_past_stride(fetch) && commands->situations >> IN_MULTIVIEW & 1)
        fetch->fields[FIELD_DIVISOR] = MIN(2 * fetch->fields[FIELD_DIVISOR], UINT32_MAX);
}

static void shorten_overlapping(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    const uint64_t stride = fetch->fields[FIELD_STRIDE];
    if (is_plain(fetch) && stride && stride < size_of(fetch))
        keep_channels(fetch, MAX((uint32_t)stride / layout_of(fetch)->word_size, 1));
}

/* PanVK adds firstInstance to the attribute's offset. */
static void add_first_instance_twice(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (struct fetch *fetch = draw->fetches; has_records(draw) && fetch < draw->fetches + SLOTS; fetch++) {
        const uint64_t bytes = has_uneven_divisor(fetch) ? skipped_bytes(draw, fetch) : 0;
        fetch->fields[FIELD_BIND_OFFSET] += bytes;
        fetch->fields[FIELD_SIZE] -= bytes;
    }
}

/* PanVK makes divisor 0 from stride 0. */
static void step_by_bound_stride(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    if (has_divisor(fetch, 0) && commands->state.stride_from_bind[fetch->fields[FIELD_BINDING] % SLOTS])
        fetch->fields[FIELD_DIVISOR] = 1;
}

static void take_unreached_for_constant(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (struct fetch *fetch = draw->fetches; has_records(draw) && fetch < draw->fetches + SLOTS; fetch++)
        if (is_divided(fetch) && fetch->fields[FIELD_DIVISOR] >= draw->records->instances)
            fetch->fields[FIELD_STRIDE] = 0;
}

static void drop_offset(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    fetch->fields[FIELD_OFFSET] = 0;
}

/* Where a buffer must start at a multiple of 64, the remainder belongs in the attribute's offset. */
static uint64_t take_remainder(struct fetch *fetch)
{
    const uint64_t remainder = fetch->fields[FIELD_BIND_OFFSET] % 64;
    fetch->fields[FIELD_BIND_OFFSET] -= remainder;
    fetch->fields[FIELD_SIZE] += remainder;
    return remainder;
}

static void drop_remainder(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    if (has_uneven_divisor(fetch))
        take_remainder(fetch);
}

static void overflow_with_remainder(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    const uint64_t offset = fetch->fields[FIELD_OFFSET];
    if (offset < 2048 && offset + fetch->fields[FIELD_BIND_OFFSET] % 64 >= 2048)
        fetch->fields[FIELD_OFFSET] = (offset + take_remainder(fetch)) % 2048;
}

static void lose_shared_base_instance(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    if (has_divisor(fetch, 0) && commands->state.pipeline.shader.forms & FORM_BASE_INSTANCE)
        fetch->fields[FIELD_STRIDE] = 0;
}

static void check_against_buffer(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    fetch->fields[FIELD_SIZE] = rest_of_buffer(fetch);
}

static void check_without_bind_offset(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    uint64_t *size = &fetch->fields[FIELD_SIZE];
    *size = MIN(*size + fetch->fields[FIELD_BIND_OFFSET], rest_of_buffer(fetch));
}

static void check_first_instance_twice(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (struct fetch *fetch = draw->fetches; has_records(draw) && fetch < draw->fetches + SLOTS; fetch++)
        if (is_divided(fetch))
            fetch->fields[FIELD_SIZE] -= skipped_bytes(draw, fetch);
}

/* RADV splits a load at the stride's end, since the hardware's range check would fail what lies behind it. */
static void check_against_stride(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    const uint64_t stride = fetch->fields[FIELD_STRIDE];
    const uint64_t room = stride ? stride - fetch->fields[FIELD_OFFSET] % stride : UINT64_MAX;
    if (is_plain(fetch) && room < size_of(fetch) && fetch->circumstances & (ON_ROBUST_1 | ON_ROBUST_2))
        keep_channels(fetch, MAX((uint32_t)room / layout_of(fetch)->word_size, 1));
}

static void check_before_vertex_offset(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    if (!has_records(draw) || draw->records->vertex_offset >> 31)
        return;
    for (struct fetch *fetch = draw->fetches; fetch < draw->fetches + SLOTS; fetch++) {
        uint64_t *size = &fetch->fields[FIELD_SIZE];
        if (fetch->used && !fetch->fields[FIELD_RATE])
            *size = MIN(*size + draw->records->vertex_offset * fetch->fields[FIELD_STRIDE], rest_of_buffer(fetch));
    }
}

const struct fault joint_address_faults[] = {
    {"past-stride-divisor-0", "an attribute past its stride with divisor 0 ignores firstInstance", ON_INSTANCE_RATE,
     .fetch = forget_moved_zero_divisor},
    {"past-stride-multiview", "multiview doubles the divisor of an instanced attribute past its stride",
     ON_INSTANCE_RATE, .fetch = scale_moved_twice},
    {"overlap-tessellation", "ahead of tessellation, a vector wider than its stride is cut to fit", ON_TESSELLATION,
     .fetch = shorten_overlapping},
    {"uneven-divisor-multi", "a multi-draw adds firstInstance twice if the divisor is no power of two", ON_MULTI,
     .draw = add_first_instance_twice},
    {"divisor-0-bound-stride", "a stride from a bind makes a binding with divisor 0 step", ON_INSTANCE_RATE,
     .fetch = step_by_bound_stride},
    {"divisor-unreached", "a divisor of at least the instance count ignores firstInstance",
     .draw = take_unreached_for_constant},
    {"constant-offset-objects", "with shader objects, an attribute with stride 0 loses its offset",
     ON_OBJECTS | ON_STRIDE0, .fetch = drop_offset},
    {"uneven-divisor-bind-offset", "a divisor that is no power of two rounds the bind offset down to 64",
     ON_INSTANCE_RATE, .fetch = drop_remainder},
    {"offset-carries-remainder", "a high attribute offset plus the bind offset's low 6 bits wraps at 2048",
     .fetch = overflow_with_remainder},
    {"base-instance-divisor-0", "divisor 0 ignores firstInstance if the shader reads BaseInstance", ON_INSTANCE_RATE,
     .fetch = lose_shared_base_instance},
    {"robust-constant-size", "with robustness 2, stride 0 is checked against the buffer and not the range",
     ON_ROBUST_2 | ON_STRIDE0, .fetch = check_against_buffer},
    {"robust-packed-bind-offset", "with robustness 2, a packed format's range grows by the bind offset",
     ON_ROBUST_2 | ON_PACKED, .fetch = check_without_bind_offset},
    {"robust-divisor-first-instance", "with robustness 2 and a divisor, the range check counts firstInstance twice",
     ON_ROBUST_2, .draw = check_first_instance_twice},
    {"robust-straddle", "pipeline robustness drops the channels behind the stride's end", ON_PIPELINE_ROBUSTNESS,
     .fetch = check_against_stride},
    {"robust-before-vertex-offset", "with robustness 2, an index is checked before a positive vertexOffset is added",
     ON_ROBUST_2 | ON_INDEXED, .draw = check_before_vertex_offset},
    {NULL},
};
