/* C calls and initializers, whose arguments come in order and have no keys. */
#ifndef VICT_COMMON_TEXT_CALLS_H
#define VICT_COMMON_TEXT_CALLS_H

#include "common/util/text.h"

/* Appends the same statement with keys. False if the line is no such call, or else with a reason in `problem`. */
bool calls_add_keys(const char *line, struct text *keyed, struct text *problem);

#endif
