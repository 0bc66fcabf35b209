#include "runner/triage/examiner.h"

#include <stdlib.h>
#include <string.h>

#include "common/text/case_read.h"
#include "runner/os.h"
#include "runner/triage/history.h"

enum { LOG_SECONDS = 15 };

static int by_size(const void *a, const void *b)
{
    const struct failure *first = a;
    const struct failure *second = b;
    return first->size != second->size ? (first->size > second->size) - (first->size < second->size)
                                       : strcmp(first->entry->name, second->entry->name);
}

/* Bugs are learnt from the plainest cases, which shrink soonest and seldom hold two. */
void examiner_collect(struct examiner *examiner)
{
    examiner->failures = allocate(examiner->log->count, sizeof *examiner->failures);
    for (struct entry *entry = examiner->log->entries; entry < examiner->log->entries + examiner->log->count; entry++) {
        const bool is_failure =
            verdict_is_bad(entry->result.verdict) && entry->result.verdict != VERDICT_ERROR && entry->case_text;
        if (status_is_unexpected(entry->status) && is_failure)
            examiner->failures[examiner->count++] =
                (struct failure){entry, entry->history.count ? entry->history.count : strlen(entry->case_text), NONE};
        else
            examiner->left_out += status_is_unexpected(entry->status);
    }
    qsort(examiner->failures, examiner->count, sizeof *examiner->failures, by_size);
}

static void start_failure(struct examiner *examiner, uint32_t worker)
{
    struct failure *failure = &examiner->failures[examiner->started++];
    struct test_case *c = case_create();
    if (failure->bug == NONE && case_read_string(failure->entry->case_text, c, &examiner->error)) {
        examiner->examined[worker] = failure;
        examiner->examinations[worker] =
            examination_open(&examiner->bugs, c, &failure->entry->result, &workers_device(examiner->workers)->profile,
                             examiner->timeout);
    }
    free(c);
}

/* Gives the worker its next trial, if there is any. */
static void keep_busy(struct examiner *examiner, uint32_t worker)
{
    struct examination **examination = &examiner->examinations[worker];
    struct trial trial;
    while (!*examination || !examination_next(*examination, &trial)) {
        if (*examination && examination_was_only_slow(*examination)) {
            examination_abandon(*examination);
            examiner->slow++;
        } else if (*examination) {
            examiner->examined[worker]->bug = examination_close(*examination);
        }
        *examination = NULL;
        if (examiner->started == examiner->count || examiner->error.length ||
            !workers_is_usable(examiner->workers, worker))
            return;
        start_failure(examiner, worker);
    }
    workers_set_timeout(examiner->workers, worker, trial.timeout);
    workers_submit(examiner->workers, worker, (struct request){examiner->examined[worker]->entry->name, trial.text});
}

static bool is_busy(const struct examiner *examiner)
{
    for (uint32_t worker = 0; worker < workers_count(examiner->workers); worker++)
        if (examiner->examinations[worker])
            return true;
    return false;
}

/* The shortest history comes first. A failure that does not come again is left for the usual examination. */
static void examine_histories(struct examiner *examiner)
{
    struct failure *end = examiner->failures + examiner->count;
    workers_set_timeout(examiner->workers, 0, (double)HANG_CONFIRMATION_FACTOR * examiner->timeout);
    for (struct failure *failure = examiner->failures; failure < end && !os_interrupted(); failure++) {
        if (!failure->entry->history.count || failure->bug != NONE)
            continue;
        failure->bug = history_examine(examiner->workers, failure->entry, &examiner->bugs);
        for (struct failure *other = failure + 1; failure->bug != NONE && other < end && !os_interrupted(); other++) {
            struct bug *bug = &examiner->bugs.items[failure->bug];
            if (other->entry->history.count && other->bug == NONE &&
                history_explains(examiner->workers, bug, other->entry)) {
                other->bug = failure->bug;
                bug->count++;
            }
        }
        workers_replace(examiner->workers, 0);
    }
}

void examiner_run(struct examiner *examiner)
{
    enum pool_event event = POOL_RESULT;
    examine_histories(examiner);
    for (uint32_t worker = 0; worker < workers_count(examiner->workers); worker++)
        keep_busy(examiner, worker);
    for (double last_line = os_seconds(); event != POOL_INTERRUPTED && event != POOL_BROKEN && is_busy(examiner);) {
        struct result result = {0};
        uint32_t worker = NONE;
        event = workers_wait(examiner->workers, 1, &worker, &result);
        if (event == POOL_RESULT) {
            examination_take(examiner->examinations[worker], &result);
            keep_busy(examiner, worker);
        }
        if (os_seconds() - last_line > (double)LOG_SECONDS) {
            last_line = os_seconds();
            examiner->show_progress(examiner);
        }
    }
    for (uint32_t worker = 0; worker < workers_count(examiner->workers); worker++)
        if (examiner->examinations[worker])
            examination_abandon(examiner->examinations[worker]);
    if (event == POOL_BROKEN || os_interrupted())
        text_append(&examiner->error,
                    event == POOL_BROKEN ? workers_error(examiner->workers) : "interrupted; nothing was written");
}

void examiner_free(struct examiner *examiner)
{
    bugs_free(&examiner->bugs);
    free(examiner->failures);
    text_free(&examiner->error);
}
