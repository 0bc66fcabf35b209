/* Turns the judge of a value into a list of ranges, by asking it, for a program that cannot take the judge along. */
#ifndef VICT_EXPECTED_RANGES_H
#define VICT_EXPECTED_RANGES_H

#include "expected/fetch.h"

struct range {
    uint64_t low;
    uint64_t high;
};

/* Starts zeroed. Release `items` with free(). */
struct ranges {
    uint32_t count;
    struct range *items;
};

/* Whether the value may come from anywhere in its buffer. All such values of a fetch have the same ranges. */
bool ranges_are_shared(const struct fetch *fetch, struct invocation invocation);
/* Replaces the ranges by the bits that do not fail, sorted and apart. */
void ranges_find(struct ranges *ranges, const struct fetch *fetch, struct invocation invocation, bool strict);

#endif
