/* Where an invocation puts its record: its slot, and the position that takes it there. */
#ifndef VICT_GENERATORS_SHADERS_PLACING_H
#define VICT_GENERATORS_SHADERS_PLACING_H

#include "generators/shaders/vertex_stage.h"

struct place {
    uint32_t xyz[3];
    uint32_t cell; /* RASTER_CELLS: its number, row by row */
};

/* From the whole record, before a window is cut from it. */
struct place placing_find(struct vertex_stage *stage);
/* Writes the words to the invocation's slot of the storage buffer, if it has one. */
void placing_store(struct vertex_stage *stage);

#endif
