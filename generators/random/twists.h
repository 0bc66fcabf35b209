/* Changes between two draws that are alike in all but one respect. Single random changes seldom come so close. */
#ifndef VICT_GENERATORS_RANDOM_TWISTS_H
#define VICT_GENERATORS_RANDOM_TWISTS_H

#include "generators/random/dice.h"

void world_choose_twists(struct dice *dice);
void world_twist(struct dice *dice);

#endif
