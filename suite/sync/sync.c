/*
 * Each kind of dependency orders a write after one draw and before the next, with every choice of stages and across
 * every boundary. Drivers keep converted copies of some formats and index types, so each kind meets each class of
 * those.
 */
#include "common/model/sync.h"
#include "suite/catalog/families.h"
#include "suite/sync/others.h"

/* A draw must last long enough for a write to overtake it. */
enum { VERTICES = 1020, INDICES = 252, INSTANCES = 3, STRIDE = 32, SOURCE_ROOM = 1024 };

static const char *const kind_words[SYNC_COUNT] = {[SYNC_BARRIER] = "barrier",
                                                   [SYNC_BUFFER_BARRIER] = "buffer_barrier",
                                                   [SYNC_BARRIER_2] = "barrier2",
                                                   [SYNC_EVENT] = "event",
                                                   [SYNC_EVENT_2] = "event2",
                                                   [SYNC_MEMORY_BARRIER_2] = "memory_barrier2",
                                                   [SYNC_SUBPASS] = "subpass",
                                                   [SYNC_SEMAPHORE] = "semaphore",
                                                   [SYNC_TIMELINE] = "timeline",
                                                   [SYNC_FENCE] = "fence",
                                                   [SYNC_IDLE] = "idle",
                                                   [SYNC_OTHER_QUEUE] = "other_queue",
                                                   [SYNC_SHARED_QUEUE] = "shared_queue"};

static const struct target {
    const char *name;
    enum step_kind writer;
    enum format_id formats[2];
    uint32_t index_bits;
    enum topology topology;
    bool is_constant; /* it has instance rate and stride 0 */
    bool is_stored;   /* by a vertex shader */
} targets[] = {
    {"vertices.plain", STEP_COPY, {FORMAT_R32G32_SFLOAT, FORMAT_R16G16_UINT}, 16},
    {"vertices.packed", STEP_COPY, {FORMAT_A2B10G10R10_UNORM_PACK32, FORMAT_B8G8R8A8_UNORM}, 16},
    {"vertices.three_channels", STEP_COPY, {FORMAT_R8G8B8_UNORM, FORMAT_R16G16B16_SINT}, 16},
    {"vertices.scaled", STEP_COPY, {FORMAT_R8G8_SSCALED, FORMAT_R16G16_USCALED}, 16},
    {"vertices.uint64", STEP_COPY, {FORMAT_R64_UINT, FORMAT_R32_UINT}, 16},
    {"vertices.double", STEP_COPY, {FORMAT_R64_SFLOAT, FORMAT_R32_UINT}, 16},
    {"vertices.constant", STEP_COPY, {FORMAT_R32G32_SFLOAT, FORMAT_R8G8_UNORM}, 16, .is_constant = true},
    {"vertices.stored", STEP_COPY, {FORMAT_R32G32_SFLOAT, FORMAT_R16G16_UINT}, 16, .is_stored = true},
    {"indices.uint8", STEP_COPY_INDICES, {FORMAT_R32_UINT, FORMAT_R16_UINT}, 8},
    {"indices.uint16", STEP_COPY_INDICES, {FORMAT_R32_UINT, FORMAT_R16_UINT}, 16},
    {"indices.uint32", STEP_COPY_INDICES, {FORMAT_R32_UINT, FORMAT_R16_UINT}, 32},
    {"indices.fan", STEP_COPY_INDICES, {FORMAT_R32_UINT, FORMAT_R16_UINT}, 16, TOPOLOGY_TRIANGLE_FAN},
    {"arguments", STEP_WRITE_ARGUMENTS, {FORMAT_R32_UINT, FORMAT_R16_UINT}, 16},
};

static void describe_scene(struct scene *scene, const struct target *target)
{
    struct test_case *c = scene->c;
    scene->next.pipeline.topology = target->topology;
    scene_binding(scene, 0, target->is_constant ? 0 : STRIDE, target->is_constant ? RATE_INSTANCE : RATE_VERTEX);
    for (uint32_t i = 0; i < COUNT_OF(target->formats); i++)
        scene_attribute(scene, i, 0, target->formats[i], 8 * i);
    scene_read_stored(scene);
    scene->next.buffers[0].buffer = case_add_buffer(c, VERTICES * STRIDE);
    if (target->writer == STEP_COPY)
        case_add_buffer(c, VERTICES * STRIDE + SOURCE_ROOM);
    /* The draws bind the first list, which takes the other two in turn. */
    for (uint32_t i = 0; i < (target->writer == STEP_COPY_INDICES ? 3U : 1U); i++)
        case_add_indices(c, case_add_index_list(c, target->index_bits),
                         (struct index_run){i == 1 ? INDICES + 1 : i, i == 1 ? -1 : 1, INDICES});
    c->preferred = target->topology == TOPOLOGY_TRIANGLE_FAN ? READBACK_XFB : READBACK_AUTO;
}

static void bind_all(struct scene *scene)
{
    scene_bind(scene);
    case_add_step(scene->c, STEP_INDICES);
}

