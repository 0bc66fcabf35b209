/*
 * The valid-usage rules of vertex input that do not depend on a device; common/model/needs.h has those that do.
 * A case that passes both is valid Vulkan, within the suite's limits, and has one defined outcome.
 */
#ifndef VICT_COMMON_VALIDATE_VALIDATE_H
#define VICT_COMMON_VALIDATE_VALIDATE_H

#include "common/validate/violation.h"

bool case_validate(const struct test_case *c, struct violation *violation);

#endif
