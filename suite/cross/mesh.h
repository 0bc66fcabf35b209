/* Lays the attributes of a shot out over locations, bindings and buffers. */
#ifndef VICT_SUITE_CROSS_MESH_H
#define VICT_SUITE_CROSS_MESH_H

#include "suite/cross/shot.h"
#include "suite/scene/sequence.h"

/* What the draws of a shot fetch. */
struct mesh {
    struct frame frame;
    uint32_t companion;           /* the stream that no goal is about */
    uint32_t subjects;            /* a bit for each stream that goals are about */
    uint8_t ranges[MAX_BINDINGS]; /* each stream's facet */
};

/* Sets the streams. */
void mesh_build(struct mesh *mesh, const struct sequence *sequence, const struct shot *shot);
/* Makes the mesh the one from which `change` leads to what it was. */
void mesh_undo(struct mesh *mesh, const struct sequence *sequence, enum facet change);

#endif
