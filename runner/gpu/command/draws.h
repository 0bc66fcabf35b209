/* Private to runner/gpu/command: the draw commands, and the readback state around each draw. */
#ifndef VICT_RUNNER_GPU_COMMAND_DRAWS_H
#define VICT_RUNNER_GPU_COMMAND_DRAWS_H

#include "runner/gpu/command/private.h"

bool draws_prepare(struct execution *run, uint32_t step);
/* For a draw that breaks its pass, while none is open. */
void draws_record_before_pass(struct execution *run, uint32_t step);
void draws_record(struct execution *run, uint32_t step);

#endif
