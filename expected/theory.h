/* Tries simple faults on the reference until one of them reproduces every wrong value. */
#ifndef VICT_EXPECTED_THEORY_H
#define VICT_EXPECTED_THEORY_H

#include "expected/mismatch.h"

/* Looks for one simple fault that gives all of these values. `buffers` are the case's, as it started. */
bool theory_find(const struct test_case *c, const struct memory *buffers, const struct mismatch *mismatches,
                 uint32_t count, struct theory *theory);

#endif
