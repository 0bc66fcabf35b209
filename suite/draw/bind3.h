/* vkCmdBindVertexBuffers3KHR: address ranges, a stride for each binding that asks for one, and the older commands. */
#ifndef VICT_SUITE_DRAW_BIND3_H
#define VICT_SUITE_DRAW_BIND3_H

#include "suite/scene/forms.h"

void offer_bind3(struct suite *suite, enum path path);

#endif
