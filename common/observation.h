/* What a run of a case leaves for the reference to judge: the memory that it started with, and the records. */
#ifndef VICT_COMMON_OBSERVATION_H
#define VICT_COMMON_OBSERVATION_H

#include "common/case.h"

/* What readback memory holds before a draw. As a float it is an ordinary number. */
#define POISON 0xdeadbeefU

/* The memory bound to a buffer, with the padding that the device asked for. */
struct memory {
    uint8_t *bytes;
    uint64_t size;
};

/* One record for each invocation, ordered by draw record, then instance, then vertex (see VERTICES_DRAWN). */
struct observed_draw {
    uint32_t *words;
    bool overran;       /* transform feedback wrote more records than the draw has vertices, or one of none of them */
    bool copies_differ; /* it wrote a vertex more than once, with other values; `words` has the last */
    bool keeps_signed_zero; /* floats were captured under SignedZeroInfNanPreserve */
};

struct observation {
    enum readback readback;
    struct memory buffers[MAX_BUFFERS];
    /* In the order of case_execution_order(), without the draws that feed back. */
    uint32_t draw_count;
    struct observed_draw draws[2 * MAX_STEPS];
};

#endif
