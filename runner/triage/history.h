/* Failures that happen only after earlier cases in the same process: which of those are needed, and which share a bug.
 */
#ifndef VICT_RUNNER_TRIAGE_HISTORY_H
#define VICT_RUNNER_TRIAGE_HISTORY_H

#include "runner/results/run_log.h"
#include "runner/triage/bugs.h"
#include "runner/workers/worker_pool.h"

/*
 * Replays the entry's history on worker 0, which must be free. If the failure comes again, shortens the history, adds a
 * bug and returns its index. Otherwise returns NONE. The worker is left as that history leaves it.
 */
uint32_t history_examine(struct worker_pool *workers, const struct entry *entry, struct bugs *bugs);
/* Whether the entry's case fails as the bug does, after the bug's history. Call it right after history_examine(). */
bool history_explains(struct worker_pool *workers, const struct bug *bug, const struct entry *entry);

#endif
