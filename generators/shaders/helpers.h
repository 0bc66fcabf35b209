/* The shaders of the work between draws. */
#ifndef VICT_GENERATORS_SHADERS_HELPERS_H
#define VICT_GENERATORS_SHADERS_HELPERS_H

#include "common/model/profile.h"
#include "generators/shaders/spirv_writer.h"

enum { COPY_GROUP_SIZE = 64 };

struct copy_constants {
    uint32_t source_word;
    uint32_t target_word;
    uint32_t words;
};

static inline uint32_t copy_groups(uint64_t bytes)
{
    return (uint32_t)(round_up(bytes / 4, COPY_GROUP_SIZE) / COPY_GROUP_SIZE);
}

/* Copies words from binding 0 to binding 1. */
struct spirv helpers_generate_copy(const struct profile *profile);
/* The same as a vertex shader, with a vertex for each word. */
struct spirv helpers_generate_store(const struct profile *profile);
/* These two do nothing, and need SPIR-V 1.4. */
struct spirv helpers_generate_mesh(void);
struct spirv helpers_generate_rays(void);

#endif
