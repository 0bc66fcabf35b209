/* How much of each buffer a case uses. */
#ifndef VICT_COMMON_MODEL_EXTENTS_H
#define VICT_COMMON_MODEL_EXTENTS_H

#include "common/model/case.h"

/* Gives each buffer that `fits` marks the least size that holds all its uses. The case must be valid. */
void case_fit_buffers(struct test_case *c, const bool *fits);

#endif
