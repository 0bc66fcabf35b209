/*
 * The fields of one line of a case file. Each function writes its field or reads it, whichever the codec is for, so
 * that case_syntax.c describes every line once for both directions.
 */
#ifndef VICT_COMMON_CASE_FIELDS_H
#define VICT_COMMON_CASE_FIELDS_H

#include "common/lines.h"
#include "common/validate.h"

enum { MAX_LABEL = 31, MAX_WORDS = 64, MAX_KEYS = 16 };

/* The names that a file has given to its shaders, layouts, pipelines, buffers or index lists. */
struct labels {
    uint32_t count;
    char names[MAX_BUFFERS][MAX_LABEL + 1];
};

struct word {
    const char *key; /* NULL for a bare word */
    char *value;
    bool used;
};

struct codec {
    struct text *out;    /* when writing */
    struct lines *lines; /* when reading; its `failed` is the codec's too */
    uint32_t word_count;
    struct word words[MAX_WORDS];
    uint32_t key_count;
    const char *keys[MAX_KEYS]; /* those that the line may have, for a suggestion */
    struct labels labels[PART_COUNT];
};

/* An optional field is left out when it is 0, and reads as 0 when it is left out. */
enum presence { OPTIONAL, SHOWN /* always written, but may be left out */, REQUIRED };

struct vocabulary {
    const char *prefix; /* of Vulkan's own name, which may be left out; or NULL */
    uint32_t count;
    const char *const *words;
};

/* Splits the reader's line and returns its first word. */
const char *codec_split(struct codec *codec);
/* Fails on a word that no field took. */
bool codec_finish(struct codec *codec, const char *statement);
/* Takes the field's value, or with a NULL key the next bare word. NULL if it is absent. */
char *codec_take(struct codec *codec, const char *key, enum presence presence);
bool codec_number(struct codec *codec, const char *text, uint64_t largest, uint64_t *number);
bool codec_choice(struct codec *codec, const char *text, const struct vocabulary *vocabulary, uint32_t *choice);
/* The index that a label stands for; NONE for "null". */
bool codec_label(struct codec *codec, const char *text, enum part part, uint32_t *index);
void codec_put(struct codec *codec, const char *key, const char *format, ...) PRINTF_LIKE(3);

/* All of these return the field's value: the one given when writing, the one found when reading. */
uint64_t field_u64(struct codec *codec, const char *key, enum presence presence, uint64_t value);
uint32_t field_u32(struct codec *codec, const char *key, enum presence presence, uint32_t value);
int32_t field_i32(struct codec *codec, const char *key, int32_t value);
/* Reads as `fallback` when it is left out. */
uint32_t field_u32_or(struct codec *codec, const char *key, uint32_t fallback, uint32_t value);
/* A field that is there or not, whatever its value. */
bool field_if(struct codec *codec, const char *key, bool present);
bool field_flag(struct codec *codec, const char *key, bool value);
uint32_t field_choice(struct codec *codec, const char *key, enum presence presence, const struct vocabulary *vocabulary,
                      uint32_t value);
enum format_id field_format(struct codec *codec, const char *key, enum format_id value);
/* When it is left out, it is the part declared last, or NONE. */
uint32_t field_reference(struct codec *codec, const char *key, enum part part, uint32_t value);

#endif
