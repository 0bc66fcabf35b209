/* The output directory of a run under way: each result is on disk as it comes, and so is the start of each case. */
#ifndef VICT_RUNNER_RESULTS_JOURNAL_H
#define VICT_RUNNER_RESULTS_JOURNAL_H

#include <stdio.h>

#include "runner/results/run_log.h"

enum journal_mode { JOURNAL_NEW, JOURNAL_OVERWRITE, JOURNAL_RESUME, JOURNAL_KEEP /* only takes the lock */ };

/* Starts zeroed, and then takes everything without writing it. */
struct journal {
    const char *directory;
    struct text *error;
    bool failed;
    FILE *results;
    FILE *starts;
    bool resumed;
    double last_sync;
    /* The cases that earlier runs had started, and not finished, when they were cut off. */
    uint32_t unfinished_count;
    char **unfinished;
};

/* Refuses a directory that holds results, unless the mode allows it. Writes nothing. */
enum exit_code journal_check(const char *directory, enum journal_mode mode, struct text *error);
/* Refuses an input file that results in this directory would replace or remove. */
bool journal_check_input(const char *directory, const char *path, struct text *error);
/* `log` has the header of this run. With JOURNAL_RESUME, the results so far are added to it. */
enum exit_code journal_open(struct journal *journal, const char *directory, enum journal_mode mode, struct run_log *log,
                            struct text *error);
/* These return false once any write has failed. */
bool journal_note_start(struct journal *journal, const char *name);
/* For a case that was stopped on purpose, and is not to blame. */
bool journal_note_stop(struct journal *journal, const char *name);
bool journal_add(struct journal *journal, const struct entry *entry);
/* Replaces all lines at once. */
bool journal_rewrite(struct journal *journal, const struct run_log *log);
bool journal_close(struct journal *journal, bool complete);

/* How often a run ended, without a word, while this case was running. */
uint32_t journal_strikes(const struct journal *journal, const char *name);

#endif
