/* Hands a run's jobs to its workers, retries unexpected results, and records each outcome. */
#ifndef VICT_RUNNER_WORKERS_SCHEDULE_H
#define VICT_RUNNER_WORKERS_SCHEDULE_H

#include "runner/results/journal.h"
#include "runner/select/selection.h"
#include "runner/workers/worker_pool.h"

struct schedule {
    const struct catalog *catalog;
    const struct jobs *jobs;
    struct worker_pool *workers;
    struct journal *journal;
    struct run_log *log; /* jobs that have an entry here are not run again */
    const struct tester_settings *settings;
    double timeout;
    bool retry;
    uint32_t max_fail; /* 0 for no limit */
    double budget;     /* seconds after which no new job starts; 0 for no limit */
    bool shuffle;
    uint64_t seed;
    /* Called with each new entry, and with NULL while waiting. */
    void (*progress)(const struct entry *entry, void *user);
    void *user;
};

enum schedule_end { SCHEDULE_DONE, SCHEDULE_OUT_OF_TIME, SCHEDULE_MAX_FAIL, SCHEDULE_INTERRUPTED, SCHEDULE_BROKEN };

static inline bool schedule_is_finished(enum schedule_end end)
{
    return end == SCHEDULE_DONE || end == SCHEDULE_OUT_OF_TIME;
}

enum schedule_end schedule_run(const struct schedule *schedule);

/* Appends the command that runs a case, given by its name or path, after those of `history`. */
void print_rerun_command(const struct strings *history, const char *argument, struct text *command);
/* Appends the options with which a case gives the same result again. */
void print_rerun_options(const struct tester_settings *settings, struct text *command);

#endif
