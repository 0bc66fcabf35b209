/* Interprets a case's steps on the CPU, and presents each draw as rows of invocations. */
#ifndef VICT_EXPECTED_REFERENCE_H
#define VICT_EXPECTED_REFERENCE_H

#include "common/model/vertices.h"
#include "expected/fetch.h"

/* One record of one draw. Its invocations are each instance's vertices in turn. */
struct batch {
    uint32_t step;
    uint32_t draw;             /* index into an observation's draws */
    uint64_t first_invocation; /* within that draw */
    const struct draw_args *record;
    const struct vertices *vertices;
    const struct shader *shader;
    const struct record_layout *layout;
    const struct fetch *fetches; /* one for each value of the layout */
    const struct fetch_context *context;
    const struct state *state;
    const struct state *previous; /* the state of the batch before, or NULL */
};

static inline uint64_t batch_size(const struct batch *batch)
{
    return (uint64_t)batch->vertices->count * batch->record->instances;
}

static inline struct invocation batch_invocation(const struct batch *batch, uint64_t index)
{
    return (struct invocation){batch->vertices->indices[index % batch->vertices->count],
                               batch->record->first_instance + (uint32_t)(index / batch->vertices->count),
                               batch->record->first_instance};
}

/*
 * Calls `visit` for every batch that an observation has records for, with memory as it is at that moment.
 * The case must be valid. The observation's buffers are left as they were.
 */
void reference_run(const struct test_case *c, const struct profile *profile, const struct observation *observation,
                   void (*visit)(const struct batch *batch, void *user), void *user);

/* Writes the batch's ideal records. */
void batch_write_expected(const struct batch *batch, uint8_t *records);

#endif
