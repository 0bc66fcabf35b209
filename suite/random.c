/* Fixed seeds of the random generator. Each is drawn for a fixed set of features, so it is the same on every device. */
#include "common/model/state.h"
#include "common/model/vertices.h"
#include "generators/random/random_case.h"
#include "suite/catalog/families.h"

enum { SEEDS = 10 };

#define BASIC                                                                                                          \
    (CAP_MASK(CAP_COMPUTE) | CAP_MASK(CAP_ROBUST) | CAP_MASK(CAP_BEYOND_STRIDE) | CAP_MASK(CAP_MULTI_INDIRECT) |       \
     CAP_MASK(CAP_INDIRECT_FIRST_INSTANCE))
#define THREE_PATHS (CAP_MASK(CAP_BIND2) | CAP_MASK(CAP_DYNAMIC_INPUT) | CAP_MASK(CAP_LIBRARY))
#define EXTENDED                                                                                                       \
    (BASIC | THREE_PATHS | CAP_MASK(CAP_DYNAMIC_RENDERING) | CAP_MASK(CAP_DIVISOR) | CAP_MASK(CAP_DIVISOR_ZERO) |      \
     CAP_MASK(CAP_INDEX8) | CAP_MASK(CAP_ROBUST2) | CAP_MASK(CAP_NULL_BUFFER) | CAP_MASK(CAP_INDIRECT_COUNT) |         \
     CAP_MASK(CAP_GEOMETRY) | CAP_MASK(CAP_TESSELLATION))

/* The fuzzer draws no indices that lie far apart. These seeds are fixed, so theirs are cut into several draws. */
static void split_wide_draws(struct test_case *c)
{
    struct state state;
    state_reset(&state);
    for (struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++)) {
        struct draw_args *record = &step->draw.records[0];
        if (step->kind != STEP_DRAW || !step->draw.indexed || step->draw.command != DRAW_DIRECT)
            continue;
        const struct assembly assembly = state_assembly(&state, c, &step->draw);
        const uint32_t count = vertices_narrow_count(&assembly, record);
        if (count == record->count)
            continue;
        case_double_step(c, (uint32_t)(step - c->steps));
        record->count = count;
        step[1].draw.records[0].first += count;
        step[1].draw.records[0].count -= count;
    }
}

static void build(struct scene *scene, uint64_t capabilities)
{
    static const uint64_t own[PATH_COUNT + 1] = {
        [PATH_STRIDE] = CAP_MASK(CAP_BIND2),
        [PATH_DYNAMIC] = CAP_MASK(CAP_DYNAMIC_INPUT) | CAP_MASK(CAP_BIND2),
        [PATH_LIBRARY] = CAP_MASK(CAP_LIBRARY),
        [PATH_OBJECT] = CAP_MASK(CAP_OBJECT) | CAP_MASK(CAP_DYNAMIC_RENDERING) | CAP_MASK(CAP_BIND2),
        [PATH_MIXED] = THREE_PATHS,
    };
    struct profile profile = *profile_generic();
    profile.capabilities = caps_of_bits(capabilities | own[scene->path]);
    profile.limits[LIMIT_INDEX] = profile_required_limit(&profile, LIMIT_INDEX);
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        profile.formats[format] = format_is_mandatory(format) ? SUPPORT_VERTEX : SUPPORT_NONE;
    random_case(scene->c, hash_string(scene->c->name) % 1000000000, &profile, scene->path);
    split_wide_draws(scene->c);
}

void family_random(struct suite *suite)
{
    static const struct {
        const char *name;
        uint64_t capabilities;
    } sets[] = {{"basic", BASIC}, {"extended", EXTENDED}};
    for (uint32_t set = 0; set < COUNT_OF(sets); set++) {
        for (uint32_t seed = 0; seed < SEEDS; seed++) {
            for (enum path path = PATH_STATIC; path <= PATH_MIXED; path++) {
                struct scene *scene = suite_case(suite, path, "%s.%03u", sets[set].name, seed);
                if (scene)
                    build(scene, sets[set].capabilities);
            }
        }
    }
}
