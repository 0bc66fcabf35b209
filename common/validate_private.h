/* Shared by the files of the validator. Every check returns false once it has filled in the violation. */
#ifndef VICT_COMMON_VALIDATE_PRIVATE_H
#define VICT_COMMON_VALIDATE_PRIVATE_H

#include "common/state.h"
#include "common/validate.h"

#define SUITE_RULE "vict"

bool violate(struct violation *violation, const char *rule, const char *format, ...) PRINTF_LIKE(3);

bool validate_shader(const struct shader *shader, struct violation *violation);
bool validate_layout(const struct layout *layout, bool dynamic, struct violation *violation);
/* The shader against the layout that feeds it. */
bool validate_interface(const struct test_case *c, const struct shader *shader, const struct layout *layout,
                        bool dynamic, struct violation *violation);
bool validate_bound_buffer(const struct test_case *c, enum bind_command command, const struct bound_buffer *bound,
                           struct violation *violation);
/* Adds the 32-bit words that the draw captures to `words`. */
bool validate_draw(const struct test_case *c, const struct state *state, const struct draw *draw, uint64_t *words,
                   struct violation *violation);

#endif
