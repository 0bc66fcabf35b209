#include "common/text/codec.h"

#include <inttypes.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "common/text/pasted.h"

enum { LISTED_WORDS = 40 };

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
        if (word->key && nearest.best && nearest.distance == 0)
            return lines_fail(codec->lines, word->key, "%s is given twice", word->key);
        char keys[900] = "";
        for (uint32_t i = 0; !nearest.is_close && i < codec->key_count; i++)
            print_to(keys + strlen(keys), sizeof keys - strlen(keys), "%s%s=", i ? " " : "; it takes ", codec->keys[i]);
        return lines_fail(codec->lines, nearest.word, "%s takes no '%s'%s%s", statement, nearest.word,
                          nearest_hint(&nearest, "", "="), keys);
    }
    return !codec->lines->failed;
}

static void report_missing(struct codec *codec, const char *key)
{
    struct nearest nearest = {.word = key ? key : ""};
    for (uint32_t i = 0; key && i < codec->word_count; i++)
        if (!codec->words[i].used && codec->words[i].key)
            nearest_offer(&nearest, codec->words[i].key);
    if (nearest.is_close)
        lines_fail(codec->lines, nearest.best, "unknown field '%s'; did you mean %s=?", nearest.best, key);
    else
        lines_fail(codec->lines, codec->lines->line, "%s needs %s%s", codec->lines->line, key ? key : "a value",
                   key ? "=" : "");
}

bool codec_has(struct codec *codec, const char *key)
{
    return find_word(codec, key) != NULL;
}

struct word *codec_next_bare(struct codec *codec, const struct word *after)
{
    for (struct word *word = codec->words; word < codec->words + codec->word_count; word++)
        if (!word->used && !word->key && (!after || word > after))
            return word;
    return NULL;
}

char *codec_take(struct codec *codec, const char *key, bool required)
{
    if (key && codec->key_count < MAX_KEYS)
        codec->keys[codec->key_count++] = key;
    struct word *word = find_word(codec, key);
    if (word)
        word->used = true;
    else if (required)
        report_missing(codec, key);
    return word ? word->value : NULL;
}

bool codec_number(struct codec *codec, const char *text, uint64_t largest, uint64_t *number)
{
    if (pasted_number(text, largest, number) && *number <= largest)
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
    char words[400] = "";
    for (uint32_t i = 0; !nearest.is_close && vocabulary->count <= LISTED_WORDS && i < vocabulary->count; i++)
        if (vocabulary->words[i])
            print_to(words + strlen(words), sizeof words - strlen(words), "%s%s", *words ? ", " : "; it takes ",
                     vocabulary->words[i]);
    return lines_fail(codec->lines, text, "'%s' is not known here%s%s", text, nearest_hint(&nearest, "", ""), words);
}

uint32_t codec_label(struct codec *codec, const char *text, enum part part)
{
    struct labels *labels = &codec->labels[part];
    uint64_t number = 0;
    for (uint32_t index = 0; index < labels->count; index++) {
        if (string_equal_any_case(text, labels->names[index])) {
            labels->is_used[index] = true;
            return index;
        }
    }
    if (string_to_number(text, &number) && number < labels->count && labels->is_setting[number])
        return (uint32_t)number;
    if (!string_equal_any_case(text, "null") && !string_equal_any_case(text, "VK_NULL_HANDLE"))
        lines_fail(codec->lines, text, "no %s '%s' is declared above", part_rows[part].noun, text);
    return NONE;
}
