/* The commands and their options. */
#ifndef VICT_RUNNER_CLI_OPTIONS_H
#define VICT_RUNNER_CLI_OPTIONS_H

#include "runner/select/selection.h"
#include "runner/workers/worker_pool.h"

enum command {
    COMMAND_LIST,
    COMMAND_TAGS,
    COMMAND_DEVICES,
    COMMAND_RUN,
    COMMAND_SHOW,
    COMMAND_IMPORT,
    COMMAND_FUZZ,
    COMMAND_SHRINK,
    COMMAND_TRIAGE,
    COMMAND_REPORT,
    COMMAND_BASELINE,
    COMMAND_DIFF,
    COMMAND_RULES,
    COMMAND_COMPARE,
    COMMAND_COVERAGE,
    COMMAND_WORKER,
    COMMAND_COUNT
};

struct options {
    struct selection selection; /* its patterns hold the arguments of every command */
    struct pool_settings workers;
    char *const *arguments; /* as they were given */
    const char *output;
    const char *baseline;
    const char *spirv;
    struct strings skips;
    struct strings flakes;
    struct strings known_bugs;
    uint32_t max_fail;
    uint32_t count;
    double seconds;
    double budget;
    const char *shuffle;
    const char *seed;
    bool help;
    bool is_long;
    bool verbose;
    bool around;
    bool bisect;
    bool resume;
    bool overwrite;
    bool no_retry;
    bool fail_on_flake;
    bool fail_on_new_skip;
    bool expected;
    bool as_program;
};

/* Release the options whatever this returns. */
bool options_parse(enum command command, char *const *arguments, struct options *options, struct text *error);
void options_free(struct options *options);
void options_print_help(enum command command, struct text *out);

#endif
