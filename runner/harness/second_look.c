#include "runner/harness/second_look.h"

#include <stdlib.h>
#include <string.h>

/* The first reviews are of 1, 2, 4, ... doubts, so that a run with few failures shows each at once. */
enum { DOUBLINGS = 7, LONGEST_WAIT_SECONDS = 20 };

void history_add(struct history *history, uint32_t job, const struct result *result)
{
    if (result->verdict == VERDICT_CRASH || result->verdict == VERDICT_TIMEOUT) {
        history->count = 0;
    } else if (result->verdict != VERDICT_SKIP || result->readback != READBACK_AUTO) {
        if (history->count == REMEMBERED_JOBS)
            memmove(history->jobs, history->jobs + 1, --history->count * sizeof *history->jobs);
        history->jobs[history->count++] = job;
    }
}

void doubts_add(struct doubts *doubts, const struct doubt *doubt, double now)
{
    doubts->oldest = doubts->count ? doubts->oldest : now;
    doubts->items = grow(doubts->items, doubts->count, sizeof *doubt);
    doubts->items[doubts->count++] = *doubt;
}

bool doubts_are_due(const struct doubts *doubts, double now)
{
    return doubts->count >= 1U << MIN(doubts->reviews, DOUBLINGS) ||
           (doubts->count && now - doubts->oldest > LONGEST_WAIT_SECONDS);
}

void doubt_explain(struct doubt *doubt, const struct jobs *jobs, bool depends_on_order)
{
    struct result *first = &doubt->first;
    const char *finding = depends_on_order ? "depends on order" : "flake";
    struct text note = {0};
    text_printf(&note, "%s: alone in a fresh worker the verdict is %s", finding, verdict_names[first->alone]);
    if (depends_on_order) {
        text_printf(&note, ", and it is %s again behind these cases:", verdict_names[first->verdict]);
        for (uint32_t i = 0; i < doubt->forerunners.count; i++)
            text_printf(&note, "\n  %s", jobs->items[doubt->forerunners.jobs[i]].name);
    }
    doubt->depends_on_order = depends_on_order;
    result_add_details(first, text_string(&note));
    text_free(&note);
    result_set(first, first->verdict, first->kind, "%s%s%s", finding, *first->reason ? "; " : "", first->reason);
}

void review_take_all(struct review *review, struct doubts *doubts)
{
    if (!doubts->count)
        return;
    free(review->doubts);
    *review = (struct review){.count = doubts->count, .doubts = doubts->items};
    *doubts = (struct doubts){.reviews = doubts->reviews + 1};
}

struct doubt *review_current(const struct review *review)
{
    return &review->doubts[review->count - 1];
}

struct look review_next_look(struct review *review)
{
    const struct doubt *doubt = review_current(review);
    struct look look = {.job = doubt->job, .fresh_worker = review->stage != LOOK_AGAIN};
    look.starts_doubt = review->stage == LOOK_FIRST_OF_ALL || review->stage == LOOK_AGAIN;
    /* It has been alone already. */
    if (look.starts_doubt && doubt->first.alone) {
        review->stage = LOOK_IN_ORDER;
        look.starts_doubt = false;
    }
    if (review->stage == LOOK_IN_ORDER) {
        look.job = review->replayed < doubt->forerunners.count ? doubt->forerunners.jobs[review->replayed] : doubt->job;
        look.fresh_worker = review->replayed == 0;
    }
    return look;
}

enum finding_of_review review_take(struct review *review, const struct jobs *jobs, const struct result *result)
{
    struct doubt *doubt = review_current(review);
    if (review->stage == LOOK_IN_ORDER && review->replayed++ < doubt->forerunners.count)
        return REVIEW_GOES_ON;
    /* A case that fails one way and then another has not flaked; it has failed. */
    const bool stands = status_is_unexpected(status_of_result(result, jobs->items[doubt->job].baseline));
    if (review->stage == LOOK_AGAIN && !stands) {
        review->stage = LOOK_ALONE;
        return REVIEW_GOES_ON;
    }
    if (review->stage != LOOK_IN_ORDER && !stands) {
        doubt->first.alone = result->verdict;
        review->stage = LOOK_IN_ORDER;
        if (doubt->forerunners.count)
            return REVIEW_GOES_ON;
    }
    if (review->stage == LOOK_IN_ORDER)
        doubt_explain(doubt, jobs, stands && doubt->forerunners.count);
    /* Forerunners that spoil a worker would spoil it for the next doubt too. */
    review->stage = review->stage == LOOK_IN_ORDER ? LOOK_FIRST_OF_ALL : LOOK_AGAIN;
    review->replayed = 0;
    review->count--;
    return stands ? REVIEW_STANDS : REVIEW_FLAKE;
}
