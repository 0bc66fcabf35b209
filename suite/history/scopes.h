/* Conditions and queries around passes, secondaries and other work. */
#ifndef VICT_SUITE_HISTORY_SCOPES_H
#define VICT_SUITE_HISTORY_SCOPES_H

#include "suite/catalog/suite.h"

void history_offer_scopes(struct suite *suite);

#endif
