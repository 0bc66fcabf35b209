/* The rules of each draw command's own arguments, and of draws that write a vertex buffer through XFB. */
#ifndef VICT_COMMON_VALIDATE_ARGUMENTS_H
#define VICT_COMMON_VALIDATE_ARGUMENTS_H

#include "common/validate/violation.h"

/* These need a state in which the draw has a pipeline and a layout. */
bool validate_arguments(const struct test_case *c, const struct state *state, const struct step *step,
                        struct violation *violation);
bool validate_xfb(const struct test_case *c, const struct state *state, const struct draw *draw,
                  struct violation *violation);

bool validate_execution_set(const struct test_case *c, const struct state *state, const struct step *step,
                            struct violation *violation);

#endif
