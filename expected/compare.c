#include "expected/compare.h"

#include <inttypes.h>
#include <stdlib.h>

#include "common/model/unroll.h"
#include "common/rules/dependence.h"
#include "common/text/case_write.h"
#include "expected/bulk.h"
#include "expected/disputed.h"
#include "expected/mismatch.h"
#include "expected/support.h"
#include "expected/theory.h"

enum { KEPT_MISMATCHES = 2048, PRINTED_MISMATCHES = 3 };

/* The values of the worst grade met so far: failures push warnings out. */
struct comparison {
    const struct observation *observation;
    bool strict;
    const bool *left_out; /* by step; may be NULL */
    struct result *result;
    enum grade worst;
    uint32_t kept;
    struct mismatch *mismatches;
    bool several_formats;
    struct block block;
    /* Records that still hold the poison. Their values are not looked at. */
    uint64_t records;
    uint64_t unwritten;
    uint64_t unwritten_values;
    uint32_t first_unwritten_step;
    bool unproven; /* the poison itself was right for some record */
    bool block_has_unwritten;
    bool is_unwritten[BULK_BLOCK];
    struct text first_unwritten;
};

static void keep_mismatch(struct comparison *comparison, const struct batch *batch, uint32_t value,
                          struct invocation invocation, enum rule rule, uint64_t actual)
{
    const struct fetch *fetch = &batch->fetches[value];
    if (!comparison->mismatches)
        comparison->mismatches = reallocate(NULL, KEPT_MISMATCHES, sizeof *comparison->mismatches);
    const struct mismatch *first = comparison->mismatches;
    const bool has_format = fetch->origin == ORIGIN_BUFFER || fetch->origin == ORIGIN_NULL;
    comparison->several_formats |=
        !has_format || (comparison->kept && first->fetch.attribute.format != fetch->attribute.format);
    if (comparison->kept == KEPT_MISMATCHES)
        return;
    struct mismatch *mismatch = &comparison->mismatches[comparison->kept++];
    *mismatch = (struct mismatch){.step = batch->step,
                                  .origin = unroll_origin(batch->context->c, batch->step),
                                  .label = unroll_label(batch->context->c, batch->step),
                                  .invocation = invocation,
                                  .value = batch->layout->values[value],
                                  .rule = rule,
                                  .expected = fetch_expected(fetch, invocation),
                                  .actual = actual,
                                  .fetch = *fetch};
    mismatch->has_previous = batch->previous && fetch_resolve(batch->context, batch->previous, batch->shader,
                                                              &mismatch->value, &mismatch->previous);
    const uint8_t *bytes = fetch_bytes(fetch, invocation);
    mismatch->has_bytes = bytes != NULL;
    if (bytes)
        memcpy(mismatch->bytes, bytes, format_size(fetch->attribute.format));
}

static void judge_value(struct comparison *comparison, const struct batch *batch, uint32_t value, uint32_t index)
{
    const struct block *block = &comparison->block;
    const struct fetch *fetch = &batch->fetches[value];
    const struct invocation invocation = {block->vertices[index], block->instances[index], block->first_instance};
    const uint32_t *record = block->records + (size_t)index * block->record_words;
    const uint32_t *words = record + batch->layout->values[value].word;
    const uint64_t actual = scalar_bits(fetch->type) == 64 ? (uint64_t)words[1] << 32 | words[0] : words[0];
    struct result *result = comparison->result;

    struct judgement judgement = fetch_judge(fetch, invocation, actual);
    if (comparison->strict && fetch_has_ideal(fetch, judgement))
        judgement.grade = GRADE_FAIL;
    result->checked += judgement.grade != GRADE_UNJUDGED;
    result->ideal += judgement.grade == GRADE_IDEAL;
    result->max_ulp = MAX(result->max_ulp, judgement.ulp);
    if (judgement.grade < GRADE_WARN || judgement.grade < comparison->worst)
        return;
    if (judgement.grade > comparison->worst) {
        comparison->worst = judgement.grade;
        comparison->kept = 0;
        comparison->several_formats = false;
        result->wrong = 0;
    }
    result->wrong++;
    keep_mismatch(comparison, batch, value, invocation, judgement.rule, actual);
}

