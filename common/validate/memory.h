/* The rules of buffers, and of the steps that write to them. */
#ifndef VICT_COMMON_VALIDATE_MEMORY_H
#define VICT_COMMON_VALIDATE_MEMORY_H

#include "common/validate/violation.h"

bool validate_buffer(const struct test_case *c, uint32_t index, struct violation *violation);
bool validate_copy(const struct test_case *c, const struct state *state, const struct copy *copy,
                   struct violation *violation);

#endif
