/* Ray tracing as work between draws. Drivers carry it out with dispatches of their own. */
#ifndef VICT_RUNNER_GPU_RAYS_H
#define VICT_RUNNER_GPU_RAYS_H

#include "runner/gpu/execution.h"

void rays_record(struct execution *run, enum chore chore);

#endif