static bool is_ideal_record(const struct batch *batch, struct invocation invocation, uint32_t poison)
{
    for (const struct fetch *fetch = batch->fetches; fetch < batch->fetches + batch->layout->value_count; fetch++)
        if (fetch_expected(fetch, invocation) !=
            (scalar_bits(fetch->type) == 64 ? (uint64_t)poison << 32 | poison : poison))
            return false;
    return true;
}

static void find_unwritten(struct comparison *comparison, const struct batch *batch, const uint8_t *may_be_hidden)
{
    const struct observation *observation = comparison->observation;
    const struct block *block = &comparison->block;
    comparison->block_has_unwritten = false;
    comparison->records += block->count;
    for (uint32_t i = 0; i < block->count; i++) {
        const struct invocation invocation = {block->vertices[i], block->instances[i], block->first_instance};
        comparison->is_unwritten[i] =
            record_is_poison(observation, block->records + (size_t)i * block->record_words, block->record_words);
        if (!comparison->is_unwritten[i])
            continue;
        if (may_be_hidden && may_be_hidden[i]) {
            comparison->block_has_unwritten = true;
            comparison->records--;
            continue;
        }
        if (is_ideal_record(batch, invocation, poison_word(observation->other_poison))) {
            comparison->is_unwritten[i] = false;
            comparison->unproven = true;
            continue;
        }
        comparison->block_has_unwritten = true;
        comparison->unwritten_values += batch->layout->value_count;
        comparison->first_unwritten_step = comparison->unwritten ? comparison->first_unwritten_step : batch->step;
        if (comparison->unwritten++ < PRINTED_MISMATCHES)
            text_printf(&comparison->first_unwritten, "step %s, vertex %u, instance %u: nothing was written\n",
                        unroll_label(batch->context->c, batch->step).text, invocation.vertex, invocation.instance);
    }
}

static void compare_block(struct comparison *comparison, const struct batch *batch)
{
    struct block *block = &comparison->block;
    struct result *result = comparison->result;
    for (uint32_t value = 0; value < batch->layout->value_count; value++) {
        struct bulk_outcome outcome;
        bulk_check(block, &batch->fetches[value], batch->layout->values[value].word, &outcome);
        if (comparison->block_has_unwritten || (comparison->strict && outcome.one_ulp_off)) {
            for (uint32_t i = 0; i < block->count; i++)
                if (!comparison->is_unwritten[i])
                    judge_value(comparison, batch, value, i);
            continue;
        }
        result->checked += block->count - outcome.doubtful_count;
        result->ideal += block->count - outcome.doubtful_count - outcome.one_ulp_off;
        result->max_ulp = MAX(result->max_ulp, outcome.one_ulp_off != 0);
        for (uint32_t i = 0; i < outcome.doubtful_count; i++)
            judge_value(comparison, batch, value, outcome.doubtful[i]);
    }
}

static bool is_left_out(const struct comparison *comparison, uint32_t step)
{
    return comparison->left_out && comparison->left_out[step];
}

static void compare_batch(const struct batch *batch, void *user)
{
    struct comparison *comparison = user;
    const struct observed_draw *draw = &comparison->observation->draws[batch->draw];
    if (is_left_out(comparison, batch->step))
        return;
    for (uint64_t first = 0; first < batch_size(batch); first += BULK_BLOCK) {
        block_load(&comparison->block, batch, draw->words, first);
        find_unwritten(comparison, batch,
                       draw->may_be_hidden ? draw->may_be_hidden + batch->first_invocation + first : NULL);
        compare_block(comparison, batch);
    }
}

/* The tolerance of a conversion says nothing about a value that was fetched from the wrong place. */
static const char *tolerance_label(const struct comparison *comparison, const struct mismatch *mismatch)
{
    const enum symptom symptom = comparison->result->symptom;
    if (comparison->worst != GRADE_FAIL)
        return "rule";
    const bool is_about_value = symptom == SYMPTOM_NONE || symptom == SYMPTOM_CONVERSION;
    return rule_table[mismatch->rule].symptom || (is_about_value && mismatch->rule != RULE_EXACT) ? "allowed" : NULL;
}

