/* Reads one word through each kind of descriptor. */
#ifndef VICT_GENERATORS_SHADERS_DESCRIPTORS_H
#define VICT_GENERATORS_SHADERS_DESCRIPTORS_H

#include "generators/shaders/vertex_stage.h"

/* Set 0 is the readback's. The storage buffer's length needs no binding, so the sampler has its number. */
enum { DESCRIPTOR_SET = 1, SAMPLER_SOURCE = VALUE_STORAGE_LENGTH, DESCRIPTOR_ARRAY = 2 };

static inline uint32_t descriptor_binding(uint32_t source)
{
    return source - FIRST_DESCRIPTOR;
}

/* The last element is the one that is read. Storage descriptors get no arrays, since a stage may have too few of them.
 */
static inline bool descriptor_may_be_array(uint32_t source)
{
    return source == VALUE_UNIFORM || source == VALUE_UNIFORM_TEXEL || source == VALUE_SAMPLED_IMAGE ||
           source == VALUE_COMBINED_IMAGE;
}

uint32_t descriptors_load(struct vertex_stage *stage, enum value_source source);

#endif
