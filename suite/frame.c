/*
 * Cases as long as a game's frame. A driver keeps commands, descriptors and shader variants in chunks, rings and
 * tables, and these pass the sizes of each; docs/coverage.md lists them. The numbers of variants are primes, so that an
 * entry which a ring overwrites is seldom replaced by an equal one.
 */
#include "suite/catalog/families.h"

enum {
    STRIDE = 96,
    CORNERS = 3,
    ELEMENTS = 300,
    BUFFERS = 211,
    OFFSETS = 13,
    VERTICES = 257,
    LAYOUTS = 293,
    MORE_LAYOUTS = 601
};

static void describe_mesh(struct scene *scene, enum readback readback, uint32_t elements)
{
    scene->c->preferred = readback;
    scene->next.pipeline.topology = readback == READBACK_COLOR ? TOPOLOGY_TRIANGLES : TOPOLOGY_POINTS;
    scene->next.shader.omits_point_size = readback == READBACK_COLOR;
    scene_binding(scene, 0, STRIDE, RATE_VERTEX);
    scene_binding(scene, 1, STRIDE, RATE_INSTANCE);
    scene_attribute(scene, 0, 0, FORMAT_R32_SFLOAT, 0);
    scene_attribute(scene, 1, 0, FORMAT_R32_UINT, 4);
    scene_attribute(scene, 2, 1, FORMAT_R32_SINT, 0);
    scene_read_stored(scene);
    scene_allocate(scene, elements + OFFSETS, OFFSETS);
}

static void open_repeat(struct scene *scene, struct repeat repeat)
{
    case_add_step(scene->c, STEP_REPEAT)->repeat = repeat;
}

static void bind_buffers(struct scene *scene)
{
    scene_bind_buffers(scene, scene->path == PATH_STRIDE ? BIND_2 : BIND_1, scene->path == PATH_STRIDE);
}

static void bind_pipeline(struct scene *scene)
{
    const struct pipeline pipeline = scene_pipeline(scene);
    add_pipeline(scene->c, pipeline);
    if (pipeline_has_dynamic_input(&pipeline))
        add_set_input(scene->c, &scene->next.layout);
}

/* A draw, and the end of the repeat that it stands in. */
static struct draw *draw_and_close(struct scene *scene)
{
    struct draw *draw = add_draw(scene->c, (struct draw_args){CORNERS, 1});
    case_add_step(scene->c, STEP_END_REPEAT);
    return draw;
}

static void binds(struct scene *scene, uint32_t count)
{
    bind_pipeline(scene);
    open_repeat(scene, (struct repeat){count, .buffers = BUFFERS, .offsets = OFFSETS});
    bind_buffers(scene);
    draw_and_close(scene);
}

static void allocations(struct scene *scene, uint32_t count)
{
    scene->c->buffers[0].placement = scene->c->buffers[1].placement = PLACE_DEDICATED;
    binds(scene, count);
}

static void draws(struct scene *scene, uint32_t count)
{
    bind_pipeline(scene);
    bind_buffers(scene);
    open_repeat(scene, (struct repeat){count, .vertices = VERTICES});
    draw_and_close(scene);
}

static void index_binds(struct scene *scene, uint32_t count)
{
    bind_pipeline(scene);
    bind_buffers(scene);
    open_repeat(scene, (struct repeat){count / 2, .vertices = VERTICES});
    add_indices(scene->c, 16, &(struct index_run){7, -2, CORNERS}, 1);
    add_draw(scene->c, (struct draw_args){CORNERS, 1})->indexed = true;
    add_indices(scene->c, 32, &(struct index_run){2, 3, CORNERS}, 1);
    draw_and_close(scene)->indexed = true;
}

/* Each is used again after all the others. */
static void layouts(struct scene *scene, uint32_t count)
{
    const bool is_dynamic = scene->path == PATH_DYNAMIC || scene->path == PATH_OBJECT;
    open_repeat(scene, (struct repeat){3 * count, .pipelines = is_dynamic ? 0 : count,
                                       .layouts = is_dynamic ? count : 0, .buffers = OFFSETS});
    bind_pipeline(scene);
    bind_buffers(scene);
    draw_and_close(scene);
}

