/* Rules for a shader's inputs, for a vertex input description, and for the two together. */
#ifndef VICT_COMMON_VALIDATE_INTERFACE_H
#define VICT_COMMON_VALIDATE_INTERFACE_H

#include "common/validate/violation.h"

bool validate_shader(const struct shader *shader, struct violation *violation);
bool validate_layout(const struct layout *layout, bool dynamic, struct violation *violation);
/* The shader against the layout that feeds it. */
bool validate_interface(const struct test_case *c, const struct shader *shader, const struct layout *layout,
                        bool dynamic, struct violation *violation);

#endif
