#include "runner/triage/examination.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "common/model/tags.h"
#include "common/text/case_write.h"
#include "generators/simplify/inputs.h"
#include "generators/simplify/steps.h"
#include "generators/simplify/tidy.h"
#include "runner/triage/removal.h"

/* Each hang costs a timeout, and an experiment's outcome is not checked with the full one. */
#define EXPERIMENT_HANG_SECONDS 2.0

enum stage {
    FOCUS_ON_VALUE,
    FOCUS_ON_STEP,
    REPEAT,
    MATCH_SUFFICES, /* does it fail with nothing but the trigger? */
    MATCH_NEEDS,    /* does it stop without each part of it? */
    SHRINK,
    LEARN,
    VARY,
    DONE
};

struct examination {
    struct bugs *bugs;
    const struct profile *profile;
    double timeout;
    enum stage stage;
    struct test_case *c;         /* the smallest that is known to fail */
    struct result result;        /* of that case */
    struct test_case *focused;   /* as it was before shrinking */
    struct test_case *stripped;  /* to the trigger that is being tried */
    struct test_case *candidate; /* of the trial */
    struct text text;
    struct shrinker *shrinker;
    /* Of the failure as it came, which has more values to go by. */
    enum format_id format;
    char kind[sizeof((struct result *)0)->kind];
    bool is_shrunk;
    bool is_learnt;
    uint32_t bug;     /* that is being tried, or has been found */
    uint32_t trigger; /* of that bug */
    bool is_found;
    uint32_t cures; /* by parts of that trigger */
    uint32_t clue;
    uint32_t value;
    struct clues clues; /* of the case that is learnt from */
    struct clues needed;
    struct clues fixed;
};

static void start_matching(struct examination *e)
{
    e->stage = MATCH_SUFFICES;
    e->bug = e->trigger = 0;
}

static void start_learning(struct examination *e)
{
    e->stage = LEARN;
    e->clue = e->needed.count = e->fixed.count = 0;
    clues_of_case(e->c, &e->clues);
}

/* The shrinker may have led it to another trigger of the bug. Its own is learnt too, to spare the next such failure. */
static void accept_bug(struct examination *e)
{
    const struct bug *bug = &e->bugs->items[e->bug];
    bool is_known_trigger = !e->is_shrunk;
    for (uint32_t i = 0; i < bug->trigger_count; i++)
        is_known_trigger |= clues_hold(&bug->triggers[i], e->focused);
    e->is_found = true;
    e->stage = DONE;
    if (!is_known_trigger) {
        case_copy(e->c, e->focused);
        start_learning(e);
    }
}

static void add_bug(struct examination *e, bool is_steady)
{
    e->bug = bugs_add(e->bugs, e->c, &e->result);
    struct bug *bug = &e->bugs->items[e->bug];
    e->result.verdict = bug->result.verdict;
    memcpy(bug->kind, e->kind, sizeof bug->kind);
    bug->is_steady = is_steady;
    bug->fixed = e->fixed;
    bug_add_trigger(bug, &e->needed);
    e->is_found = true;
}

/* All that do not happen again stand together, by verdict. */
static void give_up(struct examination *e)
{
    const struct bug *bugs = e->bugs->items;
    for (e->bug = 0; e->bug < e->bugs->count; e->bug++)
        if (!bugs[e->bug].is_steady && bugs[e->bug].result.verdict == e->result.verdict)
            break;
    if (e->bug == e->bugs->count)
        add_bug(e, false);
    e->is_found = true;
    e->stage = DONE;
}

