#include "suite/state/path.h"

#include "suite/scene/setup.h"

enum difference { SAME_LAYOUT, OTHER_STRIDES, OTHER_LAYOUT, OTHER_DIVISOR, DIFFERENCE_COUNT };

static const char *const difference_names[DIFFERENCE_COUNT] = {[SAME_LAYOUT] = "same_layout",
                                                               [OTHER_STRIDES] = "other_strides",
                                                               [OTHER_LAYOUT] = "other_layout",
                                                               [OTHER_DIVISOR] = "other_divisor"};

static void switch_routes(struct scene *scene, const struct route *from, const struct route *to,
                          enum difference difference)
{
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, from, SLOTS);
    case_describe(scene->c,
                  "From %s to %s and back (%s), with and without a draw between. State is set again only where the "
                  "other pipeline has made it undefined or different.",
                  from->name, to->name, difference_names[difference]);
    if (difference == OTHER_DIVISOR)
        setup_set(&sequence, &a, 1, SETUP_DIVISOR, 2);
    struct setup b = difference == OTHER_LAYOUT ? setup_with_other_vertices(&sequence, &a) : a;
    b.route = to;
    setup_set(&sequence, &b, ALL_SLOTS, SETUP_BUFFER, OWN_BUFFER);
    if (difference == OTHER_STRIDES)
        setup_set(&sequence, &b, ALL_SLOTS, SETUP_STRIDE, 32);
    if (difference == OTHER_LAYOUT) {
        setup_set(&sequence, &b, 0, SETUP_PRESENCE, WITHOUT_BINDING);
        setup_set(&sequence, &b, 1, SETUP_OTHER_RATE, true);
    }
    if (difference == OTHER_DIVISOR)
        setup_set(&sequence, &b, 1, SETUP_DIVISOR, NONE);
    sequence_there_and_back(&sequence, &a, &b);
    sequence_bind_pipeline(&sequence, &b, false);
    sequence_draw(&sequence, &a);
    sequence_prepare(&sequence, &b, false);
    sequence_draw(&sequence, &a);
    sequence_draw(&sequence, &b);
}

/* The paths meet in every ordered pair and difference, and the further routes meet all others in one of each. */
static bool is_offered(uint32_t from, uint32_t to, enum difference difference)
{
    if (from < PATH_COUNT && to < PATH_COUNT)
        return from != to;
    return from != to && difference == (from < to ? OTHER_STRIDES : SAME_LAYOUT);
}

static void offer_pairs(struct suite *suite)
{
    for (uint32_t from = 0; from < ROUTE_COUNT; from++) {
        for (uint32_t to = 0; to < ROUTE_COUNT; to++) {
            const enum path path = routes[from].path == routes[to].path ? routes[from].path : PATH_MIXED;
            for (enum difference difference = SAME_LAYOUT; difference < DIFFERENCE_COUNT; difference++) {
                struct scene *scene = NULL;
                if (is_offered(from, to, difference) &&
                    (scene = suite_case(suite, path, "pair.%s_to_%s.%s", routes[from].name, routes[to].name,
                                        difference_names[difference])))
                    switch_routes(scene, &routes[from], &routes[to], difference);
            }
        }
    }
}

static void two_setups(struct scene *scene, const struct route *route)
{
    struct sequence sequence;
    const struct setup a = sequence_open(&sequence, scene, route, SLOTS);
    const struct setup b = setup_with_other_vertices(&sequence, &a);
    const struct setup strided = setup_with(&sequence, &a, ALL_SLOTS, SETUP_STRIDE, 32);
    const struct setup moved = setup_with(&sequence, &a, ALL_SLOTS, SETUP_BUFFER, NEIGHBOURS_BUFFER);
    case_describe(scene->c, "One shader, and with dynamic input one pipeline, draws meshes that differ in the whole "
                            "layout, in the strides or in the buffers.");
    sequence_there_and_back(&sequence, &a, &b);
    sequence_there_and_back(&sequence, &a, &strided);
    sequence_there_and_back(&sequence, &a, &moved);
}

/* [pipelines-graphics-subsets-dynamic-state] */
static void offer_libraries(struct suite *suite)
{
    static const char *const states[] = {"fixed", "with_stride", "with_input", "with_both"};
    for (uint32_t choices = 0; choices < 4 * COUNT_OF(states); choices++) {
        const struct route route = {.path = PATH_LIBRARY,
                                    .dynamic_stride = choices & 1,
                                    .dynamic_input = choices & 2,
                                    .bound_strides = choices & 1,
                                    .build = choices & 4 ? BUILD_OPTIMIZED_LINK : BUILD_FAST_LINKED,
                                    .misleading_libraries = choices & 8};
        struct scene *scene = suite_case(suite, PATH_LIBRARY, "link.%s.%s.%s", states[choices % COUNT_OF(states)],
                                         route.build == BUILD_FAST_LINKED ? "fast" : "optimized",
                                         route.misleading_libraries ? "misleading" : "plain");
        if (scene)
            two_setups(scene, &route);
    }
}

typedef void command_recorder(struct sequence *sequence, const struct setup *setup, bool always);

enum { ORDERED_COMMANDS = 3 };

