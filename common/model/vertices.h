/* Which vertices a draw record names, in primitive order. */
#ifndef VICT_COMMON_MODEL_VERTICES_H
#define VICT_COMMON_MODEL_VERTICES_H

#include "common/model/case.h"

enum { MAX_UNUSED_SPAN = 1 << 19 };

/* All that turns a draw record into primitives. */
struct assembly {
    enum topology topology;
    enum later_stage stage;
    uint32_t patch_points;
    enum domain domain;
    bool provoking_last;
    bool restart;
    uint32_t restart_value;
    uint32_t bits;                 /* of an index; 0 for a draw without indices */
    const struct index_list *list; /* NULL for a null buffer */
    uint32_t skipped_bytes;        /* of the list, before the bound range */
    uint64_t index_count;          /* in the bound range; the reference takes any index past it as 0 */
};

/* Starts zeroed, and can be filled again and again. */
struct vertices {
    uint32_t *indices; /* values of VertexIndex */
    uint32_t
        *places; /* of each vertex of lines or triangles in its run, from the start of the draw or from a restart */
    uint32_t count;
    uint32_t capacity;
    uint64_t listed; /* the corners of all complete primitives, as transform feedback writes them */
    bool wrapped;    /* some VertexIndex lies outside [0, 2^32) */
    bool degenerate; /* some line or triangle names a vertex twice, and may be dropped */
};

enum vertex_choice {
    VERTICES_DRAWN,  /* those of complete primitives, which must be shaded; for adjacency only with a geometry stage */
    VERTICES_FETCHED /* also the others, which may be */
};

uint64_t index_list_length(const struct index_list *list);
/* Writes the indices [first, first + count) of the list, which must have them. */
void index_list_read(const struct index_list *list, uint32_t first, uint32_t count, uint32_t *indices);

static inline uint32_t index_list_restart_value(const struct index_list *list)
{
    return (uint32_t)low_bits(list->bits);
}

uint32_t index_bind_bits(const struct test_case *c, const struct index_bind *bind);
/* The bytes of the bound range; 0 for a null buffer. */
uint64_t index_bind_size(const struct test_case *c, const struct index_bind *bind);

/* The vertices of one primitive, those for adjacency included. */
uint32_t topology_size(enum topology topology);
/* [drawing-primitive-topology-class]: 1, 2 or 3. */
uint32_t topology_class(enum topology topology);
bool topology_is_list(enum topology topology);
bool topology_has_adjacency(enum topology topology);

/* With the pipeline's static state, and all of `list` bound. That is NULL for a draw without indices. */
struct assembly assembly_of(const struct pipeline *pipeline, enum later_stage stage, const struct index_list *list);
/* Writes the record's indices as the device reads them. */
void assembly_read(const struct assembly *assembly, const struct draw_args *record, uint32_t *indices);

void vertices_collect(struct vertices *vertices, const struct assembly *assembly, const struct draw_args *record,
                      enum vertex_choice choice);
/*
 * [drawing-primitive-topologies]: whether the drawn vertex at `last` completes a primitive. `corners` then has the
 * positions of its vertices, the provoking one first.
 */
bool vertices_end_primitive(const struct vertices *vertices, const struct assembly *assembly, uint32_t last,
                            uint32_t corners[3]);
/* Whether those corners run the other way round than the triangle's own. */
bool vertices_reverse_corners(const struct vertices *vertices, const struct assembly *assembly, uint32_t last);
/* Whether each of the drawn vertices belongs to some primitive that is not degenerate. */
bool vertices_are_all_in_proper_primitives(const struct vertices *vertices, const struct assembly *assembly);
/*
 * Mali sets memory aside for every index between a draw's lowest and highest, in each instance, and may lose the device
 * above 180 MB. Returns how many of an indexed record's first indices leave at most MAX_UNUSED_SPAN of that unused.
 */
uint32_t vertices_narrow_count(const struct assembly *assembly, const struct draw_args *record);
void vertices_free(struct vertices *vertices);

#endif
