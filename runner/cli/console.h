/* The way to the terminal. A failed write to standard output is reported once, by console_finish(). */
#ifndef VICT_RUNNER_CLI_CONSOLE_H
#define VICT_RUNNER_CLI_CONSOLE_H

#include "runner/cli/options.h"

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

#endif
