#include "runner/select/expression.h"

#include <string.h>

/* From the loosest binding to the tightest. */
enum { OPERATOR_OPEN = MAX_OPERANDS, OPERATOR_OR, OPERATOR_AND, OPERATOR_NOT };

/* The shunting-yard algorithm. */
struct parser {
    const char *source;
    const char *at;
    const struct grammar *grammar;
    void *user;
    struct expression *expression;
    struct text *error;
    uint32_t depth;
    uint32_t pending_count;
    uint16_t pending[MAX_EXPRESSION_BYTES];
};

static bool fail(const struct parser *parser, const char *message)
{
    text_printf(parser->error, "%s, column %zu: ", parser->grammar->option, (size_t)(parser->at - parser->source) + 1);
    text_append_printable(parser->error, message, false);
    return false;
}

/* Moves the pending operators that bind at least as tightly as this one into the program. */
static void flush(struct parser *parser, uint16_t loosest)
{
    while (parser->pending_count && parser->pending[parser->pending_count - 1] >= loosest) {
        const uint16_t operation = parser->pending[--parser->pending_count];
        parser->depth -= operation == OPERATOR_NOT;
        parser->expression->program[parser->expression->length++] = operation;
    }
}

static bool read_operand(struct parser *parser)
{
    struct text problem = {0};
    uint16_t operand = 0;
    const size_t length = parser->grammar->read_operand(parser->at, &operand, &problem, parser->user);
    if (length)
        parser->expression->program[parser->expression->length++] = operand;
    else
        fail(parser, text_string(&problem));
    text_free(&problem);
    parser->at += length;
    return length > 0;
}

static bool read_prefix(struct parser *parser)
{
    if (++parser->depth > MAX_EXPRESSION_DEPTH)
        return fail(parser, "the limit is 64 levels of nesting");
    parser->pending[parser->pending_count++] = *parser->at++ == '!' ? OPERATOR_NOT : OPERATOR_OPEN;
    return true;
}

static bool read_closing(struct parser *parser)
{
    flush(parser, OPERATOR_OR);
    if (!parser->pending_count)
        return fail(parser, "this ) has no (");
    parser->pending_count--;
    parser->depth--;
    parser->at++;
    return true;
}

static bool read_infix(struct parser *parser)
{
    if (*parser->at != '&' && *parser->at != '|')
        return fail(parser, "expected & (and) or | (or)");
    const uint16_t operation = *parser->at == '&' ? OPERATOR_AND : OPERATOR_OR;
    flush(parser, operation);
    parser->pending[parser->pending_count++] = operation;
    parser->at += parser->at[1] == parser->at[0] ? 2 : 1;
    return true;
}

bool expression_parse(const char *source, const struct grammar *grammar, void *user, struct expression *expression,
                      struct text *error)
{
    struct parser parser = {
        .source = source, .at = source, .grammar = grammar, .user = user, .expression = expression, .error = error};
    expression->length = 0;
    if (strlen(source) > MAX_EXPRESSION_BYTES)
        return fail(&parser, "the expression is longer than the limit of 4096 bytes");
    bool good = true;
    for (bool wants_operand = true; good;) {
        parser.at += strspn(parser.at, " \t\r\n");
        const char next = *parser.at;
        if (!wants_operand && !next)
            break;
        if (wants_operand)
            good = next == '!' || next == '(' ? read_prefix(&parser) : read_operand(&parser);
        else
            good = next == ')' ? read_closing(&parser) : read_infix(&parser);
        wants_operand = next && strchr("!(&|", next);
    }
    flush(&parser, OPERATOR_OR);
    return good && (!parser.pending_count || fail(&parser, "a ( is not closed"));
}

bool expression_holds(const struct expression *expression, const uint64_t *operands)
{
    /* Each level of nesting holds at most the left sides of one | and one &. */
    bool stack[2 * MAX_EXPRESSION_DEPTH + 4] = {false};
    bool *top = stack;
    for (uint32_t i = 0; i < expression->length; i++) {
        const uint16_t item = expression->program[i];
        if (item < MAX_OPERANDS) {
            *++top = operands[item / 64] >> item % 64 & 1;
        } else if (item == OPERATOR_NOT) {
            *top = !*top;
        } else {
            top--;
            *top = item == OPERATOR_AND ? top[0] && top[1] : top[0] || top[1];
        }
    }
    return *top;
}
