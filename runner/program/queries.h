#ifndef VICT_RUNNER_PROGRAM_QUERIES_H
#define VICT_RUNNER_PROGRAM_QUERIES_H

#include "common/model/case.h"
#include "common/util/text.h"

/* Appends a statement for each query that vict judges on this device. */
void queries_write(const struct test_case *c, const struct profile *profile, struct text *out);

#endif
