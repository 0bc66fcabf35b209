/* Turns steps into commands, one for one. Nothing here sets vertex input state that a step did not ask for. */
#ifndef VICT_RUNNER_GPU_RECORD_H
#define VICT_RUNNER_GPU_RECORD_H

#include "runner/gpu/execution.h"

/* Records the steps [first, end) into the command buffers of one submission. */
bool record_steps(struct execution *run, uint32_t first, uint32_t end);

#endif
