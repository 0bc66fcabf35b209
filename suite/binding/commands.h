/* The bind commands: ranges of bindings, in pieces and overlapping, with and without sizes. */
#ifndef VICT_SUITE_BINDING_COMMANDS_H
#define VICT_SUITE_BINDING_COMMANDS_H

#include "suite/catalog/suite.h"

void binding_offer_commands(struct suite *suite, enum path path, enum bind_command command, const char *name);

#endif
