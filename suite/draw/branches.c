#include "suite/draw/branches.h"

enum { INDICES = 40 };

static void start(struct scene *scene)
{
    scene_add_dense(scene, 2, 2);
    scene_allocate(scene, 2 * INDICES, 4);
    scene_bind(scene);
}

static void start_indexed(struct scene *scene)
{
    start(scene);
    add_indices(scene->c, 16, &(struct index_run){INDICES - 1, -1, INDICES}, 1);
}

static void no_records(struct scene *scene)
{
    case_describe(scene->c, "Multi-draws with a drawCount of 0, before a draw.");
    start_indexed(scene);
    for (uint32_t indexed = 0; indexed < 2; indexed++)
        case_add_step(scene->c, STEP_DRAW)->draw = (struct draw){DRAW_MULTI, indexed};
    add_draw(scene->c, (struct draw_args){3, 2});
}

static void bytes_of_no_instance(struct scene *scene)
{
    case_describe(scene->c, "A byte-count draw with an instanceCount of 0, before a draw.");
    start(scene);
    case_add_step(scene->c, STEP_DRAW)->draw =
        (struct draw){DRAW_BYTE_COUNT, .record_count = 1, .counter_stride = 4, .records = {{9}}};
    add_draw(scene->c, (struct draw_args){3, 2});
}

static void add_shared_offset(struct scene *scene, uint32_t second_first)
{
    case_add_step(scene->c, STEP_DRAW)->draw =
        (struct draw){DRAW_MULTI, true, 3, .shared_vertex_offset = true,
                      .records = {{3, 2, 4, 5}, {3, 2, second_first, 5}, {3, 2, 19, 5}}};
}

static void shared_offset_outside(struct scene *scene)
{
    case_describe(scene->c,
                  "A multi-draw with a shared vertex offset has a record that starts at the end of its indices.");
    case_enable(scene->c, CAP_ROBUST2);
    start_indexed(scene);
    add_shared_offset(scene, INDICES);
}

static void shared_offset_in_views(struct scene *scene)
{
    case_describe(scene->c, "A multi-draw with a shared vertex offset, into two views.");
    scene->c->view_mask = 5;
    scene->c->view = 2;
    start_indexed(scene);
    add_shared_offset(scene, 9);
}

static void index_and_count_tokens(struct scene *scene)
{
    case_describe(scene->c, "Generated commands with an index-buffer token before a draw-count token.");
    start_indexed(scene);
    const struct bound_buffer token = {0, 8, .stride = scene->next.layout.bindings[0].stride};
    case_add_step(scene->c, STEP_DRAW)->draw =
        (struct draw){DRAW_DGC,
                      true,
                      2,
                      .has_index_token = true,
                      .tokens = DGC_TOKENS_DRAW_COUNT,
                      .records = {{3, 2, 4, .token = token}, {4, 2, 9, .token = token}}};
}

static void no_assembly_state(struct scene *scene)
{
    static const struct index_run runs[] = {{0, 1, 4}, {UINT16_MAX, 0, 1}, {9, -1, 5}};
    case_describe(scene->c, "With the topology and restart dynamic, the pipeline has no input assembly state.");
    start(scene);
    struct pipeline *pipeline = &scene->c->pipelines[0];
    pipeline->topology = TOPOLOGY_ABSENT;
    pipeline->dynamic_topology = pipeline->dynamic_restart = true;
    case_add_step(scene->c, STEP_TOPOLOGY)->topology = TOPOLOGY_TRIANGLE_STRIP;
    case_add_step(scene->c, STEP_RESTART)->restart = true;
    add_indices(scene->c, 16, runs, COUNT_OF(runs));
    add_draw(scene->c, (struct draw_args){10, 2})->indexed = true;
}

/* As a list, the restart values are vertices. So the shader reads no buffer. */
static void short_strips_then_list(struct scene *scene)
{
    static const struct index_run runs[] = {{3, 1, 2},          {UINT16_MAX, 0, 1}, {7, 0, 1},
                                            {UINT16_MAX, 0, 2}, {20, 10, 3},        {7, 1, 3}};
    case_describe(scene->c, "Strips too short for a triangle, and two restarts in a row; the same indices as a list; "
                            "and the strips again.");
    scene->c->preferred = READBACK_XFB;
    scene->next.shader.reads_indices = true;
    add_indices(scene->c, 16, runs, COUNT_OF(runs));
    for (uint32_t i = 0; i < 3; i++) {
        scene->next.pipeline.topology = i % 2 ? TOPOLOGY_TRIANGLES : TOPOLOGY_TRIANGLE_STRIP;
        scene->next.pipeline.restart = i % 2 == 0;
        scene_bind(scene);
        add_draw(scene->c, (struct draw_args){12, 1})->indexed = true;
    }
}

void draw_branches(struct suite *suite)
{
    enum {
        STATIC = 1 << PATH_STATIC,
        STRIDE = 1 << PATH_STRIDE,
        DYNAMIC = 1 << PATH_DYNAMIC,
        LIBRARY = 1 << PATH_LIBRARY,
        OBJECT = 1 << PATH_OBJECT
    };
    static const struct {
        const char *name;
        void (*build)(struct scene *scene);
        uint32_t paths;
    } branches[] = {
        {"no_records", no_records, STATIC | OBJECT},
        {"bytes_of_no_instance", bytes_of_no_instance, STATIC | DYNAMIC},
        {"shared_offset_outside", shared_offset_outside, STATIC | OBJECT},
        {"shared_offset_in_views", shared_offset_in_views, STATIC | DYNAMIC},
        {"index_and_count_tokens", index_and_count_tokens, STRIDE | OBJECT},
        {"no_assembly_state", no_assembly_state, STATIC | DYNAMIC | LIBRARY},
        {"short_strips_then_list", short_strips_then_list, STATIC | OBJECT},
    };
    struct scene *scene = NULL;
    for (uint32_t i = 0; i < COUNT_OF(branches); i++)
        for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
            if (branches[i].paths >> path & 1 && (scene = suite_case(suite, path, "branch.%s", branches[i].name)))
                branches[i].build(scene);
}
