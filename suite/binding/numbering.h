/* Every binding number and location, every count of them, and their orders. */
#ifndef VICT_SUITE_BINDING_NUMBERING_H
#define VICT_SUITE_BINDING_NUMBERING_H

#include "suite/catalog/suite.h"

void binding_offer_numbering(struct suite *suite, enum path path);

#endif
