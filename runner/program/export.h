#ifndef VICT_RUNNER_PROGRAM_EXPORT_H
#define VICT_RUNNER_PROGRAM_EXPORT_H

#include "runner/harness/crew.h"

/* Has a worker trace the case, and appends the program. False, with the reason in `out`, if there can be none. */
bool export_program(struct crew *crew, uint32_t seat, const struct test_case *c, struct text *out);

#endif
