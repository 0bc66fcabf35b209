/* Random choices that follow from the rows of the fields, so that a new field is fuzzed from its first day. */
#ifndef VICT_GENERATORS_RANDOM_VARIATION_H
#define VICT_GENERATORS_RANDOM_VARIATION_H

#include "generators/random/generator.h"

/* Gives some fields of the finished case other values, where that leaves it acceptable. */
void vary_fields(struct generator *gen);

#endif
