#include "runner/rules/citation.h"

#include "common/rules/dependence.h"
#include "suite/catalog/catalog_index.h"

uint32_t rule_case_count(enum spec_rule rule)
{
    static uint32_t counts[SPEC_COUNT];
    if (counts[SPEC_READBACK_WORKS])
        return counts[rule];
    /* The readbacks take turns. */
    struct rule_set readbacks = {0};
    for (enum readback readback = 0; readback < READBACK_COUNT; readback++)
        rules_add_readback(&readbacks, readback);
    for (enum spec_rule other = 0; other < SPEC_COUNT; other++) {
        counts[other] = rule_set_has(&readbacks, other) ? catalog_index_count / 2 : 0;
        for (uint32_t i = 0; i < catalog_index_count; i++)
            counts[other] += rule_set_has(&catalog_index[i].rules, other);
    }
    return counts[rule];
}

struct rule_set rules_of_failure(const struct test_case *c, const struct result *result)
{
    const bool has_step = result->step && result->step <= c->step_count;
    const bool has_location = has_step && result->shown_count && result->shown->step == result->step;
    struct rule_set set =
        rules_of_value(c, has_step ? result->step - 1 : NONE, has_location ? result->shown->location : NONE);
    /* A case that crashed has not said which readback it took. */
    if (c->pipeline_count)
        rules_add_readback(&set, result->readback ? result->readback : c->readback ? c->readback : c->preferred);
    return set;
}

static uint32_t rank_of(enum spec_rule rule, const char *name, enum symptom symptom)
{
    return 2U * rule_has_symptom(rule, symptom) + rule_has_witness(rule, name);
}

/* Of the result's rules, the most particular one that its symptom points to. SPEC_COUNT if it has none. */
static enum spec_rule choose_rule(const char *name, const struct result *result)
{
    enum spec_rule best = SPEC_COUNT;
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++) {
        if (!rule_set_has(&result->rules, rule))
            continue;
        const uint32_t rank = rank_of(rule, name, result->symptom);
        const uint32_t best_rank = best == SPEC_COUNT ? 0 : rank_of(best, name, result->symptom);
        if (best == SPEC_COUNT || rank > best_rank ||
            (rank == best_rank && rule_case_count(rule) < rule_case_count(best)))
            best = rule;
    }
    return best;
}

void citation_add(const struct test_case *c, struct result *result)
{
    const bool is_given = !rule_set_is_empty(&result->rules);
    if (!is_given)
        result->rules = rules_of_failure(c, result);
    const enum spec_rule rule = choose_rule(c->name, result);
    if (rule == SPEC_COUNT)
        return;
    struct text line = {0};
    text_append(&line,
                is_given || !c->pipeline_count || rank_of(rule, c->name, result->symptom) ? "rule " : "probably rule ");
    rule_print(rule, &line);
    result_add_details(result, text_string(&line));
    text_free(&line);
}
