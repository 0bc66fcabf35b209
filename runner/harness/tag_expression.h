/* Expressions such as `divisor & !(indirect | object)`. ! binds tightest, then &, then |. */
#ifndef VICT_RUNNER_HARNESS_TAG_EXPRESSION_H
#define VICT_RUNNER_HARNESS_TAG_EXPRESSION_H

#include "common/model/tags.h"
#include "common/util/text.h"

enum { MAX_EXPRESSION_BYTES = 4096, MAX_EXPRESSION_DEPTH = 64 };

struct tag_expression {
    struct tag_set mentioned;
    uint32_t length;
    uint16_t program[MAX_EXPRESSION_BYTES]; /* tags and operators, in postfix order */
};

bool tag_expression_parse(const char *source, struct tag_expression *expression, struct text *error);
bool tag_expression_matches(const struct tag_expression *expression, const struct tag_set *tags);

#endif
