/* Judges what a device did with a case. */
#ifndef VICT_EXPECTED_COMPARE_H
#define VICT_EXPECTED_COMPARE_H

#include "common/outcome/observation.h"
#include "common/outcome/result.h"

/*
 * The case must be valid, and `result` cleared. With `strict`, any value but the ideal one fails.
 * Returns false if the poison itself is right for some record, so that only a run with the other can show it written.
 */
bool compare_case(const struct test_case *c, const struct profile *profile, const struct observation *observation,
                  bool strict, struct result *result);
/* Looks at no record. A case that draws is a Skip, unless a check of what the device reports fails. */
void compare_only_queries(const struct test_case *c, const struct profile *profile,
                          const struct observation *observation, struct result *result);

#endif
