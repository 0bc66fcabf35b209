/* Which combinations cannot be, and which need more than their parts. */
#ifndef VICT_COMMON_COVERAGE_RULES_H
#define VICT_COMMON_COVERAGE_RULES_H

#include "common/coverage/combination.h"

/* Why the two cannot meet in a value that is checked, or NULL if they can. Their order does not matter. */
const char *rule_against_pair(enum factor_value a, enum factor_value b);
const char *rule_against(struct combination combination);
/* What the two need together and neither needs alone; CAP_VERSION_1_0 for nothing. */
enum capability rule_joint_need(enum factor_value a, enum factor_value b);
/* A third factor value through which the two meet, where the ordinary one will not do; else FV_NONE. */
enum factor_value rule_through(enum factor_value a, enum factor_value b);

#endif