static bool propose_focus(struct examination *e)
{
    const struct wrong_bits *first = e->result.shown_count ? e->result.shown : NULL;
    const uint32_t step = first && first->step ? first->step : e->result.step;
    const bool has_location = first && first->location < MAX_LOCATIONS;
    if (e->stage == REPEAT)
        return true;
    if (!step || step > e->c->step_count || (e->stage == FOCUS_ON_VALUE && !has_location)) {
        e->stage++;
        return false;
    }
    simplify_cut_after(e->candidate, step - 1);
    if (e->stage == FOCUS_ON_VALUE)
        simplify_keep_locations(e->candidate, UINT64_C(1) << first->location, false);
    simplify_tidy(e->candidate);
    const bool is_runnable = case_is_runnable(e->candidate, e->profile, case_is_disputed(e->c));
    e->stage += !is_runnable;
    return is_runnable;
}

static void run_out_of_bugs(struct examination *e)
{
    if (!e->is_shrunk) {
        case_copy(e->focused, e->c);
        e->shrinker = shrinker_open(e->c, &e->result, e->profile, e->timeout);
        e->stage = SHRINK;
    } else if (!e->is_learnt) {
        start_learning(e);
    } else {
        add_bug(e, true);
        accept_bug(e);
    }
}

static bool propose_stripped(struct examination *e)
{
    if (e->bug == e->bugs->count) {
        run_out_of_bugs(e);
        return false;
    }
    const struct bug *bug = &e->bugs->items[e->bug];
    if (e->trigger == bug->trigger_count || !bug->is_steady || bug->result.verdict != e->result.verdict) {
        e->bug++;
        e->trigger = 0;
        return false;
    }
    if (!clues_hold(&bug->triggers[e->trigger], e->c)) {
        e->trigger++;
        return false;
    }
    remove_other_clues(&bug->triggers[e->trigger], e->is_shrunk || e->result.step, e->candidate, e->profile);
    return true;
}

static bool propose_cure(struct examination *e)
{
    const struct bug *bug = &e->bugs->items[e->bug];
    const struct clues *trigger = &bug->triggers[e->trigger];
    if (e->clue < trigger->count) {
        case_copy(e->candidate, e->stripped);
        return remove_clue(&trigger->items[e->clue++], e->candidate, e->profile);
    }
    /* With nothing to take away, only the looks of the failure are left. */
    if (e->cures || failures_are_alike(&bug->result, &e->result)) {
        accept_bug(e);
    } else {
        e->trigger++;
        e->stage = MATCH_SUFFICES;
    }
    return false;
}

static bool propose_removal(struct examination *e)
{
    if (e->clue == e->clues.count) {
        e->stage = VARY;
        e->clue = e->value = 0;
        return false;
    }
    const struct clue *clue = &e->clues.items[e->clue++];
    if (!clue_count(clue, e->c))
        return false;
    if (remove_clue(clue, e->candidate, e->profile))
        return true;
    /* The shrinker has tried smaller numbers. */
    struct clues *clues = clue_is_number(clue) && !e->is_found ? &e->needed : &e->fixed;
    clues->items[clues->count++] = *clue;
    return false;
}

static void finish_learning(struct examination *e)
{
    for (uint32_t i = 0; i < e->needed.count; i++)
        e->needed.items[i].by_size = e->needed.count > 1;
    if (e->is_found && e->needed.count)
        bug_add_trigger(&e->bugs->items[e->bug], &e->needed);
    /* Another worker may have found the bug in the meantime. */
    e->stage = e->is_found ? DONE : MATCH_SUFFICES;
    e->is_learnt = true;
}

static bool propose_variation(struct examination *e)
{
    if (e->clue == e->needed.count) {
        finish_learning(e);
        return false;
    }
    const struct clue *clue = &e->needed.items[e->clue];
    if (clue->kind != WITH_FIELD || clue->field->type != TYPE_CHOICE ||
        e->value >= MIN(clue->field->choice_count, 64)) {
        e->clue++;
        e->value = 0;
        return false;
    }
    const uint32_t value = e->value++;
    return value != clue->value && value != clue->field->initial && field_word(clue->field, value) &&
           vary_clue(clue, value, e->candidate, e->profile);
}

