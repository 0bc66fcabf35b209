/* How far an address reaches: large elements and products, the last byte of a buffer, and buffers far apart. */
#ifndef VICT_SUITE_ADDRESS_REACH_H
#define VICT_SUITE_ADDRESS_REACH_H

#include "suite/address/lanes.h"

void address_offer_reach(struct suite *suite, enum path path);

#endif
