/* One random change of any kind. */
#ifndef VICT_GENERATORS_RANDOM_CHANGES_H
#define VICT_GENERATORS_RANDOM_CHANGES_H

#include "generators/random/generator.h"

void gen_change_something(struct generator *gen);

#endif
