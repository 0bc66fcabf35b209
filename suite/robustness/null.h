/* nullDescriptor: a binding of VK_NULL_HANDLE reads as zeros, and absent components are filled from (0,0,0,1). */
#ifndef VICT_SUITE_ROBUSTNESS_NULL_H
#define VICT_SUITE_ROBUSTNESS_NULL_H

#include "suite/robustness/level.h"

void offer_null_buffers(struct suite *suite, enum path path);
void offer_protected_null_buffers(struct suite *suite, const struct level *level, enum path path);

#endif
