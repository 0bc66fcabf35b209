/*
 * Deals the combinations out to cases by their anchors. So a case needs no more of a device than each of its goals
 * does, holds one class of format, and keeps its name when factors are added.
 */
#ifndef VICT_SUITE_CROSS_GOALS_H
#define VICT_SUITE_CROSS_GOALS_H

#include "common/coverage/combination.h"

enum { MOST_ANCHORS = 5 };

/* The combinations that one case is to reach. */
struct group {
    uint8_t anchors[MOST_ANCHORS]; /* rising, and padded with NO_FACET */
    enum path path;
    char name[96];
    uint32_t count;
    const struct combination *goals;
};

/* Every valid combination is in one of them. They last as long as the process. */
const struct group *goals_groups(uint32_t *count);
/* The goal's facets, and those that it cannot do without. */
struct sample goal_with_implied(struct combination goal);

#endif
