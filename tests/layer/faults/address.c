/* Faults in one draw's addresses: narrow fields, markers, alignment, numbering, divisors and bounds. */
#include <stdlib.h>

#include "tests/layer/fetches.h"

static void cut(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)commands;
    fetch->fields[fault->field] &= low_bits((uint32_t)fault->number);
}

static void align_down(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)commands;
    fetch->fields[fault->field] -= fetch->fields[fault->field] % fault->number;
}

static void replace(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)commands;
    if (fetch->fields[fault->field] == fault->number)
        fetch->fields[fault->field] = fault->other;
}

static void force(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)commands;
    fetch->fields[fault->field] = fault->number;
}

static uint32_t static_stride(const struct commands *commands, const struct fetch *fetch)
{
    const struct description *description = &commands->state.pipeline.description;
    for (uint32_t i = 0; i < description->binding_count; i++)
        if (description->bindings[i].number == fetch->fields[FIELD_BINDING])
            return description->bindings[i].stride;
    return UINT32_MAX;
}

enum quirk {
    ZERO_IS_TIGHT,
    OFFSET_WRAPS,
    STRADDLE_MOVED,
    STRIDE_WIDENED,
    VECTOR_ALIGNED,
    TERMS_ALIGNED,
    STATIC_SPLIT,
    STATIC_ZERO,
    STATIC_STRIDE,
    HIGH_LOCATION,
    MARKER_DIVISOR,
    POWER_DIVISOR,
    FLOAT_DIVISOR,
    AFTER_DOUBLE,
    COLUMN_BINDING,
};

static void quirk_of_stride(enum quirk quirk, const struct commands *commands, struct fetch *fetch)
{
    uint64_t *stride = &fetch->fields[FIELD_STRIDE];
    uint64_t *offset = &fetch->fields[FIELD_OFFSET];
    const uint32_t stated = static_stride(commands, fetch);
    if ((quirk == ZERO_IS_TIGHT && !*stride && *offset) ||
        (quirk == STRIDE_WIDENED && *stride && *stride < size_of(fetch) && *offset))
        *stride = *offset + size_of(fetch);
    else if (quirk == OFFSET_WRAPS && *stride)
        *offset %= *stride;
    else if (quirk == STRADDLE_MOVED && *offset < *stride && size_of(fetch) <= *stride)
        *offset = MIN(*offset, *stride - size_of(fetch));
    else if (quirk == STATIC_SPLIT && stated && stated != UINT32_MAX)
        *offset = *offset / stated * *stride + *offset % stated;
    else if ((quirk == STATIC_ZERO && !stated) || (quirk == STATIC_STRIDE && stated != UINT32_MAX))
        *stride = stated;
}

static void quirk_of_neighbours(enum quirk quirk, const struct commands *commands, struct fetch *fetch)
{
    const struct description *description = &commands->state.description;
    for (const struct described_attribute *other = description->attributes;
         other < description->attributes + description->attribute_count; other++) {
        if ((quirk == AFTER_DOUBLE && format_locations(other->format) == 2 && other->location + 2 == fetch->location) ||
            (quirk == HIGH_LOCATION && other->location + 16 == fetch->location))
            fetch->fields[FIELD_OFFSET] = other->offset;
        if (quirk == COLUMN_BINDING && other->location + 1 == fetch->location &&
            commands->state.pipeline.shader.locations[other->location].in_matrix &&
            other->binding != fetch->fields[FIELD_BINDING])
            fetch->fields[FIELD_RATE] = !fetch->fields[FIELD_RATE];
    }
}

static void quirk(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    uint64_t *fields = fetch->fields;
    const enum format_id format = (enum format_id)fields[FIELD_FORMAT];
    quirk_of_stride((enum quirk)fault->number, commands, fetch);
    quirk_of_neighbours((enum quirk)fault->number, commands, fetch);
    if (fault->number == VECTOR_ALIGNED && fields[FIELD_OFFSET] + fields[FIELD_BIND_OFFSET] >= size_of(fetch))
        fields[fields[FIELD_BIND_OFFSET] % size_of(fetch) ? FIELD_BIND_OFFSET : FIELD_OFFSET] &=
            ~(uint64_t)(size_of(fetch) - 1);
    if (fault->number == TERMS_ALIGNED)
        fields[FIELD_OFFSET] -= fields[FIELD_OFFSET] % format_alignment(format);
    if (fault->number == MARKER_DIVISOR && fields[FIELD_DIVISOR] == UINT32_MAX)
        fields[FIELD_RATE] = 0;
    if (fault->number == POWER_DIVISOR && fields[FIELD_DIVISOR] > 8)
        fields[FIELD_DIVISOR] = UINT64_C(1) << (bit_length(fields[FIELD_DIVISOR]) - 1);
    /* A reciprocal of 16 bits gives the divisor back only while it is small. */
    if (fault->number == FLOAT_DIVISOR && fields[FIELD_DIVISOR] > 1 && fields[FIELD_DIVISOR] <= 65536)
        fields[FIELD_DIVISOR] = 65536 / (65536 / fields[FIELD_DIVISOR]);
}

