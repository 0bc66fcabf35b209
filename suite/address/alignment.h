/*
 * VUID-vkCmdDraw-format-10389 and -10390: an attribute's address is a multiple of its component, or of its packed word.
 * No more is promised, and nothing at all about the terms of the sum.
 */
#ifndef VICT_SUITE_ADDRESS_ALIGNMENT_H
#define VICT_SUITE_ADDRESS_ALIGNMENT_H

#include "suite/address/lanes.h"

void address_offer_alignment(struct suite *suite, enum path path);

#endif
