#include "runner/harness/schedule.h"

#include <stdlib.h>
#include <string.h>

#include "common/case_text.h"
#include "common/hash.h"
#include "runner/os.h"

enum { REMEMBERED_JOBS = 16, MOST_STRIKES = 2 };

#define TICK_SECONDS 0.2

/* An unexpected result is tried alone in a fresh worker. If that differs, it is tried behind its forerunners again. */
enum phase { IDLE, FIRST, ALONE, FORERUNNERS, IN_ORDER };

struct desk {
    enum phase phase;
    uint32_t job;
    struct result first;
    enum verdict alone;
    uint32_t history_count; /* the last jobs of the seat's worker, oldest first */
    uint32_t history[REMEMBERED_JOBS];
    uint32_t replayed;
};

struct scheduler {
    const struct schedule *plan;
    struct desk *desks;
    struct test_case *c;
    uint32_t *queue;
    uint32_t queued;
    uint32_t suspects; /* the first of the queue, which run one at a time */
    uint32_t next;
    uint32_t running;
    uint32_t unexpected;
};

void print_rerun_options(const struct tester_settings *settings, struct text *command)
{
    if (settings->gpu.device) {
        text_append(command, " --device ");
        text_append_shell_word(command, settings->gpu.device);
    }
    if (settings->readback != READBACK_AUTO)
        text_printf(command, " --readback %s", readback_names[settings->readback]);
    text_printf(command, "%s%s", settings->strict ? " --strict" : "", settings->gpu.validate ? " --validate" : "");
}

static void describe_case(const struct scheduler *scheduler, const struct job *job, struct entry *entry)
{
    const struct schedule *plan = scheduler->plan;
    struct text text = {0};
    uint32_t index = 0;
    if (job->text && case_read_string(job->text, scheduler->c, &text))
        tags_derive(scheduler->c, &entry->tags);
    if (!job->text && name_map_find(&plan->catalog->by_name, job->name, &index))
        entry->tags = plan->catalog->entries[index].tags;
    text_clear(&text);
    if (verdict_is_bad(entry->result.verdict)) {
        if (!job->text)
            catalog_build(plan->catalog, index, &crew_device(plan->crew)->profile, scheduler->c);
        case_write(scheduler->c, &text);
        entry->case_text = text_take(&text);
    }
    if (entry->result.verdict >= VERDICT_WARN) {
        text_printf(&text, "vict run %s", job->path && *job->path == '-' && job->path[1] ? "-- " : "");
        text_append_shell_word(&text, job->path ? job->path : job->name);
        print_rerun_options(plan->settings, &text);
        entry->command = text_take(&text);
    }
    text_free(&text);
}

/* Takes the result over. */
static void record(struct scheduler *scheduler, const struct job *job, struct result *result, bool flaked)
{
    const struct schedule *plan = scheduler->plan;
    struct entry entry = {
        .name = duplicate(job->name), .result = *result, .status = status_of(result->verdict, job->baseline)};
    *result = (struct result){0};
    if (job->skipped)
        entry.status = STATUS_SKIP;
    else if (status_is_unexpected(entry.status) && entry.result.verdict != VERDICT_ERROR &&
             (job->known_flake || flaked))
        entry.status = job->known_flake ? STATUS_KNOWN_FLAKE : STATUS_FLAKE;
    scheduler->unexpected += status_is_unexpected(entry.status);
    describe_case(scheduler, job, &entry);
    journal_add(plan->journal, &entry);
    run_log_add(plan->log, &entry);
    plan->progress(&plan->log->entries[plan->log->count - 1], plan->user);
}

static void fill_queue(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    uint32_t *order = allocate(plan->jobs->count, sizeof *order);
    for (uint32_t i = 0; i < plan->jobs->count; i++)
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
            result_set(&result, VERDICT_SKIP, "", "on the skip list");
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
        record(scheduler, job, &result, false);
    }
    free(order);
}

static void submit(const struct scheduler *scheduler, uint32_t seat, enum phase phase, uint32_t job)
{
    scheduler->desks[seat].phase = phase;
    crew_submit(scheduler->plan->crew, seat, job_request(&scheduler->plan->jobs->items[job]));
}

static bool may_start_more(const struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    return scheduler->next < scheduler->queued && !plan->journal->failed && !os_interrupted() &&
           !(plan->max_fail && scheduler->unexpected >= plan->max_fail);
}

static void start_jobs(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    for (uint32_t seat = 0; seat < crew_size(plan->crew) && may_start_more(scheduler); seat++) {
        struct desk *desk = &scheduler->desks[seat];
        if (desk->phase != IDLE ||
            (scheduler->running && scheduler->suspects && scheduler->next <= scheduler->suspects))
            continue;
        desk->job = scheduler->queue[scheduler->next];
        if (!journal_note_start(plan->journal, plan->jobs->items[desk->job].name))
            return;
        scheduler->next++;
        scheduler->running++;
        submit(scheduler, seat, FIRST, desk->job);
    }
}

static void remember(struct desk *desk, enum verdict verdict)
{
    if (verdict == VERDICT_CRASH || verdict == VERDICT_TIMEOUT) {
        desk->history_count = 0;
    } else if (verdict != VERDICT_SKIP) {
        if (desk->history_count == REMEMBERED_JOBS)
            memmove(desk->history, desk->history + 1, --desk->history_count * sizeof *desk->history);
        desk->history[desk->history_count++] = desk->job;
    }
}

