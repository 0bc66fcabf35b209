/*
 * Triangles as an application draws them. Several drivers split the vertex shader only for triangles with no PointSize,
 * and run the part that computes Position on its own, to cull or to bin.
 */
#include "suite/catalog/families.h"

/* The height is one that the readback lays cells out in, so that the grid's triangles are small there. */
enum { HEIGHT = 7, WIDTH = 37, GRID = HEIGHT * WIDTH, INSTANCES = 5, DRAWS = 6 };

enum form { FORM_LIST, FORM_RESTARTED, FORM_STITCHED, FORM_COUNT };

static const char *const form_words[FORM_COUNT] = {
    [FORM_LIST] = "list", [FORM_RESTARTED] = "restarted_strips", [FORM_STITCHED] = "stitched_strips"};
static const char *const cull_words[CULL_COUNT] = {
    [CULL_NONE] = "no_culling", [CULL_FRONT] = "cull_front", [CULL_BACK] = "cull_back"};

static const struct vertex_class {
    const char *name;
    enum format_id position;
    bool has_divisor;
} classes[] = {
    {"float", FORMAT_R32G32B32_SFLOAT},      {"half", FORMAT_R16G16B16A16_SFLOAT},
    {"snorm16", FORMAT_R16G16_SNORM},        {"packed", FORMAT_A2B10G10R10_SNORM_PACK32},
    {"bgra", FORMAT_B8G8R8A8_UNORM},         {"three_bytes", FORMAT_R8G8B8_SINT},
    {"scaled", FORMAT_R16G16B16_SSCALED},    {"double", FORMAT_R64_SFLOAT},
    {"divisor", FORMAT_R32G32_SFLOAT, true},
};

static void add_pair(struct test_case *c, uint32_t first, uint32_t second)
{
    case_add_indices(c, 0, (struct index_run){first, (int32_t)second - (int32_t)first, 2});
}

/* Every third quad is turned over, and every eleventh is followed by a degenerate triangle. */
static void add_list(struct test_case *c)
{
    for (uint32_t corner = 0; corner < GRID - HEIGHT; corner++) {
        const uint32_t across = corner % 3 ? HEIGHT : 1;
        const uint32_t opposite = corner + HEIGHT + 1;
        if (corner % HEIGHT == HEIGHT - 1)
            continue;
        add_pair(c, corner, corner + across);
        add_pair(c, opposite - across, opposite);
        add_pair(c, opposite - across, corner + across);
        if (corner % 11 == 0)
            case_add_indices(c, 0, (struct index_run){corner, 0, 3});
    }
}

/* Strips of odd and of even length take turns, so that a winding which is carried over shows. */
static void add_strips(struct test_case *c, enum form form)
{
    for (uint32_t top = 0; top < GRID - HEIGHT; top += HEIGHT) {
        const uint32_t last = top + HEIGHT - 1;
        const bool is_odd = top / HEIGHT % 2 == 1;
        for (uint32_t corner = top; corner < last + !is_odd; corner++)
            add_pair(c, corner, corner + HEIGHT);
        if (is_odd)
            case_add_indices(c, 0, (struct index_run){last, 0, 1});
        if (form == FORM_RESTARTED)
            case_add_indices(c, 0, (struct index_run){UINT16_MAX, 0, 1});
        else if (top + HEIGHT < GRID - HEIGHT)
            add_pair(c, is_odd ? last : last + HEIGHT, top + HEIGHT);
    }
}

static void bind_with(struct scene *scene, enum cull_mode cull_mode)
{
    scene_bind(scene);
    scene->c->pipelines[0].cull_mode = cull_mode;
}

