/* What a bug's report says beyond its trigger. All of it comes from experiments on the device. */
#ifndef VICT_RUNNER_TRIAGE_DESCRIPTION_H
#define VICT_RUNNER_TRIAGE_DESCRIPTION_H

#include "runner/program/least_device.h"
#include "runner/triage/bugs.h"

struct description {
    struct test_case *c; /* the smallest case that still shows the cause */
    struct result result;
    bool is_examined;                    /* the rest is known */
    struct conditions conditions;        /* the trigger, with the least numbers that fail */
    struct text nearest[MAX_CONDITIONS]; /* by condition: the nearest value that passes, in words */
    struct strings further;              /* conditions in words, such as "two strides that differ" */
    /* VERDICT_NONE where the case cannot be expressed or run. */
    enum verdict by_readback[READBACK_COUNT];
    enum verdict by_path[PATH_COUNT];
    struct least_device device;
    enum spec_rule rule; /* SPEC_COUNT if there is none */
};

/* Makes no experiment if `workers` is NULL. Otherwise worker 0 must be free. */
void description_make(const struct bug *bug, struct worker_pool *workers, double timeout,
                      struct description *description);
void description_free(struct description *description);

#endif
