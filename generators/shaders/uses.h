/* Each form of taking a component out of a loaded vector. All of them keep its bits. */
#ifndef VICT_GENERATORS_SHADERS_USES_H
#define VICT_GENERATORS_SHADERS_USES_H

#include "generators/shaders/vertex_stage.h"

/* Or with one row, a scalar. */
struct vector {
    uint32_t id;
    enum scalar type;
    uint32_t rows;
};

uint32_t uses_take(struct vertex_stage *stage, enum use_form form, struct vector vector, uint32_t row);

#endif