static void between(struct scene *scene, uint32_t count, enum step_kind kind)
{
    bind_pipeline(scene);
    open_repeat(scene, (struct repeat){count, .buffers = OFFSETS, .vertices = VERTICES});
    bind_buffers(scene);
    case_add_step(scene->c, kind);
    draw_and_close(scene);
}

static void passes(struct scene *scene, uint32_t count)
{
    between(scene, count, STEP_BEGIN_PASS);
}

static void constants(struct scene *scene, uint32_t count)
{
    between(scene, count, STEP_PUSH_CONSTANTS);
}

static void descriptors(struct scene *scene, uint32_t count)
{
    between(scene, count, STEP_DESCRIPTORS);
}

/* Each draw finds other bytes than the last one that used its buffer. */
static void uploads(struct scene *scene, uint32_t count)
{
    const uint32_t source = case_add_buffer(scene->c, 4 * STRIDE);
    bind_pipeline(scene);
    open_repeat(scene, (struct repeat){count / 2, .buffers = OFFSETS});
    bind_buffers(scene);
    for (uint32_t half = 0; half < 2; half++) {
        case_add_step(scene->c, STEP_COPY)->copy =
            (struct copy){COPY_UPDATE, .source = source, .source_offset = 8 * half, .size = CORNERS * STRIDE};
        add_draw(scene->c, (struct draw_args){CORNERS, 1});
    }
    case_add_step(scene->c, STEP_END_REPEAT);
}

static void secondaries(struct scene *scene, uint32_t count)
{
    open_repeat(scene, (struct repeat){count, .buffers = BUFFERS, .vertices = OFFSETS});
    case_add_step(scene->c, STEP_BEGIN_SECONDARY);
    bind_pipeline(scene);
    bind_buffers(scene);
    add_draw(scene->c, (struct draw_args){CORNERS, 1});
    case_add_step(scene->c, STEP_END_SECONDARY);
    case_add_step(scene->c, STEP_END_REPEAT);
}

/* Each part has a pipeline or layout, and many meshes. */
static void in_parts(struct scene *scene, uint32_t parts, uint32_t variants, enum step_kind end)
{
    const bool is_dynamic = scene->path == PATH_DYNAMIC || scene->path == PATH_OBJECT;
    open_repeat(scene, (struct repeat){parts, .pipelines = variants, .layouts = is_dynamic ? variants : 0});
    bind_pipeline(scene);
    open_repeat(scene, (struct repeat){151, .buffers = BUFFERS, .offsets = OFFSETS});
    bind_buffers(scene);
    draw_and_close(scene);
    case_add_step(scene->c, end);
    case_add_step(scene->c, STEP_END_REPEAT);
}

static void submissions(struct scene *scene, uint32_t count)
{
    static const enum recycling ways[PATH_COUNT] = {RECYCLE_RESET, RECYCLE_POOL, RECYCLE_BEGIN, RECYCLE_FREE,
                                                    RECYCLE_POOL_RELEASE};
    scene->c->recycling = ways[scene->path];
    in_parts(scene, count, 5, STEP_SUBMIT);
}

static void command_buffers(struct scene *scene, uint32_t count)
{
    in_parts(scene, count, 3, STEP_NEXT_BUFFER);
}

static void threads(struct scene *scene, uint32_t count)
{
    scene->c->threads = count;
    in_parts(scene, 24, 11, STEP_NEXT_BUFFER);
}

enum {
    STATIC = 1 << PATH_STATIC,
    STRIDES = 1 << PATH_STRIDE,
    DYNAMIC = 1 << PATH_DYNAMIC,
    LIBRARY = 1 << PATH_LIBRARY,
    OBJECT = 1 << PATH_OBJECT,
    EVERY_PATH = (1 << PATH_COUNT) - 1
};

