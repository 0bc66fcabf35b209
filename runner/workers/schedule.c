#include "runner/workers/schedule.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "common/util/hash.h"
#include "expected/disputed.h"
#include "runner/os.h"
#include "runner/results/baseline.h"
#include "runner/workers/retry.h"

enum { MAX_STRIKES = 2, SHOWN_HISTORY = 16, LOOKAHEAD = 16 };

#define TICK_SECONDS 0.2

struct scheduler {
    const struct schedule *plan;
    struct retry_batch *batches; /* by worker; one with an empty batch runs jobs for the first time */
    struct test_case *c;
    uint32_t *queue;
    uint32_t queued;
    uint32_t suspects; /* the first of the queue, which run one at a time */
    uint32_t next;
    uint32_t unfinished; /* jobs that have been started, and not yet recorded */
    uint32_t unexpected;
    double deadline; /* of the budget */
    bool has_tested;
    struct retry_queue retries;
};

void print_rerun_options(const struct tester_settings *settings, struct text *command)
{
    if (settings->gpu.device) {
        text_append(command, " --device ");
        text_append_shell_word(command, settings->gpu.device);
    }
    if (*settings->gpu.without) {
        text_append(command, " --without ");
        text_append_shell_word(command, settings->gpu.without);
    }
    if (settings->readback != READBACK_AUTO)
        text_printf(command, " --readback %s", readback_name(settings->readback));
    text_printf(command, "%s%s%s%s", settings->gpu.minimal.is_on ? " --minimal" : "",
                settings->strict ? " --strict" : "", settings->no_compare ? " --no-compare" : "",
                settings->gpu.validate ? " --validate" : "");
}

/* Leaves a case file's case in the scheduler's. */
static struct tag_set find_tags(const struct scheduler *scheduler, const struct job *job, uint32_t *index)
{
    const struct catalog *catalog = scheduler->plan->catalog;
    struct tag_set tags = {0};
    struct text error = {0};
    if (job->text && case_read_string(job->text, scheduler->c, &error))
        tags_derive(scheduler->c, &tags);
    if (!job->text && name_map_find(&catalog->by_name, job->name, index))
        tags = catalog->entries[*index].tags;
    text_free(&error);
    return tags;
}

static const char *argument_of(const struct job *job)
{
    return job->path ? job->path : job->name;
}

static void append_argument(const char *argument, struct text *command)
{
    text_append(command, *argument == '-' && argument[1] ? " ./" : " ");
    text_append_shell_word(command, argument);
}

void print_rerun_command(const struct strings *history, const char *argument, struct text *command)
{
    text_append(command, "vict run");
    for (uint32_t i = 0; i < history->count; i++)
        append_argument(history->items[i], command);
    append_argument(argument, command);
    /* A retry of one of the earlier cases would bring a new process. */
    text_append(command, history->count ? " -j1 --no-retry" : "");
}

static char *rerun_command(const struct schedule *plan, const struct job *job, const struct entry *entry)
{
    struct text command = {0};
    print_rerun_command(&entry->history, argument_of(job), &command);
    if (entry->result.verdict == VERDICT_TIMEOUT && entry->result.seconds > 0)
        text_printf(&command, " --timeout %g", entry->result.seconds);
    if (job->on_path)
        text_printf(&command, " --paths %s", job->on_path);
    print_rerun_options(plan->settings, &command);
    return text_take(&command);
}

static void describe_case(const struct scheduler *scheduler, const struct job *job, struct entry *entry)
{
    const struct schedule *plan = scheduler->plan;
    struct text text = {0};
    uint32_t index = 0;
    entry->tags = find_tags(scheduler, job, &index);
    if (verdict_is_bad(entry->result.verdict)) {
        if (!job->text)
            catalog_build(plan->catalog, index, &workers_device(plan->workers)->profile, scheduler->c);
        case_write(scheduler->c, &text);
        entry->case_text = text_take(&text);
    }
    text_free(&text);
}

static const struct job *job_at(const struct scheduler *scheduler, uint32_t index)
{
    return &scheduler->plan->jobs->items[index];
}

