/* Private to runner/gpu/command: what orders a write and the draws before and after it. */
#ifndef VICT_RUNNER_GPU_COMMAND_DEPENDENCIES_H
#define VICT_RUNNER_GPU_COMMAND_DEPENDENCIES_H

#include "runner/gpu/command/private.h"
#include "runner/gpu/resource/accesses.h"
#include "runner/gpu/resource/staged.h"

/* The bytes that a step writes, and who writes and reads them. */
struct hazard {
    enum copy_method method;
    const struct staged_buffer *target;
    VkBufferCopy region;
    struct access read;
};

/* Each may end the command buffer and begin another. `event` counts only for a dependency that has one. */
void dependencies_record_before(struct execution *run, const struct hazard *hazard, struct dependency dependency,
                                VkEvent event);
void dependencies_record_after(struct execution *run, const struct hazard *hazard, struct dependency dependency,
                               VkEvent event);

/* Between these two, the commands that are recorded go to the other queue. The first returns false if a call failed. */
bool dependencies_leave_queue(struct execution *run, const struct hazard *hazard);
void dependencies_return_to_queue(struct execution *run, const struct hazard *hazard);

#endif
