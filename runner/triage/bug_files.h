/* What is written for each bug: its smallest case, a C program, and a report for a tracker. */
#ifndef VICT_RUNNER_TRIAGE_BUG_FILES_H
#define VICT_RUNNER_TRIAGE_BUG_FILES_H

#include "runner/triage/bugs.h"
#include "runner/workers/worker_pool.h"

struct bug_name {
    char text[64];
    char title[400]; /* once its files are written */
    uint32_t bug;
};

/* The largest bug comes first, and gets the number after `last_number`. Release them with free(). */
struct bug_name *bugs_name(const struct bugs *bugs, uint32_t last_number);

/* What each report says of the run. */
struct bug_context {
    const char *directory;
    const struct device_identity *device;
    const struct pool_settings *settings;
    struct worker_pool *workers; /* worker 0 makes experiments and programs, and must be free; NULL for neither */
};

/*
 * Adds the files to the directory's folder of bugs, and notes their checksums. Writes nothing until it has every
 * text, so an interrupt leaves the folder as it was.
 */
bool bug_files_write(const struct bugs *bugs, struct bug_name *names, const struct bug_context *context,
                     struct text *checksums, struct text *error);

#endif
