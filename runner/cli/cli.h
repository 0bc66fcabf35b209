/* The commands, their options, and their way to the terminal. */
#ifndef VICT_RUNNER_CLI_CLI_H
#define VICT_RUNNER_CLI_CLI_H

#include "runner/harness/crew.h"
#include "runner/harness/selection.h"

enum command {
    COMMAND_LIST,
    COMMAND_TAGS,
    COMMAND_DEVICES,
    COMMAND_RUN,
    COMMAND_SHOW,
    COMMAND_FUZZ,
    COMMAND_SHRINK,
    COMMAND_REPORT,
    COMMAND_DIFF,
    COMMAND_WORKER,
    COMMAND_COUNT
};

struct options {
    struct selection selection; /* its patterns hold the arguments of every command */
    struct crew_settings crew;
    const char *output;
    const char *baseline;
    const char *spirv;
    struct strings skips;
    struct strings flakes;
    uint32_t max_fail;
    uint32_t count;
    double seconds;
    const char *shuffle;
    const char *seed;
    bool help;
    bool is_long;
    bool verbose;
    bool resume;
    bool overwrite;
    bool no_retry;
    bool fail_on_flake;
    bool expected;
};

/* options.c */
/* Release the options whatever this returns. */
bool options_parse(enum command command, char *const *arguments, struct options *options, struct text *error);
void options_free(struct options *options);
void options_print_help(enum command command, struct text *out);

/* console.c. A failed write to standard output is reported once, by console_finish(). */
void console_print(const char *format, ...) PRINTF_LIKE(1);
/* Prints the text and empties it. */
void console_write(struct text *text);
void console_flush(void);
/* Prints "vict: " and each line of the message on standard error, and returns the code. */
enum exit_code console_complain(enum exit_code code, const char *format, ...) PRINTF_LIKE(2);
/* The same for a text, which it frees. An empty one prints nothing. */
enum exit_code console_report(enum exit_code code, struct text *message);
bool console_has_color(void);
enum exit_code console_finish(enum exit_code code);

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

enum exit_code command_list(const struct options *options, struct catalog *catalog);
enum exit_code command_tags(const struct options *options, struct catalog *catalog);
enum exit_code command_devices(const struct options *options, struct catalog *catalog);
enum exit_code command_run(const struct options *options, struct catalog *catalog);
enum exit_code command_show(const struct options *options, struct catalog *catalog);
enum exit_code command_fuzz(const struct options *options, struct catalog *catalog);
enum exit_code command_shrink(const struct options *options, struct catalog *catalog);
enum exit_code command_report(const struct options *options, struct catalog *catalog);
enum exit_code command_diff(const struct options *options, struct catalog *catalog);
/* The CTS's command line. `arguments` ends with NULL. */
enum exit_code command_deqp(char *const *arguments);

#endif
