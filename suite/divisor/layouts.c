#include "suite/divisor/layouts.h"

#include "suite/divisor/lanes.h"

/* A divisor description names its binding by number, and there are fewer of them than of bindings. */
static void draw_numbering(struct scene *scene, const uint32_t *numbers, uint32_t count, bool with_zero)
{
    for (uint32_t i = 0; i < count; i++) {
        const int64_t choices[5] = {PER_VERTEX, 2 + i, UNDIVIDED, with_zero ? 0 : 2 + i, 2 + i};
        add_divided_lane(scene, numbers[i], choices[(i + scene->path) % 5]);
    }
    draw_divided_lanes(scene, 2, 2 * count + 8);
}

static void offer_numberings(struct suite *suite, enum path path, bool with_zero, const char *kind)
{
    static const struct {
        const char *name;
        uint32_t numbers[5];
    } numberings[] = {{"descending", {4, 3, 2, 1, 0}},
                      {"shuffled", {2, 4, 0, 3, 1}},
                      {"sparse", {1, 2, 4, 6, 7}},
                      {"sparse_shuffled", {6, 1, 7, 3, 4}},
                      {"sparse_shuffled_in_16", {9, 15, 2, 8, 12}}};
    for (uint32_t i = 0; i < COUNT_OF(numberings); i++) {
        struct scene *scene = suite_case(suite, path, "numbering.%s.%s", numberings[i].name, kind);
        if (scene) {
            case_describe(scene->c, "Each divisor belongs to the binding that it names, wherever that is described.");
            draw_numbering(scene, numberings[i].numbers, 5, with_zero);
        }
    }
}

/* Locations take the bindings in a shuffled order. */
static void all_divided(struct scene *scene, uint32_t count, uint32_t attributes, bool with_zero)
{
    uint32_t numbers[MAX_BINDINGS];
    struct rng rng = scene_rng(scene);
    case_describe(scene->c, "Every binding has a divisor%s.",
                  with_zero ? ", and every second one is 0" : " of its own");
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = i;
    rng_shuffle(&rng, numbers, count);
    for (uint32_t i = 0; i < count; i++)
        add_divided_lane(scene, numbers[i], with_zero && (numbers[i] + scene->path) % 2 ? 0 : 2 + numbers[i]);
    /* A device may report fewer attributes than bindings. */
    scene->next.layout.attribute_count = MIN(count, attributes);
    draw_divided_lanes(scene, 2, 2 * count + 4);
}

static void last_binding(struct scene *scene, bool with_zero)
{
    const uint32_t number = scene_limit(scene, LIMIT_BINDINGS) - 1;
    case_describe(scene->c, "Only the device's last binding, which feeds its last location, has a divisor.");
    add_divided_lane(scene, 0, UNDIVIDED);
    add_divided_lane(scene, number, with_zero ? 0 : 3);
    scene->next.layout.attributes[1].location = scene_limit(scene, LIMIT_ATTRIBUTES) - 1;
    draw_divided_lanes(scene, VERTICES, 10);
}

static void several_attributes(struct scene *scene, bool with_zero)
{
    static const enum format_id formats[] = {FORMAT_R32G32B32A32_SFLOAT, FORMAT_B8G8R8A8_UNORM,
                                             FORMAT_A2B10G10R10_UNORM_PACK32, FORMAT_R16G16B16A16_SFLOAT,
                                             FORMAT_R8_SINT};
    case_describe(scene->c, "A divisor holds for every attribute of its binding, and for no attribute between them.");
    add_divided_lanes(scene, &(struct divisors){3, {with_zero ? 0 : 3, PER_VERTEX, 2}});
    for (uint32_t i = 0; i < 7; i++)
        scene_append(scene, 3 + i, i % 3, formats[i % COUNT_OF(formats)]);
    draw_divided_lanes(scene, VERTICES, 10);
}

static void unread_binding(struct scene *scene, bool with_zero)
{
    case_describe(scene->c, "The divisors of bindings that the shader does not read leave the others alone.");
    add_divided_lanes(scene, &(struct divisors){3, {with_zero ? 0 : 2, UNDIVIDED, 3}});
    scene_divided_binding(scene, 3, scene_stride(scene, 4), 5);
    for (uint32_t location = 1; location < 3; location++)
        scene_input(scene, (struct input){.type = scalar_for_format(scene->next.layout.attributes[location].format),
                                          .rows = 2,
                                          .location = location});
    scene_run(scene, VERTICES, 11);
}

