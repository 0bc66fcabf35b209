/* What a draw takes from memory: arguments written on the device, byte counts and conditions; queries. */
#ifndef VICT_SUITE_COMMAND_ARGUMENTS_H
#define VICT_SUITE_COMMAND_ARGUMENTS_H

#include "suite/catalog/suite.h"

void command_offer_arguments(struct suite *suite);

#endif
