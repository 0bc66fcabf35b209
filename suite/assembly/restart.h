/* The restart switch and the restart value, as they change between draws. */
#ifndef VICT_SUITE_ASSEMBLY_RESTART_H
#define VICT_SUITE_ASSEMBLY_RESTART_H

#include "suite/catalog/suite.h"

void assembly_offer_restart(struct suite *suite);

#endif
