/* Secondary command buffers: begun, ended and executed. */
#ifndef VICT_RUNNER_GPU_SECONDARIES_H
#define VICT_RUNNER_GPU_SECONDARIES_H

#include "runner/gpu/execution.h"

void secondaries_begin(struct execution *run, const struct step *step);
void secondaries_end(struct execution *run, const struct step *step);

#endif
