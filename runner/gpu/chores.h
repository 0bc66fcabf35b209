/* The work between draws that touches no buffer of the case. */
#ifndef VICT_RUNNER_GPU_CHORES_H
#define VICT_RUNNER_GPU_CHORES_H

#include "runner/gpu/execution.h"

/* Does nothing for a step that is no such work. */
bool chores_prepare(struct execution *run, uint32_t step);
void chores_record(struct execution *run, uint32_t step);

#endif
