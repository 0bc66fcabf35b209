/* Private to runner/gpu/command: VK_EXT_device_generated_commands: sequences that bind buffers and draw. */
#ifndef VICT_RUNNER_GPU_COMMAND_DGC_H
#define VICT_RUNNER_GPU_COMMAND_DGC_H

#include "runner/gpu/command/private.h"

void dgc_record(struct execution *run, uint32_t step);

#endif
