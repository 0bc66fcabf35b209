/* A vertex shader while it is being written. */
#ifndef VICT_GENERATORS_SHADERS_VERTEX_STAGE_H
#define VICT_GENERATORS_SHADERS_VERTEX_STAGE_H

#include "generators/shaders/shaders.h"

#define CONSTANT(member) ((uint32_t)(offsetof(struct draw_constants, member) / sizeof(uint32_t)))

enum { MAX_BUILTINS = 16 };

struct vertex_stage {
    struct writer writer;
    const struct shader *shader;
    const struct capture *capture;
    struct record_layout record;
    struct routes routes;
    uint32_t uint;
    /* Variables are declared only once they are used: drivers set up the fetch by the built-ins that they find. */
    uint32_t constants;
    uint32_t builtin_count;
    struct {
        SpvBuiltIn builtin;
        uint32_t variable;
    } builtins[MAX_BUILTINS];
    uint32_t storage_buffer; /* of the descriptor set */
    uint32_t specialized;
    uint32_t views[2]; /* of the readback's buffer, as words and as floats */
    /* Values. */
    uint32_t stand_ins[STANDS_FOR_COUNT];
    uint32_t words[MAX_VALUES + KEY_WORDS + 4];
    uint32_t word_count;
};

uint32_t stage_uint_op(struct vertex_stage *stage, SpvOp op, uint32_t a, uint32_t b);
/* The same, with a literal as the second operand. */
uint32_t stage_literal_op(struct vertex_stage *stage, SpvOp op, uint32_t a, uint32_t literal);
uint32_t stage_test(struct vertex_stage *stage, SpvOp op, uint32_t a, uint32_t b);
uint32_t stage_select(struct vertex_stage *stage, uint32_t condition, uint32_t a, uint32_t b);
/* A member of struct draw_constants. */
uint32_t stage_constant(struct vertex_stage *stage, uint32_t member);
/* The number, in a way that the compiler cannot see through. */
uint32_t stage_opaque(struct vertex_stage *stage, uint32_t number);
/* True, in the same way. */
uint32_t stage_always(struct vertex_stage *stage);
uint32_t stage_scalar_type(struct vertex_stage *stage, enum scalar type);

#endif
