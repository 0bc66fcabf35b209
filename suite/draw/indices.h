/* vkCmdDrawIndexed: an index is zero-extended, compared with the restart value, and then vertexOffset is added. */
#ifndef VICT_SUITE_DRAW_INDICES_H
#define VICT_SUITE_DRAW_INDICES_H

#include "suite/scene/forms.h"

void offer_draw_indices(struct suite *suite, const struct form *form, enum path path);

#endif
