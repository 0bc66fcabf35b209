/* Takes conditions out of a case, and keeps it one that the device can run. */
#ifndef VICT_RUNNER_TRIAGE_REMOVAL_H
#define VICT_RUNNER_TRIAGE_REMOVAL_H

#include "runner/triage/condition.h"

/* In a case with more steps, only the most direct way to remove a condition is tried. */
enum { LONG_CASE_STEPS = 64 };

/* False, and the case stays as it is, unless the condition can go wherever the case has it. */
bool remove_condition(const struct condition *condition, struct test_case *c, const struct profile *profile);
/*
 * Removes every condition that can go while those in `kept` hold. Addresses and formats stay, since they say which
 * bytes are read; unless `is_focused`, so do earlier draws and other inputs, since any of them may be the one that
 * fails.
 */
void remove_other_conditions(const struct conditions *kept, bool is_focused, struct test_case *c,
                             const struct profile *profile);
/* Copies the case without that location, or else without that draw. `step` counts from 1, and either may be unknown. */
bool remove_failing_part(const struct test_case *from, uint32_t step, uint32_t location, struct test_case *c,
                         const struct profile *profile);
/* Gives a field or a stride another value, wherever the case has the condition. The case may become invalid. */
void set_condition(const struct condition *condition, uint64_t value, struct test_case *c);
/* Gives a choice another value. False if the device cannot run that. */
bool vary_condition(const struct condition *condition, uint32_t value, struct test_case *c,
                    const struct profile *profile);
/* Makes room for a larger stride or offset, or for reads that robustness no longer covers. */
void enlarge_buffers(struct test_case *c);

#endif
