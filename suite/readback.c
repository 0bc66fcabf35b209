/* The same draws through each readback, so that a fault of the way out is not taken for one of vertex input. */
#include "common/model/part_rows.h"
#include "common/model/vertices.h"
#include "generators/data/data.h"
#include "suite/catalog/families.h"
#include "suite/scene/forms.h"

static void sweep(struct scene *scene, enum format_id format)
{
    scene_binding(scene, 0, 0, RATE_VERTEX);
    scene_append(scene, 0, 0, format);
    scene_read_all(scene);
    scene_allocate(scene, data_sweep_length(format), 0);
    scene_fill(scene, 0, FILL_SWEEP, 0, data_sweep_length(format));
    scene_run(scene, data_sweep_length(format), 1);
}

static void floats(struct scene *scene)
{
    sweep(scene, FORMAT_R32G32B32A32_SFLOAT);
}

static void integers(struct scene *scene)
{
    sweep(scene, FORMAT_R32G32B32_SINT);
}

static void wide_integers(struct scene *scene)
{
    sweep(scene, FORMAT_R64G64_UINT);
}

static void add_both_rates(struct scene *scene, uint32_t attributes)
{
    static const enum format_id formats[] = {FORMAT_R32G32B32A32_UINT, FORMAT_R8G8B8A8_UNORM, FORMAT_R16G16_SINT};
    scene_binding(scene, 0, 0, RATE_VERTEX);
    scene_binding(scene, 1, 0, RATE_INSTANCE);
    for (uint32_t location = 0; location < attributes; location++)
        scene_append(scene, location, location % 2, formats[location % COUNT_OF(formats)]);
    scene_read_all(scene);
}

static void long_record(struct scene *scene)
{
    add_both_rates(scene, 16);
    scene->next.shader.reads_indices = true;
    scene_run(scene, 9, 3);
}

static void sparse_indices(struct scene *scene)
{
    static const struct index_run runs[] = {{60000, -4099, 12}, {7, 0, 3}, {0, 1, 5}};
    add_both_rates(scene, 2);
    scene_allocate(scene, 60004, 9);
    scene_bind(scene);
    add_indices(scene->c, 16, runs, COUNT_OF(runs));
    add_draw(scene->c, (struct draw_args){.count = 20, .instances = 4, .vertex_offset = 3, .first_instance = 5})
        ->indexed = true;
}

static void several_passes(struct scene *scene)
{
    add_both_rates(scene, 3);
    scene_run(scene, 40, 7);
    case_add_step(scene->c, STEP_CLEAR_ATTACHMENT);
    add_draw(scene->c, (struct draw_args){.count = 5, .instances = 2, .first = 30, .first_instance = 4});
    case_add_step(scene->c, STEP_BEGIN_PASS);
    add_draw(scene->c, (struct draw_args){.count = 1, .instances = 1, .first = 39});
}

/* Runs of several lengths, some too short for a primitive, and with restart a restart between them. */
static void primitives(struct scene *scene, enum topology topology, bool indexed, bool restart)
{
    static const struct index_run runs[] = {{3, 1, 7}, {40, -3, 5}, {11, 1, 1}, {12, 2, 6}, {50, 1, 2}, {0, 1, 3}};
    case_describe(scene->c, "Each provoking vertex of a rasterized draw, in two instances.");
    scene->next.pipeline.topology = topology;
    scene->next.pipeline.restart = restart;
    add_both_rates(scene, 3);
    scene_allocate(scene, 64, 4);
    scene_bind(scene);
    struct draw_args record = {.count = 25, .instances = 2, .first = 2, .first_instance = 1};
    if (indexed) {
        add_indices(scene->c, 16, NULL, 0);
        for (uint32_t i = 0; i < COUNT_OF(runs); i++) {
            case_add_indices(scene->c, 0, runs[i]);
            if (restart)
                case_add_indices(scene->c, 0, (struct index_run){UINT16_MAX, 0, 1});
        }
        record = (struct draw_args){(uint32_t)index_list_length(&scene->c->index_lists[0]), 2, 0, 5, 1};
    }
    add_draw(scene->c, record)->indexed = indexed;
}

static void later_stage(struct scene *scene, enum later_stage stage)
{
    case_describe(scene->c, "A rasterized draw through a later stage.");
    scene->next.shader.stage = stage;
    add_both_rates(scene, 3);
    scene_run(scene, 20, 3);
}

static void offer_rasterized(struct suite *suite, enum path path)
{
    static const char *const ways[] = {"direct", "indexed", "restart"};
    static const char *const stages[STAGE_COUNT] = {
        [STAGE_NONE] = "", [STAGE_GEOMETRY] = "geometry", [STAGE_TESSELLATION] = "tessellation"};
    struct scene *scene = NULL;
    for (enum topology topology = 0; topology <= TOPOLOGY_TRIANGLE_FAN; topology++) {
        for (uint32_t way = 0; way < COUNT_OF(ways); way++) {
            if (!(scene = suite_case(suite, path, "color.%s.%s", topology_words[topology], ways[way])))
                continue;
            scene->c->readback = READBACK_COLOR;
            primitives(scene, topology, way > 0, way > 1);
        }
    }
    for (enum readback readback = READBACK_COLOR; readback < READBACK_COUNT; readback++) {
        for (enum later_stage stage = STAGE_GEOMETRY; stage < STAGE_COUNT; stage++) {
            if (!(scene = suite_case(suite, path, "%s.%s", readback_name(readback), stages[stage])))
                continue;
            scene->c->readback = readback;
            later_stage(scene, stage);
        }
    }
}

void family_readback(struct suite *suite)
{
    static const struct {
        const char *name;
        const char *description;
        void (*build)(struct scene *scene);
    } draws[] = {
        {"floats", "Floats of every exponent, special ones included", floats},
        {"integers", "Integers of every magnitude", integers},
        {"wide_integers", "64-bit integers", wide_integers},
        {"long_record", "Sixteen attributes and both built-in indices", long_record},
        {"sparse_indices", "Indices that are far apart, and repeated ones", sparse_indices},
        {"several_passes", "Three draws, with a clear and a new pass between them", several_passes},
    };
    for (enum readback readback = READBACK_XFB; readback < READBACK_COUNT; readback++) {
        for (uint32_t i = 0; i < COUNT_OF(draws); i++) {
            for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
                struct scene *scene = suite_case(suite, path, "%s.%s", readback_name(readback), draws[i].name);
                if (!scene)
                    continue;
                case_describe(scene->c, "%s, through the %s readback.", draws[i].description, readback_name(readback));
                scene->c->readback = readback;
                draws[i].build(scene);
            }
        }
    }
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
        offer_rasterized(suite, path);
}
