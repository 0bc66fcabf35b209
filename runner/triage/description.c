#include "runner/triage/description.h"

#include <inttypes.h>
#include <stdlib.h>

#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "common/model/tags.h"
#include "common/rules/dependence.h"
#include "generators/paths/paths.h"
#include "generators/simplify/fields.h"
#include "generators/simplify/numbering.h"
#include "runner/rules/citation.h"
#include "runner/rules/evidence.h"
#include "runner/triage/removal.h"
#include "runner/triage/trial.h"

/* The farthest that a number is lowered to find a valid neighbour. */
enum { MAX_ALIGNMENT = 16 };

/* A smaller size says only what the case happens to read. */
enum { LARGE_SIZE = 256 };

struct inquiry {
    const struct bug *bug;
    struct worker_pool *workers;
    const struct profile *profile;
    double timeout;
    struct test_case *variant; /* of the bug's smallest case */
    struct description *out;
    struct rule_evidence evidence;
};

static bool is_runnable(const struct inquiry *inquiry)
{
    return case_is_runnable(inquiry->variant, inquiry->profile, case_is_disputed(inquiry->bug->smallest));
}

static struct rule_set rules_of_variant(const struct inquiry *inquiry)
{
    struct rule_set rules = rules_of_case(inquiry->variant);
    rules_add_readback(&rules, inquiry->variant->readback ? inquiry->variant->readback : inquiry->bug->result.readback);
    return rules;
}

static enum verdict run_variant(struct inquiry *inquiry)
{
    if (!is_runnable(inquiry))
        return VERDICT_NONE;
    struct result result = trial_run_case(inquiry->workers, inquiry->variant, inquiry->timeout);
    const enum verdict verdict = result.verdict;
    if (verdict == inquiry->bug->result.verdict)
        rule_evidence_add_failure(&inquiry->evidence, rules_of_variant(inquiry));
    result_clear(&result);
    return verdict == VERDICT_WARN                               ? VERDICT_PASS
           : verdict == VERDICT_SKIP || verdict == VERDICT_ERROR ? VERDICT_NONE
                                                                 : verdict;
}

/* For a variant with another number, which may read past the end of a buffer. */
static enum verdict run_with_room(struct inquiry *inquiry)
{
    if (!is_runnable(inquiry))
        enlarge_buffers(inquiry->variant);
    return run_variant(inquiry);
}

static void note_cure(struct inquiry *inquiry)
{
    rule_evidence_add_cure(&inquiry->evidence, rules_of_variant(inquiry));
}

/* The smallest case may have too few values to show what went wrong, or may even suggest something else. */
static void find_evidence(const struct inquiry *inquiry, double timeout)
{
    const struct bug *bug = inquiry->bug;
    struct description *out = inquiry->out;
    if (!bug->first || !result_has_theory(&bug->first_result) || bug->first_result.wrong < VALUES_OF_A_THEORY ||
        failure_bears_out(&bug->first_result, &bug->result))
        return;
    case_copy(out->c, bug->first);
    result_clear(&out->result);
    result_copy(&out->result, &bug->first_result);
    struct shrinker *shrinker = shrinker_open(out->c, &out->result, inquiry->profile, timeout);
    shrinker_keep_theory(shrinker);
    for (struct trial trial; shrinker_next(shrinker, &trial);) {
        struct result result = trial_run(inquiry->workers, out->c->name, trial);
        shrinker_take(shrinker, &result);
    }
    shrinker_close(shrinker);
}

/* The case of a report must show the numbers that its title names, even if its theory is then another. */
static void align_evidence(struct inquiry *inquiry)
{
    struct description *out = inquiry->out;
    const struct conditions *conditions = &out->conditions;
    for (const struct condition *own = conditions->items; own < conditions->items + conditions->count; own++) {
        if (!condition_is_number(own) && !own->has_value)
            continue;
        case_copy(inquiry->variant, out->c);
        set_condition(own, own->value, inquiry->variant);
        if (!is_runnable(inquiry))
            continue;
        struct result result = trial_run_case(inquiry->workers, inquiry->variant, inquiry->timeout);
        if (result.verdict == out->result.verdict && result.verdict != VERDICT_TIMEOUT) {
            case_copy(out->c, inquiry->variant);
            result_clear(&out->result);
            result_copy(&out->result, &result);
        }
        result_clear(&result);
    }
}

static bool is_negative(const struct condition *condition)
{
    return condition->field && condition->field->type == TYPE_SIGNED && condition->value > INT32_MAX;
}

/* Numbers are searched by their size. */
static uint64_t with_sign(const struct condition *condition, uint64_t size)
{
    return is_negative(condition) ? (uint32_t)(0 - size) : size;
}

static enum verdict try_number(struct inquiry *inquiry, const struct condition *condition, uint64_t size)
{
    case_copy(inquiry->variant, inquiry->bug->smallest);
    set_condition(condition, with_sign(condition, size), inquiry->variant);
    return run_with_room(inquiry);
}

