/* The properties of a case that the smoke tier must reach: its formats, boundaries and transitions. */
#ifndef VICT_SUITE_CATALOG_TRAITS_H
#define VICT_SUITE_CATALOG_TRAITS_H

#include "common/model/tags.h"

/* Calls `found` with a hash, never 0, of each trait, perhaps more than once. */
void traits_find(const struct test_case *c, const struct tag_set *tags, void (*found)(uint64_t trait, void *user),
                 void *user);
/* The optional features and formats that the case needs. */
uint32_t traits_demands(const struct test_case *c);

#endif