/* Says in the result's text what its retries have shown. */
static void explain_retries(const struct scheduler *scheduler, const struct retry *retry, struct entry *entry)
{
    struct result *result = &entry->result;
    const bool needs_history = result->retry == RETRY_NEEDS_HISTORY;
    if (!needs_history && result->retry != RETRY_FLAKE)
        return;
    const char *finding = needs_history ? "depends on order" : result->cause == CAUSE_SIGNAL ? "not repeated" : "flake";
    struct text note = {0};
    text_printf(&note, "%s: alone in a new worker the verdict is %s", finding, verdict_names[result->alone]);
    if (needs_history)
        text_printf(&note, ", and it is %s again after the %u case%s that its worker had run%s:",
                    verdict_names[result->verdict], retry->position, retry->position == 1 ? "" : "s",
                    retry->position > SHOWN_HISTORY ? ", of which these were the last" : "");
    for (uint32_t i = 0; needs_history && i < retry->position; i++) {
        const struct job *before = job_at(scheduler, retry_queue_history(&scheduler->retries, retry)[i]);
        strings_add(&entry->history, duplicate(argument_of(before)));
        if (i + SHOWN_HISTORY >= retry->position)
            text_printf(&note, "\n  %s", before->name);
    }
    result_add_details(result, text_string(&note));
    text_free(&note);
    result_set(result, result->verdict, result->kind, "%s%s%s", finding, *result->reason ? "; " : "", result->reason);
}

/* Takes the result over. */
static void record(struct scheduler *scheduler, const struct retry *retry)
{
    const struct schedule *plan = scheduler->plan;
    const struct job *job = job_at(scheduler, retry->result.request);
    struct entry entry = {
        .name = duplicate(job->name), .result = retry->result, .status = baseline_judge(job, &retry->result)};
    scheduler->unexpected += status_is_unexpected(entry.status);
    explain_retries(scheduler, retry, &entry);
    describe_case(scheduler, job, &entry);
    if (verdict_is_finding(entry.result.verdict))
        entry.command = rerun_command(plan, job, &entry);
    journal_add(plan->journal, &entry);
    run_log_add(plan->log, &entry);
    plan->progress(&plan->log->entries[plan->log->count - 1], plan->user);
}

static void fill_queue(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    uint32_t *order = jobs_in_order(plan->jobs);
    /* A seed gives the same shuffle whatever the best-first order is. */
    for (uint32_t i = 0; plan->shuffle && i < plan->jobs->count; i++)
        order[i] = i;
    if (plan->shuffle)
        rng_shuffle(&(struct rng){plan->seed}, order, plan->jobs->count);
    for (uint32_t i = 0; i < plan->jobs->count; i++) {
        const struct job *job = &plan->jobs->items[order[i]];
        const uint32_t strikes = journal_strikes(plan->journal, job->name);
        struct result result = {.request = order[i]};
        if (name_map_find(&plan->log->by_name, job->name, NULL))
            continue;
        if (job->skipped) {
            result.cause = CAUSE_SKIP_LIST;
            result_set(&result, VERDICT_SKIP, "", "on the skip list");
        } else if (strikes >= MAX_STRIKES) {
            result_set(&result, VERDICT_CRASH, "took the run down",
                       "the whole run ended %u times during this case, so it was passed over", strikes);
        } else {
            scheduler->queue[scheduler->queued++] = order[i];
            if (strikes) {
                scheduler->queue[scheduler->queued - 1] = scheduler->queue[scheduler->suspects];
                scheduler->queue[scheduler->suspects++] = order[i];
            }
            continue;
        }
        record(scheduler, &(struct retry){result});
    }
    free(order);
}

static void submit(const struct scheduler *scheduler, uint32_t worker, struct attempt attempt)
{
    const struct schedule *plan = scheduler->plan;
    struct request request = job_request(job_at(scheduler, attempt.job));
    request.id = attempt.job;
    /* A hang that comes again is the case's own, so it needs no isolated re-run with the long limit. */
    if (attempt.confirms_hang)
        request.known_verdict = VERDICT_TIMEOUT;
    if (attempt.needs_new_process)
        workers_replace(plan->workers, worker);
    workers_set_timeout(plan->workers, worker, plan->timeout * (attempt.confirms_hang ? HANG_CONFIRMATION_FACTOR : 1));
    workers_submit(plan->workers, worker, request);
}

