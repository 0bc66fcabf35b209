#ifndef VICT_COMMON_COVERAGE_TALLY_H
#define VICT_COMMON_COVERAGE_TALLY_H

#include "common/coverage/combination.h"

/*
 * Visits the combinations that count in a case, some of them more than once: those for which it needs no optional
 * feature or format beyond their own. So a device that skips the case could not have had the combination.
 */
void tally_visit_case(const struct test_case *c, enum readback readback, combination_visitor *visit, void *user);

/* Starts zeroed. */
struct tally {
    bool reached[COMBINATION_KEYS];
};

void tally_add_case(struct tally *tally, const struct test_case *c, enum readback readback);

#endif
