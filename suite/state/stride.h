/* [fxvertex-input-address-calculation]: the stride of each binding comes from the last command that gave it one. */
#ifndef VICT_SUITE_STATE_STRIDE_H
#define VICT_SUITE_STATE_STRIDE_H

#include "suite/scene/sequence.h"

void state_offer_strides(struct suite *suite);

#endif
