/* Which vertices a draw record names, in primitive order. */
#ifndef VICT_COMMON_MODEL_VERTICES_H
#define VICT_COMMON_MODEL_VERTICES_H

#include "common/model/case.h"

enum { MAX_UNUSED_SPAN = 1 << 19 };

/* Starts zeroed, and can be filled again and again. */
struct vertices {
    uint32_t *indices; /* values of VertexIndex */
    uint32_t
        *places; /* of each vertex of lines or triangles in its run, from the start of the draw or from a restart */
    uint32_t count;
    uint32_t capacity;
    uint64_t listed; /* the corners of all complete primitives, as transform feedback writes them */
    bool wrapped;    /* some VertexIndex lies outside [0, 2^32) */
    bool degenerate; /* some line or triangle names a vertex twice */
};

enum vertex_choice {
    VERTICES_DRAWN,  /* those of complete primitives, which must be shaded */
    VERTICES_FETCHED /* also those of incomplete primitives, which may be */
};

uint64_t index_list_length(const struct index_list *list);
/* Writes the indices [first, first + count) of the list, which must have them. */
void index_list_read(const struct index_list *list, uint32_t first, uint32_t count, uint32_t *indices);

static inline uint32_t index_list_restart_value(const struct index_list *list)
{
    return (uint32_t)low_bits(list->bits);
}

/* `list` is NULL for a draw without indices. */
void vertices_collect(struct vertices *vertices, const struct pipeline *pipeline, const struct index_list *list,
                      const struct draw_record *record, enum vertex_choice choice);
/*
 * [drawing-primitive-topologies]: whether the drawn vertex at `last` completes a primitive. `corners` then has the
 * positions of its vertices, the provoking one first.
 */
bool vertices_end_primitive(const struct vertices *vertices, enum topology topology, uint32_t last,
                            uint32_t corners[3]);
/*
 * Mali sets memory aside for every index between a draw's lowest and highest, in each instance, and may lose the device
 * above 180 MB. Returns how many of an indexed record's first indices leave at most MAX_UNUSED_SPAN of that unused.
 */
uint32_t vertices_narrow_count(const struct index_list *list, bool restart, const struct draw_record *record);
void vertices_free(struct vertices *vertices);

#endif
