/* Rules for the ranges that are bound as vertex buffers. */
#ifndef VICT_COMMON_VALIDATE_BIND_H
#define VICT_COMMON_VALIDATE_BIND_H

#include "common/validate/violation.h"

bool validate_bind(const struct test_case *c, const struct bind *bind, struct violation *violation);
bool validate_bound_buffer(const struct test_case *c, enum bind_command command, const struct bound_buffer *bound,
                           struct violation *violation);

#endif
