/* Graphics pipelines, whole or linked from four libraries. */
#ifndef VICT_RUNNER_GPU_PIPELINES_H
#define VICT_RUNNER_GPU_PIPELINES_H

#include "runner/gpu/execution.h"

bool pipelines_create(struct execution *run);

#endif
