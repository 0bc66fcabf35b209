/* Gives each unexpected failure of a run to a bug, and keeps every worker busy with an examination of its own. */
#ifndef VICT_RUNNER_TRIAGE_EXAMINER_H
#define VICT_RUNNER_TRIAGE_EXAMINER_H

#include "runner/results/run_log.h"
#include "runner/triage/examination.h"
#include "runner/workers/worker_pool.h"

struct failure {
    struct entry *entry;
    size_t size;
    uint32_t bug; /* or NONE */
};

/* Starts zeroed, but for the first four. */
struct examiner {
    struct run_log *log;
    double timeout;
    void (*show_progress)(const struct examiner *examiner);
    struct worker_pool *workers; /* only examiner_run() needs them */
    uint32_t count;
    struct failure *failures;
    uint32_t left_out; /* unexpected results that are no failure of the driver */
    uint32_t started;
    uint32_t slow; /* timeouts that passed with a longer limit */
    struct bugs bugs;
    /* By worker. */
    struct examination *examinations[MAX_WORKERS];
    struct failure *examined[MAX_WORKERS];
    struct text error;
};

void examiner_collect(struct examiner *examiner);
void examiner_run(struct examiner *examiner);
void examiner_free(struct examiner *examiner);

#endif
