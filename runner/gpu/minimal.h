/* What one case needs of a device that is made for it alone. */
#ifndef VICT_RUNNER_GPU_MINIMAL_H
#define VICT_RUNNER_GPU_MINIMAL_H

#include "runner/gpu/execution.h"

/* Adds what the readback, the shaders and the formats need to what the case itself does. */
struct caps minimal_capabilities(const struct test_case *c, const struct readback_plan *plan,
                                 const struct needs *needs);
struct omissions minimal_omissions(const struct test_case *c, const struct readback_plan *plan);

#endif
