/* Private to runner/gpu/command: the commands that begin, divide and end a render pass or dynamic rendering, in the
 * open command buffer. */
#ifndef VICT_RUNNER_GPU_COMMAND_PASSES_H
#define VICT_RUNNER_GPU_COMMAND_PASSES_H

#include "runner/gpu/command/private.h"

/* `flags` may say that the rendering resumes, and that it will be suspended. */
void passes_begin(struct execution *run, enum contents contents, VkRenderingFlags flags);
void passes_next_subpass(struct execution *run, enum contents contents);
/* From whichever subpass it is in. */
void passes_end(struct execution *run, uint32_t subpass);

#endif
