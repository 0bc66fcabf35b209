#ifndef VICT_COMMON_COVERAGE_COMBINATION_H
#define VICT_COMMON_COVERAGE_COMBINATION_H

#include "common/coverage/factors.h"
#include "common/util/text.h"

/* A pair of factor values of any two factors, or a triple of the core factors, in rising order. A pair ends with
 * FV_NONE. */
struct combination {
    uint8_t values[3];
};

enum {
    CORE_VALUES = FV_AFTER_SUBMISSION + 1,
    PAIR_KEYS = FV_COUNT * FV_COUNT,
    COMBINATION_KEYS = PAIR_KEYS + CORE_VALUES * CORE_VALUES * CORE_VALUES
};

static inline bool combination_is_triple(struct combination combination)
{
    return combination.values[2] != FV_NONE;
}

static inline uint32_t combination_key(struct combination combination)
{
    const uint8_t *values = combination.values;
    return values[2] ? PAIR_KEYS + ((uint32_t)values[0] * CORE_VALUES + values[1]) * CORE_VALUES + values[2]
                     : (uint32_t)values[0] * FV_COUNT + values[1];
}

typedef void combination_visitor(struct combination combination, void *user);

void combinations_of_factors(const struct factors *factors, combination_visitor *visit, void *user);
/* The excluded ones too. */
void combinations_visit_all(combination_visitor *visit, void *user);
/* As "format=half rate=instance". */
void combination_print(struct combination combination, struct text *text);

#endif
