#ifndef VICT_SUITE_DRAW_SUCCESSION_H
#define VICT_SUITE_DRAW_SUCCESSION_H

#include "suite/catalog/suite.h"

void draw_successions(struct suite *suite);

#endif
