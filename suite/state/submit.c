#include "suite/state/submit.h"

#include "suite/scene/setup.h"

/* Covers all that the ordinary setup reads. */
enum { REWRITTEN_BYTES = 2048, BY_XFB_DRAW = COPY_COMPUTE + 1 };

static const char *const writer_names[BY_XFB_DRAW + 1] = {"transfer", "update", "compute", "feedback"};

/* A driver may read an attribute that is the same for all vertices ahead of the draw, or convert a copy of a buffer. */
static const struct reader {
    const char *name;
    struct setting setting;
} readers[] = {
    {"plain", {SETUP_NONE}},
    {"zero_stride", {SETUP_STRIDE, 0}},
    {"unaligned", {SETUP_BUFFER_OFFSET, 1}},
    {"divisor_0", {SETUP_DIVISOR, 0}},
};

/* Every call brings other bytes. */
static void copy_into(struct sequence *sequence, const struct setup *setup, uint32_t slot, enum copy_method method)
{
    const uint64_t source_offset = 4 * (uint64_t)sequence->c->step_count;
    case_add_step(sequence->c, STEP_COPY)->copy = (struct copy){.method = method,
                                                                .source = sequence->spare_buffer,
                                                                .source_offset = source_offset,
                                                                .target = setup->slots[slot].buffer.buffer,
                                                                .size = REWRITTEN_BYTES};
}

/* The slot's buffer stays bound while a draw that reads only the next slot writes to it. */
static void write_xfb_into(struct sequence *sequence, const struct setup *setup, uint32_t slot)
{
    struct setup writer = setup_with(sequence, setup, ALL_SLOTS, SETUP_PRESENCE, WITHOUT_BINDING);
    writer.slots[(slot + 1) % SLOTS].presence = PRESENT;
    writer.command = DRAW_DIRECT;
    writer.indexed = false;
    writer.record = (struct draw_args){.count = 16, .instances = REWRITTEN_BYTES / (16 * 16)};
    struct draw *draw = sequence_draw(sequence, &writer);
    draw->writes_xfb = true;
    draw->xfb_buffer = setup->slots[slot].buffer.buffer;
}

static void rewrite(struct scene *scene, uint32_t writer, const struct reader *reader)
{
    struct sequence sequence;
    struct setup setup = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c, "Each vertex buffer is drawn, rewritten by %s and drawn again without being bound again.",
                  writer_names[writer]);
    setup_set(&sequence, &setup, ALL_SLOTS, reader->setting.field, reader->setting.value);
    if (reader->setting.field == SETUP_BUFFER_OFFSET)
        setup_set(&sequence, &setup, ALL_SLOTS, SETUP_FORMAT, FORMAT_R8G8B8A8_UINT);
    for (uint32_t slot = 0; slot < SLOTS; slot++) {
        setup_set_draw_kind(&setup, slot);
        sequence_draw(&sequence, &setup);
        if (writer == BY_XFB_DRAW)
            write_xfb_into(&sequence, &setup, slot);
        else
            copy_into(&sequence, &setup, slot, (enum copy_method)writer);
        sequence_draw(&sequence, &setup);
    }
}

static void submit_twice(struct scene *scene)
{
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    struct setup b = setup_with_other_vertices(&sequence, &a);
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
    struct setup setup = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c,
                  "A command buffer ends by rewriting its vertex buffers (%s), so its second run must see "
                  "the new bytes.",
                  writer_names[method]);
    setup_set(&sequence, &setup, ALL_SLOTS, reader->setting.field, reader->setting.value);
    for (uint32_t kind = 0; kind < DRAW_KIND_COUNT; kind++) {
        setup_set_draw_kind(&setup, kind);
        sequence_draw(&sequence, &setup);
    }
    for (uint32_t slot = 0; slot < SLOTS; slot++)
        copy_into(&sequence, &setup, slot, method);
    case_add_step(scene->c, STEP_SUBMIT_TWICE);
}

/* These come on top of the basic changes. */
static const struct change reuses[] = {
    {"same_state", SETUP_NONE},
    {"null_after_real", SETUP_BUFFER, OWN_BUFFER, NULL_BUFFER},
    {"one_instance_after_many", SETUP_INSTANCES, 9, 1, {SETUP_FIRST_INSTANCE, 0}},
    {"first_instance_zero", SETUP_FIRST_INSTANCE, 5, 0},
    {"first_vertex_zero", SETUP_FIRST, 5, 0},
    {"no_divisor_after_divisor", SETUP_DIVISOR, 3, NONE},
};

static void reuse(struct scene *scene, const struct change *change)
{
    struct sequence sequence;
    struct setup setups[2] = {sequence_open(&sequence, scene, &routes[scene->path], SLOTS)};
    case_describe(scene->c, "A command buffer is submitted, reset and recorded again (%s), there and back.",
                  change->name);
    setup_start_change(&sequence, &setups[0], change);
    setups[1] = setup_with(&sequence, &setups[0], ALL_SLOTS, change->field, change->to);
    for (uint32_t i = 0; i < 6; i++) {
        if (i)
            case_add_step(scene->c, STEP_SUBMIT);
        setups[i % 2].indexed = i >= 3;
        sequence_draw(&sequence, &setups[i % 2]);
    }
}

static void offer_rewrites(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (uint32_t writer = 0; writer <= BY_XFB_DRAW; writer++) {
        for (const struct reader *reader = readers; reader < readers + COUNT_OF(readers); reader++) {
            if ((scene = suite_case(suite, path, "rewrite.%s.%s", writer_names[writer], reader->name)))
                rewrite(scene, writer, reader);
            if (writer != BY_XFB_DRAW && reader < readers + 2 &&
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
