#include "suite/scene/frame.h"

enum { FIRST_BUFFER_SIZE = 4096 };

const struct change basic_changes[BASIC_CHANGE_COUNT] = {
    {"format", ASPECT_FORMAT, FORMAT_R32G32_UINT, FORMAT_R16G16_UINT},
    {"offset", ASPECT_OFFSET, 4, 8},
    {"binding_stride", ASPECT_STRIDE, 48, 52},
    {"rate", ASPECT_OTHER_RATE, false, true},
    {"binding_removed", ASPECT_PRESENCE, PRESENT, WITHOUT_BINDING},
    {"buffer", ASPECT_BUFFER, OWN_BUFFER, SPARE_BUFFER},
    {"buffer_offset", ASPECT_BUFFER_OFFSET, 16, 20},
};

static enum rate ordinary_rate(uint32_t stream)
{
    return stream % STREAMS == 1 ? RATE_INSTANCE : RATE_VERTEX;
}

/* It goes by the number, so that a stream that has moved finds other data than it left behind. */
static uint64_t ordinary_buffer_offset(uint32_t number)
{
    return 16 + 8 * number;
}

uint32_t sequence_add_index_list(struct sequence *sequence)
{
    const struct index_run odd = {INDEX_COUNT - 1, -2, INDEX_COUNT / 2};
    const struct index_run even = {0, 2, INDEX_COUNT / 2};
    const uint32_t list = case_add_index_list(sequence->c, 16);
    case_add_indices(sequence->c, list, list % 2 ? even : odd);
    case_add_indices(sequence->c, list, list % 2 ? odd : even);
    return list;
}

struct frame sequence_open(struct sequence *sequence, struct scene *scene, const struct route *route, uint32_t streams)
{
    *sequence = (struct sequence){.scene = scene, .c = scene->c};
    state_reset(&sequence->state);
    struct frame frame = {.route = route,
                          .stream_count = streams,
                          .index_list = sequence_add_index_list(sequence),
                          .record = {.count = 4, .instances = 3, .first = 2, .vertex_offset = 3, .first_instance = 1}};
    for (uint32_t i = 0; i < streams; i++)
        frame.streams[i] = (struct stream){
            .buffer = {.buffer = case_add_buffer(scene->c, FIRST_BUFFER_SIZE), .offset = ordinary_buffer_offset(i)},
            .binding = {.number = i, .stride = 48 + 16 * (i % STREAMS), .rate = ordinary_rate(i)},
            .attribute = {i, i, FORMAT_R32G32_UINT, 4 + 4 * (i % STREAMS)},
            .rows = 2};
    sequence->spare_buffer = case_add_buffer(scene->c, FIRST_BUFFER_SIZE);
    return frame;
}

static void set_attribute_field(struct frame *frame, uint32_t index, enum aspect field, uint32_t value)
{
    struct stream *stream = &frame->streams[index];
    struct attribute *next = &frame->streams[(index + 1) % frame->stream_count].attribute;
    const uint32_t location = stream->attribute.location;
    switch (field) {
    case ASPECT_FORMAT:
        stream->attribute.format = (enum format_id)value;
        break;
    case ASPECT_OFFSET:
        stream->attribute.offset = value;
        break;
    case ASPECT_SOURCE:
        stream->attribute.binding = frame->streams[(index + value) % frame->stream_count].binding.number;
        break;
    case ASPECT_LOCATION:
        stream->attribute.location = value + index;
        break;
    case ASPECT_SWAPPED:
        if (value) {
            stream->attribute.location = next->location;
            next->location = location;
        }
        break;
    case ASPECT_PRESENCE:
        stream->presence = (enum stream_parts)value;
        break;
    case ASPECT_ROWS:
        stream->rows = value;
        break;
    default:
        break;
    }
}

static void set_binding_field(const struct scene *scene, struct frame *frame, uint32_t index, enum aspect field,
                              uint32_t value)
{
    struct stream *stream = &frame->streams[index];
    struct binding *binding = &stream->binding;
    switch (field) {
    case ASPECT_STRIDE:
        binding->stride = scene_stride(scene, value);
        break;
    case ASPECT_OTHER_RATE:
        binding->rate = (ordinary_rate(index) == RATE_INSTANCE) != (value != 0) ? RATE_INSTANCE : RATE_VERTEX;
        binding->divided = false;
        break;
    case ASPECT_DIVISOR:
        binding->rate = RATE_INSTANCE;
        binding->divided = value != NONE;
        binding->divisor = binding->divided ? value : 0;
        /* Enough instances to tell the divisors apart, and no need for supportsNonZeroFirstInstance. */
        frame->record.instances = 7;
        frame->record.first_instance = 0;
        break;
    case ASPECT_NUMBER:
        binding->number =
            index + (value == HIGHEST_NUMBERS ? scene_limit(scene, LIMIT_BINDINGS) - frame->stream_count : value);
        stream->attribute.binding = binding->number;
        stream->buffer.offset = ordinary_buffer_offset(binding->number);
        break;
    default:
        break;
    }
}

