#include "common/case_fields.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

/* Spaces around = and after a comma do not end a word. */
static char *end_of_word(char *word)
{
    char *from = word;
    char *to = word;
    while (*from) {
        char *after = from + strspn(from, " ");
        if (after == from)
            *to++ = *from++;
        else if (*after == '=' || *after == ',' || to[-1] == '=' || to[-1] == ',')
            from = after;
        else
            break;
    }
    char *next = from + strspn(from, " ");
    *to = '\0';
    return next;
}

const char *codec_split(struct codec *codec)
{
    char *statement = codec->lines->line;
    codec->word_count = 0;
    codec->key_count = 0;
    for (char *word = end_of_word(statement), *next = NULL; *word; word = next) {
        next = end_of_word(word);
        if (codec->word_count == MAX_WORDS) {
            lines_fail(codec->lines, word, "a line may have at most %d words", MAX_WORDS);
            break;
        }
        char *equals = strchr(word, '=');
        if (equals)
            *equals = '\0';
        codec->words[codec->word_count++] = (struct word){equals ? word : NULL, equals ? equals + 1 : word, false};
    }
    return statement;
}

static struct word *find_word(struct codec *codec, const char *key)
{
    for (struct word *word = codec->words; word < codec->words + codec->word_count; word++)
        if (!word->used && (key ? word->key && string_equal_any_case(word->key, key) : !word->key))
            return word;
    return NULL;
}

bool codec_finish(struct codec *codec, const char *statement)
{
    for (const struct word *word = codec->words; word < codec->words + codec->word_count; word++) {
        if (word->used)
            continue;
        struct nearest nearest = {.word = word->key ? word->key : word->value};
        for (uint32_t i = 0; i < codec->key_count; i++)
            nearest_offer(&nearest, codec->keys[i]);
        if (!nearest.best)
            return lines_fail(codec->lines, nearest.word, "%s takes no '%s'", statement, nearest.word);
        if (word->key && nearest.distance == 0)
            return lines_fail(codec->lines, word->key, "%s is given twice", word->key);
        return lines_fail(codec->lines, nearest.word, "%s takes no '%s'; did you mean %s=?", statement, nearest.word,
                          nearest.best);
    }
    return !codec->lines->failed;
}

static void report_missing(struct codec *codec, const char *key)
{
    struct nearest nearest = {.word = key ? key : ""};
    for (uint32_t i = 0; key && i < codec->word_count; i++)
        if (!codec->words[i].used && codec->words[i].key)
            nearest_offer(&nearest, codec->words[i].key);
    if (nearest.best && nearest.distance <= 4)
        lines_fail(codec->lines, nearest.best, "unknown field '%s'; did you mean %s=?", nearest.best, key);
    else
        lines_fail(codec->lines, codec->lines->line, "%s needs %s%s", codec->lines->line, key ? key : "a value",
                   key ? "=" : "");
}

char *codec_take(struct codec *codec, const char *key, enum presence presence)
{
    if (key && codec->key_count < MAX_KEYS)
        codec->keys[codec->key_count++] = key;
    struct word *word = find_word(codec, key);
    if (word)
        word->used = true;
    else if (presence == REQUIRED)
        report_missing(codec, key);
    return word ? word->value : NULL;
}

bool codec_number(struct codec *codec, const char *text, uint64_t largest, uint64_t *number)
{
    if (string_to_number(text, number) && *number <= largest)
        return true;
    *number = 0;
    return lines_fail(codec->lines, text, "'%s' is not a whole number from 0 to %" PRIu64, text, largest);
}

bool codec_choice(struct codec *codec, const char *text, const struct vocabulary *vocabulary, uint32_t *choice)
{
    const bool prefixed = vocabulary->prefix && string_starts_with_any_case(text, vocabulary->prefix);
    struct nearest nearest = {.word = text + (prefixed ? strlen(vocabulary->prefix) : 0)};
    for (*choice = 0; *choice < vocabulary->count; (*choice)++) {
        const char *word = vocabulary->words[*choice];
        if (word && string_equal_any_case(nearest.word, word))
            return true;
    }
    for (uint32_t i = 0; i < vocabulary->count; i++)
        if (vocabulary->words[i])
            nearest_offer(&nearest, vocabulary->words[i]);
    *choice = 0;
    return lines_fail(codec->lines, text, "'%s' is not known here; did you mean %s?", text, nearest.best);
}

