/* Passes on scratch images that draw nothing, but clear and resolve. */
#ifndef VICT_RUNNER_GPU_CHORE_PASSES_H
#define VICT_RUNNER_GPU_CHORE_PASSES_H

#include "runner/gpu/execution.h"

void chore_passes_record(struct execution *run, enum chore chore);

#endif
