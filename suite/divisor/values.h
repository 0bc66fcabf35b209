/* The values of divisors and of firstInstance, through each of the three sources of divisors. */
#ifndef VICT_SUITE_DIVISOR_VALUES_H
#define VICT_SUITE_DIVISOR_VALUES_H

#include "suite/catalog/suite.h"

void divisor_offer_values(struct suite *suite, enum path path);
/* Each source needs a logical device of its own, so its cases stay together. */
void divisor_offer_sources(struct suite *suite);

#endif
