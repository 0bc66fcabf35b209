/*
 * Makes a failing case smaller for as long as it stays valid and fails in the same way. The caller runs the trials, so
 * that each worker can be busy with a case of its own.
 */
#ifndef VICT_RUNNER_TRIAGE_SHRINK_H
#define VICT_RUNNER_TRIAGE_SHRINK_H

#include "common/outcome/result.h"

/* Each hang costs a timeout, and an experiment's outcome is not checked with the full one. */
#define EXPERIMENT_HANG_SECONDS 2.0

struct shrinker;

struct trial {
    const char *text; /* a case file; the shrinker owns it */
    double timeout;
};

/* For the case that went wrong, and for a variant of it. */
double repeat_timeout(const struct result *original, double asked);
/* For the run that tells a hang from a slow case. */
double confirmation_timeout(const struct result *original, double asked);
double trial_timeout(const struct result *original, double full, double of_a_hang);
/* A smaller case may have too few values to bear out the original's theory, but must not bear out another. */
bool failures_are_alike(const struct result *original, const struct result *result);
/* Whether it shows the original's theory, and with enough values to rule out chance. */
bool failure_bears_out(const struct result *original, const struct result *result);
/* Whether a change has brought in further wrong values, which may be another bug's. */
bool failure_has_spread(const struct result *before, const struct result *after);
/* Valid, and within what the device offers. */
bool case_is_runnable(const struct test_case *c, const struct profile *profile, bool may_be_disputed);

/* `c` and `result` hold a case and how it went wrong. When the shrinker is closed, they hold the smallest so far. */
struct shrinker *shrinker_open(struct test_case *c, struct result *result, const struct profile *profile,
                               double timeout);
/* From now on a smaller case must bear out the original's theory. */
void shrinker_keep_theory(struct shrinker *shrinker);
/* False when nothing is left to try. */
bool shrinker_next(struct shrinker *shrinker, struct trial *trial);
/* Takes over the last trial's result. */
void shrinker_take(struct shrinker *shrinker, struct result *result);
void shrinker_close(struct shrinker *shrinker);

#endif
