/* The words of one line of a case file. Each is taken once, and one that is left over is an error. */
#ifndef VICT_COMMON_TEXT_CODEC_H
#define VICT_COMMON_TEXT_CODEC_H

#include "common/model/case.h"
#include "common/util/lines.h"

enum { MAX_LABEL = 31, MAX_WORDS = 64, MAX_KEYS = 48 };

/* The names that a file has given to its shaders, layouts, pipelines, buffers or index lists. */
struct labels {
    uint32_t count;
    char names[MAX_PARTS][MAX_LABEL + 1];
    bool is_setting[MAX_PARTS]; /* the name is a flag or a choice, and the part has its number too */
    bool is_used[MAX_PARTS];    /* by that name */
};

struct word {
    const char *key; /* NULL for a bare word */
    char *value;
    bool used;
};

struct codec {
    struct lines *lines; /* its `failed` is the codec's too */
    uint32_t word_count;
    struct word words[MAX_WORDS];
    uint32_t key_count;
    const char *keys[MAX_KEYS]; /* those that the line may have, for a suggestion */
    struct labels labels[PART_COUNT];
};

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
char *codec_take(struct codec *codec, const char *key, bool required);
bool codec_has(struct codec *codec, const char *key);
/* Returns the next bare word that is not yet taken, or NULL. Start with `after` set to NULL. */
struct word *codec_next_bare(struct codec *codec, const struct word *after);
bool codec_number(struct codec *codec, const char *text, uint64_t largest, uint64_t *number);
bool codec_choice(struct codec *codec, const char *text, const struct vocabulary *vocabulary, uint32_t *choice);
/* The index that a label stands for; NONE for "null". */
uint32_t codec_label(struct codec *codec, const char *text, enum part part);

#endif
