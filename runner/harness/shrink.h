/* Makes a failing case smaller for as long as it stays valid and fails in the same way. */
#ifndef VICT_RUNNER_HARNESS_SHRINK_H
#define VICT_RUNNER_HARNESS_SHRINK_H

#include "runner/harness/crew.h"

/*
 * `c` and `result` hold a case and how it went wrong, and are replaced by the smallest. `timeout` is the crew's.
 * Returns CREW_RESULT, or the event that cut the work short.
 */
enum crew_event shrink(struct crew *crew, uint32_t seat, double timeout, struct test_case *c, struct result *result);

#endif
