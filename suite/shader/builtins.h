/* [interfaces-builtin-variables]: each built-in input beside attributes, and shaders that do without them. */
#ifndef VICT_SUITE_SHADER_BUILTINS_H
#define VICT_SUITE_SHADER_BUILTINS_H

#include "suite/catalog/suite.h"

void shader_offer_builtins(struct suite *suite, enum path path);

#endif
