/*
 * Cuts a stream of JSON into pieces that are small enough to parse, without holding more than one of them. A piece is
 * one of gfxrecon-convert's calls, whether it takes a line or is indented in an array, or one of Fossilize's pipelines.
 */
#ifndef VICT_RUNNER_IMPORT_RECORDS_H
#define VICT_RUNNER_IMPORT_RECORDS_H

#include "common/util/text.h"

enum { MAX_RECORD_BYTES = 4 << 20 };

enum record_kind { RECORD_CALL, RECORD_PIPELINE, RECORD_DAMAGED, RECORD_TOO_LONG };

struct record {
    enum record_kind kind;
    uint64_t line;    /* on which it starts */
    const char *key;  /* of a pipeline */
    const char *json; /* only its start if it is too long */
    size_t length;
};

/* Starts zeroed, but for the first two. */
struct records {
    void (*take)(const struct record *record, void *user);
    void *user;
    bool is_fossilize; /* a "graphicsPipelines" or a "version" has been seen at the top */

    uint64_t bytes;
    uint64_t line;
    uint32_t unit;        /* bytes of a character: 1, or 2 in UTF-16 */
    uint32_t low_byte;    /* which of those two holds ASCII */
    uint32_t depth;       /* of braces */
    uint32_t start_depth; /* around the piece that is being collected */
    bool is_collecting;
    bool is_in_string;
    bool is_escaped;
    bool is_in_pipelines;
    bool takes_lines; /* the first piece had no line break, so none has */
    bool has_piece;
    uint64_t start_line;
    uint32_t key_length;
    char key[32]; /* the last string near the top */
    struct text piece;
};

/* Every block but the last must have an even size. */
void records_feed(struct records *records, const uint8_t *bytes, size_t size);
/* Returns whether the stream ended between two pieces. */
bool records_finish(struct records *records);

#endif
