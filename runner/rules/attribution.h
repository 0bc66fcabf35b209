/*
 * Charges each failure of a run to one rule, and so gives every rule a status. A failure depends on many rules. The one
 * that is blamed first has the most failures and the fewest passes among the cases that depend on it.
 */
#ifndef VICT_RUNNER_RULES_ATTRIBUTION_H
#define VICT_RUNNER_RULES_ATTRIBUTION_H

#include "runner/results/bug_list.h"

enum rule_status { RULE_MET, RULE_BROKEN, RULE_BLOCKED, RULE_UNSUPPORTED, RULE_UNTESTED, RULE_STATUS_COUNT };

extern const char *const rule_status_words[RULE_STATUS_COUNT];

struct rule_outcome {
    enum rule_status status;
    uint32_t failures;      /* that are charged to it */
    enum spec_rule blocker; /* with RULE_BLOCKED */
    uint32_t skip;          /* with RULE_UNSUPPORTED: the entry of a witness */
};

struct attribution {
    struct rule_outcome rules[SPEC_COUNT];
    uint32_t counts[RULE_STATUS_COUNT];
    enum spec_rule to_do[SPEC_COUNT]; /* the broken rules, those with the most failures first */
    enum spec_rule *of_entry;         /* SPEC_COUNT for an entry that is no failure of the driver */
    uint32_t errors;                  /* of the suite, or of validation */
};

void attribution_find(const struct run_log *log, const struct bug_list *bugs, struct attribution *attribution);
void attribution_free(struct attribution *attribution);

#endif