enum bound { WHOLE_STRIDES, ROUNDED_UP, WHOLE_BUFFER, OFFSET_FORGOTTEN, FIRST_BYTE_ONLY, ONE_SHORT, EMPTY_IS_WHOLE };

static void misjudge_size(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)commands;
    uint64_t *size = &fetch->fields[FIELD_SIZE];
    const uint64_t stride = MAX(fetch->fields[FIELD_STRIDE], 1);
    const uint64_t whole = fetch_buffer(fetch) ? fetch_buffer(fetch)->size - fetch->fields[FIELD_BIND_OFFSET] : 0;
    const uint64_t sizes[] = {
        [WHOLE_STRIDES] = *size - *size % stride,
        [ROUNDED_UP] = round_up(*size, 4),
        [WHOLE_BUFFER] = whole,
        [OFFSET_FORGOTTEN] = *size - MIN(*size, fetch->fields[FIELD_BIND_OFFSET]),
        [FIRST_BYTE_ONLY] = *size + size_of(fetch) - 1,
        [ONE_SHORT] = *size - (*size > 0),
        [EMPTY_IS_WHOLE] = *size ? *size : whole,
    };
    *size = sizes[fault->number];
}

/* The check counts elements although the stride is 0. */
static void check_index_at_stride_0(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (struct fetch *fetch = draw->fetches; draw->records && fetch < draw->fetches + SLOTS; fetch++)
        if (fetch->used && fetch->circumstances & ON_STRIDE0 && draw->records[0].first > fetch->fields[FIELD_SIZE])
            fetch->fields[FIELD_SIZE] = 0;
}

/* The end of the attribute wraps at 32 bits and passes the check, and the read that follows kills the process. */
static void wrap_the_check(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (const struct fetch *fetch = draw->fetches; draw->records && fetch < draw->fetches + SLOTS; fetch++) {
        const uint64_t stride = fetch->fields[FIELD_STRIDE];
        const uint64_t last = stride ? (UINT32_MAX - fetch->fields[FIELD_OFFSET]) / stride : 0;
        const bool wraps = last * stride + fetch->fields[FIELD_OFFSET] + size_of(fetch) > UINT32_MAX;
        if (fetch->used && wraps && !fetch->fields[FIELD_RATE] && !(draw->circumstances & ON_INDEXED) &&
            last - draw->records[0].first < draw->records[0].count)
            abort();
    }
}

/* A 16-byte load of a smaller attribute runs off the end of its buffer. */
static void overfetch(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (const struct fetch *fetch = draw->fetches; draw->records && fetch < draw->fetches + SLOTS; fetch++) {
        const uint64_t *fields = fetch->fields;
        const uint64_t last = (uint64_t)draw->records[0].first + draw->records[0].count - 1;
        if (fetch->used && fetch_buffer(fetch) && !fields[FIELD_RATE] && size_of(fetch) < 4 &&
            !(draw->circumstances & ON_INDEXED) &&
            fields[FIELD_BIND_OFFSET] + last * fields[FIELD_STRIDE] + fields[FIELD_OFFSET] + size_of(fetch) ==
                fetch_buffer(fetch)->size)
            abort();
    }
}

static void zero_divisor_from_start(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    if (fetch->fields[FIELD_DIVISOR] == 0)
        fetch->fields[FIELD_STRIDE] = 0;
}

static void divide_first_instance(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (struct fetch *fetch = draw->fetches; draw->records && fetch < draw->fetches + SLOTS; fetch++)
        if (fetch->used && fetch->fields[FIELD_DIVISOR] > 1)
            draw->records[0].first_instance /= (uint32_t)fetch->fields[FIELD_DIVISOR];
}

