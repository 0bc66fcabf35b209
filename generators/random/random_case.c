/* Each change is tried, and taken back if the validator or the profile refuses the case that it leads to. */
#include "generators/random/random_case.h"

#include <inttypes.h>
#include <stdlib.h>

#include "common/model/cost.h"
#include "generators/random/acceptance.h"
#include "generators/random/changes.h"
#include "generators/random/deltas.h"
#include "generators/random/draw.h"
#include "generators/random/generator.h"
#include "generators/random/layout.h"
#include "generators/random/rewrites.h"
#include "generators/random/steps.h"
#include "generators/random/variation.h"

/* Consecutive seeds enable the same features, so that a worker seldom needs another logical device. */
enum { SEEDS_OF_A_DEVICE = 24 };
/* What a case of the fuzzer may spend after its first draw, as cost_of_case() counts: about two compiles. */
enum { FUZZ_COST = 45, MAX_KEPT_SCENES = 8 };
enum { MAX_DRAWS = 40, ATTEMPTS = 8, STEPS_OF_A_DRAW = 2 * MAX_BINDINGS + 16 };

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

static void choose_features(struct generator *gen)
{
    static const struct {
        enum capability capability;
        uint32_t odds;
    } features[] = {{CAP_ROBUST, 10},       {CAP_ROBUST2, 5},        {CAP_ATTRIBUTE_ROBUSTNESS, 20},
                    {CAP_MAINTENANCE9, 20}, {CAP_MAINTENANCE10, 20}, {CAP_LEGACY, 12}};
    const enum capability divisors = (enum capability)(CAP_DIVISOR_EXT + random_below(gen, 3));
    for (uint32_t i = 0; i < COUNT_OF(features); i++)
        if (random_allow(gen, features[i].capability, features[i].odds))
            case_enable(gen->c, features[i].capability);
    if (random_allow(gen, divisors, 12))
        case_enable(gen->c, divisors);
}

static void choose_options(struct generator *gen)
{
    const struct rng own = gen->rng;
    if (gen->shares_device)
        gen->rng = gen->device_rng;
    choose_features(gen);
    if (gen->shares_device)
        gen->rng = own;
    gen->c->dynamic_rendering = random_allow(gen, CAP_DYNAMIC_RENDERING, 3);
    gen->rare_formats = random_one_in(gen, 3);
    gen->large_numbers = random_one_in(gen, 5);
    if (gen->released)
        return;
    gen->c->preferred = (enum readback)random_below(gen, READBACK_COUNT);
    gen->binds_sets = random_one_in(gen, 5);
    if (gen->theme == THEME_ANYTHING && random_allow(gen, CAP_MULTIVIEW, 10)) {
        gen->c->view = random_below(gen, MAX_VIEWS);
        gen->c->view_mask = random_below(gen, 1 << MAX_VIEWS) | 1U << gen->c->view;
        gen->paths &= ~(1U << PATH_OBJECT);
    }
}

static void set_first_scene(struct generator *gen)
{
    gen_choose_path(gen);
    if (gen->next.pipeline.build != BUILD_OBJECTS && random_allow(gen, CAP_PIPELINE_ROBUSTNESS, 12))
        gen->next.pipeline.robustness = random_allow(gen, CAP_ROBUST2, 2) ? ROBUSTNESS_2 : ROBUSTNESS_1;
    if (gen->theme == THEME_FORMATS) {
        gen_sweep_formats(gen);
        return;
    }
    const uint32_t inputs =
        gen->crowded ? 2 * MAX_LOCATIONS : 1 + random_below(gen, gen->rare_formats && gen->theme != THEME_WIDE ? 3 : 5);
    for (uint32_t i = 0; i < inputs; i++)
        gen_add_input(gen);
    gen->next.draw = (struct draw){0};
    gen_change_draw(gen);
    while (random_one_in(gen, 2))
        gen_change_something(gen);
    /* At least this draw must have a vertex to check, whatever its topology. */
    gen->next.draw.stored_count += gen->next.draw.command == DRAW_INDIRECT_COUNT;
    gen->next.pipeline.restart &= !gen->next.draw.indexed;
    gen->next.pipeline.topology = gen->next.draw.indexed ? TOPOLOGY_POINTS : gen->next.pipeline.topology;
}