static void set_buffer_field(const struct sequence *sequence, struct frame *frame, uint32_t index, enum aspect field,
                             uint32_t value)
{
    const uint32_t choices[] = {[OWN_BUFFER] = index,
                                [SPARE_BUFFER] = sequence->spare_buffer,
                                [NEIGHBOURS_BUFFER] = (index + 1) % frame->stream_count,
                                [NULL_BUFFER] = NONE};
    struct bound_buffer *buffer = &frame->streams[index].buffer;
    if (field == ASPECT_BUFFER) {
        buffer->buffer = choices[value];
        /* VUID-vkCmdBindVertexBuffers-pBuffers-04002 */
        buffer->offset = value == NULL_BUFFER ? 0 : buffer->offset;
    } else if (field == ASPECT_BUFFER_OFFSET) {
        buffer->offset = value;
    } else if (field == ASPECT_SIZE) {
        buffer->sized = value != NO_SIZE;
        buffer->size = value == TO_THE_END ? WHOLE_SIZE : (uint64_t)value * frame->streams[index].binding.stride;
    }
}

static void set_frame_field(struct frame *frame, enum aspect field, uint32_t value)
{
    switch (field) {
    case ASPECT_ATTRIBUTES_DESCEND:
        frame->attributes_descend = value;
        break;
    case ASPECT_BINDINGS_DESCEND:
        frame->bindings_descend = value;
        break;
    case ASPECT_TWIN:
        frame->twin = value;
        break;
    case ASPECT_READS_INDICES:
        frame->reads_indices = value;
        break;
    case ASPECT_STAGE:
        frame->stage = (enum later_stage)value;
        break;
    case ASPECT_TOPOLOGY:
        frame->topology = (enum topology)value;
        break;
    case ASPECT_RESTART:
        frame->restart = value;
        break;
    case ASPECT_ROBUSTNESS:
        frame->robustness = (enum robustness)value;
        break;
    case ASPECT_BINDS_ALL:
        frame->binds_all = value;
        break;
    case ASPECT_FIRST:
        frame->record.first = value;
        break;
    case ASPECT_VERTEX_OFFSET:
        frame->record.vertex_offset = (int32_t)value;
        break;
    case ASPECT_FIRST_INSTANCE:
        frame->record.first_instance = value;
        break;
    case ASPECT_VERTICES:
        frame->record.count = value;
        break;
    case ASPECT_INSTANCES:
        frame->record.instances = value;
        break;
    default:
        break;
    }
}

void frame_set(const struct sequence *sequence, struct frame *frame, uint32_t stream, enum aspect field, uint32_t value)
{
    set_frame_field(frame, field, value);
    for (uint32_t i = 0; i < frame->stream_count; i++) {
        if (stream != ALL_STREAMS && stream != i)
            continue;
        set_attribute_field(frame, i, field, value);
        set_binding_field(sequence->scene, frame, i, field, value);
        set_buffer_field(sequence, frame, i, field, value);
    }
}

struct frame frame_with(const struct sequence *sequence, const struct frame *frame, uint32_t stream, enum aspect field,
                        uint32_t value)
{
    struct frame changed = *frame;
    frame_set(sequence, &changed, stream, field, value);
    return changed;
}

void frame_start_change(const struct sequence *sequence, struct frame *frame, const struct change *change)
{
    /* Compiling costs by the component, so all four are read only where the format changes. */
    if (change->field == ASPECT_FORMAT)
        frame_set(sequence, frame, ALL_STREAMS, ASPECT_ROWS, 4);
    frame_set(sequence, frame, ALL_STREAMS, change->given.field, change->given.value);
    frame_set(sequence, frame, ALL_STREAMS, change->field, change->from);
}

struct frame frame_other_mesh(const struct sequence *sequence, const struct frame *frame)
{
    struct frame other = frame_with(sequence, frame, ALL_STREAMS, ASPECT_BUFFER, NEIGHBOURS_BUFFER);
    for (struct stream *stream = other.streams; stream < other.streams + other.stream_count; stream++) {
        stream->binding.stride += 8;
        stream->attribute.format = FORMAT_R16G16B16A16_UINT;
        stream->attribute.offset += 12;
    }
    return other;
}

void frame_set_draw_kind(struct frame *frame, uint32_t kind)
{
    frame->indexed = kind % 2;
    frame->command = kind / 2 ? DRAW_INDIRECT : DRAW_DIRECT;
    /* drawIndirectFirstInstance is optional. */
    if (frame->command == DRAW_INDIRECT)
        frame->record.first_instance = 0;
}

void sequence_draw_kinds(struct sequence *sequence, struct frame frame)
{
    for (uint32_t kind = 0; kind < DRAW_KIND_COUNT; kind++) {
        frame_set_draw_kind(&frame, kind);
        sequence_draw(sequence, &frame);
    }
}
