/* Each change is tried, and taken back if the validator or the profile refuses the case that it leads to. */
#include "generators/random/random_case.h"

#include <inttypes.h>
#include <stdlib.h>

#include "common/model/cost.h"
#include "generators/random/acceptance.h"
#include "generators/random/changes.h"
#include "generators/random/dice.h"
#include "generators/random/draw.h"
#include "generators/random/layout.h"
#include "generators/random/rewrites.h"
#include "generators/random/steps.h"
#include "generators/random/twists.h"
#include "generators/random/variation.h"

/* Consecutive seeds enable the same features, so that a worker seldom needs another logical device. */
enum { SEEDS_OF_A_DEVICE = 24 };
/* What a case of the fuzzer may spend after its first draw, as cost_of_case() counts: about two compiles. */
enum { FUZZ_COST = 45, MAX_KEPT_SCENES = 8 };
enum { MOST_DRAWS = 40, ATTEMPTS = 8, STEPS_OF_A_DRAW = 2 * MAX_BINDINGS + 16 };

#define ANY_PATH ((enum path)(PATH_MIXED + 1))

static uint32_t supported_paths(const struct profile *profile)
{
    static const enum capability needed[PATH_COUNT] = {
        [PATH_STRIDE] = CAP_BIND2, CAP_DYNAMIC_INPUT, CAP_LIBRARY, CAP_OBJECT};
    uint32_t paths = 1U << PATH_STATIC;
    for (enum path path = PATH_STRIDE; path < PATH_MIXED; path++)
        paths |= (uint32_t)profile_has(profile, needed[path]) << path;
    return paths;
}

static void choose_features(struct dice *dice)
{
    static const struct {
        enum capability capability;
        uint32_t odds;
    } features[] = {{CAP_ROBUST, 10},       {CAP_ROBUST2, 5},        {CAP_ATTRIBUTE_ROBUSTNESS, 20},
                    {CAP_MAINTENANCE9, 20}, {CAP_MAINTENANCE10, 20}, {CAP_LEGACY, 12}};
    const enum capability divisors = (enum capability)(CAP_DIVISOR_EXT + dice_below(dice, 3));
    for (uint32_t i = 0; i < COUNT_OF(features); i++)
        if (dice_allow(dice, features[i].capability, features[i].odds))
            case_enable(dice->c, features[i].capability);
    if (dice_allow(dice, divisors, 12))
        case_enable(dice->c, divisors);
}

static void choose_options(struct dice *dice)
{
    const struct rng own = dice->rng;
    if (dice->shares_device)
        dice->rng = dice->device_rng;
    choose_features(dice);
    if (dice->shares_device)
        dice->rng = own;
    dice->c->dynamic_rendering = dice_allow(dice, CAP_DYNAMIC_RENDERING, 3);
    dice->rare_formats = dice_one_in(dice, 3);
    dice->large_numbers = dice_one_in(dice, 5);
    if (dice->released)
        return;
    dice->c->preferred = (enum readback)dice_below(dice, READBACK_COUNT);
    dice->binds_sets = dice_one_in(dice, 5);
    if (dice->theme == THEME_ANYTHING && dice_allow(dice, CAP_MULTIVIEW, 10)) {
        dice->c->view = dice_below(dice, MAX_VIEWS);
        dice->c->view_mask = dice_below(dice, 1 << MAX_VIEWS) | 1U << dice->c->view;
        dice->paths &= ~(1U << PATH_OBJECT);
    }
}

static void set_first_scene(struct dice *dice)
{
    world_choose_path(dice);
    if (dice->world.pipeline.build != BUILD_OBJECTS && dice_allow(dice, CAP_PIPELINE_ROBUSTNESS, 12))
        dice->world.pipeline.robustness = dice_allow(dice, CAP_ROBUST2, 2) ? ROBUSTNESS_2 : ROBUSTNESS_1;
    if (dice->theme == THEME_FORMATS) {
        world_sweep_formats(dice);
        return;
    }
    const uint32_t inputs = dice->crowded
                                ? 2 * MAX_LOCATIONS
                                : 1 + dice_below(dice, dice->rare_formats && dice->theme != THEME_WIDE ? 3 : 5);
    for (uint32_t i = 0; i < inputs; i++)
        world_add_input(dice);
    dice->world.draw = (struct draw){0};
    world_change_draw(dice);
    while (dice_one_in(dice, 2))
        world_change_something(dice);
    /* At least this draw must have a vertex to check, whatever its topology. */
    dice->world.draw.stored_count += dice->world.draw.command == DRAW_INDIRECT_COUNT;
    dice->world.pipeline.restart &= !dice->world.draw.indexed;
    dice->world.pipeline.topology = dice->world.draw.indexed ? TOPOLOGY_POINTS : dice->world.pipeline.topology;
}

