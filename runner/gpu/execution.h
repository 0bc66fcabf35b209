/* What the folders of the executor share while one case runs. It is made anew for each case. */
#ifndef VICT_RUNNER_GPU_EXECUTION_H
#define VICT_RUNNER_GPU_EXECUTION_H

#include "common/model/part_rows.h"
#include "common/model/pass.h"
#include "generators/readback/plan.h"
#include "generators/shaders/descriptors.h"
#include "generators/shaders/shaders.h"
#include "runner/gpu/device/images.h"
#include "runner/gpu/device/memory.h"

struct execution {
    struct device *device;
    const struct VolkDeviceTable *vk;
    const struct test_case *c;
    const struct readback_plan *plan;
    struct cleanup *cleanup;
    /* Each is known only to the folder that makes it, and lies on the cleanup stack. */
    struct resources *resources;
    struct descriptors *descriptors;
    struct pipelines *pipelines;
    struct scratch *scratch;
    struct recorder *recorder;
    uint32_t break_at; /* a step, from 1; 0 for none */
    char subject[32];  /* the part of the case that new objects are named after, or "" */
};

static inline uint32_t execution_step_count(const struct execution *run)
{
    return run->c ? run->c->step_count : 0;
}

#endif
