/* Random cases that lie close to a given one. */
#ifndef VICT_GENERATORS_RANDOM_NEIGHBOUR_H
#define VICT_GENERATORS_RANDOM_NEIGHBOUR_H

#include "common/model/case.h"

/* The case must be valid, and stays so. It is left as it is if the profile supports none of the variants that were
 * tried. */
void random_neighbour(struct test_case *c, uint64_t seed, const struct profile *profile);

#endif
