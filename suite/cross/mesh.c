#include "suite/cross/mesh.h"

#include "suite/cross/numbers.h"

enum { HIGHEST = SHOT_LOCATIONS - 1, LONGEST_STRIDE = 2048, STEP = 16 };

struct builder {
    struct mesh *mesh;
    const struct sequence *sequence;
    uint32_t location;
    uint32_t number;
    uint32_t turn;
};

static uint32_t buffer_of(const struct sequence *sequence, uint32_t stream)
{
    struct test_case *c = sequence->c;
    while (c->buffer_count <= sequence->spare_buffer + 1 + stream)
        case_add_buffer(c, c->buffers[0].size);
    return sequence->spare_buffer + 1 + stream;
}

static struct stream *add_stream(struct builder *builder, enum format_id format, enum rate rate)
{
    struct frame *frame = &builder->mesh->frame;
    const uint32_t index = frame->stream_count++;
    frame->streams[index] = (struct stream){.buffer = {.buffer = buffer_of(builder->sequence, index), .offset = STEP},
                                            .binding = {.number = ++builder->number, .stride = 48, .rate = rate},
                                            .attribute = {builder->location, builder->number, format, 8},
                                            .rows = format_channel_count(format)};
    builder->mesh->ranges[index] = FACET_UNSIZED;
    builder->location += format_locations(format);
    return &frame->streams[index];
}

static void add_neighbour(struct builder *builder, enum facet facet, enum format_id own, enum rate rate)
{
    static const enum format_id plain[KIND_COUNT] = {FORMAT_R32_SFLOAT, FORMAT_R32_SINT, FORMAT_R32_UINT};
    const enum format_id format = plain[(format_kind(own) + (facet == FACET_BEHIND_OTHER_KIND)) % KIND_COUNT];
    if (facet == FACET_BEHIND_NOTHING)
        builder->location += builder->location > 0;
    else if (facet == FACET_BEHIND_WIDE)
        add_stream(builder, FORMAT_R64G64B64_SFLOAT, rate);
    else if (facet)
        add_stream(builder, format, (enum rate)(rate ^ (facet == FACET_BEHIND_OTHER_RATE)))->presence =
            facet == FACET_BEHIND_UNREAD ? WITHOUT_INPUT : PRESENT;
}

static struct binding with_rate(struct binding binding, enum facet rate, const struct scene *scene)
{
    binding.divided = rate >= FACET_POWER_DIVISOR;
    binding.divisor = rate == FACET_POWER_DIVISOR                                 ? 2
                      : rate == FACET_OTHER_DIVISOR || rate == FACET_LATE_DIVISOR ? 3
                      : rate == FACET_HUGE_DIVISOR                                ? scene_limit(scene, LIMIT_DIVISOR)
                                                                                  : 0;
    return binding;
}

static struct stream *add_subject(struct builder *builder, const struct sample *facets, const struct numbers *numbers)
{
    struct mesh *mesh = builder->mesh;
    struct stream *stream =
        add_stream(builder, numbers->format, facets->facets[FACTOR_RATE] > FACET_VERTEX ? RATE_INSTANCE : RATE_VERTEX);
    const uint32_t index = mesh->frame.stream_count - 1;
    stream->binding = with_rate(stream->binding, facets->facets[FACTOR_RATE], builder->sequence->scene);
    stream->binding.stride = numbers->stride;
    stream->attribute.offset = numbers->offset;
    stream->buffer.offset = numbers->start;
    if (sample_has(facets, FACET_NULL))
        stream->buffer = (struct bound_buffer){NONE};
    stream->rows = numbers->input.rows;
    stream->form = numbers->input;
    mesh->ranges[index] = facets->facets[FACTOR_RANGE];
    mesh->subjects |= 1U << index;
    return stream;
}

/* One byte, which is aligned wherever the other attribute leaves it room. */
static void add_sharer(struct builder *builder, const struct stream *own, enum facet sharing)
{
    const uint32_t offset = own->attribute.offset;
    struct stream *sharer = add_stream(builder, FORMAT_R8_UINT, own->binding.rate);
    if (sharing == FACET_SAME_BUFFER) {
        sharer->buffer.buffer = own->buffer.buffer;
        return;
    }
    sharer->attribute.binding = own->binding.number;
    sharer->attribute.offset = sharing == FACET_ALIASED ? offset
                               : offset                 ? offset - 1
                                                        : format_size(own->attribute.format);
}

static void add_attribute(struct builder *builder, const struct sample *facets)
{
    struct numbers numbers;
    if (!numbers_find(facets, builder->turn++, &numbers))
        fatal("%s has an attribute with no numbers", builder->sequence->c->name);
    const enum facet neighbour = facets->facets[FACTOR_NEIGHBOUR];
    const uint32_t sharer_location = builder->location;
    const bool is_high = sample_has(facets, FACET_HIGH_LOCATION);
    if (is_high)
        builder->location = SHOT_LOCATIONS - ((1U + shot_is_aggregate(facets)) * format_locations(numbers.format) +
                                              (neighbour != NO_FACET) + (neighbour == FACET_BEHIND_WIDE));
    /* The goals are about the last element of an aggregate at the highest location, and else about the first. */
    add_neighbour(builder, neighbour, numbers.format,
                  facets->facets[FACTOR_RATE] > FACET_VERTEX ? RATE_INSTANCE : RATE_VERTEX);
    struct stream *own = add_subject(builder, facets, &numbers);
    if (sample_has(facets, FACET_NUMBER_0) || sample_has(facets, FACET_HIGH_NUMBER))
        own->attribute.binding = own->binding.number = sample_has(facets, FACET_NUMBER_0) ? 0 : HIGHEST;
    if (shot_is_aggregate(facets))
        add_subject(builder, facets, &numbers)->presence = WITHOUT_INPUT;
    builder->location = is_high ? sharer_location : builder->location;
    if (facets->facets[FACTOR_SHARING] > FACET_ALONE)
        add_sharer(builder, own, facets->facets[FACTOR_SHARING]);
}