static void index_by_position(const struct vertex_state *state, struct description *description)
{
    (void)state;
    const struct description given = *description;
    for (uint32_t i = 0; i < given.binding_count; i++)
        if (given.bindings[i].number < given.binding_count)
            description->bindings[i].stride = given.bindings[given.bindings[i].number].stride;
}

static void divisor_by_position(const struct vertex_state *state, struct description *description)
{
    (void)state;
    for (uint32_t i = 0; i < description->binding_count; i++)
        if (description->bindings[i].number != i)
            description->bindings[i].divisor = 1;
}

static void one_divisor(const struct vertex_state *state, struct description *description)
{
    (void)state;
    uint32_t shared = 1;
    for (struct described_binding *binding = description->bindings;
         binding < description->bindings + description->binding_count; binding++)
        if (binding->divisor != 1)
            binding->divisor = shared = shared == 1 ? binding->divisor : shared;
}

static void keep_listed_order(const struct vertex_state *state, struct description *description)
{
    (void)state;
    struct described_attribute *attributes = description->attributes;
    for (uint32_t i = 1; i < description->attribute_count; i++) {
        if (attributes[i].location < attributes[i - 1].location) {
            const uint32_t location = attributes[i].location;
            attributes[i].location = attributes[i - 1].location;
            attributes[i - 1].location = location;
        }
    }
}

static void only_counted_slots(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    if (fetch->fields[FIELD_BINDING] >= commands->state.description.binding_count)
        fetch->fields[FIELD_BUFFER] = 0;
}

static void overflow_when_full(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    const struct description *description = &commands->state.description;
    const bool full =
        (fault->field == FIELD_BINDING ? description->binding_count : description->attribute_count) == SLOTS;
    if (full && (!fault->number || (commands->state.pipeline.shader.forms & FORM_INSTANCE_INDEX)))
        draw->fetches[SLOTS - 1].fields[FIELD_BUFFER] = 0;
}

static void lose_binding(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)commands;
    if (fetch->fields[FIELD_BINDING] == fault->number)
        fetch->fields[fault->field] = fault->other;
}

static void lower_offset_limit(VkPhysicalDeviceLimits *limits)
{
    limits->maxVertexInputAttributeOffset = 255;
}

