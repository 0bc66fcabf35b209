/* Private to runner/gpu/command: secondary command buffers: begun, ended and executed. */
#ifndef VICT_RUNNER_GPU_COMMAND_SECONDARIES_H
#define VICT_RUNNER_GPU_COMMAND_SECONDARIES_H

#include "runner/gpu/command/private.h"

void secondaries_begin(struct execution *run, const struct step *step);
void secondaries_end(struct execution *run, const struct step *step);

#endif
