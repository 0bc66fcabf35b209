#include "runner/harness/tag_expression.h"

#include <string.h>

/* From the loosest binding to the tightest. */
enum { OPERATOR_OPEN = MAX_TAGS, OPERATOR_OR, OPERATOR_AND, OPERATOR_NOT };

/* The shunting-yard algorithm. */
struct parser {
    const char *source;
    const char *at;
    struct tag_expression *expression;
    struct text *error;
    uint32_t depth;
    uint32_t pending_count;
    uint16_t pending[MAX_EXPRESSION_BYTES];
};

static bool fail(const struct parser *parser, const char *message)
{
    text_printf(parser->error, "--tags, column %zu: ", (size_t)(parser->at - parser->source) + 1);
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

static bool read_tag(struct parser *parser)
{
    char name[64];
    char message[256];
    const size_t length = strcspn(parser->at, " \t\r\n&|!(),");
    if (!length)
        return fail(parser, "expected a tag, ! or (");
    print_to(name, sizeof name, "%.*s", (int)length, parser->at);
    const uint32_t tag = tag_find(name);
    if (tag == NONE) {
        struct nearest nearest = {.word = name};
        for (uint32_t i = 0; i < tag_count(); i++)
            nearest_offer(&nearest, tag_name(i));
        print_to(message, sizeof message, "unknown tag '%s'%s `vict tags` lists them all", name,
                 nearest.is_close ? nearest_hint(&nearest, "'", "'") : ";");
        return fail(parser, message);
    }
    tag_set_add(&parser->expression->mentioned, tag);
    parser->expression->program[parser->expression->length++] = (uint16_t)tag;
    parser->at += length;
    return true;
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

bool tag_expression_parse(const char *source, struct tag_expression *expression, struct text *error)
{
    struct parser parser = {.source = source, .at = source, .expression = expression, .error = error};
    expression->mentioned = (struct tag_set){0};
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
            good = next == '!' || next == '(' ? read_prefix(&parser) : read_tag(&parser);
        else
            good = next == ')' ? read_closing(&parser) : read_infix(&parser);
        wants_operand = next && strchr("!(&|", next);
    }
    flush(&parser, OPERATOR_OR);
    return good && (!parser.pending_count || fail(&parser, "a ( is not closed"));
}

bool tag_expression_matches(const struct tag_expression *expression, const struct tag_set *tags)
{
    /* Each level of nesting holds at most the left sides of one | and one &. */
    bool stack[2 * MAX_EXPRESSION_DEPTH + 4] = {false};
    bool *top = stack;
    for (uint32_t i = 0; i < expression->length; i++) {
        const uint16_t item = expression->program[i];
        if (item < MAX_TAGS) {
            *++top = tag_set_has(tags, item);
        } else if (item == OPERATOR_NOT) {
            *top = !*top;
        } else {
            top--;
            *top = item == OPERATOR_AND ? top[0] && top[1] : top[0] || top[1];
        }
    }
    return *top;
}
