/* What several commands begin and end with. */
#ifndef VICT_RUNNER_CLI_COMMON_H
#define VICT_RUNNER_CLI_COMMON_H

#include "runner/cli/options.h"
#include "runner/select/case_files.h"
#include "runner/triage/bug_files.h"
#include "runner/triage/examiner.h"

/* Resolves the selection, and prints its warnings and errors. */
bool cli_select(const struct options *options, struct catalog *catalog, struct jobs *jobs);
/* Takes the one argument of show or shrink. Reads a file into `c`, or finds a name's index; else prints the error. */
bool cli_find_case(const struct options *options, const struct catalog *catalog, uint32_t *index, struct test_case *c);
/* A case file that starts with a comment on how the case fails. */
void cli_write_failing_case(const struct test_case *c, const struct result *result, const struct worker_pool *workers,
                            struct text *out);
/* Opens the pool, or prints why it cannot be. */
enum exit_code cli_open_workers(const struct pool_settings *settings, const struct catalog *catalog,
                                struct worker_pool **workers);
/* Returns what workers_close() does. */
uint32_t cli_close_workers(struct worker_pool *workers);
void cli_print_bugs(const struct bugs *bugs, const struct bug_name *names, const char *directory);
/* As known_bugs_learn(), and prints its notes. */
void cli_learn_known_bugs(const struct case_files *files, struct worker_pool *workers, double timeout,
                          struct bugs *bugs);
void cli_print_known_bugs(const struct bugs *bugs);
void cli_show_examiner(const struct examiner *examiner);

/* Refuses a baseline, list or case file that writing to --output would destroy. */
bool cli_check_inputs(const struct options *options, const struct jobs *jobs, struct text *error);

#endif
