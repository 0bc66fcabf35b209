#include "runner/gpu/device/absence.h"

#include <string.h>

#include "runner/gpu/device/feature_table.h"

#define FORMAT_PREFIX "VK_FORMAT_"

static bool is_named(struct nearest *nearest, const char *name)
{
    if (name)
        nearest_offer(nearest, name);
    return name && string_equal_any_case(nearest->word, name);
}

static bool add_name(struct nearest *nearest, struct absence *absence)
{
    bool is_known = false;
    for (enum capability capability = CAP_VERSION_1_0 + 1; capability < CAP_COUNT; capability++) {
        bool matches = is_named(nearest, capability_table[capability].name);
        for (const struct feature_row *row = feature_rows; row < feature_rows + feature_row_count; row++)
            matches |= row->capability == capability &&
                       (is_named(nearest, row->extensions[0]) || is_named(nearest, row->extensions[1]) ||
                        is_named(nearest, row->bit.member));
        caps_set(&absence->capabilities, capability, matches || caps_have(absence->capabilities, capability));
        is_known |= matches;
    }
    nearest->word += string_starts_with_any_case(nearest->word, FORMAT_PREFIX) ? strlen(FORMAT_PREFIX) : 0;
    for (enum format_id format = 0; format < FORMAT_COUNT; format++) {
        const bool matches = is_named(nearest, format_name(format));
        absence->formats[format] |= matches;
        is_known |= matches;
    }
    return is_known;
}

const char *absence_read(const char *names, struct absence *absence)
{
    char name[128];
    for (const char *at = names; *at; at += strspn(at, ", ")) {
        struct nearest nearest = {.word = name};
        print_to(name, sizeof name, "%.*s", (int)strcspn(at, ","), at);
        at += strcspn(at, ",");
        if (!add_name(&nearest, absence))
            return nearest.is_close ? nearest.best : "";
    }
    return NULL;
}

void absence_apply(const struct absence *absence, struct profile *profile)
{
    struct caps lost = absence->capabilities;
    for (const struct feature_row *row = feature_rows; row < feature_rows + feature_row_count; row++)
        for (uint32_t i = 0; i < MAX_NEEDS; i++)
            caps_set(&lost, row->capability, caps_have(lost, row->capability) || caps_have(lost, row->rests_on[i]));
    for (uint32_t i = 0; i < COUNT_OF(lost.words); i++)
        profile->capabilities.words[i] &= ~lost.words[i];
    if (!caps_have_divisor_source(profile->capabilities)) {
        caps_set(&profile->capabilities, CAP_DIVISOR, false);
        caps_set(&profile->capabilities, CAP_DIVISOR_ZERO, false);
    }
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        if (absence->formats[format] && profile->formats[format] == SUPPORT_VERTEX)
            profile->formats[format] = SUPPORT_NONE;
}
