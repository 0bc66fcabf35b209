/* A vertex shader, described by what it reads and how. It does nothing but hand that to the readback. */
#ifndef VICT_COMMON_MODEL_SHADER_H
#define VICT_COMMON_MODEL_SHADER_H

#include "common/model/format.h"

enum {
    MAX_LOCATIONS = 64,
    MAX_INPUTS = 128,
    DESCRIPTOR_SETS = 4, /* that a case can choose from */
};

_Static_assert(MAX_LOCATIONS <= 64, "a set of locations is the bits of one word");

enum scalar { F32, I32, U32, F64, I64, U64, F16, I16, U16, SCALAR_COUNT };

struct scalar_row {
    enum number_kind kind;
    uint32_t bits;
    const char *name;   /* in GLSL */
    const char *prefix; /* of GLSL's vectors and matrices */
};

extern const struct scalar_row scalar_rows[SCALAR_COUNT];

enum { SKIP_X = 1, SKIP_Y = 2, SKIP_Z = 4, SKIP_W = 8, SKIP_ALL = 15 };

enum declaration {
    DECLARE_PLAIN,
    DECLARE_GROUP,       /* Location and Component come from a decoration group */
    DECLARE_SPEC_LENGTH, /* the array's length is a specialization constant, left at its default */
    DECLARE_NESTED,      /* inside an array of one element */
    DECLARE_INVARIANT,
    DECLARE_SEMANTIC, /* UserSemantic, which is a string */
    DECLARE_RELAXED,  /* RelaxedPrecision */
    DECLARE_COUNT
};

enum load_form {
    LOAD_PLAIN,             /* each vector through an access chain; single components if some are skipped */
    LOAD_COMPONENTS,        /* an access chain for each component */
    LOAD_DYNAMIC_COMPONENT, /* the same, with an index that the compiler cannot know */
    LOAD_IN_BOUNDS,         /* OpInBoundsAccessChain */
    LOAD_CHAINED,           /* a chain for each index, from a copy of the pointer */
    LOAD_VOLATILE,          /* with memory operands */
    LOAD_CALLEE,            /* in another function */
    LOAD_BRANCH,            /* in a branch, and out through OpPhi */
    LOAD_SPECIALIZED,       /* the same, where only a specialization constant takes the branch */
    LOAD_REGISTERS,         /* into a Private array of four-component vectors */
    /* These handle the variable as one object. */
    LOAD_WHOLE,
    LOAD_PRIVATE,  /* stored in a Private variable */
    LOAD_ARGUMENT, /* stored in a Function variable, whose pointer another function gets */
    LOAD_COPY,     /* OpCopyMemory */
    LOAD_LOOP,     /* copied piece by piece, indexed by a loop's counter */
    LOAD_LOGICAL,  /* OpCopyLogical, into an array of another type */
    LOAD_COUNT
};

/* What becomes of a loaded vector before its components are taken out. */
enum use_form {
    USE_PLAIN,
    USE_SHUFFLE,
    USE_EXTRACT_DYNAMIC,
    USE_INSERT,
    USE_COPY,
    USE_SELECT,
    USE_BITCAST,
    USE_TRANSPOSE, /* of a matrix, which is then loaded whole */
    USE_SUBGROUP,  /* shuffled from the invocation itself */
    USE_NARROW,    /* a 16-bit value is negated twice, at that width */
    USE_COUNT
};

/* Under the position readback. */
enum destination { FEEDS_BOTH, FEEDS_VARYINGS, FEEDS_POSITION, FEEDS_COUNT };

/* An input that holds a built-in's value, so that a readback need not read that built-in. */
enum stand_in { STANDS_FOR_NOTHING, STANDS_FOR_VERTEX, STANDS_FOR_INSTANCE, STANDS_FOR_COUNT };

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
    enum declaration declaration;
    enum load_form load;
    enum use_form use;
    enum destination feeds;
    enum stand_in stands_for;
};

