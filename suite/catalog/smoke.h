/* The smoke tier: a small set of cases that between them have every trait that any case has. */
#ifndef VICT_SUITE_CATALOG_SMOKE_H
#define VICT_SUITE_CATALOG_SMOKE_H

#include "common/model/tags.h"

struct smoke *smoke_create(void);
void smoke_destroy(struct smoke *smoke);
void smoke_offer(struct smoke *smoke, uint32_t index, const struct test_case *c, const struct tag_set *tags);
/* The case that adds most traits for its cost; NONE once every trait is reached. */
uint32_t smoke_choose_next(struct smoke *smoke);

#endif