static const struct frame {
    const char *name;
    const char *what;
    void (*build)(struct scene *scene, uint32_t count);
    uint32_t count;
    uint32_t paths;
    bool compiles; /* a rasterizer would add a fragment shader to each */
    bool is_exhaustive;
} frames[] = {
    {"binds_few", "binds and draws", binds, 30, STATIC},
    {"binds", "binds and draws", binds, 20011, EVERY_PATH},
    {"draws", "draws with nothing between them", draws, 66029, STATIC | OBJECT},
    {"index_binds", "index buffers and draws", index_binds, 20000, STATIC | DYNAMIC},
    {"allocations", "draws from 422 buffers with an allocation each", allocations, 2111, STATIC | DYNAMIC},
    {"layouts", "pipelines or layouts, each used three times", layouts, LAYOUTS, STATIC | DYNAMIC | LIBRARY | OBJECT,
     true},
    {"layouts_more", "pipelines or layouts, each used three times", layouts, MORE_LAYOUTS, STATIC | DYNAMIC, true,
     true},
    {"passes", "render passes", passes, 1103, STATIC | OBJECT},
    {"constants", "draws after push constants", constants, 9001, STRIDES | DYNAMIC},
    {"descriptors", "draws after a descriptor set is bound", descriptors, 9001, LIBRARY | OBJECT},
    {"uploads", "updates of a vertex buffer, each before a draw", uploads, 1100, STATIC | DYNAMIC},
    {"secondaries", "secondary command buffers", secondaries, 1103, STATIC | DYNAMIC | OBJECT},
    {"submissions", "submissions of 151 draws", submissions, 67, EVERY_PATH},
    {"command_buffers", "command buffers of 151 draws in one submission", command_buffers, 61, STRIDES | OBJECT},
    {"threads", "threads that create the pipelines and record the command buffers", threads, 4, EVERY_PATH, true},
};

static const struct records {
    const char *name;
    enum draw_command command;
    bool indexed;
    uint32_t count;
    enum path path;
    bool reads_draw_index;
} record_forms[] = {
    {"indirect", DRAW_INDIRECT, false, 40009, PATH_STATIC},
    {"indexed_indirect", DRAW_INDIRECT, true, 65535, PATH_DYNAMIC},
    {"draw_index", DRAW_INDIRECT, false, 20011, PATH_LIBRARY, true},
    {"counted", DRAW_INDIRECT_COUNT, false, 20011, PATH_OBJECT},
    {"indexed_counted", DRAW_INDIRECT_COUNT, true, 20011, PATH_STATIC, true},
    {"multi", DRAW_MULTI, false, 1024, PATH_STRIDE, true},
    {"indexed_multi", DRAW_MULTI, true, 1024, PATH_STATIC},
    {"generated", DRAW_DGC, false, 1103, PATH_STRIDE},
};

static void records(struct scene *scene, const struct records *form)
{
    case_describe(scene->c, "One command with %u records, which all draw.", form->count);
    describe_mesh(scene, READBACK_XFB, form->count * CORNERS);
    scene->next.shader.reads[VALUE_DRAW_INDEX] = form->reads_draw_index;
    bind_pipeline(scene);
    bind_buffers(scene);
    if (form->indexed)
        add_indices(scene->c, 16, &(struct index_run){CORNERS - 1, -1, CORNERS}, 1);
    struct draw *draw = add_draw(scene->c, (struct draw_args){CORNERS, 1});
    draw->command = form->command;
    draw->indexed = form->indexed;
    draw->more_rounds = form->count - 1;
    draw->round_advance = CORNERS;
    draw->stored_count = form->command == DRAW_INDIRECT_COUNT ? form->count - 2 : 0;
    if (form->command == DRAW_DGC)
        draw->records[0].token = (struct bound_buffer){0, .stride = STRIDE};
}

void family_frame(struct suite *suite)
{
    /* Only the rasterizer's readback puts no commands but push constants between the draws, so it comes most often. */
    static const enum readback readbacks[] = {READBACK_COLOR, READBACK_XFB, READBACK_COLOR, READBACK_STORAGE,
                                              READBACK_POSITION};
    struct scene *scene = NULL;
    for (const struct frame *frame = frames; frame < frames + COUNT_OF(frames); frame++) {
        for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
            if (!(frame->paths >> path & 1) ||
                !(scene = (frame->is_exhaustive ? suite_exhaustive_case : suite_case)(suite, path, "%s", frame->name)))
                continue;
            case_describe(scene->c, "%u %s.", frame->count, frame->what);
            describe_mesh(scene,
                          frame->compiles ? READBACK_XFB
                                          : readbacks[(path + (uint32_t)(frame - frames) / 2) % COUNT_OF(readbacks)],
                          ELEMENTS);
            frame->build(scene, frame->count);
        }
    }
    for (const struct records *form = record_forms; form < record_forms + COUNT_OF(record_forms); form++)
        if ((scene = suite_case(suite, form->path, "records.%s", form->name)))
            records(scene, form);
}
