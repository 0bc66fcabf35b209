#include <stdlib.h>
#include <string.h>

#include "common/util/text.h"
#include "tests/layer/layer.h"

/* Returns what follows `start` in the first word that begins with it and, if `whole`, also ends with it. */
static const char *find_word(const char *start, bool whole)
{
    static char words[4096];
    static size_t length;
    const char *settings = getenv("VICT_LAYER");
    if (!length && settings) {
        print_to(words, sizeof words, "%s", settings);
        length = strlen(words);
        for (char *comma = words; (comma = strchr(comma, ',')); comma++)
            *comma = '\0';
    }
    for (const char *word = words; word < words + length; word += strlen(word) + 1)
        if (whole ? strcmp(word, start) == 0 : string_starts_with(word, start))
            return word + strlen(start);
    return NULL;
}

bool setting_has(const char *word)
{
    return find_word(word, true) != NULL;
}

const char *setting_value(const char *key)
{
    char start[64];
    print_to(start, sizeof start, "%s=", key);
    return find_word(start, false);
}

uint32_t setting_number(const char *key, uint32_t fallback)
{
    const char *value = setting_value(key);
    uint64_t number = 0;
    return value && string_to_number(value, &number) ? (uint32_t)number : fallback;
}

bool setting_hides(const char *name)
{
    char word[300];
    print_to(word, sizeof word, "hide=%s", name);
    return setting_has(word) || (setting_has("hide=extensions") && string_starts_with(name, "VK_"));
}
