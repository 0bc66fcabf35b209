/* How a record is cut into the outputs that carry it from stage to stage. */
#ifndef VICT_GENERATORS_SHADERS_VARYINGS_H
#define VICT_GENERATORS_SHADERS_VARYINGS_H

#include "generators/shaders/shaders.h"

enum { MAX_VARYINGS = MAX_VALUES / 4 + 3 };

/* Up to four consecutive words that pass from stage to stage. Its index is its location. */
struct varying {
    uint32_t first_word;
    uint32_t count;
    bool is_float;
};

struct varyings {
    uint32_t count;
    uint32_t words;
    bool captured; /* by transform feedback, after the last stage */
    struct varying items[MAX_VARYINGS];
};

/* A rasterized record is one varying. A second has its cell, or for a later stage its position. */
void varyings_plan(const struct shader *shader, const struct capture *capture, struct varyings *varyings);
uint32_t varying_type(struct writer *writer, const struct varying *varying);
/* Declares the output at `location`; the last stage before the rasterizer gives it to transform feedback. */
uint32_t varying_declare_output(struct writer *writer, const struct varyings *varyings, uint32_t location,
                                bool last_stage);

#endif
