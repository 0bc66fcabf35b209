/* The vertex stage: it loads a record of values, and hands it to the readback. */
#ifndef VICT_GENERATORS_SHADERS_VERTEX_H
#define VICT_GENERATORS_SHADERS_VERTEX_H

#include "generators/shaders/varyings.h"

struct spirv vertex_generate(const struct shader *shader, const struct capture *capture);

#endif
