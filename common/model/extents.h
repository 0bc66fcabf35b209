/* How much of each buffer a case uses. */
#ifndef VICT_COMMON_MODEL_EXTENTS_H
#define VICT_COMMON_MODEL_EXTENTS_H

#include "common/model/case.h"

/* Cuts fills short that go on for more than `margin` bytes past all uses. The case must be valid. */
void case_trim_fills(struct test_case *c, uint64_t margin);
/* Gives each buffer that `fits` marks the least size that holds all its uses. The case must be valid. */
void case_fit_buffers(struct test_case *c, const bool *fits);

#endif
