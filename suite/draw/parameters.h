/* [fxvertex-input-address-calculation]: firstVertex, vertexOffset and firstInstance, around each power of two. */
#ifndef VICT_SUITE_DRAW_PARAMETERS_H
#define VICT_SUITE_DRAW_PARAMETERS_H

#include "suite/scene/forms.h"

void offer_draw_parameters(struct suite *suite, const struct form *form, enum path path);

#endif