static void show_mismatches(const struct comparison *comparison, struct text *details)
{
    struct result *result = comparison->result;
    result->shown = allocate(MAX_SHOWN_VALUES, sizeof *result->shown);
    for (uint32_t i = 0; i < MIN(comparison->kept, MAX_SHOWN_VALUES); i++) {
        const struct mismatch *mismatch = &comparison->mismatches[i];
        result->shown[result->shown_count++] = mismatch_bits(mismatch);
        if (i < PRINTED_MISMATCHES) {
            mismatch_print(details, mismatch, tolerance_label(comparison, mismatch));
            continue;
        }
        text_printf(details, "%s: expected ", result->shown[i].where);
        mismatch_print_number(details, mismatch->value.type, mismatch->expected);
        text_append(details, ", actual ");
        mismatch_print_number(details, mismatch->value.type, mismatch->actual);
        text_append(details, "\n");
    }
    if (result->wrong > result->shown_count)
        text_printf(details, "and %" PRIu64 " more\n", result->wrong - result->shown_count);
}

/* No single theory explains two bugs in one case, so a part of the values is tried too. Returns how many values the
 * theory is about. */
static uint32_t explain(const struct comparison *comparison, const struct test_case *c, struct theory *theory)
{
    const struct mismatch *first = comparison->mismatches;
    const struct memory *buffers = comparison->observation->buffers;
    if (theory_find(c, buffers, first, comparison->kept, theory))
        return comparison->kept;
    struct mismatch *alike = reallocate(NULL, comparison->kept, sizeof *alike);
    uint32_t count = 0;
    for (const struct mismatch *other = first; other < first + comparison->kept; other++)
        if (other->step == first->step && other->value.source == first->value.source &&
            other->value.location == first->value.location)
            alike[count++] = *other;
    const bool found = count < comparison->kept && theory_find(c, buffers, alike, count, theory);
    free(alike);
    return found ? count : 0;
}

static void report_mismatches(const struct comparison *comparison, const struct test_case *c)
{
    struct result *result = comparison->result;
    const struct mismatch *first = comparison->mismatches;
    const bool failed = comparison->worst == GRADE_FAIL;
    struct theory theory;
    const uint32_t explained = failed && first->rule != RULE_STRICT ? explain(comparison, c, &theory) : 0;
    const bool in_part = explained && explained < comparison->kept;
    const enum symptom own = rule_table[first->rule].symptom;
    result->symptom = own || !explained ? own : theory.symptom;
    result->step = first->step + 1;
    print_to(result->rule, sizeof result->rule, "%s", rule_table[first->rule].name);
    if (!comparison->several_formats)
        print_to(result->format, sizeof result->format, "%s", format_name(first->fetch.attribute.format));
    result_set(result, failed ? VERDICT_FAIL : VERDICT_WARN, explained ? theory.kind : rule_table[first->rule].name,
               "%" PRIu64 " of %" PRIu64 " values %s%s: %s", result->wrong, result->checked,
               failed ? "wrong" : "doubtful", in_part ? "; for the first input" : "",
               explained ? theory.text : rule_table[first->rule].name);

    struct text details = {0};
    show_mismatches(comparison, &details);
    if (in_part)
        text_printf(&details, "theory, which explains the %u wrong values of the first step and input: %s\n", explained,
                    theory.text);
    else if (explained && comparison->kept < result->wrong)
        text_printf(&details, "theory, tried on the first %u wrong values: %s\n", comparison->kept, theory.text);
    else if (explained)
        text_printf(&details, "theory, which explains all the wrong values: %s\n", theory.text);
    result_add_details(result, text_string(&details));
    text_free(&details);
}

/* Unwritten records have no bits to show and suggest no theory. If there are wrong values too, those give the reason.
 */
