/* Each kind of descriptor in a vertex shader that also has attributes. */
#ifndef VICT_SUITE_SHADER_DESCRIPTORS_H
#define VICT_SUITE_SHADER_DESCRIPTORS_H

#include "suite/catalog/suite.h"

void shader_offer_descriptors(struct suite *suite, enum path path);

#endif
