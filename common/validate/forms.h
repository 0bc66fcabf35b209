/* Rules for how a shader declares, loads and uses what it reads. */
#ifndef VICT_COMMON_VALIDATE_FORMS_H
#define VICT_COMMON_VALIDATE_FORMS_H

#include "common/validate/violation.h"

bool validate_module_form(const struct shader *shader, struct violation *violation);
bool validate_input_form(const struct shader *shader, const struct input *input, struct violation *violation);
bool validate_precision(const struct input *input, enum format_id format, struct violation *violation);
/* The elements up to `last` of the input's attribute must hold their own numbers. */
bool validate_stand_in(const struct test_case *c, const struct state *state, const struct input *input, uint64_t last,
                       struct violation *violation);

#endif
