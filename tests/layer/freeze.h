/* A hook that several tables of faults use. */
#ifndef VICT_TESTS_LAYER_FREEZE_H
#define VICT_TESTS_LAYER_FREEZE_H

#include "tests/layer/fault.h"

/* In the fault's situation, the last location keeps reading one element. */
void fault_freeze_in_situation(const struct fault *fault, const struct commands *commands, struct draw *draw);

#endif
