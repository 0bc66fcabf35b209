/* The properties of a case that the smoke tier must reach: its formats, boundaries and transitions. */
#ifndef VICT_SUITE_CATALOG_TRAITS_H
#define VICT_SUITE_CATALOG_TRAITS_H

#include "common/model/tags.h"

struct case_weight {
    uint32_t cost;    /* roughly the milliseconds that it takes on a software driver */
    uint32_t demands; /* the optional features and formats that it needs */
};

/* Calls `found` with a hash, never 0, of each trait, perhaps more than once. */
struct case_weight traits_find(const struct test_case *c, const struct tag_set *tags,
                               void (*found)(uint64_t trait, void *user), void *user);

#endif
