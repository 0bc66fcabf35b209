#include "runner/triage/history.h"

#include <stdlib.h>
#include <string.h>

#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "runner/select/case_files.h"

/* A leak needs nearly all of its history, so the search must be able to stop short of trying each case. */
enum { MAX_REPLAYS = 24 };

/* Returns false if the case cannot be run, as when its file has gone. */
static bool run_earlier(struct worker_pool *workers, const char *argument)
{
    struct test_case *c = case_create();
    struct text text = {0};
    struct text error = {0};
    struct result result = {0};
    const bool is_file = is_case_file(argument);
    if (is_file && load_case_file(argument, c, &error))
        case_write(c, &text);
    const bool has_run =
        !error.length &&
        workers_run(workers, 0, (struct request){argument, is_file ? text.bytes : NULL}, &result) == POOL_RESULT &&
        result.verdict != VERDICT_ERROR;
    result_clear(&result);
    text_free(&error);
    text_free(&text);
    free(c);
    return has_run;
}

static bool fails_now(struct worker_pool *workers, const struct entry *entry)
{
    struct result result = {0};
    const bool fails = workers_run(workers, 0, (struct request){entry->name, entry->case_text, entry->result.verdict},
                                   &result) == POOL_RESULT &&
                       result.verdict == entry->result.verdict;
    result_clear(&result);
    return fails;
}

/* Leaves out `skipped` cases of the history from `first` on. */
static bool fails_after(struct worker_pool *workers, const struct strings *history, uint32_t first, uint32_t skipped,
                        const struct entry *entry)
{
    workers_replace(workers, 0);
    for (uint32_t i = 0; i < history->count; i++)
        if ((i < first || i >= first + skipped) && !run_earlier(workers, history->items[i]))
            return false;
    return fails_now(workers, entry);
}

/* Drops halves, then quarters, and so on, for as long as the failure stays. */
static void shorten(struct worker_pool *workers, struct strings *history, const struct entry *entry)
{
    uint32_t replays = 0;
    for (uint32_t size = (history->count + 1) / 2; size > 0; size = size == 1 ? 0 : (size + 1) / 2) {
        for (uint32_t first = 0; first < history->count && replays++ < MAX_REPLAYS;) {
            const uint32_t skipped = MIN(size, history->count - first);
            if (skipped == history->count || !fails_after(workers, history, first, skipped, entry)) {
                first += skipped;
                continue;
            }
            history->count -= skipped;
            memmove((void *)&history->items[first], (const void *)&history->items[first + skipped],
                    (history->count - first) * sizeof *history->items);
        }
    }
}

uint32_t history_examine(struct worker_pool *workers, const struct entry *entry, struct bugs *bugs)
{
    struct test_case *c = case_create();
    struct text error = {0};
    uint32_t index = NONE;
    if (case_read_string(entry->case_text, c, &error) && fails_after(workers, &entry->history, 0, 0, entry)) {
        struct result result;
        result_copy(&result, &entry->result);
        index = bugs_add(bugs, c, &result);
        struct bug *bug = &bugs->items[index];
        bug->standing = NEEDS_HISTORY;
        bug->count = 1;
        bug_add_trigger(bug, &(struct conditions){0});
        for (uint32_t i = 0; i < entry->history.count; i++)
            strings_add(&bug->history, entry->history.items[i]);
        shorten(workers, &bug->history, entry);
        (void)fails_after(workers, &bug->history, 0, 0, entry);
    }
    text_free(&error);
    free(c);
    return index;
}

/* Most such bugs leave the process spoilt, which spares the replay. */
bool history_explains(struct worker_pool *workers, const struct bug *bug, const struct entry *entry)
{
    return entry->result.verdict == bug->result.verdict &&
           (fails_now(workers, entry) || fails_after(workers, &bug->history, 0, 0, entry));
}