static bool propose(struct examination *e)
{
    case_copy(e->candidate, e->c);
    switch (e->stage) {
    case MATCH_SUFFICES:
        return propose_stripped(e);
    case MATCH_NEEDS:
        return propose_cure(e);
    case LEARN:
        return propose_removal(e);
    case VARY:
        return propose_variation(e);
    default:
        return propose_focus(e);
    }
}

struct examination *examination_open(struct bugs *bugs, const struct test_case *c, const struct result *result,
                                     const struct profile *profile, double timeout)
{
    struct examination *e = allocate(1, sizeof *e);
    e->bugs = bugs;
    e->profile = profile;
    e->timeout = timeout;
    e->c = case_create();
    e->focused = case_create();
    e->stripped = case_create();
    e->candidate = case_create();
    e->format = failure_format(c, result);
    memcpy(e->kind, result->kind, sizeof e->kind);
    result_copy(&e->result, result);
    case_copy(e->c, c);
    return e;
}

bool examination_next(struct examination *e, struct trial *trial)
{
    while (e->stage != DONE) {
        if (e->stage == SHRINK && shrinker_next(e->shrinker, trial))
            return true;
        if (e->stage == SHRINK) {
            shrinker_close(e->shrinker);
            e->shrinker = NULL;
            e->is_shrunk = true;
            start_matching(e);
        } else if (propose(e)) {
            const bool hurries = e->result.verdict == VERDICT_TIMEOUT && e->stage != REPEAT;
            text_clear(&e->text);
            case_write(e->candidate, &e->text);
            *trial =
                (struct trial){text_string(&e->text), hurries ? MIN(e->timeout, EXPERIMENT_HANG_SECONDS) : e->timeout};
            return true;
        }
    }
    return false;
}

static void adopt(struct examination *e, struct result *result)
{
    const struct result replaced = e->result;
    e->result = *result;
    *result = replaced;
    case_copy(e->c, e->candidate);
}

static void take_match(struct examination *e, bool fails)
{
    if (e->stage == MATCH_SUFFICES && fails) {
        case_copy(e->stripped, e->candidate);
        e->stage = MATCH_NEEDS;
        e->clue = e->cures = 0;
    } else if (e->stage == MATCH_NEEDS && !fails) {
        e->cures++;
    } else {
        e->stage = MATCH_SUFFICES;
        e->trigger++;
    }
}

void examination_take(struct examination *e, struct result *result)
{
    const bool fails = result->verdict == e->result.verdict;
    if (e->stage == SHRINK) {
        shrinker_take(e->shrinker, result);
    } else if (e->stage <= REPEAT && (fails || (e->stage == REPEAT && verdict_is_bad(result->verdict)))) {
        adopt(e, result);
        start_matching(e);
    } else if (e->stage == REPEAT) {
        give_up(e);
    } else if (e->stage < REPEAT) {
        e->stage++;
    } else if (e->stage == LEARN && fails) {
        if (!failure_has_spread(&e->result, result) || e->clues.items[e->clue - 1].table != &input_table)
            adopt(e, result);
    } else if (e->stage == LEARN) {
        e->needed.items[e->needed.count++] = e->clues.items[e->clue - 1];
    } else if (e->stage == VARY) {
        e->needed.items[e->clue].others |= (uint64_t)fails << (e->value - 1);
    } else {
        take_match(e, fails);
    }
    result_clear(result);
}

bool examination_has_bug(const struct examination *e)
{
    return e->is_found;
}

void examination_abandon(struct examination *e)
{
    shrinker_close(e->shrinker);
    result_clear(&e->result);
    text_free(&e->text);
    free(e->c);
    free(e->focused);
    free(e->stripped);
    free(e->candidate);
    free(e);
}

uint32_t examination_close(struct examination *e)
{
    shrinker_close(e->shrinker);
    e->shrinker = NULL;
    if (!e->is_found)
        add_bug(e, true);
    const uint32_t index = e->bug;
    struct bug *bug = &e->bugs->items[index];
    bug->count++;
    if (e->format != FORMAT_COUNT)
        bug->formats[e->format] = true;
    examination_abandon(e);
    return index;
}
