/* VK_EXT_device_generated_commands: sequences that bind buffers and draw. */
#ifndef VICT_RUNNER_GPU_GENERATED_H
#define VICT_RUNNER_GPU_GENERATED_H

#include "runner/gpu/execution.h"

void generated_record(struct execution *run, uint32_t step);

#endif
