/* The vertex stage: the inputs under test, and the three ways of reading them back. */
#ifndef VICT_GENERATORS_SHADERS_VERTEX_H
#define VICT_GENERATORS_SHADERS_VERTEX_H

#include "generators/shaders/varyings.h"

struct spirv vertex_generate(const struct shader *shader, const struct capture *capture);

#endif
