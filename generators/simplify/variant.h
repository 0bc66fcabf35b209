/* What a simplification is. One that makes no difference may still say SIMPLIFIED: the caller compares the texts. */
#ifndef VICT_GENERATORS_SIMPLIFY_VARIANT_H
#define VICT_GENERATORS_SIMPLIFY_VARIANT_H

#include <string.h>

#include "common/model/case.h"

enum simplified { SIMPLIFIED, NOTHING_TO_DO, NO_SUCH_VARIANT };

/* Applies one variant, counted from 0, of one kind of change. */
typedef enum simplified simplification(struct test_case *c, uint32_t variant);

static inline void remove_items(void *items, size_t size, uint32_t *count, uint32_t first, uint32_t removed)
{
    memmove((char *)items + first * size, (char *)items + (first + removed) * size, (*count - first - removed) * size);
    *count -= removed;
}

#define REMOVE(items, count, index) remove_items(items, sizeof(items)[0], &(count), index, 1)

/* Splits a variant in two: returns one of `choices`, and leaves the rest. */
static inline uint32_t take(uint32_t *variant, uint32_t choices)
{
    const uint32_t choice = *variant % choices;
    *variant /= choices;
    return choice;
}

#endif