/* The first valid number from `*size` down, but above `floor`. */
static enum verdict try_downward(struct inquiry *inquiry, const struct condition *condition, uint64_t floor,
                                 uint64_t *size)
{
    enum verdict verdict = VERDICT_NONE;
    for (uint32_t tries = 0;
         tries < MAX_ALIGNMENT && floor < *size && !(verdict = try_number(inquiry, condition, *size)); tries++)
        --*size;
    return verdict;
}

static void find_nearest_number(struct inquiry *inquiry, uint32_t index, bool is_cured)
{
    static const uint64_t plain[] = {4, 1, 0, PLAIN_STRIDE};
    const struct condition *condition = &inquiry->bug->triggers->items[index];
    uint64_t fails = with_sign(condition, condition->value);
    uint64_t passes = fails - 1;
    enum verdict verdict = fails ? try_downward(inquiry, condition, 0, &passes) : VERDICT_NONE;
    for (uint32_t i = 0; verdict != VERDICT_PASS && i < COUNT_OF(plain); i++)
        verdict = (passes = plain[i]) != fails ? try_number(inquiry, condition, passes) : VERDICT_NONE;
    if (verdict != VERDICT_PASS)
        return;
    for (uint64_t middle = 0; passes + 1 < fails && verdict;) {
        middle = passes + (fails - passes) / 2;
        verdict = try_downward(inquiry, condition, passes, &middle);
        *(verdict == VERDICT_PASS ? &passes : &fails) = verdict ? middle : fails;
    }
    /* A rule about large numbers may reach below the one that passes. */
    if (!is_cured && try_number(inquiry, condition, 1) == VERDICT_PASS)
        note_cure(inquiry);
    inquiry->out->conditions.items[index].value = with_sign(condition, fails);
    inquiry->out->conditions.items[index].has_value = true;
    text_printf(&inquiry->out->nearest[index], "%s%" PRIu64, is_negative(condition) && passes ? "-" : "", passes);
}

/* Such as a divisor. Triage groups failures by its presence alone, but a report can say more. Strides are a kind of
 * their own. */
static bool is_optional_number(const struct inquiry *inquiry, const struct condition *condition)
{
    const struct field *field = condition->field;
    if (condition->kind != WITH_FIELD || field->type != TYPE_NUMBER || !field->given.size ||
        (field->ceiling.rule && field->ceiling.limit == LIMIT_STRIDE))
        return false;
    return condition_count(condition, inquiry->bug->smallest) == 1 &&
           (!field->may_be_whole || (condition->value >= LARGE_SIZE && condition->value < UINT32_MAX));
}

static void find_nearest(struct inquiry *inquiry, uint32_t index)
{
    const struct condition *condition = &inquiry->bug->triggers->items[index];
    struct text *nearest = &inquiry->out->nearest[index];
    case_copy(inquiry->variant, inquiry->bug->smallest);
    const bool is_cured =
        remove_condition(condition, inquiry->variant, inquiry->profile) && run_variant(inquiry) == VERDICT_PASS;
    if (is_cured)
        note_cure(inquiry);
    if (condition_is_number(condition) || condition->kind == WITH_STRIDE || is_optional_number(inquiry, condition))
        find_nearest_number(inquiry, index, is_cured);
    else if (is_cured && condition->kind == WITH_FORMAT)
        text_append(nearest, "32-bit integers");
    else if (is_cured && condition->kind == WITH_FIELD && condition->field->type == TYPE_CHOICE &&
             field_word(condition->field, (uint32_t)condition->field->initial))
        text_append(nearest, field_word(condition->field, (uint32_t)condition->field->initial));
}

static bool is_counted_stride(struct slot slot)
{
    return slot_is_stride(slot) && field_counts(slot.field, slot.item);
}

static bool is_divisor(struct slot slot)
{
    return slot.field->ceiling.rule && slot.field->ceiling.limit == LIMIT_DIVISOR &&
           field_counts(slot.field, slot.item);
}

static bool is_attribute_offset(struct slot slot)
{
    return slot.field->ceiling.rule && slot.field->ceiling.limit == LIMIT_OFFSET;
}

static bool is_format(struct slot slot)
{
    return slot.field->type == TYPE_FORMAT && slot.item.table == &attribute_table;
}

/* Whether the case passes when all such slots have the same value, whichever of theirs that is. */
static bool needs_difference(struct inquiry *inquiry, bool (*is_wanted)(struct slot slot))
{
    uint32_t count = 0;
    uint32_t passes = 0;
    uint32_t failures = 0;
    struct slot *own = slots_of_case(inquiry->bug->smallest, is_wanted, &count);
    for (uint32_t i = 0; i < count && !failures; i++) {
        case_copy(inquiry->variant, inquiry->bug->smallest);
        struct slot *slots = slots_of_case(inquiry->variant, is_wanted, &count);
        const uint64_t value = field_get(own[i].field, own[i].item);
        bool differs = false;
        for (const struct slot *slot = slots; slot < slots + count; slot++) {
            differs |= field_get(slot->field, slot->item) != value;
            field_set(slot->field, slot->item, value);
        }
        free(slots);
        const enum verdict verdict = differs ? run_with_room(inquiry) : VERDICT_NONE;
        passes += verdict == VERDICT_PASS;
        failures += verdict_is_bad(verdict);
    }
    free(own);
    return passes > 1 && !failures;
}

