/* Divisors among the other properties of a layout: numbering, strides, sizes and long draws. */
#ifndef VICT_SUITE_DIVISOR_LAYOUTS_H
#define VICT_SUITE_DIVISOR_LAYOUTS_H

#include "suite/catalog/suite.h"

void divisor_offer_layouts(struct suite *suite, enum path path, bool with_zero, const char *kind);

#endif
