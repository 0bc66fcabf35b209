/* VK_EXT_shader_object: the shaders, and the state that only they leave dynamic. */
#ifndef VICT_RUNNER_GPU_SHADER_OBJECTS_H
#define VICT_RUNNER_GPU_SHADER_OBJECTS_H

#include "runner/gpu/execution.h"

bool shader_objects_create(struct execution *run, uint32_t pipeline);
void shader_objects_record_bind(struct execution *run, uint32_t pipeline);

#endif
