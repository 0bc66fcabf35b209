/* Gives a driver the same draws with the same vertex input, through another path. */
#ifndef VICT_GENERATORS_PATHS_PATHS_H
#define VICT_GENERATORS_PATHS_PATHS_H

#include "common/model/case.h"

/* The case must be valid. False if it has no draw, or if the path cannot express it; `to` is then of no use. */
bool case_on_path(const struct test_case *from, enum path path, struct test_case *to);

#endif
