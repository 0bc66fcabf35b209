#include "common/coverage/combination.h"

void combinations_of_sample(const struct sample *sample, combination_visitor *visit, void *user)
{
    const uint8_t *facets = sample->facets;
    for (enum factor a = 0; a < FACTOR_COUNT; a++) {
        for (enum factor b = a + 1; facets[a] && b < FACTOR_COUNT; b++) {
            if (!facets[b])
                continue;
            visit((struct combination){{facets[a], facets[b]}}, user);
            for (enum factor c = b + 1; c < CORE_FACTORS; c++)
                if (facets[c])
                    visit((struct combination){{facets[a], facets[b], facets[c]}}, user);
        }
    }
}

void combinations_visit_all(combination_visitor *visit, void *user)
{
    for (enum facet a = NO_FACET + 1; a < FACET_COUNT; a++) {
        for (enum facet b = factor_first(factor_of(a) + 1); b < FACET_COUNT; b++) {
            visit((struct combination){{(uint8_t)a, (uint8_t)b}}, user);
            for (uint32_t c = factor_first(factor_of(b) + 1); c < CORE_FACETS; c++)
                visit((struct combination){{(uint8_t)a, (uint8_t)b, (uint8_t)c}}, user);
        }
    }
}

void combination_print(struct combination combination, struct text *text)
{
    for (uint32_t i = 0; i < 3 && combination.facets[i]; i++) {
        const struct facet_row *row = &facet_rows[combination.facets[i]];
        text_printf(text, "%s%s=%s", i ? " " : "", factor_names[row->factor], row->word);
    }
}
