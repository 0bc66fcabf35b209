/* Judges what a device did with a case. */
#ifndef VICT_EXPECTED_COMPARE_H
#define VICT_EXPECTED_COMPARE_H

#include "common/observation.h"
#include "common/result.h"

/* The case must be valid, and `result` cleared. With `strict`, any value but the ideal one fails. */
void compare_case(const struct test_case *c, const struct profile *profile, const struct observation *observation,
                  bool strict, struct result *result);

#endif
