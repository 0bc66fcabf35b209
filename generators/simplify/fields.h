/* Simplifications that follow from the rows of the fields. */
#ifndef VICT_GENERATORS_SIMPLIFY_FIELDS_H
#define VICT_GENERATORS_SIMPLIFY_FIELDS_H

#include "common/model/items.h"
#include "generators/simplify/variant.h"

/* Gives a field its default: in all items at once, then in one at a time. */
simplification simplify_reset_row;
simplification simplify_reset_field;

bool slot_is_stride(struct slot slot);

/* These are the numbers of a case that the shrinker tries to lower, such as counts and offsets. */
bool shrinkable_number_find(struct test_case *c, uint32_t index, struct slot *number);
uint64_t shrinkable_number_value(struct slot number);
void shrinkable_number_set(struct slot number, uint64_t value);

#endif