/* What a shader can read. All but the first are one word each. */
enum value_source {
    VALUE_INPUT,
    VALUE_VERTEX_INDEX,
    VALUE_INSTANCE_INDEX,
    VALUE_BASE_VERTEX,
    VALUE_BASE_INSTANCE,
    VALUE_DRAW_INDEX,
    VALUE_VIEW_INDEX,
    VALUE_DEVICE_INDEX,
    VALUE_SUBGROUP,       /* 1 if SubgroupSize is a power of two, and SubgroupLocalInvocationId lies below it */
    VALUE_SUBGROUP_MASKS, /* 1 if the five masks follow from that id */
    /* From the bound descriptor set. */
    VALUE_UNIFORM,
    VALUE_DYNAMIC_UNIFORM,
    VALUE_INLINE_UNIFORM,
    VALUE_STORAGE,
    VALUE_DYNAMIC_STORAGE,
    VALUE_STORAGE_LENGTH,
    VALUE_UNIFORM_TEXEL,
    VALUE_STORAGE_TEXEL,
    VALUE_SAMPLED_IMAGE, /* with a sampler of its own */
    VALUE_COMBINED_IMAGE,
    VALUE_STORAGE_IMAGE,
    VALUE_SOURCE_COUNT
};

enum { FIRST_DESCRIPTOR = VALUE_UNIFORM, MAX_VALUES = 4 * MAX_LOCATIONS + VALUE_SOURCE_COUNT };

enum read_kind { READS_INPUT, READS_INDEX, READS_DRAW_PARAMETER, READS_OTHER_BUILTIN, READS_DESCRIPTOR };

struct value_source_row {
    const char *name;
    enum read_kind kind;
};

extern const struct value_source_row value_sources[VALUE_SOURCE_COUNT];

/* The usual version is 1.3, or 1.0 on a device with Vulkan 1.0. */
enum spirv_version {
    SPIRV_USUAL,
    SPIRV_1_0,
    SPIRV_1_1,
    SPIRV_1_2,
    SPIRV_1_3,
    SPIRV_1_4,
    SPIRV_1_5,
    SPIRV_1_6,
    SPIRV_COUNT
};

enum position_output { POSITION_VARIABLE, POSITION_IN_BLOCK, POSITION_ABSENT, POSITION_COUNT };

enum later_stage { STAGE_NONE, STAGE_GEOMETRY, STAGE_TESSELLATION, STAGE_COUNT };

enum domain { DOMAIN_TRIANGLES, DOMAIN_QUADS, DOMAIN_ISOLINES, DOMAIN_COUNT };

struct shader {
    enum later_stage stage;
    bool reads_indices; /* VertexIndex and InstanceIndex are read back and checked too */
    bool reads[VALUE_SOURCE_COUNT];
    bool signed_builtins;
    enum spirv_version spirv;
    bool memory_model;
    bool other_entry_point; /* the module starts with another vertex shader, which has other inputs */
    enum position_output position;
    bool omits_point_size;
    enum domain domain; /* of STAGE_TESSELLATION */
    uint32_t input_count;
    struct input inputs[MAX_INPUTS];
};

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
    return scalar_rows[type].kind;
}

static inline uint32_t scalar_bits(enum scalar type)
{
    return scalar_rows[type].bits;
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

/* What a descriptor of one of the sets holds; for VALUE_STORAGE_LENGTH, how many words the storage buffer has. */
static inline uint32_t descriptor_word(uint32_t set, enum value_source source)
{
    return source == VALUE_STORAGE_LENGTH ? 3 + set : 0xd5c00000 | set << 8 | source;
}

/* The n of the shader's SPIR-V version 1.n. `usual` is that of SPIRV_USUAL. */
uint32_t shader_spirv_minor(const struct shader *shader, uint32_t usual);
bool shader_reads(const struct shader *shader, enum value_source source);
bool shader_has_descriptors(const struct shader *shader);
/* NULL if no input stands for that built-in. */
const struct input *shader_stand_in(const struct shader *shader, enum stand_in builtin);
void shader_add_input(struct shader *shader, struct input input);
/* The shader must be valid. */
void shader_record_layout(const struct shader *shader, struct record_layout *layout);

#endif
