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

#endif
