#include "common/util/lines.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

enum { END = -1 };

bool lines_fail(struct lines *lines, const char *at, const char *format, ...)
{
    if (lines->failed)
        return false;
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    text_append_printable(lines->error, lines->path, false);
    if (lines->number)
        text_printf(lines->error, ":%u", lines->number);
    if (at)
        text_printf(lines->error, ":%zu", lines->indent + (size_t)(at - lines->line) + 1);
    text_append(lines->error, ": ");
    text_append_printable(lines->error, message, false);
    lines->failed = true;
    return false;
}

static void refill(struct lines *lines)
{
    if (!lines->file)
        return;
    lines->next = lines->block;
    lines->end = lines->block + fread(lines->block, 1, sizeof lines->block, lines->file);
    if (ferror(lines->file))
        lines_fail(lines, NULL, "cannot read: %s", strerror(errno));
}

static int next_byte(struct lines *lines)
{
    if (lines->next == lines->end)
        refill(lines);
    return lines->next == lines->end ? END : *lines->next++;
}

/* These files start with ASCII, so without a mark a zero byte gives UTF-16 away. */
static void detect_encoding(struct lines *lines)
{
    const uint8_t *start = lines->next;
    const size_t size = (size_t)(lines->end - start);
    if (size >= 4 && (memcmp(start, "\xff\xfe\0\0", 4) == 0 || memcmp(start, "\0\0\xfe\xff", 4) == 0)) {
        lines_fail(lines, NULL, "the file is UTF-32; save it as UTF-8 or UTF-16");
    } else if (size >= 3 && memcmp(start, "\xef\xbb\xbf", 3) == 0) {
        lines->next += 3;
    } else if (size >= 2 && (memcmp(start, "\xff\xfe", 2) == 0 || memcmp(start, "\xfe\xff", 2) == 0)) {
        lines->encoding = start[0] == 0xff ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
        lines->next += 2;
    } else if (size >= 2 && !start[0] != !start[1]) {
        lines->encoding = start[0] ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
    }
}

static void start(struct lines *lines, const char *path, struct text *error)
{
    memset(lines, 0, offsetof(struct lines, block));
    lines->path = path;
    lines->error = error;
    lines->line = lines->buffer;
    lines->buffer[0] = '\0';
}

bool lines_open(struct lines *lines, const char *path, struct text *error)
{
    start(lines, path, error);
    lines->file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!lines->file)
        return lines_fail(lines, NULL, "cannot open: %s", strerror(errno));
    refill(lines);
    detect_encoding(lines);
    return !lines->failed;
}

void lines_open_memory(struct lines *lines, const char *path, const void *bytes, size_t size, struct text *error)
{
    start(lines, path, error);
    lines->next = bytes;
    lines->end = lines->next + size;
    detect_encoding(lines);
}

bool lines_close(struct lines *lines)
{
    if (lines->file && lines->file != stdin && fclose(lines->file) != 0)
        lines_fail(lines, NULL, "cannot read: %s", strerror(errno));
    lines->file = NULL;
    return !lines->failed;
}

char lines_peek(const struct lines *lines)
{
    const size_t at = lines->encoding == ENCODING_UTF16_BIG;
    return (char)((size_t)(lines->end - lines->next) > at ? lines->next[at] : 0);
}

static int next_unit(struct lines *lines)
{
    const int first = next_byte(lines);
    if (first == END || lines->encoding == ENCODING_UTF8)
        return first;
    const int second = next_byte(lines);
    if (second == END) {
        lines_fail(lines, NULL, "the file ends in the middle of a UTF-16 character");
        return END;
    }
    return lines->encoding == ENCODING_UTF16_LITTLE ? first | second << 8 : first << 8 | second;
}

static size_t encode(struct lines *lines, int unit, char *to)
{
    uint32_t code = (uint32_t)unit;
    if (lines->encoding == ENCODING_UTF8 || code < 0x80) {
        *to = (char)code;
        return 1;
    }
    if (code >= 0xd800 && code < 0xe000) {
        const int low = code < 0xdc00 ? next_unit(lines) : END;
        if (low < 0xdc00 || low >= 0xe000)
            return lines_fail(lines, NULL, "the line is not valid UTF-16");
        code = 0x10000 + ((code & 0x3ff) << 10 | ((uint32_t)low & 0x3ff));
    }
    const size_t length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        to[i] = (char)(0x80 | (code & 0x3f));
    to[0] = (char)(0xf00U >> length | code);
    return length;
}

/* Tabs, no-break and other Unicode spaces become plain ones. Byte-order marks of joined files and ^Z vanish. */
static void plain_spaces(char *line)
{
    static const struct {
        const char *odd;
        bool vanishes;
    } spaces[] = {{"\t", false},           {"\f", false},          {"\xc2\xa0", false},    {"\xe2\x80\xaf", false},
                  {"\xe3\x80\x80", false}, {"\xef\xbb\xbf", true}, {"\xe2\x80\x8b", true}, {"\x1a", true}};
    char *to = line;
    while (*line) {
        uint32_t i = *line >= ' ' && (uint8_t)*line < 0x80 ? COUNT_OF(spaces) : 0;
        while (i < COUNT_OF(spaces) && !string_starts_with(line, spaces[i].odd))
            i++;
        if (i == COUNT_OF(spaces)) {
            *to++ = *line++;
            continue;
        }
        line += strlen(spaces[i].odd);
        if (!spaces[i].vanishes)
            *to++ = ' ';
    }
    *to = '\0';
}

static void trim_end(char *line)
{
    for (size_t length = strlen(line); length && line[length - 1] == ' '; length--)
        line[length - 1] = '\0';
}

bool lines_next(struct lines *lines)
{
    int unit = lines->failed ? END : next_unit(lines);
    if (unit == '\n' && lines->after_return)
        unit = next_unit(lines);
    if (unit == END)
        return false;
    lines->number += !lines->within_line;
    lines->within_line = false;
    size_t length = 0;
    for (; unit != END && unit != '\n' && unit != '\r'; unit = next_unit(lines)) {
        if (unit == 0)
            return lines_fail(lines, NULL, "the line holds a NUL byte; this is not a text file");
        length += encode(lines, unit, lines->buffer + length);
        if (length > MAX_LINE_BYTES || lines->failed)
            return lines_fail(lines, NULL, "the line is longer than the limit of %d bytes", MAX_LINE_BYTES);
        lines->within_line = lines->also_ends_after && unit < 0x80 && strchr(lines->also_ends_after, unit);
        if (lines->within_line)
            break;
    }
    lines->after_return = unit == '\r';
    lines->buffer[length] = '\0';
    plain_spaces(lines->buffer);
    lines->indent = strspn(lines->buffer, " ");
    lines->line = lines->buffer + lines->indent;
    trim_end(lines->line);
    return !lines->failed;
}

void lines_cut_comment(char *line)
{
    char *comment = *line == '#' ? line : strstr(line, " #");
    if (comment)
        *comment = '\0';
    trim_end(line);
}

bool lines_next_content(struct lines *lines)
{
    while (lines_next(lines)) {
        lines_cut_comment(lines->line);
        if (*lines->line)
            return true;
    }
    return false;
}