static bool has_room(const struct test_case *c)
{
    return c->step_count + STEPS_OF_A_DRAW < RANDOM_STEPS && c->shader_count < RANDOM_SHADERS &&
           c->layout_count + 2 <= RANDOM_LAYOUTS && c->pipeline_count < RANDOM_PIPELINES;
}

/* What a case has drawn with so far. */
struct progress {
    uint32_t draws;
    uint32_t cost;
    uint32_t cost_limit;
    struct draw_state saved;   /* before the change that is being tried */
    struct draw_state earlier; /* before the last change that was kept */
    /* Those that have cost a compile, so that drawing with them again is free. */
    uint32_t scene_count;
    struct draw_state scenes[MAX_KEPT_SCENES];
};

/* The buffers and the draw stay, as far as the scene has the same bindings. */
static void revisit(struct draw_state *next, const struct draw_state *scene)
{
    for (const struct binding *binding = scene->layout.bindings;
         binding < scene->layout.bindings + scene->layout.binding_count; binding++)
        if (!layout_binding(&next->layout, binding->number))
            next->buffers[binding->number] = scene->buffers[binding->number];
    next->shader = scene->shader;
    next->layout = scene->layout;
    next->pipeline = scene->pipeline;
}

/* Going back to the state before the last gives the A, B, A that caches get wrong. */
static void change_scene(struct generator *gen, const struct progress *progress)
{
    if (gen->on_detour) {
        gen_leave_secondary(gen);
        gen->next = progress->earlier;
        gen->on_detour = false;
    } else if (progress->scene_count > 1 && random_one_in(gen, 4)) {
        revisit(&gen->next, &progress->scenes[random_below(gen, progress->scene_count)]);
    } else if (gen->theme == THEME_DELTAS &&
               !random_one_in(gen, progress->cost < progress->cost_limit - FUZZ_COST / 3 ? 4 : 2)) {
        gen_delta(gen);
    } else {
        if (progress->draws > 1 && random_one_in(gen, 6))
            gen->next = progress->earlier;
        else
            gen_change_something(gen);
        if (random_one_in(gen, 6))
            gen_change_something(gen);
    }
}

/* Notes the draw that has just been added, unless the fuzzer cannot afford it. */
static bool pay(const struct generator *gen, struct progress *progress)
{
    enum { COMPILE = 10 };
    if (gen->released)
        return true;
    const uint32_t cost = cost_of_case(gen->c);
    const bool has_compiled = cost >= progress->cost + COMPILE;
    if (!progress->draws)
        progress->cost_limit = cost + FUZZ_COST;
    if (has_compiled && cost > progress->cost_limit)
        return false;
    if (has_compiled && progress->scene_count < MAX_KEPT_SCENES)
        progress->scenes[progress->scene_count++] = gen->next;
    progress->cost = cost;
    return true;
}

static void add_draws(struct generator *gen, uint32_t draws, bool must_mix)
{
    struct test_case *saved_case = case_create();
    struct progress *progress = allocate(1, sizeof *progress);
    for (uint32_t attempts = 0; has_room(gen->c);) {
        const uint32_t done = progress->draws;
        const bool unfinished = !done || (must_mix && case_path(gen->c) != PATH_MIXED);
        if (!unfinished && (done >= draws || attempts++ > ATTEMPTS * draws))
            break;
        case_copy(saved_case, gen->c);
        progress->saved = gen->next;
        const struct state saved_state = gen->state;
        if (!done)
            set_first_scene(gen);
        else if (unfinished)
            gen_choose_path(gen);
        else
            change_scene(gen, progress);
        gen_repair_layout(gen);
        gen_fit_buffers(gen);
        gen_add_draw(gen);
        if (is_acceptable(gen) && (!done || !unfinished || case_path(gen->c) == PATH_MIXED) && pay(gen, progress)) {
            progress->earlier = progress->saved;
            progress->draws++;
        } else {
            case_copy(gen->c, saved_case);
            gen->next = progress->saved;
            gen->state = saved_state;
            gen->on_detour = false;
        }
    }
    free(progress);
    free(saved_case);
}

