/* The draw commands, and the readback state around each draw. */
#ifndef VICT_RUNNER_GPU_DRAWS_H
#define VICT_RUNNER_GPU_DRAWS_H

#include "runner/gpu/execution.h"

bool draws_prepare(struct execution *run, uint32_t step);
void draws_record(const struct execution *run, uint32_t step);

#endif
