#include "suite/assembly/topology.h"

#include "suite/scene/forms.h"
#include "suite/scene/setup.h"
#include "suite/scene/words.h"

static struct setup start(struct sequence *sequence, struct scene *scene, bool dynamic, enum later_stage stage)
{
    struct setup setup = sequence_open(sequence, scene, &routes[scene->path], 2);
    setup.dynamic_assembly = dynamic;
    setup.stage = stage;
    setup.record = (struct draw_args){.count = 13, .instances = 2, .first = 2, .vertex_offset = 3};
    return setup;
}

static void changing(struct scene *scene, bool dynamic, enum topology a, enum topology b)
{
    struct sequence sequence;
    struct setup setup = start(&sequence, scene, dynamic, STAGE_NONE);
    case_describe(scene->c, "Nothing but the topology changes between draws.");
    setup.pipeline.topology = a;
    sequence_draw(&sequence, &setup);
    for (uint32_t i = 0; i < 2 * DRAW_KIND_COUNT; i++) {
        setup_set_draw_kind(&setup, i / 2);
        setup.pipeline.topology = i % 2 ? a : b;
        sequence_draw(&sequence, &setup);
    }
}

static void any_class(struct scene *scene, enum topology held)
{
    struct sequence sequence;
    struct setup setup = start(&sequence, scene, true, STAGE_NONE);
    case_describe(scene->c, "One pipeline draws topologies of every class.");
    setup.pipeline.topology = held;
    sequence_draw(&sequence, &setup);
    for (enum topology topology = 0; topology < TOPOLOGY_COUNT; topology++) {
        case_add_step(scene->c, STEP_TOPOLOGY)->topology = topology;
        add_draw(scene->c, setup.record)->indexed = true;
    }
}

/* Runs of `length` indices, with a restart after each. */
static uint32_t add_restarting_list(struct test_case *c, uint32_t length)
{
    const uint32_t list = case_add_index_list(c, 16);
    for (uint32_t first = 0; first < INDEX_COUNT; first += length) {
        case_add_indices(c, list, (struct index_run){first, 1, MIN(length, INDEX_COUNT - first)});
        case_add_indices(c, list, (struct index_run){0xffff, 0, 1});
    }
    return list;
}

static void draw_all_ways(struct sequence *sequence, struct setup setup, bool restarts)
{
    if (restarts) {
        setup.pipeline.restart = true;
        setup.index_list = add_restarting_list(sequence->c, 9);
        setup.record.first = 0;
        setup.record.count = INDEX_COUNT + 2;
    }
    sequence_draw_kinds(sequence, setup);
}

static void primitives(struct scene *scene, enum topology topology, enum later_stage stage, bool restarts, bool last)
{
    struct sequence sequence;
    struct setup setup = start(&sequence, scene, false, stage);
    case_describe(scene->c, "Each kind of draw of one topology, with vertices left over.");
    scene->c->provoking_last = last;
    setup.pipeline.topology = topology;
    draw_all_ways(&sequence, setup, restarts);
}

static void patches(struct scene *scene, bool dynamic, uint32_t points, bool restarts)
{
    struct sequence sequence;
    struct setup setup = start(&sequence, scene, dynamic, STAGE_TESSELLATION);
    case_describe(scene->c, "Patches of %u vertices, of one less, and of %u again.", points, points);
    setup.record.count = MAX(setup.record.count, points < 8 ? 0 : 2 * points + 3);
    /* Between two direct draws, of a count that leaves other vertices over for each size. */
    for (uint32_t i = 0; points < 8 && i < 3; i++) {
        struct setup direct = setup;
        direct.record.count = 11;
        direct.pipeline.more_patch_points = points - 1 - i % 2;
        sequence_draw(&sequence, &direct);
    }
    for (uint32_t i = 0; i < 3; i++) {
        setup.pipeline.more_patch_points = points - 1 - i % 2;
        if (points < 8)
            draw_all_ways(&sequence, setup, restarts);
        else
            sequence_draw(&sequence, &setup);
    }
}

