/* [shaders-execution-memory-access-bounds]: the bound range ends at every byte of an element, for every format. */
#ifndef VICT_SUITE_ROBUSTNESS_RANGES_H
#define VICT_SUITE_ROBUSTNESS_RANGES_H

#include "suite/robustness/level.h"

void offer_range_ends(struct suite *suite, const struct level *level, enum path path);
void offer_robust_formats(struct suite *suite, const struct level *level, enum path path);

#endif
