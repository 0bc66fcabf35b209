/* Turns steps into commands, one for one. Nothing here sets vertex input state that a step did not ask for. */
#ifndef VICT_RUNNER_GPU_COMMAND_RECORD_H
#define VICT_RUNNER_GPU_COMMAND_RECORD_H

#include "runner/gpu/execution.h"

void record_start(struct execution *run);
/* Makes the descriptor sets, events and shaders that the step needs. */
bool record_prepare(struct execution *run);
/* Frees the command buffers. */
void record_finish(struct execution *run);
/* Records the steps [first, end) into the command buffers of one submission. */
bool record_steps(struct execution *run, uint32_t run_number, uint32_t first, uint32_t end);

#endif
