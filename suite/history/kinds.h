/* Sequences that change between pipelines of different kinds. */
#ifndef VICT_SUITE_HISTORY_KINDS_H
#define VICT_SUITE_HISTORY_KINDS_H

#include "suite/catalog/suite.h"

void history_offer_kinds(struct suite *suite);

#endif