static void report_unwritten(struct comparison *comparison)
{
    struct result *result = comparison->result;
    const struct rule_info *rule = &rule_table[RULE_UNWRITTEN];
    if (comparison->worst != GRADE_FAIL) {
        result->wrong = 0;
        result->step = comparison->first_unwritten_step + 1;
        print_to(result->rule, sizeof result->rule, "%s", rule->name);
        result->cause = comparison->unwritten == comparison->records ? CAUSE_NOTHING_WRITTEN : CAUSE_OTHER;
        result->symptom = result->cause == CAUSE_NOTHING_WRITTEN ? SYMPTOM_NOTHING : rule->symptom;
        if (result->cause == CAUSE_NOTHING_WRITTEN)
            result_set(result, VERDICT_FAIL, "nothing was written",
                       "nothing was written: none of the %" PRIu64 " vertices left a record", comparison->records);
        else
            result_set(result, VERDICT_FAIL, rule->name,
                       "%s: nothing was written for %" PRIu64 " of %" PRIu64 " vertices", rule->name,
                       comparison->unwritten, comparison->records);
    }
    result->wrong += comparison->unwritten_values;
    if (comparison->unwritten > PRINTED_MISMATCHES)
        text_printf(&comparison->first_unwritten, "and %" PRIu64 " more vertices\n",
                    comparison->unwritten - PRINTED_MISMATCHES);
    if (comparison->observation->readback == READBACK_POSITION && comparison->unwritten < comparison->records)
        text_append(
            &comparison->first_unwritten,
            "  note     a tiler loses a point whose binning shader fetched other values; try --readback color\n");
    result_add_details(result, text_string(&comparison->first_unwritten));
    text_free(&comparison->first_unwritten);
}

static bool judge_draw(const struct observed_draw *draw, const char *step, bool copies_must_agree,
                       struct result *result)
{
    if (draw->overran)
        result_set(result, VERDICT_FAIL, "extra vertices", "step %s captured vertices that it does not draw", step);
    else if (draw->wrongly_culled)
        result_set(result, VERDICT_FAIL, "wrong triangles culled",
                   "step %s culled triangles that face the other way, for %" PRIu64
                   " vertices; the first is vertex %u, instance %u",
                   step, draw->wrongly_culled, draw->misplaced_vertex, draw->misplaced_instance);
    else if (draw->misplaced)
        result_set(result, VERDICT_FAIL, "other values in Position",
                   "step %s computed Position from other values than it passed on, for %" PRIu64
                   " vertices; the first is vertex %u, instance %u",
                   step, draw->misplaced, draw->misplaced_vertex, draw->misplaced_instance);
    else if (draw->copies_differ && copies_must_agree)
        result_set(result, VERDICT_FAIL, "copies differ", "step %s captured one vertex twice, with different values",
                   step);
    else
        return true;
    result->symptom = draw->overran                             ? SYMPTOM_VERTICES
                      : draw->wrongly_culled || draw->misplaced ? SYMPTOM_POSITION
                                                                : SYMPTOM_NONE;
    return false;
}

/* Looks at the records that the comparison of values does not see. Returns false if the case fails by them. */
static bool judge_other_records(const struct comparison *comparison, const struct test_case *c)
{
    const bool copies_must_agree = !comparison->kept && !case_has_free_values(c);
    const struct observed_draw *next = comparison->observation->draws;
    for (struct execution_walk walk = {0}; case_next_execution(c, &walk);) {
        const struct observed_draw *draw = step_is_observed(&c->steps[walk.step]) ? next++ : NULL;
        comparison->result->step = walk.step + 1;
        if (draw && !is_left_out(comparison, walk.step) &&
            !judge_draw(draw, unroll_label(c, walk.step).text, copies_must_agree, comparison->result))
            return false;
    }
    comparison->result->step = 0;
    return true;
}

static void show_command(const struct test_case *c, struct result *result)
{
    struct text command = {0};
    text_printf(&command, "step %s is:", unroll_label(c, result->step - 1).text);
    case_write_step(&command, c, result->step - 1);
    struct text lines = {0};
    for (const char *at = text_string(&command); *at; at++) {
        at += string_starts_with(at, "  #") ? strcspn(at, "\n") : 0;
        if (!*at)
            break;
        text_printf(&lines, *at == '\n' ? "%c  " : "%c", *at);
    }
    result_add_details(result, text_string(&lines));
    text_free(&lines);
    text_free(&command);
}

