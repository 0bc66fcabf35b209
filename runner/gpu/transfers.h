/* Writes on the device to vertices, indices or a draw's arguments, and what makes each visible. */
#ifndef VICT_RUNNER_GPU_TRANSFERS_H
#define VICT_RUNNER_GPU_TRANSFERS_H

#include "runner/gpu/execution.h"

/* Each does nothing for a step that writes none of these. */
bool transfers_prepare(struct execution *run, uint32_t step);
void transfers_record(struct execution *run, uint32_t step);

#endif