static void find_differences(struct inquiry *inquiry)
{
    static const struct {
        bool (*is_wanted)(struct slot slot);
        const char *words;
    } kinds[] = {{is_counted_stride, "two strides that differ"},
                 {is_divisor, "two divisors that differ"},
                 {is_attribute_offset, "two attribute offsets that differ"},
                 {is_format, "two formats that differ"}};
    for (uint32_t i = 0; i < COUNT_OF(kinds); i++)
        if (needs_difference(inquiry, kinds[i].is_wanted))
            strings_add(&inquiry->out->further, duplicate(kinds[i].words));
}

/* A high location or binding is a condition already. A low one matters only if it is not the lowest that is free. */
static void find_gap(struct inquiry *inquiry)
{
    const struct conditions *conditions = &inquiry->out->conditions;
    for (uint32_t i = 0; i < conditions->count; i++)
        if (conditions->items[i].field && conditions->items[i].field->is_name)
            return;
    enum simplified outcome = SIMPLIFIED;
    for (uint32_t variant = 0; outcome != NO_SUCH_VARIANT; variant++) {
        if (outcome == SIMPLIFIED)
            case_copy(inquiry->variant, inquiry->bug->smallest);
        outcome = simplify_lower_numbers(inquiry->variant, variant);
        if (outcome == SIMPLIFIED && run_variant(inquiry) == VERDICT_PASS) {
            note_cure(inquiry);
            strings_add(&inquiry->out->further, duplicate("a gap in the numbers of the bindings or locations"));
            return;
        }
    }
}

/* A large buffer is a condition only if the draws would fit into a smaller one, with which the case passes. */
static void find_buffer_size(struct inquiry *inquiry)
{
    const struct test_case *smallest = inquiry->bug->smallest;
    for (uint32_t i = 0; i < smallest->buffer_count; i++) {
        if (smallest->buffers[i].size < LARGE_SIZE)
            continue;
        case_copy(inquiry->variant, smallest);
        inquiry->variant->buffers[i].size /= 2;
        if (run_variant(inquiry) == VERDICT_PASS) {
            struct text words = {0};
            text_printf(&words, "a buffer of %" PRIu64 " bytes", (uint64_t)smallest->buffers[i].size);
            strings_add(&inquiry->out->further, text_take(&words));
            return;
        }
    }
}

static void try_readbacks_and_paths(struct inquiry *inquiry)
{
    bool is_cured = false;
    for (enum readback readback = READBACK_XFB; readback < READBACK_COUNT; readback++) {
        case_copy(inquiry->variant, inquiry->bug->smallest);
        inquiry->variant->readback = readback;
        inquiry->variant->preferred = READBACK_AUTO;
        inquiry->out->by_readback[readback] = run_variant(inquiry);
        if (inquiry->out->by_readback[readback] == VERDICT_PASS && !is_cured)
            note_cure(inquiry);
        is_cured |= inquiry->out->by_readback[readback] == VERDICT_PASS;
    }
    for (enum path path = 0; path < PATH_MIXED; path++)
        if (case_on_path(inquiry->bug->smallest, path, inquiry->variant))
            inquiry->out->by_path[path] = run_variant(inquiry);
}

void description_make(const struct bug *bug, struct worker_pool *workers, double timeout,
                      struct description *description)
{
    struct inquiry inquiry = {bug,
                              workers,
                              workers ? &workers_device(workers)->profile : NULL,
                              trial_timeout(&bug->result, timeout, EXPERIMENT_HANG_SECONDS),
                              case_create(),
                              description};
    *description = (struct description){case_create(), .conditions = *bug->triggers, .device.minimal.is_on = true,
                                        .is_examined = workers && bug->standing == EXAMINED};
    case_copy(description->c, bug->smallest);
    result_copy(&description->result, &bug->result);
    if (description->is_examined) {
        find_evidence(&inquiry, timeout);
        for (uint32_t i = 0; i < bug->triggers->count; i++)
            find_nearest(&inquiry, i);
        align_evidence(&inquiry);
        find_differences(&inquiry);
        find_gap(&inquiry);
        find_buffer_size(&inquiry);
        try_readbacks_and_paths(&inquiry);
        workers_set_timeout(workers, 0, inquiry.timeout);
        description->device = least_device_find(workers, 0, description->c);
    }
    const struct rule_set suspects =
        rule_set_is_empty(&bug->result.rules) ? rules_of_failure(bug->smallest, &bug->result) : bug->result.rules;
    description->rule = rule_evidence_choose(&inquiry.evidence, suspects, bug->dependents, description->result.symptom);
    free(inquiry.variant);
}

void description_free(struct description *description)
{
    for (uint32_t i = 0; i < MAX_CONDITIONS; i++)
        text_free(&description->nearest[i]);
    strings_free_all(&description->further);
    result_clear(&description->result);
    free(description->c);
}
