/* Lanes: what the files of the address family build their cases from. */
#ifndef VICT_SUITE_ADDRESS_LANES_H
#define VICT_SUITE_ADDRESS_LANES_H

#include "suite/catalog/suite.h"

enum {
    LANES = 8,     /* the bindings that every device has */
    VERTICES = 19, /* some whole batches of 4, 8 or 16, and a part of one */
    INSTANCES = 4,
};

/* A binding with one attribute. Lanes with different values share a draw, because layouts are what costs time. */
struct lane {
    enum format_id format;
    uint32_t stride;
    uint32_t offset;
    uint32_t bind_offset;
};

extern const char *const address_rate_names[RATE_COUNT];

/* Takes the next binding number and location. */
void address_add_lane(struct scene *scene, struct lane lane, enum rate rate);
/* Draws from element 0 and from a later one, then empties the scene for more lanes. */
void address_draw_lanes(struct scene *scene);
void address_clear_lanes(struct scene *scene);
/* Binds the buffers again, and nothing else. */
void address_rebind(struct scene *scene);

#endif
