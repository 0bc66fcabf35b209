/* One random change of any kind. */
#ifndef VICT_GENERATORS_RANDOM_CHANGES_H
#define VICT_GENERATORS_RANDOM_CHANGES_H

#include "generators/random/dice.h"

void world_change_something(struct dice *dice);

#endif