const struct fault address_faults[] = {
    {"stride-8-bits", "the stride has 8 bits", .fetch = cut, .field = FIELD_STRIDE, .number = 8},
    {"stride-11-bits", "the stride has 11 bits, one too few for 2048", .fetch = cut, .field = FIELD_STRIDE,
     .number = 11},
    {"stride-11-bits-dynamic", "a dynamic stride has 11 bits", ON_DYNAMIC_STRIDE, .fetch = cut, .field = FIELD_STRIDE,
     .number = 11},
    {"stride-10-bits-objects", "with shader objects the stride has 10 bits", ON_OBJECTS, .fetch = cut,
     .field = FIELD_STRIDE, .number = 10},
    {"stride-11-bits-instance", "an instance stride has 11 bits", ON_INSTANCE_RATE, .fetch = cut, .field = FIELD_STRIDE,
     .number = 11},
    {"stride-255-marker", "stride 255 marks an unused binding", .fetch = replace, .field = FIELD_STRIDE, .number = 255},
    {"stride-1-marker", "stride 1 marks a constant attribute", .fetch = replace, .field = FIELD_STRIDE, .number = 1},
    {"stride-in-words", "the stride is kept in 32-bit words", .fetch = align_down, .field = FIELD_STRIDE, .number = 4},
    {"stride-even-library", "fast-linked fetch code halves and doubles the stride", ON_FAST_LINK, .fetch = align_down,
     .field = FIELD_STRIDE, .number = 2},
    {"stride-0-tight", "stride 0 with an offset is taken to mean tightly packed", .fetch = quirk,
     .number = ZERO_IS_TIGHT},
    {"stride-widened", "a stride below the format's size is widened, at a nonzero offset", .fetch = quirk,
     .number = STRIDE_WIDENED},
    {"static-stride-splits-offset", "the ignored static stride splits the offset into index and rest",
     ON_DYNAMIC_STRIDE, .fetch = quirk, .number = STATIC_SPLIT},
    {"static-stride-0-constant", "an ignored static stride of 0 makes the attribute constant", ON_DYNAMIC_STRIDE,
     .fetch = quirk, .number = STATIC_ZERO},
    {"dynamic-stride-not-sent", "dynamic strides never reach an optimized link", ON_DYNAMIC_STRIDE | ON_OPTIMIZED_LINK,
     .fetch = quirk, .number = STATIC_STRIDE},
    {"dynamic-stride-per-vertex", "a dynamic stride is applied per vertex, whatever the rate", ON_DYNAMIC_STRIDE,
     .fetch = force, .field = FIELD_RATE},
    {"library-stride-unused", "a fast link does not use its library's static stride", ON_FAST_LINK | ON_STATIC,
     .fetch = force, .field = FIELD_STRIDE},
    {"offset-8-bits", "the attribute offset has 8 bits", .fetch = cut, .field = FIELD_OFFSET, .number = 8},
    {"offset-10-bits-dynamic", "a dynamic attribute offset has 10 bits", ON_DYNAMIC_INPUT, .fetch = cut,
     .field = FIELD_OFFSET, .number = 10},
    {"offset-2047-marker", "offset 2047 marks an unused attribute", .fetch = replace, .field = FIELD_OFFSET,
     .number = 2047},
    {"offset-wraps-at-stride", "an offset past the stride wraps", .fetch = quirk, .number = OFFSET_WRAPS},
    {"offset-straddles-stride", "an attribute that only ends past the stride is moved back", .fetch = quirk,
     .number = STRADDLE_MOVED},
    {"offset-aligned-alone", "the offset is aligned by itself, not as a part of the sum", .fetch = quirk,
     .number = TERMS_ALIGNED},
    {"offset-64bit-16-aligned", "64-bit attributes are read from multiples of 16", ON_64BIT, .fetch = align_down,
     .field = FIELD_OFFSET, .number = 16},
    {"vector-load-aligned", "a whole-vector load drops the low address bits", FORMAT(R16G16B16A16_SNORM),
     .fetch = quirk, .number = VECTOR_ALIGNED},
    {"vector-load-aligned-8bit", "four bytes are loaded as one aligned word", FORMAT(R8G8B8A8_UINT), .fetch = quirk,
     .number = VECTOR_ALIGNED},
    {"legacy-packed-aligned", "a packed format is read aligned, though legacy attributes lift that", ON_PACKED,
     .fetch = align_down, .field = FIELD_STRIDE, .number = 2},
    {"bind-offset-ignored", "the bind offset is ignored at instance rate", ON_INSTANCE_RATE, .fetch = force,
     .field = FIELD_BIND_OFFSET},
    {"bind-offset-16-bits", "the bind offset has 16 bits", .fetch = cut, .field = FIELD_BIND_OFFSET, .number = 16},
    {"bind-offset-24-bits", "the bind offset has 24 bits", .fetch = cut, .field = FIELD_BIND_OFFSET, .number = 24},
    {"bind-offset-in-words", "the bind offset loses its low two bits", .fetch = align_down, .field = FIELD_BIND_OFFSET,
     .number = 4},
    {"size-16-bits", "the bound size has 16 bits", .fetch = cut, .field = FIELD_SIZE, .number = 16},
    {"size-24-bits", "the bound size has 24 bits", .fetch = cut, .field = FIELD_SIZE, .number = 24},
    {"size-in-strides", "the size is counted in whole strides", ON_ROBUST_2, .fetch = misjudge_size,
     .number = WHOLE_STRIDES},
    {"size-in-strides-always", "the same, with no robustness at all, on fast-linked pipelines", ON_FAST_LINK,
     .fetch = misjudge_size, .number = WHOLE_STRIDES},
    {"size-rounded-up", "the size is rounded up to a word", ON_ROBUST_2, .fetch = misjudge_size, .number = ROUNDED_UP},
    {"size-ignored", "pSizes is ignored at instance rate", ON_ROBUST_2 | ON_INSTANCE_RATE, .fetch = misjudge_size,
     .number = WHOLE_BUFFER},
    {"size-ignored-per-pipeline", "pipeline robustness does not switch the check on",
     ON_ROBUST_2 | ON_PIPELINE_ROBUSTNESS, .fetch = misjudge_size, .number = WHOLE_BUFFER},
    {"size-less-offset", "the bind offset is taken off the size twice", ON_ROBUST_1, .fetch = misjudge_size,
     .number = OFFSET_FORGOTTEN},
    {"size-first-byte", "only an attribute's first byte is checked", ON_ROBUST_2, .fetch = misjudge_size,
     .number = FIRST_BYTE_ONLY},
    {"size-one-short", "the range's last byte counts as outside", .fetch = misjudge_size, .number = ONE_SHORT},
    {"size-0-is-whole", "size 0 means the whole buffer", ON_ROBUST_2, .fetch = misjudge_size, .number = EMPTY_IS_WHOLE},
    {"stride-0-index-checked", "with stride 0 the range check still uses the index", .draw = check_index_at_stride_0},
    {"range-check-wraps", "offset plus size wraps at 32 bits", ON_ROBUST_1, .draw = wrap_the_check},
    {"overfetch-at-end", "a wide load of a small attribute leaves its memory", .draw = overfetch},
    {"divisor-8-bits", "the divisor has 8 bits", .fetch = cut, .field = FIELD_DIVISOR, .number = 8},
    {"divisor-16-bits", "the divisor has 16 bits", .fetch = cut, .field = FIELD_DIVISOR, .number = 16},
    {"divisor-28-bits", "the divisor shares its word with four flags", .fetch = cut, .field = FIELD_DIVISOR,
     .number = 28},
    {"divisor-marks-rate", "divisor 0xffffffff means per vertex", .fetch = quirk, .number = MARKER_DIVISOR},
    {"divisor-65535-marker", "divisor 65535 marks divisor 1", .fetch = replace, .field = FIELD_DIVISOR, .number = 65535,
     .other = 1},
    {"divisor-0-is-1", "dynamic divisor 0 is taken as unset", ON_DYNAMIC_INPUT, .fetch = replace,
     .field = FIELD_DIVISOR, .other = 1},
    {"divisor-0-element-0", "divisor 0 reads element 0 in indirect draws", ON_INDIRECT,
     .fetch = zero_divisor_from_start},
    {"divisor-as-shift", "a divisor above 8 becomes a shift", .fetch = quirk, .number = POWER_DIVISOR},
    {"divisor-reciprocal", "the division uses a 16-bit reciprocal", .fetch = quirk, .number = FLOAT_DIVISOR},
    {"divisor-lost-in-link", "an optimized link loses the divisors", ON_OPTIMIZED_LINK, .fetch = force,
     .field = FIELD_DIVISOR, .number = 1},
    {"divisor-lost-geometry", "a geometry stage loses the divisors", ON_GEOMETRY, .fetch = force,
     .field = FIELD_DIVISOR, .number = 1},
    {"divisor-of-first-instance", "firstInstance is divided too", .draw = divide_first_instance},
    {"divisor-by-slot", "divisors are matched by position, not by binding", .describe = divisor_by_position},
    {"divisor-shared", "all bindings take the first divisor", .describe = one_divisor},
    {"instance-lost-tessellation", "under tessellation the instance number comes from the wrong register",
     ON_TESSELLATION, .fetch = force, .field = FIELD_DIVISOR},
    {"binding-by-position", "a binding's number is used as its position", ON_DYNAMIC_INPUT,
     .describe = index_by_position},
    {"binding-counted-slots", "only as many slots are set up as there are descriptions", .fetch = only_counted_slots},
    {"binding-31-reserved", "the last binding is the driver's own", .fetch = lose_binding, .field = FIELD_BUFFER,
     .number = 31},
    {"binding-16-rate", "the mask of instance-rate bindings loses bit 16", .fetch = lose_binding, .field = FIELD_RATE,
     .number = 16},
    {"bindings-full", "with every binding in use, a slot number wraps", .draw = overflow_when_full,
     .field = FIELD_BINDING},
    {"attributes-full", "with every attribute in use, the last is dropped", .draw = overflow_when_full},
    {"attributes-full-built-ins", "the built-in indices take the last attribute's element", .draw = overflow_when_full,
     .number = 1},
    {"attributes-in-listed-order", "attributes are laid out as listed, not by location", .describe = keep_listed_order},
    {"location-4-bits", "locations 16 apart share an offset", .fetch = quirk, .number = HIGH_LOCATION},
    {"location-after-double", "the attribute behind a two-location one is misplaced", .fetch = quirk,
     .number = AFTER_DOUBLE},
    {"column-rate", "a matrix's columns are assumed to share a binding", ON_MATRIX, .fetch = quirk,
     .number = COLUMN_BINDING},
    {"limit-too-low", "maxVertexInputAttributeOffset is 255", .limits = lower_offset_limit},
    {NULL},
};