/* However short the budget is, a run goes on until it has tested something. */
static bool is_out_of_time(const struct scheduler *scheduler)
{
    return scheduler->plan->budget > 0 && scheduler->has_tested && os_seconds() >= scheduler->deadline;
}

static bool has_failed_enough(const struct scheduler *scheduler)
{
    return scheduler->plan->max_fail && scheduler->unexpected + scheduler->retries.count >= scheduler->plan->max_fail;
}

static bool may_start_next_job(const struct scheduler *scheduler)
{
    return scheduler->next < scheduler->queued && !is_out_of_time(scheduler) && !has_failed_enough(scheduler) &&
           !(scheduler->unfinished && scheduler->suspects && scheduler->next <= scheduler->suspects);
}

static bool has_device_elsewhere(const struct scheduler *scheduler, uint32_t worker, uint32_t job)
{
    const uint32_t device = job_at(scheduler, job)->device;
    for (uint32_t other = 0; device && other < workers_count(scheduler->plan->workers); other++) {
        const struct request *request = workers_request(scheduler->plan->workers, other);
        if (other != worker && request && job_at(scheduler, request->id)->device == device)
            return true;
    }
    return false;
}

/* Leaves the cases of a rare logical device to the worker that has made it, and moves another to the head of the queue.
 */
static uint32_t choose_next_job(struct scheduler *scheduler, uint32_t worker)
{
    uint32_t *head = &scheduler->queue[scheduler->next];
    const bool keeps_order = scheduler->plan->shuffle || scheduler->next < scheduler->suspects;
    const uint32_t choices = keeps_order ? 0 : MIN(LOOKAHEAD, scheduler->queued - scheduler->next);
    for (uint32_t i = 0; i < choices; i++) {
        const uint32_t job = head[i];
        if (!has_device_elsewhere(scheduler, worker, job)) {
            memmove(head + 1, head, i * sizeof *head);
            *head = job;
            break;
        }
    }
    return *head;
}

static void start_work(struct scheduler *scheduler, uint32_t worker)
{
    const struct schedule *plan = scheduler->plan;
    struct retry_batch *batch = &scheduler->batches[worker];
    const bool is_usable = workers_is_usable(plan->workers, worker);
    const bool has_next = may_start_next_job(scheduler);
    if (is_usable && !batch->count && (!has_next || retry_queue_is_due(&scheduler->retries, os_seconds())))
        retry_batch_fill(batch, &scheduler->retries);
    if (batch->count) {
        const struct attempt attempt = retry_batch_next(batch, &scheduler->retries);
        if (journal_note_start(plan->journal, job_at(scheduler, attempt.job)->name))
            submit(scheduler, worker, attempt);
    } else if (!is_usable) {
        workers_replace(plan->workers, worker);
    } else if (has_next &&
               journal_note_start(plan->journal, job_at(scheduler, choose_next_job(scheduler, worker))->name)) {
        /* A history that has been replayed may have spoilt the process. */
        const struct attempt attempt = {scheduler->queue[scheduler->next++], batch->replayed_process != 0};
        batch->replayed_process = 0;
        scheduler->unfinished++;
        submit(scheduler, worker, attempt);
    }
}

static void start_all_work(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    for (uint32_t worker = 0; worker < workers_count(plan->workers) && !plan->journal->failed && !os_interrupted();
         worker++)
        if (!workers_request(plan->workers, worker))
            start_work(scheduler, worker);
}

static void finish(struct scheduler *scheduler, const struct retry *retry)
{
    scheduler->unfinished--;
    record(scheduler, retry);
}