/* A third of all that can be asked of a device. */
static void add_checks(struct generator *gen)
{
    static const uint32_t subjects[CHECK_KIND_COUNT] = {FORMAT_COUNT, LIMIT_COUNT, CAP_COUNT};
    for (enum check_kind kind = 0; kind < CHECK_KIND_COUNT; kind++)
        for (uint32_t subject = 0; subject < subjects[kind]; subject++)
            if (random_one_in(gen, 3))
                case_add_step(gen->c, STEP_CHECK)->check = (struct support_check){kind, subject};
}

static uint32_t choose_draw_count(struct generator *gen)
{
    if (gen->theme == THEME_FORMATS)
        return 1;
    if (gen->released)
        return 1 + random_below(gen, gen->crowded ? 3 : random_one_in(gen, 4) ? MAX_DRAWS : 14);
    /* A case with very few draws has no later command that could hide a bug. */
    return gen->crowded || gen->theme == THEME_WIDE || random_one_in(gen, 16)
               ? 1 + random_below(gen, 6)
               : MAX_DRAWS / 2 + random_below(gen, MAX_DRAWS / 2);
}

static void add_sequence(struct generator *gen, bool must_mix)
{
    struct test_case *c = gen->c;
    choose_options(gen);
    gen->crowded = gen->theme == THEME_ANYTHING && random_one_in(gen, 30);
    gen->rare_formats = (gen->rare_formats && !gen->crowded) || gen->theme == THEME_WIDE || gen->theme == THEME_FORMATS;
    gen->large_numbers &= !gen->crowded && gen->theme == THEME_ANYTHING;
    gen->buffer_count = gen->crowded ? 6 : 2 + random_below(gen, 3);
    for (uint32_t i = 0; i < gen->buffer_count; i++)
        c->buffers[case_add_buffer(c, 4)].seed = random_below(gen, 1000000);
    if (gen->theme == THEME_DELTAS)
        gen_choose_deltas(gen);
    state_reset(&gen->state);
    add_draws(gen, choose_draw_count(gen), must_mix);
    gen_leave_secondary(gen);
    if (gen->theme != THEME_FORMATS && random_one_in(gen, 12))
        case_add_step(c, STEP_SUBMIT_TWICE);
    if (gen->released)
        return;
    rewrite_case(gen);
    vary_fields(gen);
}

static void generate(struct test_case *c, uint64_t seed, const struct profile *profile, enum path path,
                     enum theme theme, bool shares_device)
{
    struct generator *gen = allocate(1, sizeof *gen);
    gen->rng.state = hash_mix(seed);
    gen->device_rng.state = hash_pair(seed / SEEDS_OF_A_DEVICE, SEEDS_OF_A_DEVICE);
    gen->shares_device = shares_device;
    gen->c = c;
    gen->profile = profile;
    gen->theme = theme;
    gen->released = path != ANY_PATH;
    gen->paths = path < PATH_MIXED ? 1U << path : supported_paths(profile);
    case_describe(c, "A random case, from seed %" PRIu64 ".", seed);
    if (theme == THEME_CHECKS)
        add_checks(gen);
    else
        add_sequence(gen, path == PATH_MIXED);
    free(gen);
}

void random_case(struct test_case *c, uint64_t seed, const struct profile *profile, enum path path)
{
    generate(c, seed, profile, path, THEME_ANYTHING, false);
}

void random_fuzz_case(struct test_case *c, uint64_t seed, const struct profile *profile)
{
    /* Seeds take turns, so that even a short run meets every theme. */
    static const enum theme themes[] = {THEME_ANYTHING, THEME_DELTAS,   THEME_FORMATS,  THEME_ANYTHING,
                                        THEME_DELTAS,   THEME_ANYTHING, THEME_WIDE,     THEME_DELTAS,
                                        THEME_ANYTHING, THEME_FORMATS,  THEME_DELTAS,   THEME_ANYTHING,
                                        THEME_CHECKS,   THEME_DELTAS,   THEME_ANYTHING, THEME_ANYTHING};
    /* One seed in three may use every feature. The others keep to those that need no device of their own. */
    const bool shares_device = seed % 3 != 0;
    struct profile usable = *profile;
    for (enum capability capability = 0; shares_device && capability < CAP_COUNT; capability++)
        if (capability_table[capability].on_demand)
            caps_set(&usable.capabilities, capability, false);
    generate(c, seed, &usable, ANY_PATH, themes[seed % COUNT_OF(themes)], shares_device);
}
