#include "runner/cli/console.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "runner/os.h"

static int first_write_error;

static void check(bool written)
{
    if (!written && !first_write_error)
        first_write_error = errno ? errno : EIO;
}

void console_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    check(vprintf(format, arguments) >= 0);
    va_end(arguments);
}

void console_write(struct text *text)
{
    check(fputs(text_string(text), stdout) >= 0);
    text_free(text);
}

void console_flush(void)
{
    check(fflush(stdout) == 0);
}

enum exit_code console_report(enum exit_code code, struct text *message)
{
    struct text printable = {0};
    text_append_printable(&printable, text_string(message), true);
    console_flush();
    /* There is nowhere to report a failure to write an error. */
    for (const char *line = text_string(&printable); *line;) {
        const size_t length = strcspn(line, "\n");
        (void)fprintf(stderr, "%s%.*s\n", *line == ' ' ? "" : "vict: ", (int)length, line);
        line += length + (line[length] != '\0');
    }
    text_free(&printable);
    text_free(message);
    return code;
}

enum exit_code console_complain(enum exit_code code, const char *format, ...)
{
    char line[8192];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    struct text message = {0};
    text_append(&message, line);
    return console_report(code, &message);
}

bool console_has_color(void)
{
    const char *no_color = getenv("NO_COLOR");
    return os_terminal_has_color() && !(no_color && *no_color);
}

enum exit_code console_finish(enum exit_code code)
{
    console_flush();
    return first_write_error
               ? console_complain(EXIT_ERROR, "cannot write to standard output: %s", strerror(first_write_error))
               : code;
}