static void offer_rasterizers(struct suite *suite, uint32_t *turn)
{
    static const char *const words[RASTERIZER_COUNT] = {[RASTERIZER_USUAL] = "usual",
                                                        [RASTERIZER_ON] = "on",
                                                        [RASTERIZER_DEPTH_CLAMP] = "depth_clamp",
                                                        [RASTERIZER_POLYGON_LINES] = "polygon_lines",
                                                        [RASTERIZER_POLYGON_POINTS] = "polygon_points",
                                                        [RASTERIZER_WIDE_LINES] = "wide_lines",
                                                        [RASTERIZER_STIPPLE] = "stipple",
                                                        [RASTERIZER_NEGATIVE_DEPTH] = "negative_depth"};
    struct scene *scene = NULL;
    for (enum rasterizer rasterizer = RASTERIZER_ON; rasterizer < RASTERIZER_COUNT; rasterizer++) {
        const bool of_polygons = rasterizer == RASTERIZER_POLYGON_LINES || rasterizer == RASTERIZER_POLYGON_POINTS;
        const bool of_lines = rasterizer == RASTERIZER_WIDE_LINES || rasterizer == RASTERIZER_STIPPLE;
        for (enum topology topology = 0; topology < TOPOLOGY_LINES_ADJACENT; topology++) {
            if ((of_polygons && topology_class(topology) != 3) || (of_lines && topology_class(topology) != 2) ||
                !(scene = suite_case(suite, next_path(turn), "rasterizer.%s.%s", words[rasterizer],
                                     topology_words[topology])))
                continue;
            scene->c->rasterizer = rasterizer;
            primitives(scene, topology, STAGE_NONE, !topology_is_list(topology), false);
        }
    }
}

static void offer_for_topology(struct suite *suite, enum topology a, uint32_t *turn)
{
    struct scene *scene = NULL;
    for (enum topology b = a + 1; b < TOPOLOGY_COUNT; b++) {
        if ((scene =
                 suite_case(suite, next_path(turn), "topology.pipelines.%s.%s", topology_words[a], topology_words[b])))
            changing(scene, false, a, b);
        if (topology_class(a) == topology_class(b) &&
            (scene =
                 suite_case(suite, next_path(turn), "topology.command.%s.%s", topology_words[a], topology_words[b])))
            changing(scene, true, a, b);
    }
    for (uint32_t i = 0; a != TOPOLOGY_POINTS && i < 8; i++) {
        const enum later_stage stage = i & 1 ? STAGE_GEOMETRY : STAGE_NONE;
        const bool in_draw_family = !topology_has_adjacency(a) && stage == STAGE_NONE && !(i & 4);
        if (!in_draw_family &&
            (scene = suite_case(suite, next_path(turn), "primitives.%s.%s%s%s", topology_words[a], stage_words[stage],
                                i & 2 ? ".restart" : "", i & 4 ? ".provoking_last" : "")))
            primitives(scene, a, stage, i & 2, i & 4);
    }
    ++*turn;
}

static void offer_patches(struct suite *suite, enum path path)
{
    static const uint32_t sizes[] = {2, 3, 4, 7, 17, MAX_PATCH_POINTS};
    struct scene *scene = NULL;
    for (uint32_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        const bool restarts = sizes[i / 2] < 8 && (i / 2 + path) % 2;
        if ((i + path) % 3 &&
            (scene = suite_case(suite, path, "patches.%s.points_%02u%s", i % 2 ? "command" : "pipelines", sizes[i / 2],
                                restarts ? ".restart" : "")))
            patches(scene, i % 2, sizes[i / 2], restarts);
    }
}

void assembly_offer_topology(struct suite *suite)
{
    struct scene *scene = NULL;
    uint32_t turn = 0;
    for (enum topology topology = 0; topology < TOPOLOGY_COUNT; topology++)
        offer_for_topology(suite, topology, &turn);
    offer_rasterizers(suite, &turn);
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        offer_patches(suite, path);
        for (uint32_t i = 0; i < 2; i++)
            if ((scene = suite_case(suite, path, "topology.any_class.%s", topology_words[i * TOPOLOGY_TRIANGLES])))
                any_class(scene, (enum topology)(i * TOPOLOGY_TRIANGLES));
    }
}
