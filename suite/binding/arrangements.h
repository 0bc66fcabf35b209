/* Attributes that share bindings and buffers, and bindings that are unused, undescribed or unbound. */
#ifndef VICT_SUITE_BINDING_ARRANGEMENTS_H
#define VICT_SUITE_BINDING_ARRANGEMENTS_H

#include "suite/catalog/suite.h"

void binding_offer_arrangements(struct suite *suite, enum path path);

#endif
