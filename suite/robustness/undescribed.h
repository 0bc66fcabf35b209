/*
 * An input with no attribute description reads (0,0,0,0) or (0,0,0,1) under vertexAttributeRobustness, and exactly
 * [limits-defaultVertexAttributeValue] under maintenance9.
 */
#ifndef VICT_SUITE_ROBUSTNESS_UNDESCRIBED_H
#define VICT_SUITE_ROBUSTNESS_UNDESCRIBED_H

#include "suite/robustness/level.h"

void offer_undescribed(struct suite *suite);

#endif
