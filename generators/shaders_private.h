/* Shared by the generators of the vertex stage and of the stages behind it. */
#ifndef VICT_GENERATORS_SHADERS_PRIVATE_H
#define VICT_GENERATORS_SHADERS_PRIVATE_H

#include "generators/shaders.h"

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
    struct varying items[MAX_VARYINGS];
};

void varyings_plan(const struct shader *shader, const struct capture *capture, struct varyings *varyings);
uint32_t varying_type(struct writer *writer, const struct varying *varying);
/* Declares the output at `location`; the last stage before the rasterizer gives it to transform feedback. */
uint32_t varying_declare_output(struct writer *writer, const struct varyings *varyings, uint32_t location,
                                bool captured);

/* Starts a module with the modes that the capture asks for. */
void shaders_start(struct writer *writer, const struct capture *capture, bool last_stage);
void shaders_store_position(struct writer *writer, uint32_t x, uint32_t y);
struct spirv shaders_generate_vertex(const struct shader *shader, const struct capture *capture);

#endif
