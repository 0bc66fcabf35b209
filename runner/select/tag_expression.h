/* The expressions of --tags, such as `divisor & !(indirect | object)`. */
#ifndef VICT_RUNNER_SELECT_TAG_EXPRESSION_H
#define VICT_RUNNER_SELECT_TAG_EXPRESSION_H

#include "common/model/tags.h"
#include "runner/select/expression.h"

struct tag_expression {
    struct tag_set mentioned;
    struct expression expression;
};

bool tag_expression_parse(const char *source, struct tag_expression *expression, struct text *error);
bool tag_expression_matches(const struct tag_expression *expression, const struct tag_set *tags);

#endif
