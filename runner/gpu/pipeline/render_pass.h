/* The render pass object and framebuffer of a case. Most cases take the device's. */
#ifndef VICT_RUNNER_GPU_PIPELINE_RENDER_PASS_H
#define VICT_RUNNER_GPU_PIPELINE_RENDER_PASS_H

#include "runner/gpu/execution.h"

struct render_pass {
    VkRenderPass handle; /* none with dynamic rendering */
    VkFramebuffer framebuffer;
    VkImageView attachments[2]; /* colour, and depth for the subpasses after the first */
    uint32_t subpass_count;
};

bool render_pass_prepare(struct execution *run);
const struct render_pass *render_pass_of_case(const struct execution *run);
/* For one call that creates a pipeline: the case's own, or an equal one that is call-scoped. */
bool render_pass_for_call(struct execution *run, VkRenderPass *render_pass);

#endif
