/* What several commands begin and end with. */
#ifndef VICT_RUNNER_CLI_COMMON_H
#define VICT_RUNNER_CLI_COMMON_H

#include "runner/cli/options.h"
#include "runner/triage/bug_files.h"

/* Resolves the selection, and prints its warnings and errors. */
bool cli_select(const struct options *options, struct catalog *catalog, struct jobs *jobs);
/* Takes the one argument of show or shrink. Reads a file into `c`, or finds a name's index; else prints the error. */
bool cli_find_case(const struct options *options, const struct catalog *catalog, uint32_t *index, struct test_case *c);
/* A case file that starts with a comment on how the case fails. */
void cli_write_failing_case(const struct test_case *c, const struct result *result, const struct crew *crew,
                            struct text *out);
/* Opens the crew, or prints why it cannot be. */
enum exit_code cli_open_crew(const struct crew_settings *settings, const struct catalog *catalog, struct crew **crew);
void cli_close_crew(struct crew *crew);
void cli_print_bugs(const struct bugs *bugs, const struct bug_name *names, const char *directory);

#endif
