/* The bugs of --known-bugs: small case files, whose triggers are learnt on the device. */
#ifndef VICT_RUNNER_TRIAGE_KNOWN_BUGS_H
#define VICT_RUNNER_TRIAGE_KNOWN_BUGS_H

#include "runner/select/case_files.h"
#include "runner/triage/bugs.h"
#include "runner/workers/worker_pool.h"

/*
 * Runs each file on worker 0, and notes those that no longer fail. Unless `bugs` is NULL, adds the others to it, which
 * must be empty.
 */
void known_bugs_learn(const struct case_files *files, struct worker_pool *workers, double timeout, struct bugs *bugs,
                      struct text *notes);
/* A line for each that failures have been charged to. */
void known_bugs_print(const struct bugs *bugs, struct text *out);

#endif
