#include "common/text/pasted.h"

#include <string.h>

size_t pasted_quote_length(const char *line)
{
    return *line == '>' ? strspn(line, "> ") : 0;
}

static bool is_fence(const char *line)
{
    const size_t marks = MAX(strspn(line, "`"), strspn(line, "~"));
    const char *language = line + marks + strspn(line + marks, " ");
    const bool is_markdown = marks >= 3 && !strchr(language, ' ') && !strchr(language, '=');
    return is_markdown || string_equal_any_case(line, "{code}") || string_equal_any_case(line, "{noformat}");
}

static void blank_comments(struct pasted *pasted, char *line)
{
    for (char *at = line; *at; at++) {
        const bool starts_word = at == line || at[-1] == ' ';
        if (!pasted->in_comment && (string_starts_with(at, "//") || (*at == '#' && starts_word))) {
            *at = '\0';
            return;
        }
        if (string_starts_with(at, pasted->in_comment ? "*/" : "/*")) {
            pasted->in_comment = !pasted->in_comment;
            *at++ = ' ';
            *at = ' ';
        } else if (pasted->in_comment) {
            *at = ' ';
        }
    }
}

/* Whether KEY= comes next. A comma before anything else may belong to a list. */
static bool starts_field(const char *text)
{
    text += strspn(text, " .");
    text += strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    return text[strspn(text, " ")] == '=';
}

void pasted_blank_punctuation(char *line)
{
    const bool has_lists = string_starts_with_any_case(line + strspn(line, " "), "vkCmdBindVertexBuffers");
    for (char *at = line; *at; at++) {
        const bool is_last = !at[1 + strspn(at + 1, " ,;})")];
        const bool is_designator = *at == '.' && at > line && at[-1] == ' ' && starts_field(at);
        if (strchr("{}()", *at) || is_designator || (*at == ';' && is_last) ||
            (*at == ',' && (!has_lists || is_last || starts_field(at + 1))))
            *at = ' ';
    }
}

void pasted_blank_comments(struct pasted *pasted, char *line)
{
    memset(line, ' ', pasted_quote_length(line));
    if (!pasted->in_comment && is_fence(line + strspn(line, " ")))
        *line = '\0';
    blank_comments(pasted, line);
}

bool pasted_number(const char *text, uint64_t largest, uint64_t *number)
{
    char digits[32];
    size_t length = strlen(text);
    for (uint32_t i = 0; i < 3 && length > 1 && strchr("uUlL", text[length - 1]); i++)
        length--;
    print_to(digits, sizeof digits, "%.*s", (int)length, text);
    *number = largest;
    return strcmp(digits, "~0") == 0 ||
           string_to_number(length == strlen(text) || length >= sizeof digits ? text : digits, number);
}
