/* Generated commands with other tokens than a vertex buffer and a draw. */
#ifndef VICT_SUITE_COMMAND_GENERATED_H
#define VICT_SUITE_COMMAND_GENERATED_H

#include "suite/catalog/suite.h"

void command_offer_generated(struct suite *suite);

#endif
