/* Finds by experiment how little a device needs for a case to end as it does on a shared one. */
#ifndef VICT_RUNNER_PROGRAM_LEAST_DEVICE_H
#define VICT_RUNNER_PROGRAM_LEAST_DEVICE_H

#include "runner/workers/worker_pool.h"

struct least_device {
    struct minimal minimal; /* is_on is false if the case ends otherwise on any minimal device */
    enum verdict verdict;
};

/* Runs the case at least twice on the worker, which must be free. */
struct least_device least_device_find(struct worker_pool *workers, uint32_t worker, const struct test_case *c);

#endif
