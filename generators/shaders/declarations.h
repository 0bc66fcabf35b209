/* The variables of a vertex shader's inputs, in each form of declaring them. */
#ifndef VICT_GENERATORS_SHADERS_DECLARATIONS_H
#define VICT_GENERATORS_SHADERS_DECLARATIONS_H

#include "generators/shaders/vertex_stage.h"

enum { MAX_LEVELS = 4 };

/* An input's variable, or a copy of it. */
struct variable {
    uint32_t id;
    SpvStorageClass storage;
    /* From the whole type inwards: the nesting array, the array and the matrix, where it has them, then the vector. */
    uint32_t depth;                 /* the levels above the vector */
    uint32_t types[MAX_LEVELS + 1]; /* the scalar's comes last */
    uint32_t lengths[MAX_LEVELS];
};

struct variable declare_input(struct vertex_stage *stage, const struct input *input);
/* Another vertex shader in the same module, with a location that the main one may use for another type. */
void declare_other_entry_point(struct vertex_stage *stage);

#endif
