/* Meta operations: work between draws that touches no buffer of the case. Drivers often carry it out with draws or
 * dispatches of their own. */
#ifndef VICT_RUNNER_GPU_META_META_OPS_H
#define VICT_RUNNER_GPU_META_META_OPS_H

#include "runner/gpu/execution.h"

/* Does nothing for a step that is no meta operation. */
bool meta_prepare(struct execution *run, uint32_t step);
/* `pipeline` is the last that was bound. */
void meta_record(struct execution *run, VkCommandBuffer commands, uint32_t step, uint32_t subpass, uint32_t pipeline);

#endif
