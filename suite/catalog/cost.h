#ifndef VICT_SUITE_CATALOG_COST_H
#define VICT_SUITE_CATALOG_COST_H

#include "common/model/case.h"

/* Roughly the milliseconds that the case takes on a software driver, most of which it spends compiling. */
uint32_t cost_of_case(const struct test_case *c);

#endif
