/* A growing string, and helpers for text that comes from users and drivers. */
#ifndef VICT_COMMON_UTIL_TEXT_H
#define VICT_COMMON_UTIL_TEXT_H

#include "common/util/base.h"

/* Starts zeroed. */
struct text {
    char *bytes;
    size_t length;
    size_t capacity;
};

void text_append_bytes(struct text *text, const char *bytes, size_t length);
void text_append(struct text *text, const char *string);
void text_printf(struct text *text, const char *format, ...) PRINTF_LIKE(2);
/* Appends valid UTF-8. Control characters and bad bytes become U+FFFD, and a line break a space unless kept. */
void text_append_printable(struct text *text, const char *string, bool keep_lines);
/* Appends one word that a POSIX shell reads back as `word`. */
void text_append_shell_word(struct text *text, const char *word);
/* Never NULL; valid until the text changes. */
const char *text_string(const struct text *text);
/* Hands the string to the caller, who frees it, and leaves the text empty. */
char *text_take(struct text *text);
void text_clear(struct text *text);
void text_free(struct text *text);

/* Copies `string` as one printable line, cut between characters if it does not fit. */
void string_copy_printable(char *buffer, size_t size, const char *string);
/* The length of the valid UTF-8 character at `string`, or 0. */
size_t string_character_length(const char *string);
char string_lower(char letter);
bool string_equal_any_case(const char *a, const char *b);
bool string_starts_with(const char *string, const char *prefix);
bool string_starts_with_any_case(const char *string, const char *prefix);
bool string_contains_any_case(const char *string, const char *part);
bool string_ends_with(const char *string, const char *suffix);
/* `*` matches any run of characters, dots included, and `?` any one. Letters match in either case. */
bool string_matches_glob(const char *string, const char *glob);
/* Decimal, or hexadecimal after 0x. Refuses signs, spaces and overflow. */
bool string_to_number(const char *string, uint64_t *number);

/* Finds the candidate nearest to a misspelt word. Set `word`, then offer each candidate. */
struct nearest {
    const char *word;
    const char *best;
    size_t distance;
    bool is_close;
};

void nearest_offer(struct nearest *nearest, const char *candidate);
/* "; did you mean WORD?", or "" if none is close. Valid until the next call. */
const char *nearest_hint(const struct nearest *nearest, const char *before, const char *behind);

#endif
