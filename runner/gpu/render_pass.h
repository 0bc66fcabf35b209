/* The render pass object and framebuffer of a case. Most cases take the device's. */
#ifndef VICT_RUNNER_GPU_RENDER_PASS_H
#define VICT_RUNNER_GPU_RENDER_PASS_H

#include "runner/gpu/execution.h"

bool render_pass_prepare(struct execution *run);
/* For one call that creates a pipeline: the case's own, or an equal one that is lent. */
bool render_pass_lend(struct execution *run, VkRenderPass *render_pass);

#endif
