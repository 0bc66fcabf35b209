/* One submission: the recorded steps, between the upload and the download. */
#ifndef VICT_RUNNER_GPU_COMMAND_SUBMIT_H
#define VICT_RUNNER_GPU_COMMAND_SUBMIT_H

#include "runner/gpu/execution.h"

struct submission_job {
    uint32_t first;
    uint32_t end;
    bool uploads;
    bool is_again; /* the same command buffers have just run */
};

/* Waits until the download can be read. The steps [first, end) are those that were recorded. */
bool submit_steps(struct execution *run, struct submission_job job);
/* Submits a little work that needs no case, and waits for it. */
bool submit_probe(struct execution *run);

#endif
