/* The dependencies of a write. These rules leave no hazard, so that nothing has to track the accesses. */
#ifndef VICT_COMMON_VALIDATE_SYNC_H
#define VICT_COMMON_VALIDATE_SYNC_H

#include "common/model/case.h"
#include "common/validate/violation.h"

/* For a step that copies, whose references exist. */
bool validate_sync(const struct test_case *c, const struct step *step, struct violation *violation);
bool validate_argument_write(const struct test_case *c, const struct step *step, struct violation *violation);

#endif
