/*
 * Retries unexpected results, to tell a steady failure from a slow case, a flake, and a failure that needs the cases
 * which its worker had run before. This is a state machine with no system call; schedule.c runs what it asks for.
 *
 * A new process costs as much as dozens of cases, so results gather into a batch, and one new process runs them again,
 * last first. One that goes away is run alone. If it stays away, its worker's whole history is replayed.
 */
#ifndef VICT_RUNNER_WORKERS_RETRY_H
#define VICT_RUNNER_WORKERS_RETRY_H

#include "common/outcome/result.h"
#include "runner/results/status.h"

/* The jobs that one worker process has run, oldest first. */
struct history {
    uint32_t count;
    uint32_t *jobs;
};

enum retry_stage { RETRY_IN_BATCH, RETRY_ALONE, RETRY_AFTER_HISTORY, RETRY_DONE };

struct retry {
    struct result result; /* the first; its `request` is the job, and `process` names its history */
    enum status baseline;
    uint32_t position; /* how many jobs of that history came before it */
    enum retry_stage stage;
};

/* Starts zeroed. */
struct retry_queue {
    uint32_t count;
    struct retry *items;
    double oldest;
    uint32_t batches; /* so far */
    uint32_t history_count;
    struct history *histories; /* by process */
};

/* The retries that one worker is busy with. Starts zeroed. */
struct retry_batch {
    uint32_t count;
    struct retry *items;
    uint32_t repeated;         /* in the worker's present process */
    uint32_t replayed_process; /* 0 unless that process is a replay */
    uint32_t replayed;
};

struct attempt {
    uint32_t job;
    bool needs_new_process;
    bool confirms_hang; /* it gets a much longer time limit */
};

/* Call it for every result of a worker, and before retry_queue_add(). */
void retry_queue_note(struct retry_queue *queue, const struct result *result);
/* Takes the result over. */
void retry_queue_add(struct retry_queue *queue, struct result *result, enum status baseline, double now);
bool retry_queue_is_due(const struct retry_queue *queue, double now);
/* The `position` jobs that came before it. */
const uint32_t *retry_queue_history(const struct retry_queue *queue, const struct retry *retry);
void retry_queue_free(struct retry_queue *queue);

/* Moves all that waits into an empty batch. */
void retry_batch_fill(struct retry_batch *batch, struct retry_queue *queue);
/* What to run next. The batch must not be empty. */
struct attempt retry_batch_next(const struct retry_batch *batch, const struct retry_queue *queue);
/* Takes that attempt's result. Returns true if a retry is done; it has then left the batch, and is the caller's. */
bool retry_batch_take(struct retry_batch *batch, const struct result *result, struct retry *done);

#endif
