/* One submission: the recorded steps, between the upload and the download. */
#ifndef VICT_RUNNER_GPU_COMMAND_SUBMIT_H
#define VICT_RUNNER_GPU_COMMAND_SUBMIT_H

#include "runner/gpu/execution.h"

/* Waits until the download can be read. The steps [first, end) are those that were recorded. */
bool submit_steps(struct execution *run, uint32_t first, uint32_t end, bool upload);
/* Submits a little work that needs no case, and waits for it. */
bool submit_probe(struct execution *run);

#endif
