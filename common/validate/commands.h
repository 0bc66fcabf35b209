/* The rules of command buffers and render passes, and of the settings of a whole case. */
#ifndef VICT_COMMON_VALIDATE_COMMANDS_H
#define VICT_COMMON_VALIDATE_COMMANDS_H

#include "common/validate/violation.h"

bool validate_settings(const struct test_case *c, struct violation *violation);
/* Whether the step may be recorded where it stands, and under the case's settings. */
bool validate_place(const struct test_case *c, const struct state *state, const struct step *step,
                    struct violation *violation);

#endif
