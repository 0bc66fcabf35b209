#ifndef VICT_RUNNER_PROGRAM_EXPORT_H
#define VICT_RUNNER_PROGRAM_EXPORT_H

#include "runner/workers/worker_pool.h"

/* Has a worker trace the case, and appends the program. False, with the reason in `out`, if there can be none. */
bool export_program(struct worker_pool *workers, uint32_t worker, const struct test_case *c, struct minimal minimal,
                    struct text *out);

#endif
