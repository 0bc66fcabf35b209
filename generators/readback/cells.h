/*
 * Lines and triangles show only their provoking vertex, and only where they cover a pixel of its cell. This works out
 * where they must do so, and tries further arrangements of the cells for the vertices that are left.
 */
#ifndef VICT_GENERATORS_READBACK_CELLS_H
#define VICT_GENERATORS_READBACK_CELLS_H

#include "generators/readback/slots.h"

struct cell {
    uint32_t column;
    uint32_t row; /* from the draw's base */
};

struct arrangement cells_arrangement(const struct draw_plan *plan, uint32_t number);
struct cell cells_find(const struct draw_plan *plan, struct arrangement arrangement, uint32_t slot);
/* Sets the number of arrangements, and returns the rows of pixels that they need; 0 if no vertex is sure to show. */
uint32_t cells_plan(struct draw_plan *plan);
/* By slot: whether it must show in some arrangement. Release it with free(). */
bool *cells_sure_slots(const struct draw_plan *plan);

enum half { HALF_LEFT, HALF_RIGHT, HALF_UNKNOWN };

/* The same for one run. `halves` has an enum half for each slot, or is NULL if the run is not steered. */
bool *cells_sure_in_run(const struct draw_plan *plan, struct arrangement arrangement, const uint8_t *halves);

#endif
