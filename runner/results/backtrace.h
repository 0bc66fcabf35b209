/* Tells crashes and hangs apart by where they happened. */
#ifndef VICT_RUNNER_RESULTS_BACKTRACE_H
#define VICT_RUNNER_RESULTS_BACKTRACE_H

#include "common/outcome/result.h"

/*
 * A hash of the frames above vict's own, or 0 if the result has no backtrace. Generated code has no name and no
 * stable address, so unless `may_be_anonymous`, a backtrace that starts in such code gives 0 too.
 */
uint64_t backtrace_hash(const struct result *result, bool may_be_anonymous);

#endif
