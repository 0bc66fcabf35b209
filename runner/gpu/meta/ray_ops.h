/* Private to runner/gpu/meta: ray tracing, which drivers carry out with dispatches of their own. */
#ifndef VICT_RUNNER_GPU_META_RAY_OPS_H
#define VICT_RUNNER_GPU_META_RAY_OPS_H

#include "runner/gpu/meta/private.h"

void meta_build_structure(const struct meta_call *call);
void meta_copy_structure(const struct meta_call *call);
void meta_trace_rays(const struct meta_call *call);

#endif
