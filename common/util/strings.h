/* A growing list of strings. */
#ifndef VICT_COMMON_UTIL_STRINGS_H
#define VICT_COMMON_UTIL_STRINGS_H

#include "common/util/base.h"

/* Starts zeroed. Release `items` with free(); the strings stay the caller's. */
struct strings {
    uint32_t count;
    const char **items;
};

void strings_add(struct strings *strings, const char *string);
/* For a list that owns its strings: frees them and the list, and leaves it empty. */
void strings_free_all(struct strings *strings);

#endif
