#include "runner/harness/schedule.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "common/util/hash.h"
#include "expected/disputed.h"
#include "runner/harness/baseline.h"
#include "runner/harness/second_look.h"
#include "runner/os.h"

enum { MOST_STRIKES = 2, LOOKAHEAD = 16 };

#define TICK_SECONDS 0.2

/* A seat runs a job for the first time, or takes second looks. */
struct desk {
    bool busy;
    bool first_run;
    uint32_t job;
    struct history history;
    struct review review;
};

struct scheduler {
    const struct schedule *plan;
    struct desk *desks;
    struct test_case *c;
    uint32_t *queue;
    uint32_t queued;
    uint32_t suspects; /* the first of the queue, which run one at a time */
    uint32_t next;
    uint32_t unfinished; /* jobs that have been started, and not yet recorded */
    uint32_t unexpected;
    double deadline; /* of the budget */
    bool has_tested;
    struct doubts doubts;
};

void print_rerun_options(const struct tester_settings *settings, struct text *command)
{
    if (settings->gpu.device) {
        text_append(command, " --device ");
        text_append_shell_word(command, settings->gpu.device);
    }
    if (settings->readback != READBACK_AUTO)
        text_printf(command, " --readback %s", readback_name(settings->readback));
    text_printf(command, "%s%s%s", settings->strict ? " --strict" : "", settings->no_compare ? " --no-compare" : "",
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

static void append_job(const struct job *job, struct text *command)
{
    text_append(command, job->path && *job->path == '-' && job->path[1] ? " ./" : " ");
    text_append_shell_word(command, job->path ? job->path : job->name);
}

static char *rerun_command(const struct schedule *plan, const struct job *job, const struct result *result,
                           const struct history *before)
{
    struct text command = {0};
    text_append(&command, "vict run");
    for (uint32_t i = 0; before && i < before->count; i++)
        append_job(&plan->jobs->items[before->jobs[i]], &command);
    append_job(job, &command);
    text_append(&command, before ? " -j1" : "");
    if (result->verdict == VERDICT_TIMEOUT && result->seconds > 0)
        text_printf(&command, " --timeout %g", result->seconds);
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
            catalog_build(plan->catalog, index, &crew_device(plan->crew)->profile, scheduler->c);
        case_write(scheduler->c, &text);
        entry->case_text = text_take(&text);
    }
    text_free(&text);
}

/* Takes the result over. `before` is NULL, or the jobs that its failure depends on. */
static void record(struct scheduler *scheduler, const struct job *job, struct result *result, bool flaked,
                   const struct history *before)
{
    const struct schedule *plan = scheduler->plan;
    struct entry entry = {
        .name = duplicate(job->name), .result = *result, .status = baseline_judge(job, result, flaked)};
    *result = (struct result){0};
    scheduler->unexpected += status_is_unexpected(entry.status);
    describe_case(scheduler, job, &entry);
    if (entry.result.verdict >= VERDICT_WARN)
        entry.command = rerun_command(plan, job, &entry.result, before);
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
        struct result result = {0};
        if (name_map_find(&plan->log->by_name, job->name, NULL))
            continue;
        if (job->skipped) {
            result_set(&result, VERDICT_SKIP, "", REASON_SKIP_LIST);
        } else if (strikes >= MOST_STRIKES) {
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
        record(scheduler, job, &result, false, NULL);
    }
    free(order);
}

static const struct job *job_at(const struct scheduler *scheduler, uint32_t index)
{
    return &scheduler->plan->jobs->items[index];
}

static void submit(const struct scheduler *scheduler, uint32_t seat, uint32_t job, bool fresh_worker)
{
    struct desk *desk = &scheduler->desks[seat];
    if (fresh_worker) {
        crew_replace(scheduler->plan->crew, seat);
        desk->history.count = 0;
    }
    desk->busy = true;
    desk->job = job;
    crew_submit(scheduler->plan->crew, seat, job_request(job_at(scheduler, job)));
}

/* However short the budget is, a run goes on until it has tested something. */
static bool is_out_of_time(const struct scheduler *scheduler)
{
    return scheduler->plan->budget > 0 && scheduler->has_tested && os_seconds() >= scheduler->deadline;
}

static bool has_failed_enough(const struct scheduler *scheduler)
{
    return scheduler->plan->max_fail && scheduler->unexpected + scheduler->doubts.count >= scheduler->plan->max_fail;
}

static bool may_start_next_job(const struct scheduler *scheduler)
{
    return scheduler->next < scheduler->queued && !is_out_of_time(scheduler) && !has_failed_enough(scheduler) &&
           !(scheduler->unfinished && scheduler->suspects && scheduler->next <= scheduler->suspects);
}

static bool has_device_elsewhere(const struct scheduler *scheduler, uint32_t seat, uint32_t job)
{
    const uint32_t device = job_at(scheduler, job)->device;
    for (uint32_t other = 0; device && other < crew_size(scheduler->plan->crew); other++)
        if (other != seat && scheduler->desks[other].busy &&
            job_at(scheduler, scheduler->desks[other].job)->device == device)
            return true;
    return false;
}

/* Leaves the cases of a rare logical device to the worker that has made it, and moves another to the head of the queue.
 */
static uint32_t choose_next_job(struct scheduler *scheduler, uint32_t seat)
{
    uint32_t *head = &scheduler->queue[scheduler->next];
    const bool keeps_order = scheduler->plan->shuffle || scheduler->next < scheduler->suspects;
    const uint32_t choices = keeps_order ? 0 : MIN(LOOKAHEAD, scheduler->queued - scheduler->next);
    for (uint32_t i = 0; i < choices; i++) {
        const uint32_t job = head[i];
        if (!has_device_elsewhere(scheduler, seat, job)) {
            memmove(head + 1, head, i * sizeof *head);
            *head = job;
            break;
        }
    }
    return *head;
}

static void start_work(struct scheduler *scheduler, uint32_t seat)
{
    const struct schedule *plan = scheduler->plan;
    struct desk *desk = &scheduler->desks[seat];
    const bool is_open = crew_seat_is_open(plan->crew, seat);
    const bool has_next = may_start_next_job(scheduler);
    if (is_open && !desk->review.count && (!has_next || doubts_are_due(&scheduler->doubts, os_seconds())))
        review_take_all(&desk->review, &scheduler->doubts);
    desk->first_run = !desk->review.count;
    if (desk->review.count) {
        const struct look look = review_next_look(&desk->review);
        if (!look.starts_doubt || journal_note_start(plan->journal, job_at(scheduler, look.job)->name))
            submit(scheduler, seat, look.job, look.fresh_worker);
    } else if (!is_open) {
        crew_replace(plan->crew, seat);
    } else if (has_next &&
               journal_note_start(plan->journal, job_at(scheduler, choose_next_job(scheduler, seat))->name)) {
        scheduler->unfinished++;
        submit(scheduler, seat, scheduler->queue[scheduler->next++], false);
    }
}

static void start_all_work(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    for (uint32_t seat = 0; seat < crew_size(plan->crew) && !plan->journal->failed && !os_interrupted(); seat++)
        if (!scheduler->desks[seat].busy)
            start_work(scheduler, seat);
}

static void finish(struct scheduler *scheduler, struct doubt *doubt, bool flaked)
{
    scheduler->unfinished--;
    record(scheduler, job_at(scheduler, doubt->job), &doubt->first, flaked,
           doubt->depends_on_order ? &doubt->forerunners : NULL);
}

static void take_first(struct scheduler *scheduler, struct desk *desk, struct result *result)
{
    const struct schedule *plan = scheduler->plan;
    const struct job *job = job_at(scheduler, desk->job);
    struct doubt doubt = {.job = desk->job, .first = *result, .forerunners = desk->history};
    const bool doubtful = !job->known_flake && result->verdict != VERDICT_ERROR &&
                          status_is_unexpected(status_of_result(result, job->baseline));
    const bool varies = result->alone && !status_is_unexpected(status_of(result->alone, job->baseline));
    /* A case that the device must skip takes nothing from the budget. */
    if (result_was_tried(result))
        scheduler->has_tested = true;
    else
        scheduler->deadline += result->seconds / crew_size(plan->crew);
    history_add(&desk->history, desk->job, result);
    *result = (struct result){0};
    if (doubtful && plan->retry && (varies || !doubt.first.alone)) {
        /* If the machine dies while it waits, it is not to blame. */
        journal_note_stop(plan->journal, job->name);
        doubts_add(&scheduler->doubts, &doubt, os_seconds());
        return;
    }
    if (doubtful && varies)
        doubt_explain(&doubt, plan->jobs, false);
    finish(scheduler, &doubt, doubtful && varies);
}

static void take_second(struct scheduler *scheduler, struct desk *desk, const struct result *result)
{
    struct doubt *doubt = review_current(&desk->review);
    history_add(&desk->history, desk->job, result);
    const enum finding_of_review finding = review_take(&desk->review, scheduler->plan->jobs, result);
    if (finding != REVIEW_GOES_ON)
        finish(scheduler, doubt, finding == REVIEW_FLAKE);
}

static void take_result(struct scheduler *scheduler, uint32_t seat, struct result *result)
{
    struct desk *desk = &scheduler->desks[seat];
    desk->busy = false;
    /* A worker cannot say this of its own death. */
    if (verdict_is_bad(result->verdict) && (result->verdict != VERDICT_FAIL || result->setback)) {
        uint32_t index = 0;
        const struct tag_set tags = find_tags(scheduler, job_at(scheduler, desk->job), &index);
        disputed_soften(&tags, result);
    }
    if (desk->first_run)
        take_first(scheduler, desk, result);
    else
        take_second(scheduler, desk, result);
}

/* A first result is kept even if there is no time left to look at it again. */
static void abandon(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    for (struct desk *desk = scheduler->desks; desk < scheduler->desks + crew_size(plan->crew); desk++) {
        if (desk->busy && desk->first_run)
            journal_note_stop(plan->journal, job_at(scheduler, desk->job)->name);
        for (struct doubt *doubt = desk->review.doubts; doubt < desk->review.doubts + desk->review.count; doubt++)
            finish(scheduler, doubt, false);
        free(desk->review.doubts);
    }
    for (uint32_t i = 0; i < scheduler->doubts.count; i++)
        finish(scheduler, &scheduler->doubts.items[i], false);
    free(scheduler->doubts.items);
}

static enum schedule_end run_queue(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    for (start_all_work(scheduler); scheduler->unfinished && !plan->journal->failed; start_all_work(scheduler)) {
        struct result result = {0};
        uint32_t seat = NONE;
        const enum crew_event event = crew_wait(plan->crew, TICK_SECONDS, &seat, &result);
        if (event == CREW_INTERRUPTED || event == CREW_BROKEN)
            return event == CREW_BROKEN ? SCHEDULE_BROKEN : SCHEDULE_INTERRUPTED;
        if (event == CREW_NOTHING_YET)
            plan->progress(NULL, plan->user);
        else
            take_result(scheduler, seat, &result);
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
                                  .desks = allocate(crew_size(schedule->crew), sizeof(struct desk)),
                                  .c = case_create(),
                                  .queue = allocate(schedule->jobs->count, sizeof(uint32_t))};
    fill_queue(&scheduler);
    scheduler.deadline = os_seconds() + schedule->budget;
    const enum schedule_end end = run_queue(&scheduler);
    abandon(&scheduler);
    free(scheduler.desks);
    free(scheduler.c);
    free(scheduler.queue);
    return end;
}
