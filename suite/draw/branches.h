/* Draws for which drivers have a branch of their own. */
#ifndef VICT_SUITE_DRAW_BRANCHES_H
#define VICT_SUITE_DRAW_BRANCHES_H

#include "suite/catalog/suite.h"

void draw_branches(struct suite *suite);

#endif
