/* What a run of a case leaves for the reference to judge: the memory that it started with, and the records. */
#ifndef VICT_COMMON_OUTCOME_OBSERVATION_H
#define VICT_COMMON_OUTCOME_OBSERVATION_H

#include "common/model/case.h"

/* What readback memory holds before a draw. As a float it is an ordinary number. */
#define POISON 0xdeadbeefU

/* A record that holds nothing but POISON proves nothing, so its case runs once more with the other poison. */
static inline uint32_t poison_word(bool other)
{
    return other ? POISON ^ 0x01010101U : POISON;
}

/* The memory bound to a buffer, with the padding that the device asked for. */
struct memory {
    uint8_t *bytes;
    uint64_t size;
};

/* One record for each invocation, ordered by draw record, then instance, then vertex (see VERTICES_DRAWN). */
struct observed_draw {
    uint32_t *words;
    /*
     * By invocation, or NULL. A rasterizer shows only the vertex that provokes a line or triangle, and a sliver may
     * cover no pixel. A record that is marked here is judged only if it was written.
     */
    uint8_t *may_be_hidden;
    bool overran;       /* more records came than the draw has vertices, or one of none of them */
    bool copies_differ; /* a vertex came more than once, with other values; `words` has the last */
    /* Points that did not land where their own records send them, and the first of those. */
    uint64_t misplaced;
    uint64_t wrongly_culled; /* the same for vertices whose triangles face the way that is kept, and did not show */
    uint32_t misplaced_vertex;
    uint32_t misplaced_instance;
    bool keeps_signed_zero; /* floats were captured under SignedZeroInfNanPreserve */
};

struct observation {
    enum readback readback;
    bool other_poison;
    struct memory buffers[MAX_BUFFERS];
    /* In the order of case_next_execution(), without the draws that write a vertex buffer through XFB. */
    uint32_t draw_count;
    struct observed_draw draws[MAX_UNROLLED_STEPS];
};

static inline bool record_is_poison(const struct observation *observation, const uint32_t *record, uint32_t words)
{
    for (uint32_t i = 0; i < words; i++)
        if (record[i] != poison_word(observation->other_poison))
            return false;
    return true;
}

#endif
