/* The arguments of indirect and generated draws, as they lie in memory. */
#ifndef VICT_RUNNER_GPU_ARGUMENTS_H
#define VICT_RUNNER_GPU_ARGUMENTS_H

#include "runner/gpu/execution.h"

uint64_t arguments_size(const struct draw *draw);
void arguments_write(const struct execution *run, const struct draw *draw, uint8_t *bytes);
uint32_t arguments_stride(const struct draw *draw);

#endif
