/* The retries of a run, against drivers that are functions of what a process has run. */
#include <stdlib.h>

#include "runner/workers/retry.h"
#include "tests/unit/unit.h"

enum { JOBS = 100, LIMIT_SECONDS = 10 };

struct process {
    uint32_t number;
    uint32_t count; /* of the jobs that it has run */
    bool ran_job_3;
};

typedef enum verdict driver(const struct process *process, struct attempt attempt);

struct outcome {
    uint32_t by_retry[RETRY_OUTCOME_COUNT];
    uint32_t processes;
    uint32_t attempts;
    enum verdict last_verdict;
};

static struct result run(driver *verdict_of, struct process *process, struct attempt attempt)
{
    if (attempt.needs_new_process)
        *process = (struct process){process->number + 1};
    const struct result result = {.verdict = verdict_of(process, attempt),
                                  .request = attempt.job,
                                  .process = process->number,
                                  .seconds = attempt.confirms_hang ? 2 * LIMIT_SECONDS : LIMIT_SECONDS};
    process->count++;
    process->ran_job_3 |= attempt.job == 3;
    return result;
}

/* One process runs all jobs, and one batch retries those that went wrong. */
static struct outcome run_all(driver *verdict_of)
{
    struct retry_queue queue = {0};
    struct retry_batch batch = {0};
    struct process process = {1};
    struct outcome outcome = {0};
    for (uint32_t job = 0; job < JOBS; job++) {
        struct result result = run(verdict_of, &process, (struct attempt){job});
        retry_queue_note(&queue, &result);
        if (result.verdict != VERDICT_PASS)
            retry_queue_add(&queue, &result, STATUS_PASS, 0);
    }
    for (retry_batch_fill(&batch, &queue); batch.count; outcome.attempts++) {
        const struct result result = run(verdict_of, &process, retry_batch_next(&batch, &queue));
        struct retry done;
        retry_queue_note(&queue, &result);
        if (!retry_batch_take(&batch, &result, &done))
            continue;
        outcome.by_retry[done.result.retry]++;
        outcome.last_verdict = done.result.verdict;
        for (uint32_t i = 0; done.result.retry == RETRY_NEEDS_HISTORY && i < done.result.request; i++)
            ck_assert(done.position == done.result.request && retry_queue_history(&queue, &done)[i] == i);
        result_clear(&done.result);
    }
    outcome.processes = process.number - 1;
    free(batch.items);
    retry_queue_free(&queue);
    return outcome;
}

static enum verdict fails_if(bool condition)
{
    return condition ? VERDICT_FAIL : VERDICT_PASS;
}

static enum verdict steady(const struct process *process, struct attempt attempt)
{
    (void)process;
    return fails_if(attempt.job % 2);
}

static enum verdict table_fills_up(const struct process *process, struct attempt attempt)
{
    (void)attempt;
    return fails_if(process->count >= 20);
}

static enum verdict spoilt_long_before(const struct process *process, struct attempt attempt)
{
    return fails_if(attempt.job == 90 && process->ran_job_3);
}

static enum verdict once(const struct process *process, struct attempt attempt)
{
    return fails_if(attempt.job == 50 && process->number == 1);
}

static enum verdict slow(const struct process *process, struct attempt attempt)
{
    (void)process;
    return attempt.job == 5 && !attempt.confirms_hang ? VERDICT_TIMEOUT : VERDICT_PASS;
}

static enum verdict hangs(const struct process *process, struct attempt attempt)
{
    (void)process;
    return attempt.job == 5 ? VERDICT_TIMEOUT : VERDICT_PASS;
}

static const struct {
    driver *verdict_of;
    enum retry_outcome retry;
    uint32_t count;
    enum verdict verdict;
    uint32_t max_processes;
    uint32_t max_attempts;
} drivers[] = {
    {steady, RETRY_REPEATED, 50, VERDICT_FAIL, 4, 50},
    /* One replay serves all 80. */
    {table_fills_up, RETRY_NEEDS_HISTORY, 80, VERDICT_FAIL, 81, 80 + JOBS},
    {spoilt_long_before, RETRY_NEEDS_HISTORY, 1, VERDICT_FAIL, 2, 92},
    {once, RETRY_FLAKE, 1, VERDICT_FAIL, 2, 52},
    {slow, RETRY_NONE, 1, VERDICT_PASS, 1, 1},
    {hangs, RETRY_REPEATED, 1, VERDICT_TIMEOUT, 1, 1},
};

START_TEST(retries_tell_the_kinds_of_failure_apart)
{
    const struct outcome outcome = run_all(drivers[_i].verdict_of);
    for (enum retry_outcome retry = 0; retry < RETRY_OUTCOME_COUNT; retry++)
        ck_assert_uint_eq(outcome.by_retry[retry], retry == drivers[_i].retry ? drivers[_i].count : 0);
    ck_assert_int_eq(outcome.last_verdict, drivers[_i].verdict);
    ck_assert_uint_le(outcome.processes, drivers[_i].max_processes);
    ck_assert_uint_le(outcome.attempts, drivers[_i].max_attempts);
}
END_TEST

void add_retry_tests(TCase *tests)
{
    tcase_add_loop_test(tests, retries_tell_the_kinds_of_failure_apart, 0, (int)COUNT_OF(drivers));
}
