/* Simplifications that follow from the rows of the fields. */
#ifndef VICT_GENERATORS_SIMPLIFY_FIELDS_H
#define VICT_GENERATORS_SIMPLIFY_FIELDS_H

#include "common/model/items.h"
#include "generators/simplify/variant.h"

/* Gives a field its default: in all items at once, then in one at a time. */
simplification simplify_reset_row;
simplification simplify_reset_field;

bool slot_is_stride(struct slot slot);

/* A knob is a number of the case that is better the smaller it is. */
bool knob_find(struct test_case *c, uint32_t index, struct slot *knob);
uint64_t knob_value(struct slot knob);
void knob_set(struct slot knob, uint64_t value);

#endif
