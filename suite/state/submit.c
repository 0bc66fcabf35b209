#include "suite/state/submit.h"

#include "suite/scene/frame.h"

/* Covers all that the ordinary frame reads. */
enum { REWRITTEN_BYTES = 2048, FED_BACK = COPY_COMPUTE + 1 };

static const char *const writer_names[FED_BACK + 1] = {"transfer", "update", "compute", "feedback"};

/* A driver may read an attribute that is the same for all vertices ahead of the draw, or convert a copy of a buffer. */
static const struct reader {
    const char *name;
    struct setting setting;
} readers[] = {
    {"plain", {ASPECT_NONE}},
    {"zero_stride", {ASPECT_STRIDE, 0}},
    {"unaligned", {ASPECT_BUFFER_OFFSET, 1}},
    {"divisor_0", {ASPECT_DIVISOR, 0}},
};

/* Every call brings other bytes. */
static void copy_into(struct sequence *sequence, const struct frame *frame, uint32_t stream, enum copy_method method)
{
    const uint64_t source_offset = 4 * (uint64_t)sequence->c->step_count;
    case_add_step(sequence->c, STEP_COPY)->copy = (struct copy){.method = method,
                                                                .source = sequence->spare_buffer,
                                                                .source_offset = source_offset,
                                                                .target = frame->streams[stream].buffer.buffer,
                                                                .size = REWRITTEN_BYTES};
}

/* The stream's buffer stays bound while a draw that reads only the next stream writes to it. */
static void feed_back_into(struct sequence *sequence, const struct frame *frame, uint32_t stream)
{
    struct frame writer = frame_with(sequence, frame, ALL_STREAMS, ASPECT_PRESENCE, WITHOUT_BINDING);
    writer.streams[(stream + 1) % STREAMS].presence = PRESENT;
    writer.command = DRAW_DIRECT;
    writer.indexed = false;
    writer.record = (struct draw_record){.count = 16, .instances = REWRITTEN_BYTES / (16 * 16)};
    struct draw *draw = sequence_draw(sequence, &writer);
    draw->feeds_back = true;
    draw->feedback_buffer = frame->streams[stream].buffer.buffer;
}

static void rewrite(struct scene *scene, uint32_t writer, const struct reader *reader)
{
    struct sequence sequence;
    struct frame frame = sequence_open(&sequence, scene, &routes[scene->path], STREAMS);
    case_describe(scene->c, "Each vertex buffer is drawn, rewritten by %s and drawn again without being bound again.",
                  writer_names[writer]);
    frame_set(&sequence, &frame, ALL_STREAMS, reader->setting.field, reader->setting.value);
    if (reader->setting.field == ASPECT_BUFFER_OFFSET)
        frame_set(&sequence, &frame, ALL_STREAMS, ASPECT_FORMAT, FORMAT_R8G8B8A8_UINT);
    for (uint32_t stream = 0; stream < STREAMS; stream++) {
        frame_set_draw_kind(&frame, stream);
        sequence_draw(&sequence, &frame);
        if (writer == FED_BACK)
            feed_back_into(&sequence, &frame, stream);
        else
            copy_into(&sequence, &frame, stream, (enum copy_method)writer);
        sequence_draw(&sequence, &frame);
    }
}

static void submit_twice(struct scene *scene)
{
    struct sequence sequence;
    struct frame a = sequence_open(&sequence, scene, &routes[scene->path], STREAMS);
    struct frame b = frame_other_mesh(&sequence, &a);
    b.indexed = true;
    case_describe(scene->c, "A command buffer that ends with another mesh than it starts with is submitted twice.");
    sequence_draw(&sequence, &a);
    case_add_step(scene->c, STEP_BEGIN_SECONDARY);
    sequence_draw(&sequence, &b);
    case_add_step(scene->c, STEP_END_SECONDARY);
    sequence_there_and_back(&sequence, &b, &a);
    case_add_step(scene->c, STEP_SUBMIT_TWICE);
}

static void submit_twice_with_copy(struct scene *scene, enum copy_method method, const struct reader *reader)
{
    struct sequence sequence;
    struct frame frame = sequence_open(&sequence, scene, &routes[scene->path], STREAMS);
    case_describe(scene->c,
                  "A command buffer ends by rewriting its vertex buffers (%s), so its second run must see "
                  "the new bytes.",
                  writer_names[method]);
    frame_set(&sequence, &frame, ALL_STREAMS, reader->setting.field, reader->setting.value);
    for (uint32_t kind = 0; kind < DRAW_KIND_COUNT; kind++) {
        frame_set_draw_kind(&frame, kind);
        sequence_draw(&sequence, &frame);
    }
    for (uint32_t stream = 0; stream < STREAMS; stream++)
        copy_into(&sequence, &frame, stream, method);
    case_add_step(scene->c, STEP_SUBMIT_TWICE);
}

/* These come on top of the basic changes. */
static const struct change reuses[] = {
    {"same_state", ASPECT_NONE},
    {"null_after_real", ASPECT_BUFFER, OWN_BUFFER, NULL_BUFFER},
    {"one_instance_after_many", ASPECT_INSTANCES, 9, 1, {ASPECT_FIRST_INSTANCE, 0}},
    {"first_instance_zero", ASPECT_FIRST_INSTANCE, 5, 0},
    {"first_vertex_zero", ASPECT_FIRST, 5, 0},
    {"no_divisor_after_divisor", ASPECT_DIVISOR, 3, NONE},
};

static void reuse(struct scene *scene, const struct change *change)
{
    struct sequence sequence;
    struct frame frames[2] = {sequence_open(&sequence, scene, &routes[scene->path], STREAMS)};
    case_describe(scene->c, "A command buffer is submitted, reset and recorded again (%s), there and back.",
                  change->name);
    frame_start_change(&sequence, &frames[0], change);
    frames[1] = frame_with(&sequence, &frames[0], ALL_STREAMS, change->field, change->to);
    for (uint32_t i = 0; i < 6; i++) {
        if (i)
            case_add_step(scene->c, STEP_SUBMIT);
        frames[i % 2].indexed = i >= 3;
        sequence_draw(&sequence, &frames[i % 2]);
    }
}

static void offer_rewrites(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (uint32_t writer = 0; writer <= FED_BACK; writer++) {
        for (const struct reader *reader = readers; reader < readers + COUNT_OF(readers); reader++) {
            if ((scene = suite_case(suite, path, "rewrite.%s.%s", writer_names[writer], reader->name)))
                rewrite(scene, writer, reader);
            if (writer != FED_BACK && reader < readers + 2 &&
                (scene = suite_case(suite, path, "twice.%s.%s", writer_names[writer], reader->name)))
                submit_twice_with_copy(scene, (enum copy_method)writer, reader);
        }
    }
}

void state_offer_submissions(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        offer_rewrites(suite, path);
        struct scene *scene = suite_case(suite, path, "twice.two_meshes");
        if (scene)
            submit_twice(scene);
        for (uint32_t i = 0; i < BASIC_CHANGE_COUNT + COUNT_OF(reuses); i++) {
            const struct change *change = i < BASIC_CHANGE_COUNT ? &basic_changes[i] : &reuses[i - BASIC_CHANGE_COUNT];
            if ((scene = suite_case(suite, path, "reset.%s", change->name)))
                reuse(scene, change);
        }
    }
}
