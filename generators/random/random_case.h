/* Random valid cases: a random scene, then a sequence of small changes with a draw after each. */
#ifndef VICT_GENERATORS_RANDOM_RANDOM_CASE_H
#define VICT_GENERATORS_RANDOM_RANDOM_CASE_H

#include "common/model/case.h"

/*
 * Each fills a case that has been reset. It stays within the profile's support and leans towards boundaries, and
 * depends on nothing but the arguments.
 */

/* On a path that the profile supports. Baselines name these cases, so a seed's case must never change. */
void random_case(struct test_case *c, uint64_t seed, const struct profile *profile, enum path path);
/* On any path. Most seeds dwell on a theme, to reach what an even mix of everything seldom does. */
void random_fuzz_case(struct test_case *c, uint64_t seed, const struct profile *profile);

#endif
