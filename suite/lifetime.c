/* What an application may destroy, overwrite or reuse, at the earliest moment that it may. */
#include "common/model/part_rows.h"
#include "suite/catalog/families.h"
#include "suite/scene/setup.h"
#include "suite/scene/words.h"

static const char *const lifetime_words[LIFETIME_COUNT] = {
    [LIFETIME_USUAL] = "nothing",           [LIFETIME_MODULES] = "modules", [LIFETIME_LAYOUTS] = "layouts",
    [LIFETIME_RENDER_PASS] = "render_pass", [LIFETIME_CACHE] = "cache",     [LIFETIME_ARGUMENTS] = "arguments",
    [LIFETIME_PIPELINES] = "pipelines",     [LIFETIME_BUFFERS] = "buffers"};

/* Handles come back in the next submission, for a pipeline or buffer of the other mesh. */
static void meshes(struct scene *scene, const struct route *route, enum lifetime lifetime, enum grouping grouping)
{
    struct sequence sequence;
    struct test_case *c = scene->c;
    struct setup setups[2] = {sequence_open(&sequence, scene, route, SLOTS)};
    case_describe(c, "Two meshes in several submissions, with the %s given up as early as may be.",
                  lifetime_words[lifetime]);
    c->lifetime = lifetime;
    c->shared_libraries = route->path == PATH_LIBRARY;
    setups[0].pipeline.grouping = grouping;
    setups[1] = setup_with_other_vertices(&sequence, &setups[0]);
    setups[1].index_list = sequence_add_index_list(&sequence);
    setups[1].reads_indices = true;
    for (uint32_t i = 0; i < 3; i++) {
        sequence_draw_kinds(&sequence, setups[i % 2]);
        case_add_step(c, STEP_SUBMIT);
    }
    case_add_step(c, STEP_BEGIN_SECONDARY);
    sequence_there_and_back(&sequence, &setups[0], &setups[1]);
    case_add_step(c, STEP_END_SECONDARY);
}

enum array { ARRAY_DIVISORS, ARRAY_SIZES, ARRAY_MULTI_DRAW, ARRAY_UPDATE, ARRAY_DESCRIPTORS, ARRAY_COUNT };

static void arrays(struct scene *scene, enum array array)
{
    struct sequence sequence;
    struct test_case *c = scene->c;
    struct setup setup = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(c, "What each call was given is overwritten as soon as it returns.");
    c->lifetime = LIFETIME_ARGUMENTS;
    if (array == ARRAY_DIVISORS)
        setup_set(&sequence, &setup, 1, SETUP_DIVISOR, 3);
    if (array == ARRAY_SIZES)
        setup_set(&sequence, &setup, ALL_SLOTS, SETUP_SIZE, 24);
    if (array == ARRAY_UPDATE)
        case_add_step(c, STEP_COPY)->copy = (struct copy){COPY_UPDATE, .source = sequence.spare_buffer, .size = 1024};
    if (array == ARRAY_DESCRIPTORS) {
        scene->next.shader.reads[VALUE_DYNAMIC_UNIFORM] = true;
        case_add_step(c, STEP_DESCRIPTORS)->set = 2;
    }
    setup.command = array == ARRAY_MULTI_DRAW ? DRAW_MULTI : DRAW_DIRECT;
    sequence_draw(&sequence, &setup);
    setup.indexed = true;
    sequence_draw(&sequence, &setup)->shared_vertex_offset = array == ARRAY_MULTI_DRAW;
}

static void offer_lifetime(struct suite *suite, enum lifetime lifetime)
{
    const char *word = lifetime_words[lifetime];
    const bool of_pipelines =
        lifetime == LIFETIME_MODULES || lifetime == LIFETIME_RENDER_PASS || lifetime == LIFETIME_CACHE;
    struct scene *scene = NULL;
    for (const struct route *route = routes; route < routes + ROUTE_COUNT; route++)
        if (!(of_pipelines && route->path == PATH_OBJECT) &&
            (scene = suite_case(suite, route->path, "%s.meshes%s", word, route->suffix)))
            meshes(scene, route, lifetime, GROUPING_FOUR);
    for (enum grouping grouping = GROUPING_FOUR + 1;
         lifetime != LIFETIME_PIPELINES && lifetime != LIFETIME_BUFFERS && grouping < GROUPING_COUNT; grouping++)
        if (((uint32_t)grouping + lifetime) % 2 &&
            (scene = suite_case(suite, PATH_LIBRARY, "%s.libraries.%s", word, grouping_words[grouping])))
            meshes(scene, &routes[PATH_LIBRARY], lifetime, grouping);
}

void family_lifetime(struct suite *suite)
{
    static const char *const array_words[ARRAY_COUNT] = {[ARRAY_DIVISORS] = "divisors",
                                                         [ARRAY_SIZES] = "sizes",
                                                         [ARRAY_MULTI_DRAW] = "multi_draw",
                                                         [ARRAY_UPDATE] = "update",
                                                         [ARRAY_DESCRIPTORS] = "descriptors"};
    struct scene *scene = NULL;
    for (enum lifetime lifetime = LIFETIME_MODULES; lifetime < LIFETIME_COUNT; lifetime++)
        offer_lifetime(suite, lifetime);
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
        for (enum array array = 0; array < ARRAY_COUNT; array++)
            if ((scene = suite_case(suite, path, "arguments.%s", array_words[array])))
                arrays(scene, array);
    for (enum pipeline_source source = FROM_RELOADED_CACHE; source < FROM_COUNT; source++) {
        const enum path path = source == FROM_BINARIES                        ? PATH_OBJECT
                               : source_suits_libraries(source) && source % 2 ? PATH_LIBRARY
                                                                              : PATH_STATIC;
        if ((scene = suite_case(suite, path, "arguments.source.%s", source_words[source]))) {
            scene->c->source = source;
            meshes(scene, &routes[path], LIFETIME_ARGUMENTS, GROUPING_FOUR);
        }
    }
}
