/* Expressions such as `a & !(b | c)`. ! binds tightest, then &, then |. The caller reads the operands. */
#ifndef VICT_RUNNER_SELECT_EXPRESSION_H
#define VICT_RUNNER_SELECT_EXPRESSION_H

#include "common/util/text.h"

enum { MAX_EXPRESSION_BYTES = 4096, MAX_EXPRESSION_DEPTH = 64, MAX_OPERANDS = MAX_EXPRESSION_BYTES / 2 };

struct grammar {
    const char *option; /* for messages */
    /* Reads the operand at `text`, and gives it a number below MAX_OPERANDS. Returns its length, or 0 with a problem.
     */
    size_t (*read_operand)(const char *text, uint16_t *operand, struct text *problem, void *user);
};

struct expression {
    uint32_t length;
    uint16_t program[MAX_EXPRESSION_BYTES]; /* operands and operators, in postfix order */
};

bool expression_parse(const char *source, const struct grammar *grammar, void *user, struct expression *expression,
                      struct text *error);
/* `operands` has a bit for each operand, which is set if it is true. */
bool expression_holds(const struct expression *expression, const uint64_t *operands);

#endif
