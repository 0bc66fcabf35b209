#ifndef VICT_COMMON_COVERAGE_COMBINATION_H
#define VICT_COMMON_COVERAGE_COMBINATION_H

#include "common/coverage/factors.h"
#include "common/util/text.h"

/* A pair of facets of any two factors, or a triple of the core factors, in rising order. A pair ends with NO_FACET. */
struct combination {
    uint8_t facets[3];
};

enum {
    CORE_FACETS = FACET_AFTER_SUBMISSION + 1,
    PAIR_KEYS = FACET_COUNT * FACET_COUNT,
    COMBINATION_KEYS = PAIR_KEYS + CORE_FACETS * CORE_FACETS * CORE_FACETS
};

static inline bool combination_is_triple(struct combination combination)
{
    return combination.facets[2] != NO_FACET;
}

static inline uint32_t combination_key(struct combination combination)
{
    const uint8_t *facets = combination.facets;
    return facets[2] ? PAIR_KEYS + ((uint32_t)facets[0] * CORE_FACETS + facets[1]) * CORE_FACETS + facets[2]
                     : (uint32_t)facets[0] * FACET_COUNT + facets[1];
}

typedef void combination_visitor(struct combination combination, void *user);

void combinations_of_sample(const struct sample *sample, combination_visitor *visit, void *user);
/* The excluded ones too. */
void combinations_visit_all(combination_visitor *visit, void *user);
/* As "format=half rate=instance". */
void combination_print(struct combination combination, struct text *text);

#endif
