/* The checks of a plain program: one line for each word that must come back. */
#ifndef VICT_RUNNER_PROGRAM_LISTING_H
#define VICT_RUNNER_PROGRAM_LISTING_H

#include "common/outcome/observation.h"
#include "common/util/text.h"
#include "generators/readback/plan.h"

/* False, with nothing written, if a record has no fixed place or a value's allowed bits are no single range. */
bool listing_write(const struct test_case *c, const struct profile *profile, const struct readback_plan *plan,
                   const struct observation *observation, bool strict, struct text *out);

#endif