/* The kinds of draw that read the target take turns. */
static void draw_in_turn(struct scene *scene, const struct target *target, uint32_t turn)
{
    const bool indexed = target->writer == STEP_COPY_INDICES || turn % 2;
    struct draw *draw =
        add_draw(scene->c, (struct draw_args){indexed ? INDICES : VERTICES - turn, indexed ? INSTANCES : 1});
    draw->indexed = indexed;
    draw->command = target->writer == STEP_WRITE_ARGUMENTS || turn / 2 % 2 ? DRAW_INDIRECT : DRAW_DIRECT;
}

static void add_write(struct scene *scene, const struct target *target, struct copy copy)
{
    struct step *step = case_add_step(scene->c, target->writer);
    step->copy = copy;
    if (step_new_primaries(step) || copy.method == COPY_VERTEX_STORE)
        bind_all(scene);
}

static void draw_write_draw(struct scene *scene, const struct target *target, struct dependency dependency,
                            uint32_t turn)
{
    static const enum copy_method writers[] = {COPY_TRANSFER, COPY_COMPUTE, COPY_UPDATE, COPY_TRANSFER, COPY_FILL};
    const bool on_other_queue = sync_rows[dependency.sync].means == BY_OTHER_QUEUE;
    struct copy copy = {writers[turn % (target->writer == STEP_COPY ? COUNT_OF(writers) : 3)], dependency,
                        .has_before = !on_other_queue};
    copy.before = copy.has_before ? dependency : copy.before;
    copy.method = on_other_queue ? COPY_UPDATE : target->is_stored ? COPY_VERTEX_STORE : copy.method;
    if (target->writer == STEP_COPY)
        copy = (struct copy){copy.method,       copy.after,      1,          0, 8 * (turn + UINT64_C(1)), 0,
                             VERTICES * STRIDE, copy.has_before, copy.before};
    copy.source = target->writer == STEP_COPY_INDICES ? 1 + turn % 2 : copy.source;
    if (turn)
        case_add_step(scene->c, STEP_SUBMIT);
    bind_all(scene);
    draw_in_turn(scene, target, turn / 2);
    copy.erases = target->writer == STEP_WRITE_ARGUMENTS;
    add_write(scene, target, copy);
    /* The next draw has arguments of its own, which nothing has read. */
    if (copy.erases)
        add_write(scene, target, (struct copy){copy.method, dependency});
    draw_in_turn(scene, target, turn + 1);
}

static bool is_distinct(struct dependency dependency, bool has_version_2)
{
    const enum sync_means means = sync_rows[dependency.sync].means;
    if (means == BY_HOST_WAIT || means == BY_OTHER_QUEUE)
        return !dependency.stages && !dependency.across;
    if (means == BY_RENDER_PASS)
        return !dependency.stages;
    return (has_version_2 || (dependency.stages != STAGES_NARROWEST && dependency.stages != STAGES_INPUT)) &&
           (means == BY_BARRIER || dependency.stages != STAGES_CHAINED) &&
           (means != BY_SEMAPHORE || dependency.across == ACROSS_NOTHING || dependency.across == ACROSS_SUBMISSIONS);
}

static void ordered(struct scene *scene, enum sync sync, const struct target *target, enum submission submission)
{
    const bool has_version_2 = sync_rows[sync].is_version_2 || submission == SUBMISSION_2;
    uint32_t turn = 0;
    case_describe(scene->c,
                  "A write between two draws, ordered on both sides by %s with each choice of stages and boundary.",
                  kind_words[sync]);
    scene->c->submission = submission;
    describe_scene(scene, target);
    /* A kind with few choices comes round again, so that it too meets each writer and kind of draw. */
    while (turn < 5)
        for (enum boundary across = 0; across < ACROSS_COUNT; across++)
            for (enum sync_stages stages = 0; stages < STAGES_COUNT; stages++)
                if (is_distinct((struct dependency){sync, stages, across}, has_version_2))
                    draw_write_draw(scene, target, (struct dependency){sync, stages, across}, turn++);
}

void family_sync(struct suite *suite)
{
    struct scene *scene = NULL;
    sync_offer_others(suite);
    for (enum sync sync = 0; sync < SYNC_COUNT; sync++) {
        const enum sync_means means = sync_rows[sync].means;
        for (uint32_t i = 0; i < COUNT_OF(targets); i++) {
            /* Shader objects have no render pass object. */
            const enum path path = (enum path)((sync + i) % (means == BY_RENDER_PASS ? PATH_OBJECT : PATH_COUNT));
            if (targets[i].is_stored && means == BY_OTHER_QUEUE)
                continue;
            if ((scene = suite_case(suite, path, "%s.%s", kind_words[sync], targets[i].name)))
                ordered(scene, sync, &targets[i], SUBMISSION_USUAL);
            if (means == BY_SEMAPHORE &&
                (scene = suite_case(suite, path, "%s_submit2.%s", kind_words[sync], targets[i].name)))
                ordered(scene, sync, &targets[i], SUBMISSION_2);
        }
    }
}
