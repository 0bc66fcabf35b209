#include "common/model/sync.h"

const struct sync_row sync_rows[SYNC_COUNT] = {
    [SYNC_BARRIER] = {BY_BARRIER},
    [SYNC_BUFFER_BARRIER] = {BY_BARRIER, .names_buffer = true},
    [SYNC_BARRIER_2] = {BY_BARRIER, .is_version_2 = true, .names_buffer = true},
    [SYNC_EVENT] = {BY_EVENT, .names_buffer = true},
    [SYNC_EVENT_2] = {BY_EVENT, .is_version_2 = true, .names_buffer = true},
    [SYNC_MEMORY_BARRIER_2] = {BY_BARRIER, .is_version_2 = true},
    [SYNC_SUBPASS] = {BY_RENDER_PASS},
    [SYNC_SEMAPHORE] = {BY_SEMAPHORE},
    [SYNC_TIMELINE] = {BY_SEMAPHORE},
    [SYNC_FENCE] = {BY_HOST_WAIT},
    [SYNC_IDLE] = {BY_HOST_WAIT},
    [SYNC_OTHER_QUEUE] = {BY_OTHER_QUEUE, .names_buffer = true},
    [SYNC_SHARED_QUEUE] = {BY_OTHER_QUEUE, .names_buffer = true},
};

static bool splits_batch(struct dependency dependency)
{
    const enum sync_means means = sync_rows[dependency.sync].means;
    return means == BY_SEMAPHORE || means == BY_HOST_WAIT || means == BY_OTHER_QUEUE ||
           dependency.across == ACROSS_BATCHES || dependency.across == ACROSS_SUBMISSIONS;
}

bool dependency_splits(struct dependency dependency)
{
    return dependency.across != ACROSS_NOTHING || splits_batch(dependency);
}

uint32_t step_new_primaries(const struct step *step)
{
    const struct copy *copy = &step->copy;
    if (!step_copies(step) || copy->method == COPY_HOST)
        return step->kind == STEP_NEXT_BUFFER || (step->kind == STEP_RESUME && step->in_next_buffer);
    if (copy_binds_pages(copy->method))
        return 1;
    return (uint32_t)dependency_splits(copy->after) + (copy->has_before && dependency_splits(copy->before));
}

bool step_splits_batch(const struct step *step)
{
    const struct copy *copy = &step->copy;
    return step_copies(step) && copy->method != COPY_HOST &&
           (copy_binds_pages(copy->method) || splits_batch(copy->after) ||
            (copy->has_before && splits_batch(copy->before)));
}
