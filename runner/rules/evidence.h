/* Chooses the rule that a bug breaks, from what triage's experiments on its smallest case have shown. */
#ifndef VICT_RUNNER_RULES_EVIDENCE_H
#define VICT_RUNNER_RULES_EVIDENCE_H

#include "common/rules/rules.h"

/* Starts zeroed. */
struct rule_evidence {
    uint32_t cures[SPEC_COUNT]; /* how many variants that pass do not depend on the rule */
    struct rule_set cleared;    /* a variant that does not depend on the rule fails all the same */
};

/* Each takes the rules that a variant depends on. */
void rule_evidence_add_cure(struct rule_evidence *evidence, struct rule_set rules);
void rule_evidence_add_failure(struct rule_evidence *evidence, struct rule_set rules);

/* `dependents` says how many of the bug's failures depend on each rule. SPEC_COUNT if there is no suspect. */
enum spec_rule rule_evidence_choose(const struct rule_evidence *evidence, struct rule_set suspects,
                                    const uint32_t dependents[SPEC_COUNT], enum symptom symptom);

#endif
