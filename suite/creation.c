/* Every way to come by a pipeline or shader. Near twins, made one after the other, find a key that omits a field. */
#include "common/model/part_rows.h"
#include "suite/catalog/families.h"
#include "suite/scene/setup.h"
#include "suite/scene/words.h"

static const char *const creation_words[CREATION_COUNT] = {[CREATION_USUAL] = "usual",
                                                           [CREATION_UNOPTIMIZED] = "unoptimized",
                                                           [CREATION_FLAGS_2] = "flags2",
                                                           [CREATION_FEEDBACK] = "feedback",
                                                           [CREATION_STATISTICS] = "statistics",
                                                           [CREATION_UNPROTECTED] = "unprotected",
                                                           [CREATION_VIEW_FROM_DEVICE] = "view_from_device",
                                                           [CREATION_BINDABLE] = "bindable",
                                                           [CREATION_VARYING_SUBGROUPS] = "varying_subgroups",
                                                           [CREATION_SMALLEST_SUBGROUPS] = "smallest_subgroups",
                                                           [CREATION_LINKED_STAGES] = "linked_stages",
                                                           [CREATION_FEEDBACK_LOOP] = "feedback_loop",
                                                           [CREATION_SHADING_RATE] = "shading_rate",
                                                           [CREATION_SAMPLE_LOCATIONS] = "sample_locations",
                                                           [CREATION_COLOR_WRITES_OFF] = "color_writes_off"};

enum { MAX_TWINS = 4 };

/* Each twin differs from the first pipeline in one field, of the last slot unless it is the whole setup's. */
static const struct twins {
    const char *name;
    struct setting given;
    struct setting changes[MAX_TWINS];
    bool in_layout;
} groups[] = {
    {"attribute",
     {SETUP_STRIDE, 320},
     {{SETUP_FORMAT, FORMAT_R16G16_UINT}, {SETUP_FORMAT, FORMAT_R32_UINT}, {SETUP_OFFSET, 12 + 256}},
     true},
    {"binding",
     {SETUP_NONE},
     {{SETUP_STRIDE, 84}, {SETUP_STRIDE, 80 + 256}, {SETUP_STRIDE, 0}, {SETUP_OTHER_RATE, true}},
     true},
    {"numbering", {SETUP_NONE}, {{SETUP_SOURCE, 1}, {SETUP_SWAPPED, true}, {SETUP_NUMBER, 4}}, true},
    {"divisor", {SETUP_DIVISOR, 2}, {{SETUP_DIVISOR, 3}, {SETUP_DIVISOR, 2 + 256}, {SETUP_DIVISOR, NONE}}, true},
    {"assembly",
     {SETUP_TOPOLOGY, TOPOLOGY_LINE_STRIP},
     {{SETUP_TOPOLOGY, TOPOLOGY_LINES}, {SETUP_RESTART, true}, {SETUP_TOPOLOGY, TOPOLOGY_TRIANGLE_STRIP}}},
    {"shader", {SETUP_NONE}, {{SETUP_ROWS, 1}, {SETUP_PRESENCE, WITHOUT_INPUT}, {SETUP_READS_INDICES, true}}},
};

static void draw_twins(struct sequence *sequence, struct setup first, const struct twins *twins)
{
    struct test_case *c = sequence->c;
    case_describe(c,
                  "Pipelines that differ from the first in one field of the %s are made in turn, and then drawn with.",
                  twins->name);
    setup_set(sequence, &first, SLOTS - 1, twins->given.field, twins->given.value);
    sequence_draw(sequence, &first);
    for (const struct setting *change = twins->changes; change < twins->changes + MAX_TWINS && change->field;
         change++) {
        struct setup twin = setup_with(sequence, &first, SLOTS - 1, change->field, change->value);
        twin.indexed = twin.pipeline.restart;
        if (twin.pipeline.restart) {
            twin.index_list = case_add_index_list(c, 16);
            case_add_indices(c, twin.index_list, (struct index_run){0, 1, 4});
            case_add_indices(c, twin.index_list, (struct index_run){0xffff, 0, 1});
            case_add_indices(c, twin.index_list, (struct index_run){4, 1, 4});
            twin.record.count = 7;
        }
        sequence_draw(sequence, &twin);
    }
    sequence_draw(sequence, &first);
}

static void from_source(struct scene *scene, const struct twins *twins, enum pipeline_source source)
{
    struct sequence sequence;
    scene->c->source = source;
    draw_twins(&sequence, sequence_open(&sequence, scene, &routes[scene->path], SLOTS), twins);
}