static void explain_second_look(const struct scheduler *scheduler, struct desk *desk, bool depends_on_order)
{
    struct text note = {0};
    text_printf(&note, "%s: alone in a fresh worker the verdict is %s", depends_on_order ? "depends on order" : "flake",
                verdict_names[desk->alone]);
    if (depends_on_order) {
        text_printf(&note, ", and it is %s again behind these cases:", verdict_names[desk->first.verdict]);
        for (uint32_t i = 0; i < desk->history_count; i++)
            text_printf(&note, "\n  %s", scheduler->plan->jobs->items[desk->history[i]].name);
    }
    result_add_details(&desk->first, text_string(&note));
    text_clear(&note);
    text_printf(&note, "%s%s%s", depends_on_order ? "depends on order" : "flake", *desk->first.reason ? "; " : "",
                desk->first.reason);
    string_copy_printable(desk->first.reason, sizeof desk->first.reason, text_string(&note));
    text_free(&note);
}

static void finish(struct scheduler *scheduler, struct desk *desk, enum verdict last, bool flaked)
{
    remember(desk, last);
    desk->phase = IDLE;
    scheduler->running--;
    record(scheduler, &scheduler->plan->jobs->items[desk->job], &desk->first, flaked);
}

static void replay_next(struct scheduler *scheduler, uint32_t seat)
{
    struct desk *desk = &scheduler->desks[seat];
    if (desk->replayed < desk->history_count)
        submit(scheduler, seat, FORERUNNERS, desk->history[desk->replayed++]);
    else
        submit(scheduler, seat, IN_ORDER, desk->job);
}

static void take_first(struct scheduler *scheduler, uint32_t seat, struct result *result)
{
    const struct schedule *plan = scheduler->plan;
    struct desk *desk = &scheduler->desks[seat];
    const struct job *job = &plan->jobs->items[desk->job];
    desk->first = *result;
    *result = (struct result){0};
    if (plan->retry && !job->known_flake && desk->first.verdict != VERDICT_ERROR &&
        status_is_unexpected(status_of(desk->first.verdict, job->baseline))) {
        crew_replace(plan->crew, seat);
        submit(scheduler, seat, ALONE, desk->job);
    } else {
        finish(scheduler, desk, desk->first.verdict, false);
    }
}

static void take_second(struct scheduler *scheduler, uint32_t seat, enum verdict verdict)
{
    struct desk *desk = &scheduler->desks[seat];
    /* A case that fails one way and then another has not flaked; it has failed. */
    const bool still_unexpected =
        status_is_unexpected(status_of(verdict, scheduler->plan->jobs->items[desk->job].baseline));
    if (desk->phase == ALONE)
        desk->alone = verdict;
    if (desk->phase == ALONE && !still_unexpected && desk->history_count) {
        desk->replayed = 0;
        crew_replace(scheduler->plan->crew, seat);
        replay_next(scheduler, seat);
        return;
    }
    if (desk->phase == IN_ORDER || !still_unexpected)
        explain_second_look(scheduler, desk, still_unexpected);
    if (desk->phase == ALONE)
        desk->history_count = 0;
    finish(scheduler, desk, verdict, !still_unexpected);
}

/* A first result is kept even if there is no time left to look at it again. */
static void abandon(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    for (struct desk *desk = scheduler->desks; desk < scheduler->desks + crew_size(plan->crew); desk++) {
        if (desk->phase == FIRST)
            journal_note_stop(plan->journal, plan->jobs->items[desk->job].name);
        else if (desk->phase != IDLE)
            finish(scheduler, desk, desk->first.verdict, false);
    }
}

static enum schedule_end run_queue(struct scheduler *scheduler)
{
    const struct schedule *plan = scheduler->plan;
    for (start_jobs(scheduler); scheduler->running && !plan->journal->failed; start_jobs(scheduler)) {
        struct result result = {0};
        uint32_t seat = NONE;
        const enum crew_event event = crew_wait(plan->crew, TICK_SECONDS, &seat, &result);
        if (event == CREW_INTERRUPTED || event == CREW_BROKEN)
            return event == CREW_BROKEN ? SCHEDULE_BROKEN : SCHEDULE_INTERRUPTED;
        if (event == CREW_NOTHING_YET)
            plan->progress(NULL, plan->user);
        else if (scheduler->desks[seat].phase == FIRST)
            take_first(scheduler, seat, &result);
        else if (scheduler->desks[seat].phase == FORERUNNERS)
            replay_next(scheduler, seat);
        else
            take_second(scheduler, seat, result.verdict);
        result_clear(&result);
    }
    if (plan->journal->failed)
        return SCHEDULE_BROKEN;
    if (scheduler->next == scheduler->queued)
        return SCHEDULE_DONE;
    return os_interrupted() ? SCHEDULE_INTERRUPTED : SCHEDULE_MAX_FAIL;
}

enum schedule_end schedule_run(const struct schedule *schedule)
{
    struct scheduler scheduler = {.plan = schedule,
                                  .desks = allocate(crew_size(schedule->crew), sizeof(struct desk)),
                                  .c = case_create(),
                                  .queue = allocate(schedule->jobs->count, sizeof(uint32_t))};
    fill_queue(&scheduler);
    const enum schedule_end end = run_queue(&scheduler);
    abandon(&scheduler);
    free(scheduler.desks);
    free(scheduler.c);
    free(scheduler.queue);
    return end;
}
