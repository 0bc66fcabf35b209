/* The state of the random generator. The other files change what the next draw is to see, and turn that into steps. */
#ifndef VICT_GENERATORS_RANDOM_GENERATOR_H
#define VICT_GENERATORS_RANDOM_GENERATOR_H

#include "common/model/draw_state.h"
#include "common/model/state.h"
#include "common/util/hash.h"

enum theme {
    THEME_ANYTHING,
    THEME_DELTAS,  /* a few kinds of change, again and again */
    THEME_FORMATS, /* every code of many formats, in one draw */
    THEME_WIDE,    /* 64-bit inputs of every shape */
    THEME_CHECKS   /* what the device reports */
};

enum { CHOSEN_DELTAS = 3 };

/* How much of a case the generator fills. The cases of released seeds depend on these. */
enum { RANDOM_STEPS = 512, RANDOM_SHADERS = 32, RANDOM_LAYOUTS = 64, RANDOM_PIPELINES = 64, RANDOM_FILLS = 32 };

struct generator {
    struct rng rng;
    struct rng device_rng; /* chooses the features of a case that shares its device with its neighbours */
    bool shares_device;
    struct test_case *c;
    const struct profile *profile;
    bool released;      /* a seed of the random family, whose case must never change */
    uint32_t paths;     /* a bit for each that may be used */
    bool rare_formats;  /* optional and 64-bit ones too */
    bool crowded;       /* every location is filled, each from a binding of its own as far as those go */
    bool large_numbers; /* offsets and indices of up to 2^24 */
    bool binds_sets;    /* a descriptor set is bound at each draw, so that any shader may read it */
    enum theme theme;
    uint32_t deltas[CHOSEN_DELTAS];
    uint32_t buffer_count;  /* of those that any binding may take */
    struct draw_state next; /* what the next draw is to see */
    struct state state;     /* of the command buffer, after the steps so far */
    bool on_detour;         /* the next draw goes back to the state of the draw before the last */
};

static inline bool random_one_in(struct generator *gen, uint32_t odds)
{
    return rng_one_in(&gen->rng, odds);
}

static inline uint32_t random_below(struct generator *gen, uint32_t bound)
{
    return rng_below(&gen->rng, bound);
}

/* One chance in `odds`, on a device that has the capability. */
static inline bool random_allow(struct generator *gen, enum capability capability, uint32_t odds)
{
    return random_one_in(gen, odds) && profile_has(gen->profile, capability);
}

/* Up to `largest`: often small, next to a power of two, or next to the limit. */
uint32_t random_number(struct generator *gen, uint32_t largest);

static inline bool gen_is_robust(const struct generator *gen)
{
    return case_robustness(gen->c, &gen->next.pipeline) != ROBUSTNESS_DISABLED;
}

#endif
