/* Where triage and the fuzzer leave their bugs, beside which users keep files of their own. */
#ifndef VICT_RUNNER_HARNESS_BUG_FOLDER_H
#define VICT_RUNNER_HARNESS_BUG_FOLDER_H

#include "common/util/lines.h"

#define TRIAGE_NAME "triage.csv"
#define BUGS_FOLDER "bugs"

/* Of triage's table: returns the bug's name, or NULL at the end, and leaves the case's name as the line. */
const char *bug_folder_next_row(struct lines *table);
/* Removes the files of the numbered bugs that the run's table names. False, with errno, on an error. */
bool bug_folder_clear(const char *directory);
/* The highest number that a report has, or 0. */
uint32_t bug_folder_last_number(const char *directory);

#endif
