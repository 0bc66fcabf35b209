/*
 * Finds out by experiment which bug a failure belongs to. The case is cut down to its first wrong value. It belongs to
 * a known bug if it has all of a trigger, still fails with nothing else unusual, and stops when any part of the trigger
 * goes. Otherwise it is shrunk and tried against the known bugs again, and failing that its own trigger is learnt.
 * A failure of a bug from --known-bugs is tried again without that trigger, and what fails then is examined in turn.
 * The caller runs the trials, so that each worker can be busy with a failure of its own.
 */
#ifndef VICT_RUNNER_TRIAGE_EXAMINATION_H
#define VICT_RUNNER_TRIAGE_EXAMINATION_H

#include "runner/triage/bugs.h"
#include "runner/triage/shrink.h"

struct examination;

/* Copies the case and what it needs of the result. */
struct examination *examination_open(struct bugs *bugs, const struct test_case *c, const struct result *result,
                                     const struct profile *profile, double timeout);
/* Takes the case as a bug of its own, as it stands. */
void examination_only_learn(struct examination *e);
/* False when the bug is known. */
bool examination_next(struct examination *e, struct trial *trial);
/* Takes over the last trial's result. */
void examination_take(struct examination *e, struct result *result);
/* A Timeout has passed with a longer limit, and is no failure. */
bool examination_was_only_slow(const struct examination *e);
bool examination_has_bug(const struct examination *e);
/* Counts nothing. */
void examination_abandon(struct examination *e);
/* Returns the index of the bug, which has counted the failure. If it is cut short, the failure is a bug of its own. */
uint32_t examination_close(struct examination *e);

#endif
