/*
 * Sorts the combinations into groups, one for each case, by those of their values that have a group_word. A case
 * therefore needs no more of a device than each of its combinations does, holds one class of format, and keeps its name
 * when factors are added.
 */
#ifndef VICT_SUITE_CROSS_GROUPS_H
#define VICT_SUITE_CROSS_GROUPS_H

#include "common/coverage/combination.h"

enum { MAX_GROUP_VALUES = 5 };

/* The combinations that one case is to reach. */
struct group {
    uint8_t group_values[MAX_GROUP_VALUES]; /* rising, and padded with FV_NONE */
    enum path path;
    char name[96];
    uint32_t count;
    const struct combination *targets;
};

/* Every valid combination is in one of them. They last as long as the process. */
const struct group *groups_all(uint32_t *count);
/* The combination's factor values, and those that it cannot do without. */
struct factors groups_implied_factors(struct combination target);

#endif
