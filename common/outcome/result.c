#include "common/outcome/result.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/util/text.h"

const char *const verdict_names[VERDICT_COUNT] = {
    [VERDICT_NONE] = "None", [VERDICT_PASS] = "Pass",   [VERDICT_SKIP] = "Skip",       [VERDICT_WARN] = "Warn",
    [VERDICT_FAIL] = "Fail", [VERDICT_CRASH] = "Crash", [VERDICT_TIMEOUT] = "Timeout", [VERDICT_ERROR] = "Error"};

void result_set(struct result *result, enum verdict verdict, const char *kind, const char *format, ...)
{
    char reason[2 * sizeof result->reason];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    result->verdict = verdict;
    string_copy_printable(result->reason, sizeof result->reason, reason);
    if (kind != result->kind)
        string_copy_printable(result->kind, sizeof result->kind, kind);
}

void result_add_details(struct result *result, const char *lines)
{
    if (!*lines)
        return;
    struct text details = {0};
    text_append(&details, result->details ? result->details : "");
    text_append_printable(&details, lines, true);
    if (!string_ends_with(lines, "\n"))
        text_append(&details, "\n");
    free(result->details);
    result->details = text_take(&details);
}

void result_copy(struct result *to, const struct result *from)
{
    *to = *from;
    to->details = from->details ? duplicate(from->details) : NULL;
    to->shown = from->shown_count ? allocate(from->shown_count, sizeof *to->shown) : NULL;
    for (uint32_t i = 0; i < from->shown_count; i++)
        to->shown[i] = from->shown[i];
}

void result_clear(struct result *result)
{
    free(result->details);
    free(result->shown);
    memset(result, 0, sizeof *result);
}

bool result_has_theory(const struct result *result)
{
    return *result->rule && strcmp(result->kind, result->rule) != 0;
}
