#include "runner/select/tag_expression.h"

#include <string.h>

_Static_assert((int)MAX_TAGS <= (int)MAX_OPERANDS, "a tag is its own operand");

static size_t read_tag(const char *text, uint16_t *operand, struct text *problem, void *mentioned)
{
    char name[64];
    const size_t length = strcspn(text, " \t\r\n&|!(),");
    if (!length) {
        text_append(problem, "expected a tag, ! or (");
        return 0;
    }
    print_to(name, sizeof name, "%.*s", (int)length, text);
    const uint32_t tag = tag_find(name);
    if (tag == NONE) {
        struct nearest nearest = {.word = name};
        for (uint32_t i = 0; i < tag_count(); i++)
            nearest_offer(&nearest, tag_name(i));
        text_printf(problem, "unknown tag '%s'%s `vict tags` lists them all%s", name,
                    nearest.is_close ? nearest_hint(&nearest, "'", "'") : ";",
                    strpbrk(name, "=<>") ? ", and --where selects by the fields of a case" : "");
        return 0;
    }
    tag_set_add(mentioned, tag);
    *operand = (uint16_t)tag;
    return length;
}

bool tag_expression_parse(const char *source, struct tag_expression *expression, struct text *error)
{
    static const struct grammar grammar = {"--tags", read_tag};
    expression->mentioned = (struct tag_set){0};
    return expression_parse(source, &grammar, &expression->mentioned, &expression->expression, error);
}

bool tag_expression_matches(const struct tag_expression *expression, const struct tag_set *tags)
{
    return expression_holds(&expression->expression, tags->words);
}
