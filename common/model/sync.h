/* What each kind of dependency is, for the validator, the state and the executor. */
#ifndef VICT_COMMON_MODEL_SYNC_H
#define VICT_COMMON_MODEL_SYNC_H

#include "common/model/step.h"

enum sync_means { BY_BARRIER, BY_EVENT, BY_RENDER_PASS, BY_SEMAPHORE, BY_HOST_WAIT, BY_OTHER_QUEUE };

struct sync_row {
    enum sync_means means;
    bool is_version_2; /* of VK_KHR_synchronization2 */
    bool names_buffer; /* it has a buffer barrier, and not a global one */
};

extern const struct sync_row sync_rows[SYNC_COUNT];

/* Whether the second side of the dependency lies in another command buffer. */
bool dependency_splits(struct dependency dependency);
/* The primary command buffers that the step begins. */
uint32_t step_new_primaries(const struct step *step);
/* Whether it ends a batch, or has the host or another queue act in the middle of a submission. */
bool step_splits_batch(const struct step *step);

#endif
