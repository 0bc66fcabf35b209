/*
 * Makes a failing case smaller for as long as it stays valid and fails in the same way. The caller runs the trials, so
 * that each worker can be busy with a case of its own.
 */
#ifndef VICT_RUNNER_HARNESS_SHRINK_H
#define VICT_RUNNER_HARNESS_SHRINK_H

#include "common/outcome/result.h"

struct shrinker;

struct trial {
    const char *text; /* a case file; the shrinker owns it */
    double timeout;
};

/* `c` and `result` hold a case and how it went wrong. When the shrinker is closed, they hold the smallest so far. */
struct shrinker *shrinker_open(struct test_case *c, struct result *result, const struct profile *profile,
                               double timeout);
/* False when nothing is left to try. */
bool shrinker_next(struct shrinker *shrinker, struct trial *trial);
/* Takes over the last trial's result. */
void shrinker_take(struct shrinker *shrinker, struct result *result);
void shrinker_close(struct shrinker *shrinker);

#endif
