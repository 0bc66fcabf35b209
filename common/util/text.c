#include "common/util/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void reserve(struct text *text, size_t extra)
{
    if (text->bytes && text->length + extra < text->capacity)
        return;
    text->capacity = MAX(2 * (text->length + extra), 128);
    text->bytes = reallocate(text->bytes, text->capacity, 1);
}

void text_append_bytes(struct text *text, const char *bytes, size_t length)
{
    reserve(text, length);
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_append(struct text *text, const char *string)
{
    text_append_bytes(text, string, strlen(string));
}

void text_printf(struct text *text, const char *format, ...)
{
    for (size_t needed = 0;;) {
        reserve(text, needed);
        const size_t room = text->capacity - text->length;
        va_list arguments;
        va_start(arguments, format);
        const int length = vsnprintf(text->bytes + text->length, room, format, arguments);
        va_end(arguments);
        if (length < 0)
            fatal("cannot format \"%s\"", format);
        needed = (size_t)length;
        if (needed < room) {
            text->length += needed;
            return;
        }
    }
}

size_t string_character_length(const char *string)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t lead = (uint8_t)string[0];
    if (lead < 0x80)
        return 1;
    if (lead < 0xc0 || lead > 0xf4)
        return 0;
    const size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    uint32_t code = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)string[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | ((uint8_t)string[i] & 0x3fU);
    }
    const bool surrogate = code >= 0xd800 && code < 0xe000;
    return code < smallest[length] || code > 0x10ffff || surrogate ? 0 : length;
}

/* C0, DEL and C1 steer terminals; U+FFFE and U+FFFF are not allowed in XML. */
static bool is_unprintable(const uint8_t *bytes)
{
    return bytes[0] < 0x20 || bytes[0] == 0x7f || (bytes[0] == 0xc2 && bytes[1] < 0xa0) ||
           (bytes[0] == 0xef && bytes[1] == 0xbf && bytes[2] >= 0xbe);
}

void text_append_printable(struct text *text, const char *string, bool keep_lines)
{
    while (*string) {
        const size_t length = string_character_length(string);
        if (*string == '\n' && keep_lines)
            text_append(text, "\n");
        else if (*string == '\n' || *string == '\r' || *string == '\t')
            text_append(text, " ");
        else if (!length || is_unprintable((const uint8_t *)string))
            text_append(text, "\xef\xbf\xbd");
        else
            text_append_bytes(text, string, length);
        string += MAX(length, 1);
    }
}

void text_append_shell_word(struct text *text, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:,+";
    if (*word && word[strspn(word, plain)] == '\0') {
        text_append(text, word);
        return;
    }
    text_append(text, "'");
    for (; *word; word++) {
        if (*word == '\'')
            text_append(text, "'\\''");
        else
            text_append_bytes(text, word, 1);
    }
    text_append(text, "'");
}

const char *text_string(const struct text *text)
{
    return text->length ? text->bytes : "";
}

char *text_take(struct text *text)
{
    char *string = duplicate(text_string(text));
    text_free(text);
    return string;
}

void text_clear(struct text *text)
{
    text->length = 0;
}

void text_free(struct text *text)
{
    free(text->bytes);
    *text = (struct text){0};
}

void string_copy_printable(char *buffer, size_t size, const char *string)
{
    struct text text = {0};
    text_append_printable(&text, string, false);
    const char *clean = text_string(&text);
    size_t length = MIN(text.length, size - 1);
    while (length && ((uint8_t)clean[length] & 0xc0) == 0x80)
        length--;
    memcpy(buffer, clean, length);
    buffer[length] = '\0';
    text_free(&text);
}

char string_lower(char letter)
{
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

bool string_starts_with_any_case(const char *string, const char *prefix)
{
    for (; *prefix; string++, prefix++)
        if (string_lower(*string) != string_lower(*prefix))
            return false;
    return true;
}

bool string_equal_any_case(const char *a, const char *b)
{
    return string_starts_with_any_case(a, b) && a[strlen(b)] == '\0';
}

bool string_contains_any_case(const char *string, const char *part)
{
    for (; !string_starts_with_any_case(string, part); string++)
        if (!*string)
            return false;
    return true;
}

bool string_starts_with(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool string_ends_with(const char *string, const char *suffix)
{
    const size_t length = strlen(string);
    const size_t suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(string + length - suffix_length, suffix) == 0;
}

bool string_matches_glob(const char *string, const char *glob)
{
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*string) {
        if (*glob == '*') {
            after_star = ++glob;
            retry = string;
        } else if (*glob == '?' || string_lower(*glob) == string_lower(*string)) {
            glob++;
            string++;
        } else if (after_star) {
            glob = after_star;
            string = ++retry;
        } else {
            return false;
        }
    }
    return glob[strspn(glob, "*")] == '\0';
}

bool string_to_number(const char *string, uint64_t *number)
{
    static const char digits[] = "0123456789abcdef";
    const bool hex = string_starts_with_any_case(string, "0x");
    const uint64_t base = hex ? 16 : 10;
    string += hex ? 2 : 0;
    *number = 0;
    do {
        const char *found = memchr(digits, string_lower(*string), (size_t)base);
        if (!found || *number > (UINT64_MAX - (uint64_t)(found - digits)) / base)
            return false;
        *number = *number * base + (uint64_t)(found - digits);
    } while (*++string);
    return true;
}

/* Over the first bytes of both words, in any letter case. Two neighbours that are swapped are one edit. */
static size_t edit_distance(const char *a, const char *b)
{
    enum { LONGEST = 255 };
    const size_t a_length = MIN(strlen(a), LONGEST);
    const size_t b_length = MIN(strlen(b), LONGEST);
    size_t rows[3][LONGEST + 1] = {{0}};
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        const size_t *above = rows[(i - 1) % 3];
        size_t *row = rows[i % 3];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] =
                MIN(above[j - 1] + (string_lower(a[i - 1]) != string_lower(b[j - 1])), MIN(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && string_lower(a[i - 1]) == string_lower(b[j - 2]) &&
                string_lower(a[i - 2]) == string_lower(b[j - 1]))
                row[j] = MIN(row[j], rows[(i - 2) % 3][j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

void nearest_offer(struct nearest *nearest, const char *candidate)
{
    /* A candidate with a single typo is best, then one that starts with the word, then one that contains it.
     */
    const size_t edits = 2 * edit_distance(nearest->word, candidate);
    const bool is_part = strlen(nearest->word) > 2 && string_contains_any_case(candidate, nearest->word);
    const bool is_start = *nearest->word && string_starts_with_any_case(candidate, nearest->word);
    const size_t distance = is_start ? MIN(edits, 3) : is_part ? MIN(edits, 4) : edits;
    if (!nearest->best || distance < nearest->distance) {
        nearest->best = candidate;
        nearest->distance = distance;
        nearest->is_close = is_part || is_start || edits <= 2 * MIN((strlen(nearest->word) + 2) / 3, 4U);
    }
}

const char *nearest_hint(const struct nearest *nearest, const char *before, const char *behind)
{
    static char hint[320];
    print_to(hint, sizeof hint, "; did you mean %s%s%s?", before, nearest->is_close ? nearest->best : "", behind);
    return nearest->is_close ? hint : "";
}
