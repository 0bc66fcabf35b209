/* What is written for each bug: its smallest case, a C program, and a report for a tracker. */
#ifndef VICT_RUNNER_TRIAGE_BUG_FILES_H
#define VICT_RUNNER_TRIAGE_BUG_FILES_H

#include "runner/harness/crew.h"
#include "runner/triage/bugs.h"

struct bug_name {
    char text[64];
    uint32_t bug;
};

/* The largest bug comes first, numbered after those in `directory`/bugs. Release them with free(). */
struct bug_name *bugs_name(const struct bugs *bugs, const char *directory);
/* Adds the files to `directory`/bugs. Seat 0 of the crew must be free. */
bool bug_files_write(const struct bugs *bugs, const struct bug_name *names, struct crew *crew,
                     const struct crew_settings *settings, const char *directory, struct text *error);

#endif
