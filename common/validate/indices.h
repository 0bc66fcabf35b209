/* The rules of index buffers and of input assembly. */
#ifndef VICT_COMMON_VALIDATE_INDICES_H
#define VICT_COMMON_VALIDATE_INDICES_H

#include "common/validate/violation.h"

bool validate_index_list(const struct test_case *c, const struct index_list *list, struct violation *violation);
bool validate_index_bind(const struct test_case *c, const struct index_bind *bind, struct violation *violation);
bool validate_index_copy(const struct test_case *c, const struct step *step, struct violation *violation);
/* Whether state_assembly() is defined for the draw, and suits the pipeline. */
bool validate_assembly(const struct test_case *c, const struct state *state, const struct draw *draw,
                       struct violation *violation);
bool validate_index_range(const struct test_case *c, const struct state *state, const struct assembly *assembly,
                          const struct draw_args *record, struct violation *violation);

#endif
