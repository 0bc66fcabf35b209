#ifndef VICT_COMMON_MODEL_COST_H
#define VICT_COMMON_MODEL_COST_H

#include "common/model/case.h"

/* Roughly the milliseconds that the case takes on a software driver, most of which it spends compiling. */
uint32_t cost_of_case(const struct test_case *c);
/* A case's share of making its logical device, if that many cases of the catalog need the same one. */
uint32_t cost_of_device(uint32_t cases);

#endif
