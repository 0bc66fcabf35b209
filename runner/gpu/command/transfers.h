/* Private to runner/gpu/command: writes on the device to vertices, indices or a draw's arguments, and what makes each
 * visible. */
#ifndef VICT_RUNNER_GPU_COMMAND_TRANSFERS_H
#define VICT_RUNNER_GPU_COMMAND_TRANSFERS_H

#include "runner/gpu/command/private.h"

/* Each does nothing for a step that writes none of these. */
bool transfers_prepare(struct execution *run, uint32_t step);
void transfers_record(struct execution *run, uint32_t step);
/* Resets their events. Call it before each submission. */
void transfers_record_reset(const struct execution *run, VkCommandBuffer commands, uint32_t first, uint32_t end);

#endif
