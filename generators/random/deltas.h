/* Changes between two draws that are alike in all but one respect. Single random changes seldom come so close. */
#ifndef VICT_GENERATORS_RANDOM_DELTAS_H
#define VICT_GENERATORS_RANDOM_DELTAS_H

#include "generators/random/generator.h"

void gen_choose_deltas(struct generator *gen);
void gen_delta(struct generator *gen);

#endif
