/* A run as it goes: results worth a line, and a bar on a terminal or a plain line now and then in a log. */
#ifndef VICT_RUNNER_CLI_PROGRESS_H
#define VICT_RUNNER_CLI_PROGRESS_H

#include "runner/results/run_log.h"

struct progress {
    uint32_t total;
    uint32_t done;
    uint32_t done_at_start;
    uint32_t unexpected;
    bool verbose;
    bool color;
    bool holds_failures; /* they may yet turn out to be expected */
    bool bar_shown;
    uint32_t width; /* 0 in a log */
    double budget;  /* 0 for none */
    double start;
    double last_shown;
};

struct progress progress_start(uint32_t total, uint32_t done, double budget, bool verbose);
/* Takes a new entry, or NULL when only time has passed. `user` is the progress. */
void progress_update(const struct entry *entry, void *user);
/* For work other than cases. It shows nothing if it has just done so. */
void progress_show_share(struct progress *progress, double share, const char *state);
void progress_print_held(struct progress *progress, const struct run_log *log);
void progress_finish(struct progress *progress);

#endif