static void note_query(const struct test_case *c, const struct step *step, struct result *result)
{
    result->rules = rules_of_value(c, (uint32_t)(step - c->steps), NONE);
    if (step->check.kind == CHECK_FORMAT)
        print_to(result->format, sizeof result->format, "%s", format_name((enum format_id)step->check.subject));
}

/* A failed check of what the device reports outranks everything. A skipped one counts only if nothing else is checked.
 */
static void judge_queries(const struct test_case *c, const struct profile *profile, struct result *result)
{
    char skipped[sizeof result->reason] = "";
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        if (step->kind != STEP_CHECK)
            continue;
        char reason[sizeof result->reason];
        const enum verdict verdict = support_judge(&step->check, profile, reason, sizeof reason);
        result->checked += verdict != VERDICT_SKIP;
        result->ideal += verdict == VERDICT_PASS;
        result->wrong += verdict == VERDICT_FAIL;
        if (verdict == VERDICT_FAIL)
            note_query(c, step, result);
        if (verdict == VERDICT_FAIL)
            result_set(result, VERDICT_FAIL, "wrongly reported", "%s", reason);
        else if (verdict == VERDICT_WARN && !verdict_is_finding(result->verdict))
            result_set(result, VERDICT_WARN, "oddly reported", "%s", reason);
        else if (verdict == VERDICT_SKIP)
            memcpy(skipped, reason, sizeof skipped);
    }
    if (!result->checked && *skipped)
        result_set(result, VERDICT_SKIP, "", "%s", skipped);
}

static bool compare_steps(const struct test_case *c, const struct profile *profile,
                          const struct observation *observation, bool strict, const bool *left_out,
                          struct result *result)
{
    struct comparison comparison = {
        .observation = observation, .strict = strict, .left_out = left_out, .result = result};
    result->readback = observation->readback;
    reference_run(c, profile, observation, compare_batch, &comparison);
    result->checked += comparison.unwritten_values;
    if (comparison.worst == GRADE_FAIL ||
        (!comparison.unwritten && judge_other_records(&comparison, c) && comparison.kept))
        report_mismatches(&comparison, c);
    if (comparison.unwritten)
        report_unwritten(&comparison);
    if (result->step) {
        show_command(c, result);
        result->step = unroll_origin(c, result->step - 1) + 1;
    }
    free(comparison.mismatches);
    judge_queries(c, profile, result);
    if (result->verdict == VERDICT_NONE && result->checked)
        result->verdict = VERDICT_PASS;
    else if (result->verdict == VERDICT_NONE)
        result_set(result, VERDICT_ERROR, "nothing compared", "the case compared no value");
    return !comparison.unproven;
}

bool compare_case(const struct test_case *c, const struct profile *profile, const struct observation *observation,
                  bool strict, struct result *result)
{
    const bool proven = compare_steps(c, profile, observation, strict, NULL, result);
    bool *is_undefined = allocate(c->step_count + 1, sizeof *is_undefined);
    if (result->verdict != VERDICT_FAIL || !disputed_find_index_steps(c, is_undefined)) {
        free(is_undefined);
        return proven;
    }
    /* The case fails only if it does so without the draws whose indices the specification leaves open. */
    struct result rest = {0};
    const bool rest_is_proven = compare_steps(c, profile, observation, strict, is_undefined, &rest);
    if (rest.verdict == VERDICT_FAIL) {
        result_clear(result);
        *result = rest;
    } else {
        result_clear(&rest);
        disputed_soften_indices(result);
    }
    free(is_undefined);
    return rest_is_proven;
}

void compare_only_queries(const struct test_case *c, const struct profile *profile,
                          const struct observation *observation, struct result *result)
{
    result->readback = observation->readback;
    judge_queries(c, profile, result);
    if (!verdict_is_finding(result->verdict) && observation->draw_count) {
        result->cause = CAUSE_NOT_COMPARED;
        result_set(result, VERDICT_SKIP, "not compared", "submitted, but no value was compared (--no-compare)");
    } else if (result->verdict == VERDICT_NONE) {
        result->verdict = VERDICT_PASS;
    }
}
