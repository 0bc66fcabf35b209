/* What an application may destroy, overwrite or reuse, at the earliest moment that it may. */
#include "suite/catalog/families.h"
#include "suite/scene/frame.h"
#include "suite/scene/words.h"

static const char *const lifetime_words[LIFETIME_COUNT] = {"nothing", "modules",   "layouts",   "render_pass",
                                                           "cache",   "arguments", "pipelines", "buffers"};

/* Handles come back in the next submission, for a pipeline or buffer of the other mesh. */
static void meshes(struct scene *scene, const struct route *route, enum lifetime lifetime, enum grouping grouping)
{
    struct sequence sequence;
    struct test_case *c = scene->c;
    struct frame frames[2] = {sequence_open(&sequence, scene, route, STREAMS)};
    case_describe(c, "Two meshes in several submissions, with the %s given up as early as may be.",
                  lifetime_words[lifetime]);
    c->lifetime = lifetime;
    c->shared_libraries = route->path == PATH_LIBRARY;
    frames[0].grouping = grouping;
    frames[1] = frame_other_mesh(&sequence, &frames[0]);
    frames[1].index_list = sequence_add_index_list(&sequence);
    frames[1].reads_indices = true;
    for (uint32_t i = 0; i < 3; i++) {
        sequence_draw_kinds(&sequence, frames[i % 2]);
        case_add_step(c, STEP_SUBMIT);
    }
    case_add_step(c, STEP_BEGIN_SECONDARY);
    sequence_there_and_back(&sequence, &frames[0], &frames[1]);
    case_add_step(c, STEP_END_SECONDARY);
}

enum array { ARRAY_DIVISORS, ARRAY_SIZES, ARRAY_MULTI_DRAW, ARRAY_UPDATE, ARRAY_DESCRIPTORS, ARRAY_COUNT };

static void arrays(struct scene *scene, enum array array)
{
    struct sequence sequence;
    struct test_case *c = scene->c;
    struct frame frame = sequence_open(&sequence, scene, &routes[scene->path], STREAMS);
    case_describe(c, "What each call was given is overwritten as soon as it returns.");
    c->lifetime = LIFETIME_ARGUMENTS;
    if (array == ARRAY_DIVISORS)
        frame_set(&sequence, &frame, 1, ASPECT_DIVISOR, 3);
    if (array == ARRAY_SIZES)
        frame_set(&sequence, &frame, ALL_STREAMS, ASPECT_SIZE, 24);
    if (array == ARRAY_UPDATE)
        case_add_step(c, STEP_COPY)->copy = (struct copy){COPY_UPDATE, .source = sequence.spare_buffer, .size = 1024};
    if (array == ARRAY_DESCRIPTORS) {
        scene->shader.reads[VALUE_DYNAMIC_UNIFORM] = true;
        case_add_step(c, STEP_DESCRIPTORS)->index = 2;
    }
    frame.command = array == ARRAY_MULTI_DRAW ? DRAW_MULTI : DRAW_DIRECT;
    sequence_draw(&sequence, &frame);
    frame.indexed = true;
    sequence_draw(&sequence, &frame)->shared_vertex_offset = array == ARRAY_MULTI_DRAW;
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
    for (enum grouping grouping = GROUPING_FOUR + 1; lifetime < LIFETIME_PIPELINES && grouping < GROUPING_COUNT;
         grouping++)
        if (((uint32_t)grouping + lifetime) % 2 &&
            (scene = suite_case(suite, PATH_LIBRARY, "%s.libraries.%s", word, grouping_words[grouping])))
            meshes(scene, &routes[PATH_LIBRARY], lifetime, grouping);
}

void family_lifetime(struct suite *suite)
{
    static const char *const array_words[ARRAY_COUNT] = {"divisors", "sizes", "multi_draw", "update", "descriptors"};
    struct scene *scene = NULL;
    for (enum lifetime lifetime = LIFETIME_MODULES; lifetime < LIFETIME_COUNT; lifetime++)
        offer_lifetime(suite, lifetime);
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
        for (enum array array = 0; array < ARRAY_COUNT; array++)
            if ((scene = suite_case(suite, path, "arguments.%s", array_words[array])))
                arrays(scene, array);
    for (enum pipeline_source source = FROM_RELOADED_CACHE; source < FROM_COUNT; source++) {
        const enum path path = source == FROM_BINARIES            ? PATH_OBJECT
                               : source < FROM_BASE && source % 2 ? PATH_LIBRARY
                                                                  : PATH_STATIC;
        if ((scene = suite_case(suite, path, "arguments.source.%s", source_words[source]))) {
            scene->c->source = source;
            meshes(scene, &routes[path], LIFETIME_ARGUMENTS, GROUPING_FOUR);
        }
    }
}
