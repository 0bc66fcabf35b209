/* VK_EXT_shader_object: the shaders, and all the state that a pipeline would hold, vertex input apart. */
#ifndef VICT_RUNNER_GPU_SHADER_OBJECTS_H
#define VICT_RUNNER_GPU_SHADER_OBJECTS_H

#include "runner/gpu/execution.h"

bool shader_objects_create(struct execution *run, uint32_t pipeline);
void shader_objects_record_bind(const struct execution *run, uint32_t pipeline);

#endif
