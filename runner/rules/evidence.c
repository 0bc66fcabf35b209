#include "runner/rules/evidence.h"

#include "runner/rules/citation.h"

/* How much likelier a rule is for each cure that does without it, and for a symptom that points to it. */
enum { CURE_WEIGHT = 4, SYMPTOM_WEIGHT = 2 };

/* Shrinking may bring in a rule that few of the real failures depend on, such as that of divisor 0. */
enum { LEAST_PERCENT_OF_DEPENDENTS = 60 };

void rule_evidence_add_cure(struct rule_evidence *evidence, struct rule_set rules)
{
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        evidence->cures[rule] += !rule_set_has(&rules, rule);
}

void rule_evidence_add_failure(struct rule_evidence *evidence, struct rule_set rules)
{
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        if (!rule_set_has(&rules, rule))
            rule_set_add(&evidence->cleared, rule);
}

/* Drops those rules, unless none would be left. */
static void acquit(struct rule_set *suspects, const struct rule_set *acquitted)
{
    struct rule_set left = {0};
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        if (rule_set_has(suspects, rule) && !rule_set_has(acquitted, rule))
            rule_set_add(&left, rule);
    if (!rule_set_is_empty(&left))
        *suspects = left;
}

static void acquit_below(struct rule_set *suspects, const uint32_t numbers[SPEC_COUNT], double least)
{
    struct rule_set below = {0};
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        if (numbers[rule] < least)
            rule_set_add(&below, rule);
    acquit(suspects, &below);
}

static uint32_t highest_of(const struct rule_set *suspects, const uint32_t numbers[SPEC_COUNT])
{
    uint32_t highest = 0;
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        highest = rule_set_has(suspects, rule) ? MAX(highest, numbers[rule]) : highest;
    return highest;
}

/* A bug that needs both restart and an indexed draw is about restart. */
static void acquit_presupposed(struct rule_set *suspects)
{
    const struct rule_set all = *suspects;
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++) {
        const struct rule_set presupposed = rule_presupposed(rule);
        if (rule_set_has(&all, rule))
            acquit(suspects, &presupposed);
    }
}

/* A bug that needs a common thing and a rare one is about the rare one, since most cases with the other pass. */
static double likelihood_of(const struct rule_evidence *evidence, enum spec_rule rule, enum symptom symptom)
{
    double likelihood = (rule_has_symptom(rule, symptom) ? SYMPTOM_WEIGHT : 1) / (rule_case_count(rule) + 1.0);
    for (uint32_t i = 0; i < evidence->cures[rule]; i++)
        likelihood *= CURE_WEIGHT;
    return likelihood;
}

enum spec_rule rule_evidence_choose(const struct rule_evidence *evidence, struct rule_set suspects,
                                    const uint32_t dependents[SPEC_COUNT], enum symptom symptom)
{
    acquit(&suspects, &evidence->cleared);
    acquit_below(&suspects, evidence->cures, 1);
    acquit_below(&suspects, dependents, highest_of(&suspects, dependents) * (LEAST_PERCENT_OF_DEPENDENTS / 100.0));
    acquit_presupposed(&suspects);
    enum spec_rule best = SPEC_COUNT;
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        if (rule_set_has(&suspects, rule) &&
            (best == SPEC_COUNT || likelihood_of(evidence, rule, symptom) > likelihood_of(evidence, best, symptom)))
            best = rule;
    return best;
}
