/* A stored run, with its bugs and the status of each rule. */
#ifndef VICT_RUNNER_RULES_JUDGED_RUN_H
#define VICT_RUNNER_RULES_JUDGED_RUN_H

#include "runner/rules/attribution.h"

struct judged_run {
    const char *path;
    struct run_log log;
    struct bug_list bugs;
    struct attribution attribution;
};

/* `path` is a run's folder or its journal. Free the run whatever this returns. */
bool judged_run_read(const char *path, struct judged_run *run, struct text *error);
void judged_run_free(struct judged_run *run);

#endif
