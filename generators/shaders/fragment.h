/* The fragment stage, which writes a window of the record to its pixel. */
#ifndef VICT_GENERATORS_SHADERS_FRAGMENT_H
#define VICT_GENERATORS_SHADERS_FRAGMENT_H

#include "generators/shaders/varyings.h"

struct spirv fragment_generate(const struct shader *shader, const struct capture *capture);

#endif
