/* A vertex shader, described by its inputs. It does nothing but hand them to the readback. */
#ifndef VICT_COMMON_MODEL_SHADER_H
#define VICT_COMMON_MODEL_SHADER_H

#include "common/model/format.h"

enum {
    MAX_LOCATIONS = 64,
    MAX_INPUTS = 128,
    MAX_VALUES = 4 * MAX_LOCATIONS + 2,
};

/* Three of each width, in the order of enum number_kind. */
enum scalar { F32, I32, U32, F64, I64, U64, F16, I16, U16, SCALAR_COUNT };

enum { SKIP_X = 1, SKIP_Y = 2, SKIP_Z = 4, SKIP_W = 8, SKIP_ALL = 15 };

struct input {
    enum scalar type;
    uint32_t rows;    /* 1 for a scalar, else the size of the vector or of a matrix's column */
    uint32_t columns; /* 0 unless a matrix */
    uint32_t length;  /* 0 unless an array */
    uint32_t location;
    uint32_t component;       /* in 32-bit words; decorated when not 0 */
    bool decorate_zero;       /* write Component 0 rather than leave it out */
    uint32_t skipped_rows;    /* SKIP_ bits: components of every vector that are declared but never loaded */
    uint64_t skipped_vectors; /* a bit for each array element or column, in order, that is never loaded */
    bool dynamic_index;       /* elements and columns are chosen by an index that the compiler cannot know */
};

enum later_stage { STAGE_NONE, STAGE_GEOMETRY, STAGE_TESSELLATION, STAGE_COUNT };

struct shader {
    enum later_stage stage;
    bool reads_indices; /* VertexIndex and InstanceIndex are read back and checked too */
    uint32_t input_count;
    struct input inputs[MAX_INPUTS];
};

enum value_source { VALUE_INPUT, VALUE_VERTEX_INDEX, VALUE_INSTANCE_INDEX };

/* One scalar that the shader loads, and its place in the record that each invocation writes. */
struct value {
    enum value_source source;
    enum scalar type;
    uint32_t input;    /* index into the shader's inputs */
    uint32_t vector;   /* which array element or column, in order */
    uint32_t row;      /* which component of that vector */
    uint32_t location; /* where that vector starts */
    uint32_t channel;  /* counted from the start of that location, in components of the value's own width */
    uint32_t word;     /* 64-bit values take two words, low half first; 16-bit ones are widened to one */
};

/* 16 and 32-bit floats come first: they fill the words below `float_words`. */
struct record_layout {
    uint32_t words;
    uint32_t float_words;
    uint32_t value_count;
    struct value values[MAX_VALUES];
};

static inline enum number_kind scalar_kind(enum scalar type)
{
    return (enum number_kind)(type % KIND_COUNT);
}

static inline uint32_t scalar_bits(enum scalar type)
{
    return type >= F16 ? 16 : type >= F64 ? 64 : 32;
}

enum scalar scalar_of(enum number_kind kind, uint32_t bits);
/* The 32 or 64-bit type that matches the format. */
enum scalar scalar_for_format(enum format_id format);
/* GLSL's name, such as uvec3, f16vec2 or dmat2x4, without the array length. */
void input_type_name(const struct input *input, char *name, size_t size);

/* Array elements times columns. */
uint32_t input_vector_count(const struct input *input);
/* 32-bit Component slots that one vector takes: up to 8, of which the upper 4 lie in the next location. */
uint32_t input_vector_slots(const struct input *input);
uint32_t input_vector_location(const struct input *input, uint32_t vector);
/* One past the last location that the input consumes. */
uint32_t input_location_end(const struct input *input);
/* False for an input and itself. */
bool inputs_share_location(const struct input *a, const struct input *b);

void shader_add_input(struct shader *shader, struct input input);
/* The shader must be valid. */
void shader_record_layout(const struct shader *shader, struct record_layout *layout);

#endif
