/* Ways to make a case smaller. A simplification may leave the case invalid; the caller checks. */
#ifndef VICT_GENERATORS_SIMPLIFY_SIMPLIFY_H
#define VICT_GENERATORS_SIMPLIFY_SIMPLIFY_H

#include "generators/simplify/variant.h"

/* Those that remove most come first. The very first looks for the step that fails, and cuts off those after it. */
extern simplification *const simplifications[];
extern const uint32_t simplification_count;

#endif
