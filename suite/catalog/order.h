/* The one order of all cases: each next case is the one that is most likely to show a new bug, for its cost. */
#ifndef VICT_SUITE_CATALOG_ORDER_H
#define VICT_SUITE_CATALOG_ORDER_H

#include "common/model/tags.h"

struct order *order_create(void);
void order_destroy(struct order *order);
/* Cases are numbered in the order in which they are added. */
void order_add(struct order *order, const struct test_case *c, const struct tag_set *tags);
/* Returns the numbers of all cases, best first. Call it once, and release the array with free(). */
uint32_t *order_finish(struct order *order);
/* As estimated by cost.h. */
uint32_t order_cost(const struct order *order, uint32_t index);
/* Cases with the same number need the same logical device. It is 0 for the common ones, which every worker has. */
uint32_t order_device(const struct order *order, uint32_t index);

#endif
