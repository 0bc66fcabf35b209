/* Chooses a case's readback, and plans where each draw's records land on the device. */
#ifndef VICT_GENERATORS_READBACK_PLAN_H
#define VICT_GENERATORS_READBACK_PLAN_H

#include "generators/readback/slots.h"

/* It points into itself and into the case, so neither may move. */
struct readback_plan {
    enum readback readback;
    uint32_t poison;
    uint32_t windows;
    uint32_t runs; /* of the case: each window in each arrangement, and then any steered runs */
    bool is_steered;
    bool is_packed; /* all draws of the storage readback then share one descriptor */
    uint64_t words;
    uint32_t color_rows;
    struct capture captures[MAX_PIPELINES];
    struct draw_plan draws[MAX_UNROLLED_STEPS]; /* by step */
};

/* Release it with free(). */
struct readback_plan *readback_plan_create(void);
/*
 * The case must be unrolled. `asked` is the user's choice, which may be READBACK_AUTO. False if no readback of this
 * device can capture the case; `reason` then names what is missing.
 */
bool readback_plan(const struct test_case *c, const struct profile *profile, enum readback asked,
                   struct readback_plan *plan, char *reason, size_t size);

/* Whether readback_plan() succeeds. The case need not be unrolled. */
bool readback_is_possible_on(const struct test_case *c, const struct profile *profile, enum readback asked);
/* Whether a device that offers everything could capture the case. If not, that is a limit of vict. */
bool readback_is_possible(const struct test_case *c);
/* The size of the download. */
uint64_t readback_bytes(const struct readback_plan *plan);
struct draw_constants readback_constants(const struct readback_plan *all, uint32_t step, uint32_t run);

static inline bool capture_is_in_order(const struct capture *capture)
{
    return capture->readback == READBACK_XFB && !capture->keyed;
}

#endif
