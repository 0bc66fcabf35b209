/* Runs one case. The upload and the download have command buffers of their own, so the case's holds only its steps. */
#ifndef VICT_RUNNER_GPU_EXECUTE_H
#define VICT_RUNNER_GPU_EXECUTE_H

#include "runner/gpu/execution.h"

/* `run` holds the case and its plan. `records` is a buffer that the caller keeps between cases. */
bool execute_case(struct execution *run, struct observation *observation, uint32_t **records, size_t *capacity);
/* Has the device do a little work, which ends only once the hang of any other process has been cleared. */
bool execute_probe(struct execution *run);

#endif
