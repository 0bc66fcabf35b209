#include "runner/triage/examination.h"

#include <stdlib.h>

#include "common/model/part_rows.h"
#include "common/model/tags.h"
#include "common/text/case_write.h"
#include "generators/simplify/inputs.h"
#include "generators/simplify/steps.h"
#include "generators/simplify/tidy.h"
#include "runner/results/backtrace.h"
#include "runner/rules/citation.h"
#include "runner/triage/removal.h"

enum stage {
    CONFIRM_HANG,
    FOCUS_ON_VALUE,
    FOCUS_ON_STEP,
    REPEAT,
    FORGET_HISTORY, /* of a long case, which would make every later experiment slow */
    MATCH_SUFFICES, /* does it fail with nothing but the trigger? */
    MATCH_NEEDS,    /* does it stop without each part of it? */
    SHRINK,
    LEARN,
    VARY,
    REST, /* does the whole case also fail without a known bug's trigger? */
    DONE
};

/* A case with more known bugs than this is taken to have no other. */
enum { MAX_RESTS = 40, MAX_RESTS_OF_A_LONG_CASE = 4 };
/* The last steps of a long case that are tried first. Each further try has twice as many. */
enum { RECENT_STEPS = 5 };

enum outcome { SAME_FAILURE, OTHER_FAILURE, NO_FAILURE, NO_ANSWER };

struct examination {
    struct bugs *bugs;
    const struct profile *profile;
    double timeout;
    enum stage stage;
    struct test_case *c;       /* the smallest that is known to fail */
    struct result result;      /* of that case */
    struct test_case *whole;   /* as it came, less the triggers of the known bugs that it has been charged to */
    struct test_case *focused; /* as it was before shrinking */
    struct result focused_result;
    struct test_case *stripped;  /* to the trigger that is being tried */
    struct test_case *candidate; /* of the trial */
    struct text text;
    struct shrinker *shrinker;
    /* Of the failure as it came, which has more values to go by. */
    enum format_id format;
    struct rule_set rules;
    uint32_t step;     /* of its first wrong value, from 1; or 0 */
    uint32_t location; /* or NONE */
    uint32_t known;    /* the first known bug that it has been charged to, or NONE */
    uint32_t rests;
    uint32_t recent;
    bool learns_only;
    bool is_slow;
    bool is_shrunk;
    bool is_learnt;
    uint32_t bug;     /* that is being tried, or has been found */
    uint32_t trigger; /* of that bug */
    bool is_found;
    uint32_t cures; /* by parts of that trigger */
    uint32_t condition;
    uint32_t value;
    struct conditions conditions; /* of the case that is learnt from */
    struct conditions needed;
    struct conditions fixed;
};

static void start_matching(struct examination *e)
{
    e->stage = MATCH_SUFFICES;
    e->bug = e->trigger = 0;
}

static void start_learning(struct examination *e)
{
    e->stage = LEARN;
    e->condition = e->needed.count = e->fixed.count = 0;
    conditions_of_case(e->c, &e->conditions);
}

/* The shrinker may have led it to another trigger of the bug. Its own is learnt too, to spare the next such failure. */
static void accept_bug(struct examination *e)
{
    const struct bug *bug = &e->bugs->items[e->bug];
    if (e->bug < e->bugs->known_count) {
        e->known = e->known == NONE ? e->bug : e->known;
        e->stage = REST;
        return;
    }
    bool is_known_trigger = !e->is_shrunk;
    for (uint32_t i = 0; i < bug->trigger_count; i++)
        is_known_trigger |= conditions_hold(&bug->triggers[i], e->focused);
    e->is_found = true;
    e->stage = DONE;
    if (!is_known_trigger) {
        case_copy(e->c, e->focused);
        start_learning(e);
    }
}

static void add_bug(struct examination *e, enum standing standing)
{
    e->bug = bugs_add(e->bugs, e->c, &e->result);
    struct bug *bug = &e->bugs->items[e->bug];
    e->result.verdict = bug->result.verdict;
    if (e->is_shrunk) {
        bug->first = case_create();
        case_copy(bug->first, e->focused);
        result_copy(&bug->first_result, &e->focused_result);
    }
    bug->standing = standing;
    bug->fixed = e->fixed;
    /* With no trigger, it would take in every failure that looks like it. */
    if (!e->needed.count)
        bug->required = e->fixed;
    bug_add_trigger(bug, &e->needed);
    e->is_found = true;
}

