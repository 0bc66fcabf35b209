/* Private to runner/gpu/resource: its state. */
#ifndef VICT_RUNNER_GPU_RESOURCE_PRIVATE_H
#define VICT_RUNNER_GPU_RESOURCE_PRIVATE_H

#include "runner/gpu/resource/staged.h"

struct resources {
    bool far_by_sparse;
    /* The case's buffers, then its index lists, then the arguments of its steps. */
    uint32_t staged_count;
    struct staged_buffer staged[MAX_BUFFERS + MAX_INDEX_LISTS + 1];
    uint64_t staged_bytes;
    uint64_t *argument_offsets; /* by step */
};

#endif
