/* Where triage and the fuzzer leave their bugs, beside which users keep files of their own. */
#ifndef VICT_RUNNER_HARNESS_BUG_FOLDER_H
#define VICT_RUNNER_HARNESS_BUG_FOLDER_H

#include <stdbool.h>

#define TRIAGE_NAME "triage.csv"
#define BUGS_FOLDER "bugs"

/* Removes each numbered report, and the files that bear its name. False, with errno, on an error. */
bool bug_folder_clear(const char *path);

#endif