/* All that do not happen again stand together, by verdict. */
static void give_up(struct examination *e)
{
    const struct bug *bugs = e->bugs->items;
    for (e->bug = 0; e->bug < e->bugs->count; e->bug++)
        if (bugs[e->bug].standing == NOT_REPEATED && bugs[e->bug].result.verdict == e->result.verdict)
            break;
    if (e->bug == e->bugs->count)
        add_bug(e, NOT_REPEATED);
    e->is_found = true;
    e->stage = DONE;
}

static bool propose_focus(struct examination *e)
{
    const struct wrong_bits *first = e->result.shown_count ? e->result.shown : NULL;
    const uint32_t step = first && first->step ? first->step : e->result.step;
    const bool has_location = first && first->location < MAX_LOCATIONS;
    if (e->stage == REPEAT || e->stage == CONFIRM_HANG)
        return true;
    if (!step || step > e->c->step_count || e->c->steps[step - 1].kind != STEP_DRAW ||
        (e->stage == FOCUS_ON_VALUE && !has_location)) {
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

static bool propose_recent(struct examination *e)
{
    if (e->c->step_count <= LONG_CASE_STEPS || (e->recent *= 2) >= e->c->step_count) {
        start_matching(e);
        return false;
    }
    simplify_cut_before(e->candidate, e->c->step_count - e->recent / 2);
    simplify_tidy(e->candidate);
    return case_is_runnable(e->candidate, e->profile, case_is_disputed(e->c));
}

static void run_out_of_bugs(struct examination *e)
{
    if (!e->is_shrunk) {
        case_copy(e->focused, e->c);
        result_clear(&e->focused_result);
        result_copy(&e->focused_result, &e->result);
        e->shrinker = shrinker_open(e->c, &e->result, e->profile, e->timeout);
        e->stage = SHRINK;
    } else if (!e->is_learnt) {
        start_learning(e);
    } else {
        add_bug(e, EXAMINED);
        accept_bug(e);
    }
}

/* A report's case may keep more than the smallest one does, so what the shrinker has taken away counts too. */
static bool has_required(const struct examination *e, const struct conditions *required)
{
    for (const struct condition *own = required->items; own < required->items + required->count; own++)
        if (!condition_count(own, e->c) && !(e->is_shrunk && condition_count(own, e->focused)))
            return false;
    return true;
}

static bool propose_stripped(struct examination *e)
{
    if (e->bug == e->bugs->count) {
        run_out_of_bugs(e);
        return false;
    }
    const struct bug *bug = &e->bugs->items[e->bug];
    if (bug->backtrace && bug->standing == EXAMINED && e->result.verdict == VERDICT_CRASH &&
        bug->backtrace == backtrace_hash(&e->result, false)) {
        accept_bug(e);
        return false;
    }
    if (e->trigger == bug->trigger_count || bug->standing != EXAMINED || bug->result.verdict != e->result.verdict ||
        !has_required(e, &bug->required)) {
        e->bug++;
        e->trigger = 0;
        return false;
    }
    if (!conditions_hold(&bug->triggers[e->trigger], e->c)) {
        e->trigger++;
        return false;
    }
    remove_other_conditions(bug->path ? &bug->required : &bug->triggers[e->trigger], e->is_shrunk || e->result.step,
                            e->candidate, e->profile);
    return true;
}

static bool propose_cure(struct examination *e)
{
    const struct bug *bug = &e->bugs->items[e->bug];
    const struct conditions *trigger = &bug->triggers[e->trigger];
    if (e->condition < trigger->count) {
        case_copy(e->candidate, e->stripped);
        return remove_condition(&trigger->items[e->condition++], e->candidate, e->profile);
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
    if (e->condition == e->conditions.count) {
        e->stage = VARY;
        e->condition = e->value = 0;
        return false;
    }
    const struct condition *condition = &e->conditions.items[e->condition++];
    if (!condition_count(condition, e->c))
        return false;
    if (remove_condition(condition, e->candidate, e->profile))
        return true;
    /* The shrinker has tried smaller numbers. */
    struct conditions *conditions =
        (condition_is_number(condition) || condition_is_subject(condition)) && !e->is_found ? &e->needed : &e->fixed;
    conditions->items[conditions->count++] = *condition;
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
    if (e->learns_only) {
        add_bug(e, EXAMINED);
        e->stage = DONE;
    }
}

static bool propose_variation(struct examination *e)
{
    if (e->condition == e->needed.count) {
        finish_learning(e);
        return false;
    }
    const struct condition *condition = &e->needed.items[e->condition];
    if (condition->kind != WITH_FIELD || condition->field->type != TYPE_CHOICE ||
        e->value >= MIN(condition->field->choice_count, 64)) {
        e->condition++;
        e->value = 0;
        return false;
    }
    const uint32_t value = e->value++;
    return value != condition->value && value != condition->field->initial && field_word(condition->field, value) &&
           vary_condition(condition, value, e->candidate, e->profile);
}

static void finish_as_known(struct examination *e)
{
    e->bug = e->known;
    e->is_found = true;
    e->stage = DONE;
}

/* Where no part of the trigger can go, the input or the draw that has failed does. */
static bool remove_trigger(struct examination *e)
{
    const struct conditions *trigger = e->bugs->items[e->bug].triggers;
    for (const struct condition *condition = trigger->items; condition < trigger->items + trigger->count; condition++) {
        case_copy(e->candidate, e->whole);
        if (condition_count(condition, e->whole) && remove_condition(condition, e->candidate, e->profile))
            return true;
    }
    return remove_failing_part(e->whole, e->step, e->location, e->candidate, e->profile);
}

static bool propose_rest(struct examination *e)
{
    if (e->rests++ < (e->whole->step_count > LONG_CASE_STEPS ? MAX_RESTS_OF_A_LONG_CASE : MAX_RESTS) &&
        remove_trigger(e))
        return true;
    finish_as_known(e);
    return false;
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
    case FORGET_HISTORY:
        return propose_recent(e);
    case REST:
        return propose_rest(e);
    case VARY:
        return propose_variation(e);
    default:
        return propose_focus(e);
    }
}

static void note_symptom(struct examination *e)
{
    const struct wrong_bits *first = e->result.shown_count ? e->result.shown : NULL;
    e->format = failure_format(e->c, &e->result);
    e->rules = rule_set_is_empty(&e->result.rules) ? rules_of_failure(e->c, &e->result) : e->result.rules;
    e->step = first && first->step ? first->step : e->result.step;
    e->location = first ? first->location : NONE;
}

static void start_examining(struct examination *e)
{
    const bool is_unproven_hang = e->result.verdict == VERDICT_TIMEOUT && e->result.retry != RETRY_REPEATED;
    e->stage = is_unproven_hang ? CONFIRM_HANG : FOCUS_ON_VALUE;
    e->is_shrunk = e->is_learnt = false;
    e->needed.count = e->fixed.count = 0;
    case_copy(e->whole, e->c);
    note_symptom(e);
}

struct examination *examination_open(struct bugs *bugs, const struct test_case *c, const struct result *result,
                                     const struct profile *profile, double timeout)
{
    struct examination *e = allocate(1, sizeof *e);
    e->bugs = bugs;
    e->profile = profile;
    e->timeout = repeat_timeout(result, timeout);
    e->known = NONE;
    e->c = case_create();
    e->whole = case_create();
    e->focused = case_create();
    e->stripped = case_create();
    e->candidate = case_create();
    result_copy(&e->result, result);
    case_copy(e->c, c);
    start_examining(e);
    return e;
}

void examination_only_learn(struct examination *e)
{
    e->learns_only = true;
    start_learning(e);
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
            const double shortened = trial_timeout(&e->result, e->timeout, EXPERIMENT_HANG_SECONDS);
            text_clear(&e->text);
            case_write(e->candidate, &e->text);
            *trial = (struct trial){text_string(&e->text), e->stage == CONFIRM_HANG
                                                               ? confirmation_timeout(&e->result, e->timeout)
                                                           : e->stage == REPEAT || e->stage == REST ? e->timeout
                                                                                                    : shortened};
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

static void take_focus(struct examination *e, enum outcome outcome, struct result *result)
{
    const bool fails_otherwise = e->stage == REPEAT && outcome == OTHER_FAILURE;
    if (outcome == SAME_FAILURE || fails_otherwise) {
        adopt(e, result);
        e->recent = e->stage == FORGET_HISTORY ? MAX_STEPS : RECENT_STEPS;
        e->stage = FORGET_HISTORY;
    } else if (e->stage == REPEAT) {
        give_up(e);
    } else if (e->stage != FORGET_HISTORY) {
        e->stage++;
    }
    if (fails_otherwise)
        note_symptom(e);
}

static void take_confirmation(struct examination *e, enum outcome outcome, struct result *result)
{
    e->is_slow = outcome == NO_FAILURE && result->seconds >= e->result.seconds;
    if (outcome == NO_FAILURE || outcome == NO_ANSWER) {
        e->stage = DONE;
        return;
    }
    if (outcome == OTHER_FAILURE) {
        adopt(e, result);
        note_symptom(e);
        e->timeout = repeat_timeout(&e->result, e->timeout);
    }
    e->stage = FOCUS_ON_VALUE;
}

static void take_match(struct examination *e, enum outcome outcome)
{
    if (e->stage == MATCH_SUFFICES && outcome == SAME_FAILURE) {
        case_copy(e->stripped, e->candidate);
        e->stage = MATCH_NEEDS;
        e->condition = e->cures = 0;
    } else if (e->stage == MATCH_NEEDS && outcome != SAME_FAILURE) {
        e->cures += outcome != NO_ANSWER;
    } else {
        e->stage = MATCH_SUFFICES;
        e->trigger++;
    }
}

/* A hang is not adopted, since it has had only the short timeout. Nor is an input that reads more, and may meet another
 * bug. */
static void take_removal(struct examination *e, enum outcome outcome, struct result *result)
{
    const struct condition *condition = &e->conditions.items[e->condition - 1];
    struct conditions *conditions = outcome == NO_ANSWER ? &e->fixed : &e->needed;
    if (outcome != SAME_FAILURE)
        conditions->items[conditions->count++] = *condition;
    else if (result->verdict != VERDICT_TIMEOUT &&
             (condition->table != &input_table || !failure_has_spread(&e->result, result)))
        adopt(e, result);
}

static void take_rest(struct examination *e, enum outcome outcome, struct result *result)
{
    if (outcome == NO_FAILURE || outcome == NO_ANSWER) {
        finish_as_known(e);
        return;
    }
    adopt(e, result);
    start_examining(e);
}

/* After a reset of the device, what the case did alone counts. */
static enum outcome outcome_of(const struct examination *e, const struct result *result)
{
    const enum verdict verdict = result->alone ? result->alone : result->verdict;
    if (verdict == VERDICT_ERROR || (verdict == VERDICT_SKIP && result->transient))
        return NO_ANSWER;
    return verdict == e->result.verdict ? SAME_FAILURE : verdict_is_bad(verdict) ? OTHER_FAILURE : NO_FAILURE;
}

void examination_take(struct examination *e, struct result *result)
{
    const enum outcome outcome = outcome_of(e, result);
    result->verdict = result->alone ? result->alone : result->verdict;
    if (e->stage == SHRINK)
        shrinker_take(e->shrinker, result);
    else if (e->stage == CONFIRM_HANG)
        take_confirmation(e, outcome, result);
    else if (e->stage == FOCUS_ON_VALUE || e->stage == FOCUS_ON_STEP || e->stage == REPEAT ||
             e->stage == FORGET_HISTORY)
        take_focus(e, outcome, result);
    else if (e->stage == LEARN)
        take_removal(e, outcome, result);
    else if (e->stage == REST)
        take_rest(e, outcome, result);
    else if (e->stage == VARY)
        e->needed.items[e->condition].others |= (uint64_t)(outcome == SAME_FAILURE) << (e->value - 1);
    else
        take_match(e, outcome);
    result_clear(result);
}

bool examination_was_only_slow(const struct examination *e)
{
    return e->is_slow;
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
    result_clear(&e->focused_result);
    free(e->c);
    free(e->whole);
    free(e->focused);
    free(e->stripped);
    free(e->candidate);
    free(e);
}

uint32_t examination_close(struct examination *e)
{
    shrinker_close(e->shrinker);
    e->shrinker = NULL;
    if (!e->is_found && e->stage == DONE)
        give_up(e);
    if (!e->is_found)
        add_bug(e, CUT_SHORT);
    const uint32_t index = e->bug;
    struct bug *bug = &e->bugs->items[index];
    bug->count++;
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        bug->dependents[rule] += rule_set_has(&e->rules, rule);
    if (e->format != FORMAT_COUNT && (index >= e->bugs->known_count || e->rests == 1))
        bug->formats[e->format] = true;
    examination_abandon(e);
    return index;
}