static const struct order {
    const char *name;
    command_recorder *commands[ORDERED_COMMANDS];
    bool needs_input; /* without dynamic input it is the same as another */
} orders[] = {
    {"pipeline_input_buffers", {sequence_bind_pipeline, sequence_set_input, sequence_bind_buffers}},
    {"pipeline_buffers_input", {sequence_bind_pipeline, sequence_bind_buffers, sequence_set_input}, true},
    {"input_pipeline_buffers", {sequence_set_input, sequence_bind_pipeline, sequence_bind_buffers}, true},
    {"input_buffers_pipeline", {sequence_set_input, sequence_bind_buffers, sequence_bind_pipeline}},
    {"buffers_pipeline_input", {sequence_bind_buffers, sequence_bind_pipeline, sequence_set_input}, true},
    {"buffers_input_pipeline", {sequence_bind_buffers, sequence_set_input, sequence_bind_pipeline}, true},
};

static void record_in_order(struct sequence *sequence, const struct setup *setup, const struct order *order,
                            uint32_t pass_position)
{
    for (uint32_t i = 0; i <= ORDERED_COMMANDS; i++) {
        if (i == pass_position)
            case_add_step(sequence->c, STEP_BEGIN_PASS);
        if (i < ORDERED_COMMANDS)
            order->commands[i](sequence, setup, true);
    }
    sequence_draw(sequence, setup);
}

static void any_order(struct scene *scene, const struct route *route, const struct order *order)
{
    struct sequence sequence;
    const struct setup a = sequence_open(&sequence, scene, route, SLOTS);
    struct setup b = setup_with_other_vertices(&sequence, &a);
    b.twin = true;
    case_describe(scene->c,
                  "The order %s, with the render pass beginning at each point of it. A second mesh and pipeline follow "
                  "in the same order.",
                  order->name);
    for (uint32_t position = 0; position <= ORDERED_COMMANDS; position++) {
        if (position)
            case_add_step(scene->c, STEP_SUBMIT);
        record_in_order(&sequence, &a, order, position);
        record_in_order(&sequence, &b, order, NONE);
    }
}

/* What is set while a static pipeline is bound counts for the next pipeline, unless that one is static too. */
static void set_ahead(struct scene *scene, const struct route *route, bool used)
{
    struct sequence sequence;
    const struct setup fixed = sequence_open(&sequence, scene, &routes[PATH_STATIC], SLOTS);
    struct setup dynamic = setup_with_other_vertices(&sequence, &fixed);
    dynamic.route = route;
    setup_set(&sequence, &dynamic, ALL_SLOTS, SETUP_BUFFER, OWN_BUFFER);
    case_describe(scene->c, used ? "Dynamic state is set while a static pipeline is still bound, for the next one."
                                 : "Dynamic state is set before a static pipeline is bound, which must ignore it.");
    if (used)
        sequence_draw(&sequence, &fixed);
    for (uint32_t round = 0; round < 2; round++) {
        sequence_set_input(&sequence, &dynamic, true);
        sequence_bind_buffers(&sequence, &dynamic, true);
        if (used)
            sequence_draw(&sequence, &dynamic);
        /* Another pipeline, because older drivers may ignore the bind of one that is bound already. */
        const struct setup next = setup_with(&sequence, &fixed, ALL_SLOTS, SETUP_TWIN, !used && round);
        sequence_draw(&sequence, &next);
    }
}

static void redundant(struct scene *scene, const struct route *route)
{
    struct sequence sequence;
    struct setup setup = sequence_open(&sequence, scene, route, SLOTS);
    case_describe(scene->c, "Each command is repeated with the same values between draws, then after new buffers.");
    sequence_draw(&sequence, &setup);
    for (uint32_t i = 0; i < 2 * ORDERED_COMMANDS; i++) {
        if (i >= ORDERED_COMMANDS) {
            setup_set(&sequence, &setup, ALL_SLOTS, SETUP_BUFFER, i % 2 ? NEIGHBOURS_BUFFER : OWN_BUFFER);
            sequence_bind_buffers(&sequence, &setup, false);
        }
        orders[0].commands[i % ORDERED_COMMANDS](&sequence, &setup, true);
        sequence_draw(&sequence, &setup);
    }
}

static void offer_on_route(struct suite *suite, const struct route *route)
{
    struct scene *scene = NULL;
    for (const struct order *order = orders; order < orders + COUNT_OF(orders); order++)
        if ((route->dynamic_input || !order->needs_input) &&
            (scene = suite_case(suite, route->path, "order.%s%s", order->name, route->suffix)))
            any_order(scene, route, order);
    if ((scene = suite_case(suite, route->path, "meshes%s", route->suffix)))
        two_setups(scene, route);
    if ((scene = suite_case(suite, route->path, "redundant%s", route->suffix)))
        redundant(scene, route);
    /* Binding shader objects undoes what was set under a static pipeline: [shaders-objects-pipeline-interaction]. */
    if ((!route->dynamic_input && !route->dynamic_stride) || route->path == PATH_OBJECT)
        return;
    if ((scene = suite_case(suite, PATH_MIXED, "ahead.used_by_%s", route->name)))
        set_ahead(scene, route, true);
    if (route->path != PATH_LIBRARY && route != &routes[ROUTE_BOTH_STATES] &&
        (scene = suite_case(suite, PATH_STATIC, "ahead.ignored_%s", route->name)))
        set_ahead(scene, route, false);
}

void state_offer_paths(struct suite *suite)
{
    offer_pairs(suite);
    offer_libraries(suite);
    for (const struct route *route = routes; route < routes + ROUTE_COUNT; route++)
        offer_on_route(suite, route);
}
