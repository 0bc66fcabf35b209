#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/util/text.h"
#include "tests/layer/layer.h"

/* A pose is a file of settings, and of the names of the extensions, features and vertex formats that a GPU has. */
static void append_pose(const char *name, struct text *words)
{
    char line[512];
    print_to(line, sizeof line, "%s/%.*s.txt", POSE_FOLDER, (int)strcspn(name, ","), name);
    FILE *file = fopen(line, "r");
    if (!file)
        fatal("the test layer has no pose %s", line);
    while (fgets(line, sizeof line, file))
        text_printf(words, ",%.*s", (int)strcspn(line, "#\n"), line);
    if (fclose(file) != 0)
        fatal("cannot read a pose");
    for (char *space = words->bytes; (space = strchr(space, ' ')); space++)
        *space = ',';
}

static void read_words(struct text *words)
{
    const char *settings = getenv("VICT_LAYER");
    const char *pose = settings ? strstr(settings, "pose=") : NULL;
    text_printf(words, ",%s", settings ? settings : "");
    if (pose)
        append_pose(pose + strlen("pose="), words);
    for (char *comma = words->bytes; (comma = strchr(comma, ',')); comma++)
        *comma = '\0';
}

/* Returns what follows `start` in the first word that begins with it and, if `whole`, also ends with it. */
static const char *find_word(const char *start, bool whole)
{
    static struct text words;
    if (!words.length)
        read_words(&words);
    for (const char *word = words.bytes; word < words.bytes + words.length; word += strlen(word) + 1)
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

bool setting_lacks(const char *name)
{
    return setting_hides(name) || (setting_value("pose") && !setting_has(name));
}
