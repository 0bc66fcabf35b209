/* What the steps of a case read from memory: the arguments of indirect commands, and conditions. */
#ifndef VICT_RUNNER_GPU_RESOURCE_ARGUMENTS_H
#define VICT_RUNNER_GPU_RESOURCE_ARGUMENTS_H

#include "runner/gpu/resource/staged.h"

/* Gives each step its place, and returns the buffer that they need. Its size may be 0. */
struct staged_buffer arguments_lay_out(struct execution *run);
void arguments_write(const struct execution *run, uint8_t *bytes, bool is_again);

/* A draw has its records and their count, then its condition, then what the device is to copy over the first two. */
uint32_t arguments_stride(const struct draw *draw);
uint32_t arguments_record_count(const struct draw *draw);
uint32_t arguments_size(const struct draw *draw);
uint32_t arguments_original_offset(const struct draw *draw);

/* Where each part lies in a record of a draw step, or NONE. Only generated commands have any but the last. */
struct sequence_layout {
    uint32_t selection, vertices, indices, constants, pointer, record;
};

struct sequence_layout arguments_sequence(const struct draw *draw);

#endif