/* A tiler may leave a pass of five draws or fewer unbinned. */
static void grid(struct scene *scene, enum form form, enum cull_mode cull_mode, const struct vertex_class *vertices)
{
    struct test_case *c = scene->c;
    case_describe(c, "A grid of %d vertices in %d instances, drawn %d times. Its inputs steer where its triangles lie.",
                  GRID, INSTANCES, DRAWS);
    c->preferred = READBACK_POSITION;
    c->clears_pass = scene->path != PATH_OBJECT;
    scene->next.shader.omits_point_size = true;
    scene->next.pipeline.topology = form == FORM_LIST ? TOPOLOGY_TRIANGLES : TOPOLOGY_TRIANGLE_STRIP;
    scene->next.pipeline.restart = form == FORM_RESTARTED;
    scene_binding(scene, 0, 0, RATE_VERTEX);
    if (vertices->has_divisor)
        scene_divided_binding(scene, 1, 0, 2);
    else
        scene_binding(scene, 1, 0, RATE_INSTANCE);
    scene_append(scene, 0, 0, vertices->position);
    scene_append(scene, 1, 1, FORMAT_R32_UINT);
    scene_read_stored(scene);
    scene_allocate(scene, GRID + DRAWS * HEIGHT, INSTANCES);
    bind_with(scene, cull_mode);
    add_indices(c, 16, NULL, 0);
    if (form == FORM_LIST)
        add_list(c);
    else
        add_strips(c, form);
    for (uint32_t i = 0; i < DRAWS; i++) {
        struct draw *draw = add_draw(c, (struct draw_args){(uint32_t)index_list_length(&c->index_lists[0]),
                                                           i % 3 ? 1 : INSTANCES, 0, (int32_t)(i * HEIGHT)});
        draw->indexed = true;
        draw->command = i % 2 ? DRAW_INDIRECT : DRAW_DIRECT;
    }
}

static void without_point_size(struct scene *scene, enum topology topology, enum position_output position)
{
    case_describe(scene->c, "Lines or triangles from a shader that writes no PointSize.");
    scene->next.shader.omits_point_size = true;
    scene->next.shader.position = position;
    scene->next.pipeline.topology = topology;
    scene_add_dense(scene, 4, 2);
    scene_run(scene, 66, 2);
}

static void tessellated(struct scene *scene, enum domain domain)
{
    case_describe(scene->c, "Patches become quads or isolines.");
    scene->next.shader.stage = STAGE_TESSELLATION;
    scene->next.shader.domain = domain;
    scene_add_dense(scene, 4, 2);
    scene_run(scene, 67, 3);
}

void family_mesh(struct suite *suite)
{
    struct scene *scene = NULL;
    uint32_t turn = 0;
    for (enum form form = 0; form < FORM_COUNT; form++)
        for (enum cull_mode cull_mode = 0; cull_mode < CULL_COUNT; cull_mode++)
            for (uint32_t twice = 0; twice < 2; twice++)
                if ((scene =
                         suite_case(suite, next_path(&turn), "grid.%s.%s", form_words[form], cull_words[cull_mode])))
                    grid(scene, form, cull_mode, classes);
    for (const struct vertex_class *vertices = classes + 1; vertices < classes + COUNT_OF(classes); vertices++)
        for (uint32_t twice = 0; twice < 2; twice++)
            if ((scene = suite_case(suite, next_path(&turn), "inputs.%s", vertices->name)))
                grid(scene, twice ? FORM_LIST : FORM_RESTARTED, CULL_BACK, vertices);
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        if ((scene = suite_case(suite, path, "no_point_size.triangles")))
            without_point_size(scene, TOPOLOGY_TRIANGLES, POSITION_VARIABLE);
        if ((scene = suite_case(suite, path, "no_point_size.lines")))
            without_point_size(scene, TOPOLOGY_LINE_STRIP, POSITION_IN_BLOCK);
        if ((scene = suite_case(suite, path, "domain.quads")))
            tessellated(scene, DOMAIN_QUADS);
        if ((scene = suite_case(suite, path, "domain.isolines")))
            tessellated(scene, DOMAIN_ISOLINES);
    }
}
