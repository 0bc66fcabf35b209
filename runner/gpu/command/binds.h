/* Private to runner/gpu/command: the commands that set vertex input, and bind vertex and index buffers. */
#ifndef VICT_RUNNER_GPU_COMMAND_BINDS_H
#define VICT_RUNNER_GPU_COMMAND_BINDS_H

#include "runner/gpu/command/private.h"

void binds_record_input(struct execution *run, const struct layout *layout);
void binds_record_vertices(struct execution *run, const struct bind *bind);
void binds_record_indices(struct execution *run, const struct index_bind *bind);

#endif
