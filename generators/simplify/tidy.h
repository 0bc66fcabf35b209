#ifndef VICT_GENERATORS_SIMPLIFY_TIDY_H
#define VICT_GENERATORS_SIMPLIFY_TIDY_H

#include "common/model/case.h"

/* Removes the parts that no step uses. */
void simplify_tidy(struct test_case *c);

#endif
