/* Conditions and queries that stay active over several steps. */
#ifndef VICT_COMMON_VALIDATE_SCOPES_H
#define VICT_COMMON_VALIDATE_SCOPES_H

#include "common/model/state.h"
#include "common/validate/violation.h"

/* For any step, with the state before it. */
bool validate_in_scopes(const struct test_case *c, const struct state *state, const struct step *step,
                        struct violation *violation);

#endif
