/* Each form of declaring, loading and using an input, on each shape of input; and what compilers make of them. */
#ifndef VICT_SUITE_SHADER_INPUTS_H
#define VICT_SUITE_SHADER_INPUTS_H

#include "suite/catalog/suite.h"

void shader_offer_inputs(struct suite *suite, enum path path);

#endif
