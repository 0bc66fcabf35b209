#include "runner/workers/retry.h"

#include <stdlib.h>

/* The first batches are of 1, 2, 4, ... results, so that a run with few failures shows each at once. */
enum { DOUBLINGS = 7, LONGEST_WAIT_SECONDS = 20 };
/* More would give the process a history of its own, which could make a case fail that is sound alone. */
enum { MAX_RETRIES_OF_A_PROCESS = 16 };

static struct history *find_history(struct retry_queue *queue, uint32_t process)
{
    while (queue->history_count <= process) {
        queue->histories = grow(queue->histories, queue->history_count, sizeof *queue->histories);
        queue->histories[queue->history_count++] = (struct history){0};
    }
    return &queue->histories[process];
}

void retry_queue_note(struct retry_queue *queue, const struct result *result)
{
    struct history *history = find_history(queue, result->process);
    if (!result_was_tried(result))
        return;
    history->jobs = grow(history->jobs, history->count, sizeof *history->jobs);
    history->jobs[history->count++] = result->request;
}

/* An improvement that goes away leaves the baseline right, so its history is of no interest. */
static void note_it_went_away(struct retry *retry)
{
    const bool has_history = retry->position && verdict_is_bad(retry->result.verdict);
    retry->stage = has_history ? RETRY_AFTER_HISTORY : RETRY_DONE;
    retry->result.retry = has_history ? RETRY_NONE : RETRY_FLAKE;
}

void retry_queue_add(struct retry_queue *queue, struct result *result, enum status baseline, double now)
{
    struct retry retry = {*result, baseline, find_history(queue, result->process)->count - result_was_tried(result)};
    /* It has been alone already, in an isolated re-run. */
    if (result->alone && !status_is_unexpected(status_of(result->alone, baseline)) && retry.position)
        retry.stage = RETRY_AFTER_HISTORY;
    *result = (struct result){0};
    queue->oldest = queue->count ? queue->oldest : now;
    queue->items = grow(queue->items, queue->count, sizeof retry);
    queue->items[queue->count++] = retry;
}

bool retry_queue_is_due(const struct retry_queue *queue, double now)
{
    return queue->count >= 1U << MIN(queue->batches, DOUBLINGS) ||
           (queue->count && now - queue->oldest > (double)LONGEST_WAIT_SECONDS);
}

const uint32_t *retry_queue_history(const struct retry_queue *queue, const struct retry *retry)
{
    return queue->histories[retry->result.process].jobs;
}

void retry_queue_free(struct retry_queue *queue)
{
    for (uint32_t i = 0; i < queue->history_count; i++)
        free(queue->histories[i].jobs);
    free(queue->histories);
    free(queue->items);
    *queue = (struct retry_queue){0};
}

void retry_batch_fill(struct retry_batch *batch, struct retry_queue *queue)
{
    if (!queue->count)
        return;
    free(batch->items);
    *batch = (struct retry_batch){.count = queue->count, .items = queue->items};
    queue->count = 0;
    queue->items = NULL;
    queue->batches++;
}

static bool is_replayed_before(const struct retry *a, const struct retry *b)
{
    return a->result.process != b->result.process ? a->result.process < b->result.process : a->position < b->position;
}

/* Replays come last, and in the order of their histories, so that one replay serves all results of a process. */
static struct retry *current(const struct retry_batch *batch)
{
    struct retry *first = &batch->items[batch->count - 1];
    for (uint32_t i = batch->count; i-- > 0;) {
        if (batch->items[i].stage != RETRY_AFTER_HISTORY)
            return &batch->items[i];
        first = is_replayed_before(&batch->items[i], first) ? &batch->items[i] : first;
    }
    return first;
}

static bool runs_alone(const struct retry_batch *batch, const struct retry *retry)
{
    return retry->stage == RETRY_ALONE || batch->repeated % MAX_RETRIES_OF_A_PROCESS == 0;
}

static uint32_t replay_position(const struct retry_batch *batch, const struct retry *retry)
{
    return batch->replayed_process == retry->result.process ? batch->replayed : 0;
}

struct attempt retry_batch_next(const struct retry_batch *batch, const struct retry_queue *queue)
{
    const struct retry *retry = current(batch);
    const bool is_hang = retry->result.verdict == VERDICT_TIMEOUT;
    if (retry->stage != RETRY_AFTER_HISTORY)
        return (struct attempt){retry->result.request, runs_alone(batch, retry), is_hang};
    const uint32_t position = replay_position(batch, retry);
    if (position < retry->position)
        return (struct attempt){retry_queue_history(queue, retry)[position], position == 0};
    return (struct attempt){retry->result.request, false, is_hang};
}

static void take_repeat(struct retry_batch *batch, struct retry *retry, const struct result *result, bool stands)
{
    const bool was_alone = runs_alone(batch, retry);
    /* The first limit was too short for the case, whose real result is this one. */
    const bool is_slow = retry->result.verdict == VERDICT_TIMEOUT && result->verdict != VERDICT_TIMEOUT &&
                         result->seconds >= retry->result.seconds;
    batch->repeated = stands ? (was_alone ? 0 : batch->repeated) + 1 : 0;
    if (is_slow) {
        result_clear(&retry->result);
        result_copy(&retry->result, result);
        result_add_details(&retry->result, "slow: it ran out of time at first, and finished with a longer limit");
        retry->stage = RETRY_DONE;
    } else if (stands) {
        retry->result.retry = RETRY_REPEATED;
        retry->stage = RETRY_DONE;
    } else if (was_alone) {
        retry->result.alone = result->verdict;
        note_it_went_away(retry);
    } else {
        retry->stage = RETRY_ALONE;
    }
}

static void take_replay(struct retry_batch *batch, struct retry *retry, bool stands)
{
    const uint32_t position = replay_position(batch, retry);
    batch->replayed_process = retry->result.process;
    batch->replayed = position + 1;
    if (position < retry->position)
        return;
    retry->result.retry = stands ? RETRY_NEEDS_HISTORY : RETRY_FLAKE;
    retry->stage = RETRY_DONE;
}

bool retry_batch_take(struct retry_batch *batch, const struct result *result, struct retry *done)
{
    struct retry *retry = current(batch);
    /* A case that fails one way and then another has not flaked; it has failed. */
    const bool stands = status_is_unexpected(status_of_result(result, retry->baseline));
    if (retry->stage == RETRY_AFTER_HISTORY)
        take_replay(batch, retry, stands);
    else
        take_repeat(batch, retry, result, stands);
    if (retry->stage != RETRY_DONE)
        return false;
    *done = *retry;
    *retry = batch->items[--batch->count];
    return true;
}