static bool has_room(const struct test_case *c)
{
    return c->step_count + STEPS_OF_A_DRAW < MAX_STEPS && c->shader_count < MAX_SHADERS &&
           c->layout_count + 2 <= MAX_LAYOUTS && c->pipeline_count < MAX_PIPELINES;
}

/* Going back to the scene before the last is the A-B-A that caches get wrong. */
static void go_back(struct world *world, const struct world *earlier)
{
    const struct state state = world->state;
    *world = *earlier;
    world->state = state;
}

/* What a case has drawn with so far. */
struct progress {
    uint32_t draws;
    uint32_t cost;
    uint32_t cost_limit;
    struct world saved;   /* before the change that is being tried */
    struct world earlier; /* before the last change that was kept */
    /* Those that have cost a compile, so that drawing with them again is free. */
    uint32_t scene_count;
    struct world scenes[MAX_KEPT_SCENES];
};

/* The buffers and the draw stay, as far as the scene has the same bindings. */
static void revisit(struct world *world, const struct world *scene)
{
    for (const struct binding *binding = scene->layout.bindings;
         binding < scene->layout.bindings + scene->layout.binding_count; binding++)
        if (!layout_binding(&world->layout, binding->number))
            world->buffers[binding->number] = scene->buffers[binding->number];
    world->shader = scene->shader;
    world->layout = scene->layout;
    world->pipeline = scene->pipeline;
}

static void change_scene(struct dice *dice, const struct progress *progress)
{
    if (dice->world.on_detour) {
        world_leave_secondary(dice);
        go_back(&dice->world, &progress->earlier);
        dice->world.on_detour = false;
    } else if (progress->scene_count > 1 && dice_one_in(dice, 4)) {
        revisit(&dice->world, &progress->scenes[dice_below(dice, progress->scene_count)]);
    } else if (dice->theme == THEME_TWISTS &&
               !dice_one_in(dice, progress->cost < progress->cost_limit - FUZZ_COST / 3 ? 4 : 2)) {
        world_twist(dice);
    } else {
        if (progress->draws > 1 && dice_one_in(dice, 6))
            go_back(&dice->world, &progress->earlier);
        else
            world_change_something(dice);
        if (dice_one_in(dice, 6))
            world_change_something(dice);
    }
}

/* Notes the draw that has just been added, unless the fuzzer cannot afford it. */
static bool pay(const struct dice *dice, struct progress *progress)
{
    enum { COMPILE = 10 };
    if (dice->released)
        return true;
    const uint32_t cost = cost_of_case(dice->c);
    const bool has_compiled = cost >= progress->cost + COMPILE;
    if (!progress->draws)
        progress->cost_limit = cost + FUZZ_COST;
    if (has_compiled && cost > progress->cost_limit)
        return false;
    if (has_compiled && progress->scene_count < MAX_KEPT_SCENES)
        progress->scenes[progress->scene_count++] = dice->world;
    progress->cost = cost;
    return true;
}

static void add_draws(struct dice *dice, uint32_t draws, bool must_mix)
{
    struct test_case *saved_case = case_create();
    struct progress *progress = allocate(1, sizeof *progress);
    for (uint32_t attempts = 0; has_room(dice->c);) {
        const uint32_t done = progress->draws;
        const bool unfinished = !done || (must_mix && case_path(dice->c) != PATH_MIXED);
        if (!unfinished && (done >= draws || attempts++ > ATTEMPTS * draws))
            break;
        case_copy(saved_case, dice->c);
        progress->saved = dice->world;
        if (!done)
            set_first_scene(dice);
        else if (unfinished)
            world_choose_path(dice);
        else
            change_scene(dice, progress);
        world_repair_layout(dice);
        world_fit_buffers(dice);
        world_add_draw(dice);
        if (is_acceptable(dice) && (!done || !unfinished || case_path(dice->c) == PATH_MIXED) && pay(dice, progress)) {
            progress->earlier = progress->saved;
            progress->draws++;
        } else {
            case_copy(dice->c, saved_case);
            dice->world = progress->saved;
            dice->world.on_detour = false;
        }
    }
    free(progress);
    free(saved_case);
}

