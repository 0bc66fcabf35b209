/* Divisors under every draw command and later stage. */
#ifndef VICT_SUITE_DIVISOR_COMMANDS_H
#define VICT_SUITE_DIVISOR_COMMANDS_H

#include "suite/catalog/suite.h"

void divisor_offer_commands(struct suite *suite, enum path path, bool with_zero, const char *kind);
void draw_multi_of_one_record(struct scene *scene);

#endif
