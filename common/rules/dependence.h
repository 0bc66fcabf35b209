/* Finds the rules that a case, or one of its values, depends on. */
#ifndef VICT_COMMON_RULES_DEPENDENCE_H
#define VICT_COMMON_RULES_DEPENDENCE_H

#include "common/model/case.h"
#include "common/rules/rules.h"

/* The case must be valid. Neither function adds a rule of a particular readback. */
struct rule_set rules_of_case(const struct test_case *c);
/* `step` counts from 0. It and `location` may be NONE, which stands for all. */
struct rule_set rules_of_value(const struct test_case *c, uint32_t step, uint32_t location);
void rules_add_readback(struct rule_set *set, enum readback readback);

#endif
