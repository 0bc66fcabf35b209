/* Generated commands with other tokens than a vertex buffer and a draw. */
#ifndef VICT_SUITE_COMMAND_DGC_H
#define VICT_SUITE_COMMAND_DGC_H

#include "suite/catalog/suite.h"

void command_offer_dgc(struct suite *suite);

#endif