/* A third of all that can be asked of a device. */
static void add_queries(struct dice *dice)
{
    static const uint32_t subjects[QUERY_KIND_COUNT] = {FORMAT_COUNT, LIMIT_COUNT, CAP_COUNT};
    for (enum query_kind kind = 0; kind < QUERY_KIND_COUNT; kind++)
        for (uint32_t subject = 0; subject < subjects[kind]; subject++)
            if (dice_one_in(dice, 3))
                case_add_step(dice->c, STEP_QUERY)->query = (struct query){kind, subject};
}

static uint32_t choose_draw_count(struct dice *dice)
{
    if (dice->theme == THEME_FORMATS)
        return 1;
    if (dice->released)
        return 1 + dice_below(dice, dice->crowded ? 3 : dice_one_in(dice, 4) ? MOST_DRAWS : 14);
    /* A case with very few draws has no later command that could hide a bug. */
    return dice->crowded || dice->theme == THEME_WIDE || dice_one_in(dice, 16)
               ? 1 + dice_below(dice, 6)
               : MOST_DRAWS / 2 + dice_below(dice, MOST_DRAWS / 2);
}

static void add_sequence(struct dice *dice, bool must_mix)
{
    struct test_case *c = dice->c;
    choose_options(dice);
    dice->crowded = dice->theme == THEME_ANYTHING && dice_one_in(dice, 30);
    dice->rare_formats =
        (dice->rare_formats && !dice->crowded) || dice->theme == THEME_WIDE || dice->theme == THEME_FORMATS;
    dice->large_numbers &= !dice->crowded && dice->theme == THEME_ANYTHING;
    dice->buffer_count = dice->crowded ? 6 : 2 + dice_below(dice, 3);
    for (uint32_t i = 0; i < dice->buffer_count; i++)
        c->buffers[case_add_buffer(c, 4)].seed = dice_below(dice, 1000000);
    if (dice->theme == THEME_TWISTS)
        world_choose_twists(dice);
    state_reset(&dice->world.state);
    add_draws(dice, choose_draw_count(dice), must_mix);
    world_leave_secondary(dice);
    if (dice->theme != THEME_FORMATS && dice_one_in(dice, 12))
        case_add_step(c, STEP_SUBMIT_TWICE);
    if (dice->released)
        return;
    rewrite_case(dice);
    vary_fields(dice);
}

static void generate(struct test_case *c, uint64_t seed, const struct profile *profile, enum path path,
                     enum theme theme, bool shares_device)
{
    struct dice *dice = allocate(1, sizeof *dice);
    dice->rng.state = hash_mix(seed);
    dice->device_rng.state = hash_pair(seed / SEEDS_OF_A_DEVICE, SEEDS_OF_A_DEVICE);
    dice->shares_device = shares_device;
    dice->c = c;
    dice->profile = profile;
    dice->theme = theme;
    dice->released = path != ANY_PATH;
    dice->paths = path < PATH_MIXED ? 1U << path : supported_paths(profile);
    case_describe(c, "A random case, from seed %" PRIu64 ".", seed);
    if (theme == THEME_QUERIES)
        add_queries(dice);
    else
        add_sequence(dice, path == PATH_MIXED);
    free(dice);
}

void random_case(struct test_case *c, uint64_t seed, const struct profile *profile, enum path path)
{
    generate(c, seed, profile, path, THEME_ANYTHING, false);
}

void random_fuzz_case(struct test_case *c, uint64_t seed, const struct profile *profile)
{
    /* Seeds take turns, so that even a short run meets every theme. */
    static const enum theme themes[] = {THEME_ANYTHING, THEME_TWISTS,   THEME_FORMATS,  THEME_ANYTHING,
                                        THEME_TWISTS,   THEME_ANYTHING, THEME_WIDE,     THEME_TWISTS,
                                        THEME_ANYTHING, THEME_FORMATS,  THEME_TWISTS,   THEME_ANYTHING,
                                        THEME_QUERIES,  THEME_TWISTS,   THEME_ANYTHING, THEME_ANYTHING};
    /* One seed in three may use every feature. The others keep to those that need no device of their own. */
    const bool shares_device = seed % 3 != 0;
    struct profile usable = *profile;
    for (enum capability capability = 0; shares_device && capability < CAP_COUNT; capability++)
        if (capability_table[capability].on_demand)
            caps_set(&usable.capabilities, capability, false);
    generate(c, seed, &usable, ANY_PATH, themes[seed % COUNT_OF(themes)], shares_device);
}
