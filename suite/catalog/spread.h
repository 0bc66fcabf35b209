/* Spreads the cases over the readbacks, each of which gets another vertex shader from a hardware driver. */
#ifndef VICT_SUITE_CATALOG_SPREAD_H
#define VICT_SUITE_CATALOG_SPREAD_H

#include "common/model/case.h"

/* Sets the readback that a finished case prefers, by its name, unless its family has chosen. */
void spread_readback(struct test_case *c, enum path path);

#endif
