/* Private to runner/gpu/command: copies that a shader carries out. */
#ifndef VICT_RUNNER_GPU_COMMAND_COPY_SHADERS_H
#define VICT_RUNNER_GPU_COMMAND_COPY_SHADERS_H

#include "runner/gpu/command/private.h"

bool copy_shaders_prepare(struct execution *run, enum copy_method method);
/* The step's descriptor set names the two buffers. */
void copy_shaders_record(const struct execution *run, enum copy_method method, const VkBufferCopy *region,
                         uint32_t step);

#endif