static void zero_stride(struct scene *scene, bool with_zero)
{
    case_describe(scene->c, "With stride 0, every instance reads the same element whatever the divisor.");
    add_divided_lanes(scene, &(struct divisors){4, {with_zero ? 0 : 2, 1, 3, 3}});
    for (uint32_t i = 0; i < 3; i++)
        scene->next.layout.bindings[i].stride = 0;
    draw_divided_lanes(scene, VERTICES, 10);
}

static void largest_stride(struct scene *scene, bool with_zero)
{
    case_describe(scene->c, "Divisors with a stride of 2048, and an attribute at the end of it.");
    add_divided_lanes(scene, &(struct divisors){2, {with_zero ? 0 : 2, 3}});
    for (uint32_t i = 0; i < 2; i++) {
        scene->next.layout.bindings[i].stride = 2048;
        scene->next.layout.attributes[i].offset = 2040;
    }
    draw_divided_lanes(scene, VERTICES, 100);
}

static void exact_buffers(struct scene *scene, bool with_zero)
{
    const uint32_t instances = 21;
    case_describe(scene->c, "Each buffer ends with the last element that its divisor reaches.");
    add_divided_lanes(scene, &(struct divisors){5, {with_zero ? 0 : 2, 3, 4, 20, 21}});
    for (uint32_t i = 0; i < scene->next.layout.binding_count; i++) {
        const struct binding *binding = &scene->next.layout.bindings[i];
        const uint32_t last = binding->divisor ? (instances - 1) / binding->divisor : 0;
        scene->next.buffers[i].buffer = case_add_buffer(
            scene->c, scene->next.buffers[i].offset + last * binding->stride + layout_extent(&scene->next.layout, i));
    }
    draw_divided_lanes(scene, VERTICES, instances);
}

/* A driver may cut a draw into parts, and must not count instances or steps anew in each. */
static void many_vertices(struct scene *scene, bool with_zero)
{
    case_describe(scene->c, "Divisors in a draw with thousands of vertices in each instance.");
    add_divided_lanes(scene, &(struct divisors){3, {with_zero ? 0 : 2, PER_VERTEX, 3}});
    draw_divided_lanes(scene, 5000, 7);
}

static void restarted_strips(struct scene *scene, bool with_zero)
{
    static const struct index_run runs[] = {{0, 1, 4}, {UINT16_MAX, 0, 1}, {8, -1, 5}};
    case_describe(scene->c, "Primitive restart does not step or reset a divided binding.");
    add_divided_lanes(scene, &(struct divisors){3, {with_zero ? 0 : 2, PER_VERTEX, 3}});
    scene->next.pipeline.topology = TOPOLOGY_TRIANGLE_STRIP;
    scene->next.pipeline.restart = true;
    scene_read_stored(scene);
    scene_allocate(scene, 9, 7);
    scene_bind(scene);
    add_indices(scene->c, 16, runs, COUNT_OF(runs));
    add_draw(scene->c, (struct draw_args){.count = 10, .instances = 7})->indexed = true;
}

void divisor_offer_layouts(struct suite *suite, enum path path, bool with_zero, const char *kind)
{
    static const struct {
        const char *name;
        void (*build)(struct scene *scene, bool with_zero);
    } layouts[] = {{"numbering.last", last_binding},          {"layout.several_attributes", several_attributes},
                   {"layout.unread_binding", unread_binding}, {"layout.zero_stride", zero_stride},
                   {"layout.2048_stride", largest_stride},    {"layout.exact_buffers", exact_buffers},
                   {"draw.many_vertices", many_vertices},     {"draw.restarted_strips", restarted_strips}};
    struct scene *scene = NULL;
    for (uint32_t i = 0; i < COUNT_OF(layouts); i++)
        if ((scene = suite_case(suite, path, "%s.%s", layouts[i].name, kind)))
            layouts[i].build(scene, with_zero);
    if ((scene = suite_case(suite, path, "numbering.all_16.%s", kind)))
        all_divided(scene, 16, 16, with_zero);
    if ((scene = suite_case(suite, path, "numbering.all_maximum.%s", kind)))
        all_divided(scene, scene_limit(scene, LIMIT_BINDINGS), scene_limit(scene, LIMIT_ATTRIBUTES), with_zero);
    offer_numberings(suite, path, with_zero, kind);
}
