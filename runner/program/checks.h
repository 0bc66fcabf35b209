/* Where a printed program finds each value, and what it may be. */
#ifndef VICT_RUNNER_PROGRAM_CHECKS_H
#define VICT_RUNNER_PROGRAM_CHECKS_H

#include "common/outcome/observation.h"
#include "common/util/text.h"

/* The start of checks that need the general tables, and not a plain list of words. */
#define CHECKS_TABLES "enum { RECORDS"

enum { MAX_PROGRAM_VALUES = 1 << 20 };

struct checks_request {
    const struct test_case *c;
    const struct profile *profile;
    enum readback readback; /* that the user asked for */
    bool strict;
};

/* False, with the reason, if the case has more values than a program can hold. */
bool checks_can_be_written(const struct checks_request *request, char *reason, size_t size);
/* The tables that support.c.in goes by. The observation is that of a traced run. */
void checks_write(const struct checks_request *request, const struct observation *observation, struct text *out);

#endif
