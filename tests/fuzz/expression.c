/* An expression of --tags or --where is parsed or refused with a message. A negation of tags gives the opposite. */
#include <stdlib.h>

#include "runner/select/tag_expression.h"
#include "runner/select/where.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct tag_expression expression;
    static struct tag_expression negation;
    const struct tag_set tags = {{size * UINT64_C(0x9e3779b97f4a7c15)}};
    struct text source = {0};
    struct text negated = {0};
    struct text error = {0};
    text_append_bytes(&source, (const char *)data, size);
    text_printf(&negated, "!(%s)", text_string(&source));
    const bool good = tag_expression_parse(text_string(&source), &expression, &error);
    if (good == (error.length > 0) ||
        (good && tag_expression_parse(text_string(&negated), &negation, &error) &&
         tag_expression_matches(&expression, &tags) == tag_expression_matches(&negation, &tags)))
        abort();
    text_clear(&error);
    struct where *where = where_parse(text_string(&source), &error);
    if (!where == !error.length)
        abort();
    where_free(where);
    text_free(&source);
    text_free(&negated);
    text_free(&error);
    return 0;
}
