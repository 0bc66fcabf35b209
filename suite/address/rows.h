/* Strides, offsets and neighbouring attributes that each stand for a known way to go wrong. */
#ifndef VICT_SUITE_ADDRESS_ROWS_H
#define VICT_SUITE_ADDRESS_ROWS_H

#include "suite/catalog/suite.h"

void address_offer_rows(struct suite *suite, enum path path, enum rate rate);

#endif
