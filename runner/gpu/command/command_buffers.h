/* Private to runner/gpu/command: the command buffers of a case, and how they are made ready again. */
#ifndef VICT_RUNNER_GPU_COMMAND_COMMAND_BUFFERS_H
#define VICT_RUNNER_GPU_COMMAND_COMMAND_BUFFERS_H

#include "runner/gpu/command/private.h"

/* Takes the next of the list, and begins it. A secondary needs its inheritance. NULL after a failed call. */
VkCommandBuffer commands_begin(struct execution *run, struct command_list *list, VkCommandBufferUsageFlags usage,
                               const VkCommandBufferInheritanceInfo *inheritance);
bool commands_end(struct execution *run, VkCommandBuffer commands);
/* What the case asks for. */
VkCommandBufferUsageFlags commands_usage(const struct execution *run);
/* Makes all of them free to be taken again, in the case's way. */
bool commands_recycle(struct execution *run);
void commands_free(struct execution *run);

struct recorder *commands_create_recorder(struct execution *run, VkCommandPool pool);
/* Each makes a new primary the one that is being recorded. The second ends the current one first. */
bool commands_begin_primary(struct execution *run, struct link link);
bool commands_next_primary(struct execution *run, struct link link);

#endif
