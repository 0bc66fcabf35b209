#include "common/coverage/combination.h"

void combinations_of_factors(const struct factors *factors, combination_visitor *visit, void *user)
{
    const uint8_t *values = factors->values;
    for (enum factor a = 0; a < FACTOR_COUNT; a++) {
        for (enum factor b = a + 1; values[a] && b < FACTOR_COUNT; b++) {
            if (!values[b])
                continue;
            visit((struct combination){{values[a], values[b]}}, user);
            for (enum factor c = b + 1; c < CORE_FACTORS; c++)
                if (values[c])
                    visit((struct combination){{values[a], values[b], values[c]}}, user);
        }
    }
}

void combinations_visit_all(combination_visitor *visit, void *user)
{
    for (enum factor_value a = FV_NONE + 1; a < FV_COUNT; a++) {
        for (enum factor_value b = factor_first(factor_of(a) + 1); b < FV_COUNT; b++) {
            visit((struct combination){{(uint8_t)a, (uint8_t)b}}, user);
            for (uint32_t c = factor_first(factor_of(b) + 1); c < CORE_VALUES; c++)
                visit((struct combination){{(uint8_t)a, (uint8_t)b, (uint8_t)c}}, user);
        }
    }
}

void combination_print(struct combination combination, struct text *text)
{
    for (uint32_t i = 0; i < 3 && combination.values[i]; i++) {
        const struct factor_value_row *row = &factor_values[combination.values[i]];
        text_printf(text, "%s%s=%s", i ? " " : "", factor_names[row->factor], row->word);
    }
}
