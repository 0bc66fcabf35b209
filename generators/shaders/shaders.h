/* The SPIR-V of a case's shaders. The vertex shader loads its inputs and hands them on, with no arithmetic. */
#ifndef VICT_GENERATORS_SHADERS_SHADERS_H
#define VICT_GENERATORS_SHADERS_SHADERS_H

#include "common/model/case.h"
#include "generators/shaders/spirv_writer.h"

enum {
    COLOR_WIDTH = 1024,
    COLOR_HEIGHT = 4096,
    COLOR_RESERVED_ROWS = 1, /* STEP_CLEAR_ATTACHMENT clears these, and no record lies there */
    KEY_WORDS = 2,
    COPY_GROUP_SIZE = 64,
};

/* How one pipeline's records leave the device. */
struct capture {
    enum readback readback;
    /* Transform feedback of lines, triangles and patches has no fixed order, so each record ends with its indices. */
    bool keyed;
    /* Not 0: the record is too long, and each run of the case captures this many of its words. */
    uint32_t window_words;
    bool preserve16; /* SignedZeroInfNanPreserve */
    bool preserve32;
    uint32_t spirv_minor;
};

/* Maps a VertexIndex or InstanceIndex to (index - first) % modulus. Indices past first + span are not captured. */
struct slot_axis {
    uint32_t first;
    uint32_t span;
    uint32_t modulus;
};

/* The push constants of a draw. An invocation's slot is vertex + instance * vertices.modulus. */
struct draw_constants {
    uint32_t base; /* the first word of the storage buffer, or the first pixel, that belongs to the draw */
    struct slot_axis vertices;
    struct slot_axis instances;
    uint32_t window;
    uint32_t one; /* makes an index dynamic */
};

struct copy_constants {
    uint32_t source_word;
    uint32_t target_word;
    uint32_t words;
};

enum shader_stage {
    SHADER_VERTEX,
    SHADER_CONTROL,
    SHADER_EVALUATION,
    SHADER_GEOMETRY,
    SHADER_FRAGMENT,
    SHADER_STAGE_COUNT
};

bool shaders_have_stage(const struct shader *shader, const struct capture *capture, enum shader_stage stage);
struct spirv shaders_generate(const struct shader *shader, const struct capture *capture, enum shader_stage stage);
/* Copies words from binding 0 to binding 1. */
struct spirv shaders_generate_copy(const struct profile *profile);

#endif
