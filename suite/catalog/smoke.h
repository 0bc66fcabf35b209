/* The smoke tier: a small set of cases with every pair of facets, every trait, and the triples that come cheaply. */
#ifndef VICT_SUITE_CATALOG_SMOKE_H
#define VICT_SUITE_CATALOG_SMOKE_H

#include "common/model/tags.h"

struct smoke *smoke_create(void);
void smoke_destroy(struct smoke *smoke);
/* `known_bug` names the driver bug for which a shipped baseline lists the case, or is 0. */
void smoke_offer(struct smoke *smoke, uint32_t index, const struct test_case *c, const struct tag_set *tags,
                 uint64_t known_bug);
/* Sets `chosen`, which is by index. */
void smoke_choose(struct smoke *smoke, bool *chosen);

#endif