static void take_first(struct scheduler *scheduler, struct result *result)
{
    const struct schedule *plan = scheduler->plan;
    const struct job *job = job_at(scheduler, result->request);
    const bool is_unexpected = !job->known_flake && result->verdict != VERDICT_ERROR &&
                               status_is_unexpected(status_of_result(result, job->baseline));
    const bool varies = result->alone && !status_is_unexpected(status_of(result->alone, job->baseline));
    /* A case that the device must skip takes nothing from the budget. */
    if (result_was_tried(result))
        scheduler->has_tested = true;
    else
        scheduler->deadline += result->seconds / workers_count(plan->workers);
    if (is_unexpected && plan->retry && (varies || !result->alone || result->verdict == VERDICT_TIMEOUT)) {
        /* If the machine dies while it waits, it is not to blame. */
        journal_note_stop(plan->journal, job->name);
        retry_queue_add(&scheduler->retries, result, job->baseline, os_seconds());
        return;
    }
    if (is_unexpected && result->alone)
        result->retry = varies ? RETRY_FLAKE : RETRY_REPEATED;
    finish(scheduler, &(struct retry){*result});
    *result = (struct result){0};
}

static void take_result(struct scheduler *scheduler, uint32_t worker, struct result *result)
{
    const struct job *job = job_at(scheduler, result->request);
    struct retry done;
    /* A worker cannot say this of its own death. */
    if (verdict_is_bad(result->verdict) && (result->verdict != VERDICT_FAIL || result->transient)) {
        uint32_t index = 0;
        const struct tag_set tags = find_tags(scheduler, job, &index);
        disputed_soften(&tags, result);
    }
    retry_queue_note(&scheduler->retries, result);
    if (!scheduler->batches[worker].count) {
        take_first(scheduler, result);
        return;
    }
    journal_note_stop(scheduler->plan->journal, job->name);
    if (retry_batch_take(&scheduler->batches[worker], result, &done))
        finish(scheduler, &done);
}

/* A first result is kept even if there is no time left to retry it. */
static void abandon(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    for (uint32_t worker = 0; worker < workers_count(plan->workers); worker++) {
        const struct request *request = workers_request(plan->workers, worker);
        struct retry_batch *batch = &scheduler->batches[worker];
        if (request)
            journal_note_stop(plan->journal, job_at(scheduler, request->id)->name);
        for (uint32_t i = 0; i < batch->count; i++)
            finish(scheduler, &batch->items[i]);
        free(batch->items);
    }
    for (uint32_t i = 0; i < scheduler->retries.count; i++)
        finish(scheduler, &scheduler->retries.items[i]);
    retry_queue_free(&scheduler->retries);
}

static enum schedule_end run_queue(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    for (start_all_work(scheduler); scheduler->unfinished && !plan->journal->failed; start_all_work(scheduler)) {
        struct result result = {0};
        uint32_t worker = NONE;
        const enum pool_event event = workers_wait(plan->workers, TICK_SECONDS, &worker, &result);
        if (event == POOL_INTERRUPTED || event == POOL_BROKEN)
            return event == POOL_BROKEN ? SCHEDULE_BROKEN : SCHEDULE_INTERRUPTED;
        if (event == POOL_NOTHING_YET)
            plan->progress(NULL, plan->user);
        else
            take_result(scheduler, worker, &result);
        result_clear(&result);
    }
    if (plan->journal->failed)
        return SCHEDULE_BROKEN;
    if (scheduler->next == scheduler->queued)
        return SCHEDULE_DONE;
    return os_interrupted()               ? SCHEDULE_INTERRUPTED
           : has_failed_enough(scheduler) ? SCHEDULE_MAX_FAIL
                                          : SCHEDULE_OUT_OF_TIME;
}

enum schedule_end schedule_run(const struct schedule *schedule)
{
    struct scheduler scheduler = {.plan = schedule,
                                  .batches = allocate(workers_count(schedule->workers), sizeof(struct retry_batch)),
                                  .c = case_create(),
                                  .queue = allocate(schedule->jobs->count, sizeof(uint32_t))};
    fill_queue(&scheduler);
    scheduler.deadline = os_seconds() + schedule->budget;
    const enum schedule_end end = run_queue(&scheduler);
    abandon(&scheduler);
    free(scheduler.batches);
    free(scheduler.c);
    free(scheduler.queue);
    return end;
}
