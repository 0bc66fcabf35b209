/* A case's pipelines and shader objects, from the source that it names. */
#ifndef VICT_RUNNER_GPU_PIPELINES_H
#define VICT_RUNNER_GPU_PIPELINES_H

#include "runner/gpu/execution.h"

/* Those that the steps [first, end) bind. For all steps, also those that none binds. */
bool pipelines_create(struct execution *run, uint32_t first, uint32_t end);
void pipelines_record_bind(struct execution *run, uint32_t pipeline);

#endif
