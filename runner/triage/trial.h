/* Runs variants of a case one after the other, on worker 0, which must be free. */
#ifndef VICT_RUNNER_TRIAGE_TRIAL_H
#define VICT_RUNNER_TRIAGE_TRIAL_H

#include "runner/triage/shrink.h"
#include "runner/workers/worker_pool.h"

/* Clear the result. Its verdict is VERDICT_NONE after an interrupt, or if no worker can start. */
struct result trial_run(struct worker_pool *workers, const char *name, struct trial trial);
struct result trial_run_case(struct worker_pool *workers, const struct test_case *c, double timeout);

#endif
