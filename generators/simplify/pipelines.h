/* Plainer pipelines, shaders and options. */
#ifndef VICT_GENERATORS_SIMPLIFY_PIPELINES_H
#define VICT_GENERATORS_SIMPLIFY_PIPELINES_H

#include "generators/simplify/variant.h"

simplification simplify_plain_pipeline;
simplification simplify_plain_options;
simplification simplify_plain_shader;

#endif
