/* The built-in inputs of a vertex shader. */
#ifndef VICT_GENERATORS_SHADERS_BUILTINS_H
#define VICT_GENERATORS_SHADERS_BUILTINS_H

#include "generators/shaders/vertex_stage.h"

uint32_t builtins_load(struct vertex_stage *stage, enum value_source source);
/* VertexIndex or InstanceIndex, or the input that stands for it. */
uint32_t builtins_index(struct vertex_stage *stage, bool instance);

uint32_t builtins_subgroup_id(struct vertex_stage *stage);

#endif
