/* Runs one case. The upload and the download have command buffers of their own, so the case's hold only its steps. */
#ifndef VICT_RUNNER_GPU_EXECUTE_H
#define VICT_RUNNER_GPU_EXECUTE_H

#include "common/outcome/observation.h"
#include "runner/gpu/execution.h"

/* Memory for the records of an observation, which the caller keeps between cases. Starts zeroed. */
struct record_store {
    uint32_t *words;
    size_t capacity;
};

struct case_job {
    struct device *device;
    const struct test_case *c;
    const struct readback_plan *plan;
    bool far_by_sparse;
    uint32_t break_at; /* a step, from 1; 0 for none */
};

bool execute_case(struct case_job job, struct observation *observation, struct record_store *store);
/* Has the device do a little work, which ends only once the hang of any other process has been cleared. */
bool execute_probe(struct device *device);

#endif
