/* Private to runner/gpu/command: submits command buffers that a dependency has divided. */
#ifndef VICT_RUNNER_GPU_COMMAND_LINKS_H
#define VICT_RUNNER_GPU_COMMAND_LINKS_H

#include "runner/gpu/execution.h"

enum link_kind {
    LINK_SAME_BATCH,
    LINK_NEW_BATCH,
    LINK_SEMAPHORE,
    LINK_TIMELINE,
    LINK_FENCE,
    LINK_IDLE,
    LINK_OTHER_QUEUE,
    LINK_PAGES,
    LINK_KIND_COUNT
};

/* What stands between a primary command buffer and the one before. */
struct link {
    enum link_kind kind;
    bool is_new_call; /* of vkQueueSubmit */
    VkPipelineStageFlags2 signal_stages;
    VkPipelineStageFlags2 wait_stages;
    VkCommandBuffer other_commands; /* LINK_OTHER_QUEUE */
    const struct copy *pages;       /* LINK_PAGES */
};

/* `links` has one for each command buffer. `wait` may be null. The last call signals the device's fence. */
bool links_submit(struct execution *run, VkSemaphore wait, const VkCommandBuffer *commands, const struct link *links,
                  uint32_t count);
/* Gives each sparse buffer its own pages back. */
bool links_restore_pages(struct execution *run);

#endif
