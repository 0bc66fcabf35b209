/* Reads text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, and with any line ending. */
#ifndef VICT_COMMON_UTIL_LINES_H
#define VICT_COMMON_UTIL_LINES_H

#include <stdio.h>

#include "common/util/text.h"

enum { MAX_LINE_BYTES = 4096 };

struct lines {
    const char *path; /* for messages; borrowed */
    struct text *error;
    bool failed;
    uint32_t number; /* of the line last read, from 1 */
    size_t indent;   /* the bytes that were trimmed from its start */
    char *line;      /* UTF-8, trimmed, with odd spaces made plain */
    /* If not NULL, a "line" also ends after any of these characters. */
    const char *also_ends_after;

    FILE *file;
    const uint8_t *next;
    const uint8_t *end;
    enum { ENCODING_UTF8, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } encoding;
    bool after_return;
    bool within_line;
    uint8_t block[16384];
    char buffer[MAX_LINE_BYTES + 8];
};

/* Failures, here and later, set `failed` and leave their message in `error`. The path "-" is standard input. */
bool lines_open(struct lines *lines, const char *path, struct text *error);
void lines_open_memory(struct lines *lines, const char *path, const void *bytes, size_t size, struct text *error);
/* Returns whether everything went well. */
bool lines_close(struct lines *lines);

/* The first character of the text, which stays unread; 0 if there is none. */
char lines_peek(const struct lines *lines);
/* False at the end, and after a failure. */
bool lines_next(struct lines *lines);
/* The same, but it cuts off comments (# at the start of a word) and passes over what is then blank. */
bool lines_next_content(struct lines *lines);
void lines_cut_comment(char *line);
/* Reports "path:line:column: message" and returns false. `at` points into the line, or is NULL for no column. */
bool lines_fail(struct lines *lines, const char *at, const char *format, ...) PRINTF_LIKE(3);

#endif
