#include "runner/import/records.h"

#include <string.h>

static void start_piece(struct records *records)
{
    records->is_collecting = true;
    records->start_depth = records->depth;
    records->start_line = records->line + 1;
    text_clear(&records->piece);
}

static void collect(struct records *records, const char *bytes, size_t size)
{
    if (records->is_collecting && records->piece.length <= MAX_RECORD_BYTES)
        text_append_bytes(&records->piece, bytes, size);
}

static void end_piece(struct records *records, enum record_kind kind)
{
    const struct record record = {records->piece.length > MAX_RECORD_BYTES ? RECORD_TOO_LONG : kind,
                                  records->start_line, records->key, text_string(&records->piece),
                                  records->piece.length};
    records->takes_lines |= !records->has_piece && kind == RECORD_CALL && records->start_line == records->line + 1;
    records->has_piece = true;
    records->is_collecting = false;
    records->take(&record, records->user);
}

/* Fossilize has one object for the whole file, whose pipelines are the pieces. */
static void end_string(struct records *records)
{
    records->is_in_string = false;
    if (records->depth != 1)
        return;
    records->is_in_pipelines = strcmp(records->key, "graphicsPipelines") == 0;
    if (records->is_in_pipelines || strcmp(records->key, "version") == 0) {
        records->is_fossilize = true;
        records->is_collecting = false;
    }
}

static void take_in_string(struct records *records, char letter)
{
    const bool was_escaped = records->is_escaped;
    records->is_escaped = !was_escaped && letter == '\\';
    if (letter == '"' && !was_escaped) {
        end_string(records);
    } else if (records->depth <= 2 && records->key_length + 1 < sizeof records->key) {
        records->key[records->key_length++] = letter;
        records->key[records->key_length] = '\0';
    }
}

/* Returns whether a piece ends with this letter. */
static bool take_outside_string(struct records *records, char letter)
{
    if (letter == '"') {
        records->is_in_string = true;
        if (records->depth <= 2)
            records->key[records->key_length = 0] = '\0';
    }
    records->depth += letter == '{';
    records->depth -= letter == '}' && records->depth;
    return letter == '}' && records->is_collecting && records->depth == records->start_depth;
}

static void feed_ascii(struct records *records, const char *bytes, size_t size)
{
    const char *pending = bytes;
    for (const char *at = bytes; at < bytes + size; at++) {
        if (*at == '\n' && records->takes_lines && records->depth) {
            collect(records, pending, (size_t)(at - pending));
            end_piece(records, RECORD_DAMAGED);
            records->depth = 0;
            records->is_in_string = records->is_escaped = false;
        }
        records->line += *at == '\n';
        if (records->is_in_string) {
            take_in_string(records, *at);
            continue;
        }
        if (*at == '{' && (!records->depth || (records->depth == 2 && records->is_in_pipelines))) {
            records->is_in_pipelines &= records->depth > 0;
            start_piece(records);
            pending = at;
        }
        if (take_outside_string(records, *at)) {
            collect(records, pending, (size_t)(at + 1 - pending));
            end_piece(records, records->start_depth ? RECORD_PIPELINE : RECORD_CALL);
        }
    }
    collect(records, pending, (size_t)(bytes + size - pending));
}

/* Only ASCII matters, so the other characters of UTF-16 become question marks. */
static void feed_utf16(struct records *records, const uint8_t *bytes, size_t size)
{
    char narrow[4096];
    for (size_t at = 0, count = 0; at + 1 < size; count = 0) {
        for (; at + 1 < size && count < sizeof narrow; at += 2) {
            const uint8_t low = bytes[at + records->low_byte];
            narrow[count++] = (char)(bytes[at + 1 - records->low_byte] || low > 127 ? '?' : low);
        }
        feed_ascii(records, narrow, count);
    }
}

void records_feed(struct records *records, const uint8_t *bytes, size_t size)
{
    if (!records->unit && size >= 2) {
        records->low_byte = bytes[0] == 0xfe || !bytes[0];
        records->unit = records->low_byte || bytes[0] == 0xff || !bytes[1] ? 2 : 1;
    }
    records->bytes += size;
    if (records->unit == 2)
        feed_utf16(records, bytes, size);
    else
        feed_ascii(records, (const char *)bytes, size);
}

bool records_finish(struct records *records)
{
    text_free(&records->piece);
    return !records->depth;
}