void mesh_build(struct mesh *mesh, const struct sequence *sequence, const struct shot *shot)
{
    struct builder builder = {mesh, sequence, .turn = scene_variant(sequence->scene, "format", 1000)};
    const struct sample *end = shot->attributes + shot->attribute_count;
    mesh->frame.stream_count = 0;
    mesh->subjects = 0;
    for (const struct sample *facets = shot->attributes; facets < end; facets++)
        if (sample_has(facets, FACET_LOCATION_0))
            add_attribute(&builder, facets);
    mesh->companion = mesh->frame.stream_count;
    add_stream(&builder, FORMAT_R32_UINT, RATE_VERTEX);
    for (const struct sample *facets = shot->attributes; facets < end; facets++)
        if (!sample_has(facets, FACET_LOCATION_0))
            add_attribute(&builder, facets);
}

/* A stride from a bind command must be 0, or hold the attribute. */
static bool may_end_at(const struct frame *frame, const struct stream *stream, uint32_t end)
{
    return !frame->route->bound_strides || !stream->binding.stride || end <= stream->binding.stride;
}

static void undo_format(const struct frame *frame, struct stream *stream)
{
    static const enum format_id others[KIND_COUNT][4] = {
        {FORMAT_R16G16_UNORM, FORMAT_R8G8B8A8_UNORM, FORMAT_R8G8_UNORM, FORMAT_R8_UNORM},
        {FORMAT_R16G16_SINT, FORMAT_R8G8B8A8_SINT, FORMAT_R8G8_SINT, FORMAT_R8_SINT},
        {FORMAT_R16G16_UINT, FORMAT_R8G8B8A8_UINT, FORMAT_R8G8_UINT, FORMAT_R8_UINT}};
    const enum format_id own = stream->attribute.format;
    const uint64_t address = (stream->buffer.offset + stream->attribute.offset) | stream->binding.stride;
    for (uint32_t i = 0; !format_is_64bit(own) && i < COUNT_OF(others[0]); i++) {
        const enum format_id other = others[format_kind(own)][i];
        if (other != own && address % format_alignment(other) == 0 &&
            (!stream->form.columns || format_channel_count(other) >= stream->rows) &&
            may_end_at(frame, stream, stream->attribute.offset + format_size(other))) {
            stream->attribute.format = other;
            return;
        }
    }
}

static void undo_offset(const struct frame *frame, struct stream *stream)
{
    struct attribute *attribute = &stream->attribute;
    const uint32_t alignment = format_alignment(attribute->format);
    if (attribute->offset >= alignment)
        attribute->offset -= alignment;
    else if (may_end_at(frame, stream, attribute->offset + alignment + format_size(attribute->format)))
        attribute->offset += alignment;
}

static void undo_stride(const struct frame *frame, struct stream *stream)
{
    const uint32_t extent = stream->attribute.offset + format_size(stream->attribute.format);
    uint32_t *stride = &stream->binding.stride;
    if (!*stride)
        *stride = (uint32_t)MIN(round_up(extent + 1, STEP), LONGEST_STRIDE);
    else if (*stride + STEP <= LONGEST_STRIDE)
        *stride += STEP;
    else
        *stride = frame->route->bound_strides ? 0 : *stride - STEP;
}

static void undo_rate(struct binding *binding)
{
    if (binding->divided)
        binding->divisor = binding->divisor == 2 ? 4 : 2;
    else
        binding->rate = (enum rate)(binding->rate ^ 1);
}

static void undo_in_stream(const struct frame *frame, struct stream *stream, enum facet change, uint32_t spare)
{
    if (change == FACET_NEW_ATTRIBUTE)
        stream->presence = WITHOUT_ATTRIBUTE;
    else if (change == FACET_NEW_SHADER)
        stream->rows = stream->form.columns ? 2 : 1;
    else if (change == FACET_NEW_FORMAT)
        undo_format(frame, stream);
    else if (change == FACET_NEW_OFFSET)
        undo_offset(frame, stream);
    else if (change == FACET_NEW_STRIDE)
        undo_stride(frame, stream);
    else if (change == FACET_NEW_RATE)
        undo_rate(&stream->binding);
    if ((change == FACET_NEW_RANGE || change == FACET_SEVERAL_CHANGES) && stream->buffer.buffer != NONE)
        stream->buffer.offset += STEP;
    if (change == FACET_NEW_BUFFER && stream->buffer.buffer == NONE)
        stream->buffer.offset = (STEP - stream->attribute.offset % STEP) % STEP;
    if (change == FACET_NEW_BUFFER || (change == FACET_SEVERAL_CHANGES && stream->buffer.buffer != NONE))
        stream->buffer.buffer = spare;
}

void mesh_undo(struct mesh *mesh, const struct sequence *sequence, enum facet change)
{
    struct frame *frame = &mesh->frame;
    frame->twin = change == FACET_NEW_SHADER;
    if (change == FACET_NEW_NEIGHBOUR)
        frame->streams[mesh->companion].buffer.buffer = sequence->spare_buffer;
    for (uint32_t i = 0; i < frame->stream_count; i++) {
        struct stream *stream = &frame->streams[i];
        if (mesh->subjects >> i & 1)
            undo_in_stream(frame, stream, change, sequence->spare_buffer);
        if (change == FACET_NEW_NUMBER) {
            stream->binding.number = (stream->binding.number + 1) % SHOT_LOCATIONS;
            stream->attribute.binding = (stream->attribute.binding + 1) % SHOT_LOCATIONS;
        }
    }
}
