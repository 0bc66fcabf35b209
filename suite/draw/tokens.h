/* VK_EXT_device_generated_commands: the vertex-buffer token gives each sequence an address, a size and a stride. */
#ifndef VICT_SUITE_DRAW_TOKENS_H
#define VICT_SUITE_DRAW_TOKENS_H

#include "suite/scene/forms.h"

void offer_tokens(struct suite *suite, enum path path);

#endif
