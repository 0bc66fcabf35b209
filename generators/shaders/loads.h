/* Each form of loading an input. */
#ifndef VICT_GENERATORS_SHADERS_LOADS_H
#define VICT_GENERATORS_SHADERS_LOADS_H

#include "generators/shaders/declarations.h"

struct loader {
    const struct input *input;
    struct variable variable;
    uint32_t whole;         /* the value of the variable, if the form takes it in one piece */
    uint32_t vector_number; /* of the vector that was loaded last */
    uint32_t vector;
};

/* Does what the input's form does once, for all its values. */
struct loader loader_open(struct vertex_stage *stage, const struct input *input, struct variable variable);
/* One component. 16 bits are widened to 32. */
uint32_t loader_value(struct vertex_stage *stage, struct loader *loader, uint32_t vector, uint32_t row);

#endif
