/* VK_EXT_device_generated_commands: sequences of a vertex-buffer token and a draw token. */
#ifndef VICT_RUNNER_GPU_GENERATED_H
#define VICT_RUNNER_GPU_GENERATED_H

#include "runner/gpu/execution.h"

bool generated_prepare(struct execution *run, uint32_t step);
void generated_record(const struct execution *run, uint32_t step);

#endif
