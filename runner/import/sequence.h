/*
 * The commands of one of the application's command buffers that still matter: those that have set the state of the
 * draw before, that draw, and all since. A case is made from such a sequence when it ends in a draw.
 */
#ifndef VICT_RUNNER_IMPORT_SEQUENCE_H
#define VICT_RUNNER_IMPORT_SEQUENCE_H

#include "runner/import/import.h"

enum { MAX_SEQUENCE = 96 };

/* Its pipeline and layout are the import's. Its buffers and its index list are the application's handles. */
struct app_step {
    struct step step;
    uint64_t call;
    uint64_t index_offset;        /* of STEP_INDICES */
    uint64_t sizes[MAX_BINDINGS]; /* of the buffers that it binds, or 0 where that is not known */
};

/* Starts zeroed. */
struct sequence {
    uint32_t count;
    struct app_step *steps[MAX_SEQUENCE];
    bool is_secondary;
    bool has_dynamic_rendering;
    enum later_stage object_stage; /* of the shader objects that are bound */
    const char *obstacle;          /* something has set state in a way that cannot be imported */
};

/* Adds a zeroed step. */
struct app_step *sequence_add(struct sequence *sequence, enum step_kind kind, uint64_t call);
/* Drops all that the last step does not need, which is then all that the next case starts from. */
void sequence_forget(struct sequence *sequence);
/* The latest step of the kind before `end`, or NULL. */
const struct app_step *sequence_last(const struct sequence *sequence, enum step_kind kind, uint32_t end);
/* The same for the bind that has set this binding's buffer, or with `of_stride` its stride. */
const struct app_step *sequence_last_bind(const struct sequence *sequence, uint32_t binding, bool of_stride,
                                          uint32_t end);
/* The layout that a draw at `end` has, or NULL. */
const struct layout *sequence_layout(const struct sequence *sequence, const struct import *import, uint32_t end);
/* The same for sequences that differ only in their buffers' handles, and in numbers of the same size and alignment. */
uint64_t sequence_hash(const struct sequence *sequence);
void sequence_clear(struct sequence *sequence);

#endif
