#include "common/rules/rules.h"

#include <string.h>

#define PREFIX "vict."

_Static_assert(SYMPTOM_COUNT <= 32, "a rule's symptoms are the bits of one word");

const char *const symptom_words[SYMPTOM_COUNT] = {[SYMPTOM_NONE] = "",
                                                  [SYMPTOM_NOTHING] = "nothing",
                                                  [SYMPTOM_VERTICES] = "vertices",
                                                  [SYMPTOM_POSITION] = "position",
                                                  [SYMPTOM_CONVERSION] = "conversion",
                                                  [SYMPTOM_CHANNEL] = "channel",
                                                  [SYMPTOM_FILL] = "fill",
                                                  [SYMPTOM_ADDRESS] = "address",
                                                  [SYMPTOM_STRIDE] = "stride",
                                                  [SYMPTOM_OFFSET] = "offset",
                                                  [SYMPTOM_BIND_OFFSET] = "bind_offset",
                                                  [SYMPTOM_ELEMENT] = "element",
                                                  [SYMPTOM_FIRST_INSTANCE] = "first_instance",
                                                  [SYMPTOM_DIVISOR] = "divisor",
                                                  [SYMPTOM_RATE] = "rate",
                                                  [SYMPTOM_BUFFER] = "buffer",
                                                  [SYMPTOM_STALE] = "stale",
                                                  [SYMPTOM_BOUNDS] = "bounds",
                                                  [SYMPTOM_NULL_BUFFER] = "null_buffer",
                                                  [SYMPTOM_UNDESCRIBED] = "undescribed",
                                                  [SYMPTOM_BUILTIN] = "builtin",
                                                  [SYMPTOM_DESCRIPTOR] = "descriptor"};

#define SIGN(symptom) (1U << SYMPTOM_##symptom)
#define AFTER(...)                                                                                                     \
    {                                                                                                                  \
        __VA_ARGS__, SPEC_COUNT                                                                                        \
    }
#define RULE(name, id, anchor, sentence, presupposed, symptoms, witnesses, scope, applies)                             \
    {id, anchor, sentence, presupposed, symptoms, witnesses},

const struct spec_row spec_rows[SPEC_COUNT] = {
#include "common/rules/rule_list.h"
};

bool rule_set_is_empty(const struct rule_set *set)
{
    return memcmp(set, &(struct rule_set){0}, sizeof *set) == 0;
}

struct rule_set rule_set_common(struct rule_set a, const struct rule_set *b)
{
    for (uint32_t i = 0; i < COUNT_OF(a.words); i++)
        a.words[i] &= b->words[i];
    return a;
}

enum spec_rule rule_find(const char *id)
{
    enum spec_rule rule = 0;
    while (rule < SPEC_COUNT && strcmp(spec_rows[rule].id, id) != 0)
        rule++;
    return rule;
}

struct rule_set rule_presupposed(enum spec_rule rule)
{
    struct rule_set found = {0};
    enum spec_rule due[SPEC_COUNT + 1] = {rule};
    for (uint32_t count = 1; count;) {
        for (const enum spec_rule *next = spec_rows[due[--count]].presupposed; *next != SPEC_COUNT; next++) {
            if (!rule_set_has(&found, *next))
                due[count++] = *next;
            rule_set_add(&found, *next);
        }
    }
    return found;
}

bool rule_witness(enum spec_rule rule, uint32_t number, char *name, size_t size)
{
    const char *at = spec_rows[rule].witnesses;
    for (; number; number--) {
        at += strcspn(at, " ");
        at += strspn(at, " ");
    }
    print_to(name, size, PREFIX "%.*s", (int)strcspn(at, " "), at);
    return *at != '\0';
}

bool rule_has_witness(enum spec_rule rule, const char *name)
{
    const char *all = spec_rows[rule].witnesses;
    if (!string_starts_with(name, PREFIX) || !name[strlen(PREFIX)])
        return false;
    name += strlen(PREFIX);
    for (const char *at = all; (at = strstr(at, name)); at++)
        if ((at == all || at[-1] == ' ') && strcspn(at, " ") == strlen(name))
            return true;
    return false;
}

void rule_print(enum spec_rule rule, struct text *out)
{
    text_printf(out, "%s: %s [%s]", spec_rows[rule].id, spec_rows[rule].sentence, spec_rows[rule].anchor);
}
