/* Changes of a finished random case that take several fields or steps at once. */
#ifndef VICT_GENERATORS_RANDOM_REWRITES_H
#define VICT_GENERATORS_RANDOM_REWRITES_H

#include "generators/random/generator.h"

void rewrite_case(struct generator *gen);

#endif
