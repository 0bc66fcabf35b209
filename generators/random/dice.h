/* The dice, and the world that a random case wants its next draw to see. The other files change it, and make it steps.
 */
#ifndef VICT_GENERATORS_RANDOM_DICE_H
#define VICT_GENERATORS_RANDOM_DICE_H

#include "common/model/state.h"
#include "common/util/hash.h"

struct world {
    struct shader shader;
    struct layout layout;
    struct bound_buffer buffers[MAX_BINDINGS]; /* by binding number */
    struct pipeline pipeline;                  /* its shader and layout are found anew for each draw */
    struct draw draw;
    uint32_t index_list;
    bool on_detour; /* the next draw goes back to the scene before this one */
    struct state state;
};

enum theme {
    THEME_ANYTHING,
    THEME_TWISTS,  /* a few kinds of change, again and again */
    THEME_FORMATS, /* every code of many formats, in one draw */
    THEME_WIDE,    /* 64-bit inputs of every shape */
    THEME_QUERIES  /* what the device reports */
};

enum { CHOSEN_TWISTS = 3 };

struct dice {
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
    uint32_t twists[CHOSEN_TWISTS];
    uint32_t buffer_count; /* of those that any binding may take */
    struct world world;
};

static inline bool dice_one_in(struct dice *dice, uint32_t odds)
{
    return rng_one_in(&dice->rng, odds);
}

static inline uint32_t dice_below(struct dice *dice, uint32_t bound)
{
    return rng_below(&dice->rng, bound);
}

/* One chance in `odds`, on a device that has the capability. */
static inline bool dice_allow(struct dice *dice, enum capability capability, uint32_t odds)
{
    return dice_one_in(dice, odds) && profile_has(dice->profile, capability);
}

/* Up to `largest`: often small, next to a power of two, or next to the limit. */
uint32_t dice_number(struct dice *dice, uint32_t largest);

static inline bool world_is_robust(const struct dice *dice)
{
    return case_robustness(dice->c, &dice->world.pipeline) != ROBUSTNESS_DISABLED;
}

#endif
