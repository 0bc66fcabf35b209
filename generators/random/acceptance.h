/* Which random cases are kept: valid ones that the device supports, and that are neither slow nor idle. */
#ifndef VICT_GENERATORS_RANDOM_ACCEPTANCE_H
#define VICT_GENERATORS_RANDOM_ACCEPTANCE_H

#include "generators/random/generator.h"

/* The case so far, with its secondary command buffer ended if one is open. */
bool is_acceptable(struct generator *gen);
/* It must also still check something, and rest on no disputed rule that `before` does not. */
bool is_acceptable_variation(struct generator *gen, const struct test_case *before);

#endif
