/* Lanes: bindings that each have a divisor of their own, and share a draw. */
#ifndef VICT_SUITE_DIVISOR_LANES_H
#define VICT_SUITE_DIVISOR_LANES_H

#include "suite/catalog/suite.h"

enum { LANES = 8, REQUIRED_DIVISOR = 65535, VERTICES = 3 };

/* In a list of divisors: a binding of either rate that has no divisor description. */
enum { PER_VERTEX = -1, UNDIVIDED = -2 };

struct divisors {
    uint32_t count;
    int64_t values[LANES];
};

/* Bindings differ in stride and bind offset, so one that takes another's description reads other data. */
void add_divided_lane(struct scene *scene, uint32_t number, int64_t divisor);
void add_divided_lanes(struct scene *scene, const struct divisors *divisors);
/* Buffers have an element for every instance, so a divisor that is ignored gives wrong data and no crash. */
void draw_divided_lanes(struct scene *scene, uint32_t vertices, uint32_t instances);
/* The bindings share a buffer, a word apart, and the shader reads one word of each. */
void add_narrow_lanes(struct scene *scene, const struct divisors *divisors, uint32_t elements);

#endif
