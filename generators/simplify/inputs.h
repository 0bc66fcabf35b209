/* Fewer and plainer inputs, attributes and bindings. */
#ifndef VICT_GENERATORS_SIMPLIFY_INPUTS_H
#define VICT_GENERATORS_SIMPLIFY_INPUTS_H

#include "generators/simplify/variant.h"

/* Keeps the inputs that touch these locations, or that lie wholly in them, with their attributes and bindings. */
void simplify_keep_locations(struct test_case *c, uint64_t locations, bool wholly);
simplification simplify_keep_one_location;
simplification simplify_drop_location;
simplification simplify_drop_description;
simplification simplify_keep_one_vector;
simplification simplify_plain_input;
simplification simplify_plain_format;
simplification simplify_keep_one_channel;
simplification simplify_plain_binding;

#endif