bool codec_label(struct codec *codec, const char *text, enum part part, uint32_t *index)
{
    static const char *const nouns[PART_COUNT] = {"", "shader", "layout", "pipeline", "buffer", "index list"};
    const struct labels *labels = &codec->labels[part];
    for (*index = 0; *index < labels->count; (*index)++)
        if (string_equal_any_case(text, labels->names[*index]))
            return true;
    *index = NONE;
    return string_equal_any_case(text, "null") || string_equal_any_case(text, "VK_NULL_HANDLE") ||
           lines_fail(codec->lines, text, "no %s '%s' is declared above", nouns[part], text);
}

void codec_put(struct codec *codec, const char *key, const char *format, ...)
{
    char value[MAX_LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    text_printf(codec->out, " %s%s%s", key ? key : "", key ? "=" : "", value);
}

static uint64_t field_number(struct codec *codec, const char *key, enum presence presence, uint64_t largest,
                             uint64_t fallback, uint64_t value)
{
    if (codec->out) {
        if (presence != OPTIONAL || value != fallback)
            codec_put(codec, key, "%" PRIu64, value);
        return value;
    }
    const char *text = codec_take(codec, key, presence);
    return text && codec_number(codec, text, largest, &value) ? value : fallback;
}

uint64_t field_u64(struct codec *codec, const char *key, enum presence presence, uint64_t value)
{
    return field_number(codec, key, presence, UINT64_MAX, 0, value);
}

uint32_t field_u32(struct codec *codec, const char *key, enum presence presence, uint32_t value)
{
    return (uint32_t)field_number(codec, key, presence, UINT32_MAX, 0, value);
}

uint32_t field_u32_or(struct codec *codec, const char *key, uint32_t fallback, uint32_t value)
{
    return (uint32_t)field_number(codec, key, OPTIONAL, UINT32_MAX, fallback, value);
}

int32_t field_i32(struct codec *codec, const char *key, int32_t value)
{
    if (codec->out) {
        if (value)
            codec_put(codec, key, "%d", value);
        return value;
    }
    const char *text = codec_take(codec, key, OPTIONAL);
    const bool negative = text && *text == '-';
    uint64_t magnitude = 0;
    if (text && (!string_to_number(text + negative, &magnitude) || magnitude > (uint64_t)INT32_MAX + negative))
        return lines_fail(codec->lines, text, "'%s' is not a signed 32-bit number", text);
    return (int32_t)(negative ? -(int64_t)magnitude : (int64_t)magnitude);
}

bool field_if(struct codec *codec, const char *key, bool present)
{
    if (!codec->out && !find_word(codec, key))
        return codec_take(codec, key, OPTIONAL) != NULL;
    return !codec->out || present;
}

uint32_t field_choice(struct codec *codec, const char *key, enum presence presence, const struct vocabulary *vocabulary,
                      uint32_t value)
{
    if (codec->out) {
        if (presence != OPTIONAL || value)
            codec_put(codec, key, "%s", vocabulary->words[value]);
        return value;
    }
    const char *text = codec_take(codec, key, presence);
    return text && codec_choice(codec, text, vocabulary, &value) ? value : 0;
}

bool field_flag(struct codec *codec, const char *key, bool value)
{
    static const char *const words[] = {"false", "true"};
    static const struct vocabulary flags = {"VK_", COUNT_OF(words), words};
    return field_choice(codec, key, OPTIONAL, &flags, value);
}

enum format_id field_format(struct codec *codec, const char *key, enum format_id value)
{
    if (codec->out) {
        text_printf(codec->out, " %s=", key);
        for (const char *letter = format_name(value); *letter; letter++)
            text_printf(codec->out, "%c", *letter >= 'a' ? *letter - 'a' + 'A' : *letter);
        return value;
    }
    const char *names[FORMAT_COUNT];
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        names[format] = format_name(format);
    const struct vocabulary formats = {"VK_FORMAT_", FORMAT_COUNT, names};
    return (enum format_id)field_choice(codec, key, REQUIRED, &formats, 0);
}

uint32_t field_reference(struct codec *codec, const char *key, enum part part, uint32_t value)
{
    if (codec->out) {
        if (value == NONE)
            codec_put(codec, key, "null");
        else
            codec_put(codec, key, "%u", value);
        return value;
    }
    const char *text = codec_take(codec, key, SHOWN);
    if (!text)
        return codec->labels[part].count ? codec->labels[part].count - 1 : NONE;
    codec_label(codec, text, part, &value);
    return value;
}
