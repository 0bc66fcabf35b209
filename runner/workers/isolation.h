/*
 * Finds the case to blame when a shared device is lost, hangs or runs out of memory. Every case that went wrong in the
 * meantime is run again in isolation, with the device to itself, and is judged by that. This file makes no system call;
 * the pool runs the cases.
 */
#ifndef VICT_RUNNER_WORKERS_ISOLATION_H
#define VICT_RUNNER_WORKERS_ISOLATION_H

#include "runner/workers/worker.h"

/* Starts zeroed, but for the workers. */
struct isolation {
    struct worker *workers;
    uint32_t count;
    bool is_active;
    bool has_culprit;                  /* a case has been found to hang or lose the device, since this became active */
    double last_culprit_time;          /* when that last happened at all */
    bool reset_may_follow;             /* no case has run well in isolation since the last hang or loss */
    const struct worker *last_to_lose; /* whose hang or loss that was; NULL if that is not known */
    struct text unexplained;           /* a line for each case that met a hang or loss which none repeated */
};

/* Takes over the result of a worker's request. */
void isolation_take_result(struct isolation *isolation, struct worker *worker, struct result result, double now);
/* The worker's process did not start while others were running. */
void isolation_take_refusal(struct isolation *isolation, struct worker *worker, enum transient transient);
/* Call it when nothing is running. Returns the next worker to run in isolation, or NULL when that is over. */
struct worker *isolation_next(struct isolation *isolation, double now);

#endif