/* The twins differ only in what is dynamic. */
static void state_twins(struct scene *scene, enum pipeline_source source)
{
    static const uint32_t turns[2][3] = {{PATH_STATIC, PATH_STRIDE, PATH_DYNAMIC},
                                         {PATH_LIBRARY, ROUTE_LINKED_STRIDE, ROUTE_LINKED_INPUT}};
    struct sequence sequence;
    const struct route *const route = &routes[scene->path];
    struct setup setup = sequence_open(&sequence, scene, route, SLOTS);
    const bool linked = scene->path == PATH_LIBRARY;
    case_describe(scene->c, "Pipelines with one static layout differ in which of its parts are dynamic.");
    scene->c->source = source;
    sequence_draw(&sequence, &setup);
    struct setup other = setup_with_other_vertices(&sequence, &setup);
    for (uint32_t i = 1; i < 3; i++) {
        struct pipeline twin = scene->c->pipelines[0];
        twin.dynamic_stride = i == 1;
        twin.dynamic_input = i == 2;
        other.route = &routes[turns[linked][i]];
        add_pipeline(scene->c, twin);
        sequence_set_input(&sequence, &other, true);
        sequence_bind_buffers(&sequence, &other, true);
        add_draw(scene->c, (struct draw_args){.count = 4, .instances = 3, .first = 2});
    }
}

static void shared(struct scene *scene, const struct twins *twins, struct route route, enum grouping grouping,
                   enum build build)
{
    struct sequence sequence;
    route.build = build;
    struct setup setup = sequence_open(&sequence, scene, &route, SLOTS);
    setup.pipeline.grouping = grouping;
    scene->c->shared_libraries = true;
    scene->c->independent_sets = scene_variant(scene, "sets", 2);
    scene->c->dynamic_rendering = scene_variant(scene, "rendering", 2);
    draw_twins(&sequence, setup, twins);
}

/* CREATION_COUNT stands for a pipeline with all other state dynamic. */
static void flagged(struct scene *scene, enum creation creation)
{
    struct sequence sequence;
    struct setup setup = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c, "Two meshes with a way of creation that must change no value, and one without it.");
    struct setup special = setup;
    special.pipeline.creation = creation == CREATION_COUNT ? CREATION_USUAL : creation;
    special.pipeline.dynamic_rest = creation == CREATION_COUNT;
    const struct setup other = setup_with_other_vertices(&sequence, &special);
    if (creation == CREATION_LINKED_STAGES)
        scene->c->preferred = READBACK_POSITION;
    sequence_there_and_back(&sequence, &special, &setup);
    sequence_draw_kinds(&sequence, other);
}

static void offer_source(struct suite *suite, enum pipeline_source source)
{
    struct scene *scene = NULL;
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        const bool has_layout = path == PATH_STATIC || path == PATH_LIBRARY;
        if (path == PATH_OBJECT ? source != FROM_BINARIES && source != FROM_BATCH
                                : path == PATH_LIBRARY && !source_suits_libraries(source))
            continue;
        for (const struct twins *twins = groups; twins < groups + COUNT_OF(groups); twins++)
            if ((has_layout || (path == PATH_STRIDE ? twins == groups : !twins->in_layout)) &&
                (scene = suite_case(suite, path, "source.%s.%s", source_words[source], twins->name)))
                from_source(scene, twins, source);
        if (has_layout && (scene = suite_case(suite, path == PATH_STATIC ? PATH_MIXED : path, "source.%s.dynamic_state",
                                              source_words[source]))) {
            scene->path = path;
            state_twins(scene, source);
        }
    }
}

static void offer_grouping(struct suite *suite, enum grouping grouping, enum build build)
{
    struct scene *scene = NULL;
    for (uint32_t i = 0; i < COUNT_OF(groups) + 2; i++) {
        const struct route *route =
            &routes[i < COUNT_OF(groups) ? PATH_LIBRARY : ROUTE_LINKED_STRIDE + i - COUNT_OF(groups)];
        const struct twins *twins = &groups[route->dynamic_input ? COUNT_OF(groups) - 1 : i % COUNT_OF(groups)];
        if ((grouping == GROUPING_FOUR || (i + grouping + build) % 2) &&
            (scene = suite_case(suite, PATH_LIBRARY, "shared.%s.%s.%s%s", grouping_words[grouping],
                                build == BUILD_FAST_LINKED ? "fast" : "optimized", twins->name, route->suffix)))
            shared(scene, twins, *route, grouping, build);
    }
}

void family_creation(struct suite *suite)
{
    struct scene *scene = NULL;
    for (enum pipeline_source source = 0; source < FROM_COUNT; source++)
        offer_source(suite, source);
    for (enum grouping grouping = 0; grouping < GROUPING_COUNT; grouping++) {
        offer_grouping(suite, grouping, BUILD_FAST_LINKED);
        offer_grouping(suite, grouping, BUILD_OPTIMIZED_LINK);
    }
    for (enum creation creation = CREATION_UNOPTIMIZED; creation <= CREATION_COUNT; creation++)
        for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
            if ((creation == CREATION_COUNT ? path != PATH_OBJECT : creation_suits(creation, path == PATH_OBJECT)) &&
                (scene = suite_case(suite, path, "flag.%s",
                                    creation == CREATION_COUNT ? "dynamic_rest" : creation_words[creation])))
                flagged(scene, creation);
}
