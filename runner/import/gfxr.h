/* Follows the calls that gfxrecon-convert has written, in the form of version 0.9.18 or of later ones. */
#ifndef VICT_RUNNER_IMPORT_GFXR_H
#define VICT_RUNNER_IMPORT_GFXR_H

#include "runner/import/draws.h"
#include "runner/import/records.h"

/* Starts zeroed, but for `draws`. */
struct gfxr_reader {
    struct draws *draws;
    uint64_t call_count;
    struct id_map buffer_sizes;
    struct id_map pipelines;   /* to the import's */
    struct id_map secondaries; /* the command buffers of that level */
    struct id_map recordings;  /* from a command buffer to its place in `sequences` */
    uint32_t sequence_count;
    struct recording {
        uint64_t handle; /* 0 if the place is free */
        struct sequence sequence;
    } * sequences;
};

void gfxr_take(struct gfxr_reader *reader, const struct record *record);
void gfxr_free(struct gfxr_reader *reader);

#endif
