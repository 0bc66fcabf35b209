/* Random valid cases: a random scene, then a sequence of small changes with a draw after each. */
#ifndef VICT_GENERATORS_RANDOM_CASE_H
#define VICT_GENERATORS_RANDOM_CASE_H

#include "common/case.h"

#define ANY_PATH UINT32_MAX

/*
 * Fills a case that has been reset. It stays within the profile's support and leans towards boundaries, and depends on
 * nothing but the arguments. `path` is an enum path that the profile supports, or ANY_PATH.
 */
void random_case(struct test_case *c, uint64_t seed, const struct profile *profile, uint32_t path);

#endif
