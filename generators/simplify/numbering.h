/* Lower locations and binding numbers. */
#ifndef VICT_GENERATORS_SIMPLIFY_NUMBERING_H
#define VICT_GENERATORS_SIMPLIFY_NUMBERING_H

#include "generators/simplify/variant.h"

simplification simplify_lower_numbers;

#endif
