/* Strides and offsets around each power of two, at the limits, and every one up to the required limit. */
#ifndef VICT_SUITE_ADDRESS_BOUNDARIES_H
#define VICT_SUITE_ADDRESS_BOUNDARIES_H

#include "suite/catalog/suite.h"

void address_offer_boundaries(struct suite *suite, enum path path);

#endif
