/* Private to runner/gpu/meta: render passes on scratch images that draw nothing, but clear and resolve. */
#ifndef VICT_RUNNER_GPU_META_PASS_OPS_H
#define VICT_RUNNER_GPU_META_PASS_OPS_H

#include "runner/gpu/meta/private.h"

void meta_clear_pass(const struct meta_call *call);
void meta_resolve_pass(const struct meta_call *call);
void meta_resolve_rendering(const struct meta_call *call);
void meta_resolve_depth(const struct meta_call *call);
void meta_single_sampled_rendering(const struct meta_call *call);

#endif
