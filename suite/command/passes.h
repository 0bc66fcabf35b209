/* Subpasses, suspended rendering, and secondaries in all their forms. */
#ifndef VICT_SUITE_COMMAND_PASSES_H
#define VICT_SUITE_COMMAND_PASSES_H

#include "suite/catalog/suite.h"

void command_offer_passes(struct suite *suite);

#endif
