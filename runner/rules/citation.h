/* The rule that one failure breaks, as far as that failure alone can tell. attribution.h goes by a whole run. */
#ifndef VICT_RUNNER_RULES_CITATION_H
#define VICT_RUNNER_RULES_CITATION_H

#include "common/outcome/result.h"

/* How many shipped cases depend on the rule. */
uint32_t rule_case_count(enum spec_rule rule);
/* The rules that the first wrong value depends on; those of the whole case, if the result names no step. */
struct rule_set rules_of_failure(const struct test_case *c, const struct result *result);
/* Fills in the result's rules, and ends its details with the one that it cites. */
void citation_add(const struct test_case *c, struct result *result);

#endif
