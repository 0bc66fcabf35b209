/*
 * A case is data: shaders, layouts, pipelines, buffers and a list of steps. It holds no pointers, so it can be copied,
 * and its parts refer to one another by index. In every structure, zero is the ordinary setting.
 */
#ifndef VICT_COMMON_MODEL_CASE_H
#define VICT_COMMON_MODEL_CASE_H

#include "common/model/profile.h"
#include "common/model/shader.h"

enum {
    MAX_NAME = 200,
    MAX_DESCRIPTION = 300,
    MAX_BINDINGS = 64,
    MAX_SHADERS = 32,
    MAX_LAYOUTS = 64,
    MAX_PIPELINES = 64,
    MAX_BUFFERS = 160,
    MAX_FILLS = 32,
    MAX_FILL_BYTES = 32,
    MAX_INDEX_LISTS = 16,
    MAX_INDEX_RUNS = 256,
    MAX_RECORDS = 32,
    MAX_STEPS = 512,
    MAX_BUFFER_BYTES = 80 << 20,  /* of all buffers together */
    MAX_INVOCATIONS = 1 << 22,    /* vertices times instances of one draw; also the indices of one list */
    MAX_CAPTURED_WORDS = 1 << 24, /* of all draws together */
};

/* In place of an index: no layout (a NULL pVertexInputState), or no buffer (VK_NULL_HANDLE). */
#define NONE UINT32_MAX
#define WHOLE_SIZE UINT64_MAX

enum rate { RATE_VERTEX, RATE_INSTANCE, RATE_COUNT };

struct binding {
    uint32_t number;
    uint32_t stride;
    enum rate rate;
    bool divided; /* has a divisor description; without one the divisor is 1 */
    uint32_t divisor;
};

struct attribute {
    uint32_t location;
    uint32_t binding;
    enum format_id format;
    uint32_t offset;
};

/* A vertex input description, static or dynamic. The driver gets both arrays in this order. */
struct layout {
    uint32_t binding_count;
    uint32_t attribute_count;
    struct binding bindings[MAX_BINDINGS];
    struct attribute attributes[MAX_LOCATIONS];
};

enum build { BUILD_MONOLITHIC, BUILD_FAST_LINKED, BUILD_OPTIMIZED_LINK, BUILD_OBJECTS, BUILD_COUNT };

/* In the order of VkPrimitiveTopology. Under STAGE_TESSELLATION, points stand for patches of one vertex. */
enum topology {
    TOPOLOGY_POINTS,
    TOPOLOGY_LINES,
    TOPOLOGY_LINE_STRIP,
    TOPOLOGY_TRIANGLES,
    TOPOLOGY_TRIANGLE_STRIP,
    TOPOLOGY_TRIANGLE_FAN,
    TOPOLOGY_COUNT
};

/* In the order of VkPipelineRobustnessBufferBehavior. */
enum robustness { ROBUSTNESS_DEFAULT, ROBUSTNESS_DISABLED, ROBUSTNESS_1, ROBUSTNESS_2, ROBUSTNESS_COUNT };

/* A pipeline, or with BUILD_OBJECTS a set of shader objects, for which all state is dynamic. */
struct pipeline {
    uint32_t shader;
    uint32_t layout; /* ignored by the driver with dynamic_input, and may then be NONE */
    enum build build;
    bool dynamic_stride;
    bool dynamic_input;
    /* The other libraries and the link are given empty vertex input and dynamic flags, which they must ignore. */
    bool misleading_libraries;
    enum topology topology;
    bool restart;
    enum robustness robustness;
};

enum fill_kind {
    FILL_SWEEP,  /* the codes of `format`: see data_sweep_length() */
    FILL_MODEST, /* random values of `format` that a 16-bit variable can hold */
    FILL_COUNT,  /* the 32-bit words first, first + 1, ... */
    FILL_BYTES,  /* `count` bytes, as given */
    FILL_KIND_COUNT
};

/* Writes `count` elements, `stride` apart, from byte `offset`. Element i is entry first + i of its sequence. */
struct fill {
    enum fill_kind kind;
    enum format_id format;
    uint64_t offset;
    uint32_t stride;
    uint32_t count;
    uint32_t first;
    uint8_t bytes[MAX_FILL_BYTES];
};

enum placement {
    PLACE_SHARED,    /* in one allocation with the other buffers, between guard bytes */
    PLACE_DEDICATED, /* in an allocation of exactly its own size */
    PLACE_LOW,       /* at the start of an allocation of over 4 GiB, which ... */
    PLACE_HIGH,      /* ... holds this buffer exactly 4 GiB further on */
    PLACE_COUNT
};

#define FAR_DISTANCE (UINT64_C(1) << 32)
#define FAR_ALLOCATION (FAR_DISTANCE + MAX_BUFFER_BYTES)

/* Holds seeded bytes that are never 0 and never make a special 16, 32 or 64-bit float; the fills go over them. */
struct buffer {
    uint64_t size;
    uint32_t seed;
    enum placement placement;
    uint32_t fill_count;
    struct fill fills[MAX_FILLS];
};

/* The indices first, first + step, ... */
struct index_run {
    uint32_t first;
    int32_t step;
    uint32_t count;
};

struct index_list {
    uint32_t bits;   /* 8, 16 or 32 */
    uint32_t offset; /* of the first index in its buffer, and so of vkCmdBindIndexBuffer */
    uint32_t run_count;
    struct index_run runs[MAX_INDEX_RUNS];
};

/* BIND_2 and BIND_2_EXT each fall back to the other name on a device that has only one. */
enum bind_command { BIND_1, BIND_2, BIND_2_EXT, BIND_3, BIND_COMMAND_COUNT };

struct bound_buffer {
    uint32_t buffer; /* or NONE */
    uint64_t offset;
    uint64_t size;   /* counts if `sized`; may be WHOLE_SIZE */
    uint32_t stride; /* counts if `strided` */
    /* BIND_2 needs each flag to be the same for all its buffers. BIND_3 always passes a size. */
    bool sized;
    bool strided;
};

struct bind {
    enum bind_command command;
    uint32_t first;
    uint32_t count;
    struct bound_buffer buffers[MAX_BINDINGS];
};

enum draw_command { DRAW_DIRECT, DRAW_INDIRECT, DRAW_INDIRECT_COUNT, DRAW_MULTI, DRAW_GENERATED, DRAW_COMMAND_COUNT };

struct draw_record {
    uint32_t count; /* of vertices or indices */
    uint32_t instances;
    uint32_t first; /* firstVertex or firstIndex */
    int32_t vertex_offset;
    uint32_t first_instance;
    struct bound_buffer token; /* DRAW_GENERATED: what this sequence binds, always with its stride */
};

struct draw {
    enum draw_command command;
    bool indexed;
    uint32_t record_count;
    uint32_t record_padding;   /* bytes between records in memory; a multiple of 4 */
    uint32_t stored_count;     /* DRAW_INDIRECT_COUNT: the value in the count buffer. maxDrawCount is record_count */
    bool shared_vertex_offset; /* DRAW_MULTI: passed through pVertexOffset; the records hold misleading ones */
    uint32_t token_binding;    /* DRAW_GENERATED */
    /* Transform feedback writes the records into a buffer of the case, where a later draw checks them. */
    bool feeds_back;
    uint32_t feedback_buffer;
    uint64_t feedback_offset;
    struct draw_record records[MAX_RECORDS];
};

enum copy_method { COPY_TRANSFER, COPY_UPDATE, COPY_COMPUTE, COPY_METHOD_COUNT };

/* Copies bytes between two buffers, with barriers before and after. COPY_UPDATE takes the source's initial bytes. */
struct copy {
    enum copy_method method;
    uint32_t source;
    uint32_t target;
    uint64_t source_offset;
    uint64_t target_offset;
    uint64_t size;
};

enum query_kind {
    QUERY_FORMAT,  /* a mandatory format is advertised, a forbidden one is not, and any other is reported */
    QUERY_LIMIT,   /* the limit is at least the required one */
    QUERY_FEATURE, /* the capability is there if the device's version demands it */
    QUERY_KIND_COUNT
};

struct query {
    enum query_kind kind;
    uint32_t subject; /* an enum format_id, limit or capability */
};

/*
 * Steps are recorded as they stand. Only render passes are implied: a draw or clear begins one if none is open, and a
 * step that is not allowed inside the open one ends it.
 */
enum step_kind {
    STEP_PIPELINE,  /* vkCmdBindPipeline or vkCmdBindShadersEXT of pipeline `index` */
    STEP_SET_INPUT, /* vkCmdSetVertexInputEXT of layout `index` */
    STEP_INDICES,   /* vkCmdBindIndexBuffer of list `index` */
    STEP_BIND,
    STEP_DRAW,
    STEP_COPY,
    STEP_QUERY,
    STEP_BEGIN_PASS, /* ends the open pass first */
    STEP_END_PASS,
    STEP_CLEAR_ATTACHMENT,
    STEP_CLEAR_IMAGE, /* the image steps work on scratch images; many drivers carry them out by drawing */
    STEP_BLIT_IMAGE,
    STEP_COPY_IMAGE,
    STEP_PUSH_CONSTANTS,
    STEP_BEGIN_SECONDARY, /* the steps up to STEP_END_SECONDARY go into a secondary command buffer ... */
    STEP_END_SECONDARY,   /* ... which is executed here */
    STEP_SUBMIT,          /* submits, waits, and resets the command buffer for the steps that follow */
    STEP_SUBMIT_TWICE,    /* the same, but the command buffer runs and is checked twice */
    STEP_DESCRIPTORS,     /* vkCmdBindDescriptorSets of set `index`, one of DESCRIPTOR_SETS */
    STEP_KIND_COUNT
};

struct step {
    enum step_kind kind;
    union {
        uint32_t index;
        struct bind bind;
        struct draw draw;
        struct copy copy;
        struct query query;
    };
};

enum readback { READBACK_AUTO, READBACK_XFB, READBACK_STORAGE, READBACK_COLOR, READBACK_POSITION, READBACK_COUNT };

static inline bool readback_rasterizes(enum readback readback)
{
    return readback == READBACK_COLOR || readback == READBACK_POSITION;
}

enum part { PART_CASE, PART_SHADER, PART_LAYOUT, PART_PIPELINE, PART_BUFFER, PART_INDEX_LIST, PART_STEP, PART_COUNT };

struct test_case {
    char name[MAX_NAME + 1];
    char description[MAX_DESCRIPTION + 1];
    uint64_t enabled;        /* bits of CAPS_OPT_IN */
    enum readback readback;  /* this or none */
    enum readback preferred; /* this if it can capture the case, and the user asks for no other */
    bool dynamic_rendering;  /* implied by shader objects */
    uint32_t shader_count;
    uint32_t layout_count;
    uint32_t pipeline_count;
    uint32_t buffer_count;
    uint32_t index_list_count;
    uint32_t step_count;
    struct shader shaders[MAX_SHADERS];
    struct layout layouts[MAX_LAYOUTS];
    struct pipeline pipelines[MAX_PIPELINES];
    struct buffer buffers[MAX_BUFFERS];
    struct index_list index_lists[MAX_INDEX_LISTS];
    struct step steps[MAX_STEPS];
};

/* The five ways to give a driver its vertex input state, and a case that uses several. */
enum path { PATH_STATIC, PATH_STRIDE, PATH_DYNAMIC, PATH_LIBRARY, PATH_OBJECT, PATH_MIXED };
enum { PATH_COUNT = PATH_MIXED };

extern const char *const path_names[PATH_COUNT + 1];

/* Release with free(). A case is too large for the stack. */
struct test_case *case_create(void);
/* Empties the case. */
void case_reset(struct test_case *c, const char *name);
void case_copy(struct test_case *to, const struct test_case *from);
void case_describe(struct test_case *c, const char *format, ...) PRINTF_LIKE(2);
/* Also enables what the capability rests on. */
void case_enable(struct test_case *c, enum capability capability);

/* Each returns the index of an equal part if the case has one already, else of a new copy. */
uint32_t case_add_shader(struct test_case *c, const struct shader *shader);
uint32_t case_add_layout(struct test_case *c, const struct layout *layout);
uint32_t case_add_pipeline(struct test_case *c, struct pipeline pipeline);

/* A new buffer, seeded by the case's name and its own index. */
uint32_t case_add_buffer(struct test_case *c, uint64_t size);
void case_add_fill(struct test_case *c, uint32_t buffer, struct fill fill);
/* A new, empty list. */
uint32_t case_add_index_list(struct test_case *c, uint32_t bits);
void case_add_indices(struct test_case *c, uint32_t list, struct index_run run);
/* Appends a step that is zero but for its kind. */
struct step *case_add_step(struct test_case *c, enum step_kind kind);
/* Puts a copy of the step behind it. */
void case_double_step(struct test_case *c, uint32_t index);

void layout_add_binding(struct layout *layout, struct binding binding);
void layout_add_attribute(struct layout *layout, struct attribute attribute);
/* NULL if the layout has none with that number. */
const struct binding *layout_binding(const struct layout *layout, uint32_t number);
const struct attribute *layout_attribute(const struct layout *layout, uint32_t location);
/* The attribute at `location`, or the two-location attribute whose second half lies there. */
const struct attribute *layout_attribute_covering(const struct layout *layout, uint32_t location);
/* The largest offset plus size among the binding's attributes. */
uint64_t layout_extent(const struct layout *layout, uint32_t binding);

static inline uint32_t binding_divisor(const struct binding *binding)
{
    return binding->divided ? binding->divisor : 1;
}

static inline bool pipeline_has_dynamic_input(const struct pipeline *pipeline)
{
    return pipeline->dynamic_input || pipeline->build == BUILD_OBJECTS;
}

static inline bool pipeline_has_dynamic_stride(const struct pipeline *pipeline)
{
    return pipeline->dynamic_stride || pipeline->build == BUILD_OBJECTS;
}

static inline bool case_has_enabled(const struct test_case *c, enum capability capability)
{
    return (c->enabled & CAP_BIT(capability)) != 0;
}

/* The records that are drawn: all of them, unless the count buffer says fewer. */
static inline uint32_t draw_active_records(const struct draw *draw)
{
    return draw->command == DRAW_INDIRECT_COUNT ? MIN(draw->stored_count, draw->record_count) : draw->record_count;
}

static inline bool step_writes_buffer(const struct step *step)
{
    return step->kind == STEP_COPY || (step->kind == STEP_DRAW && step->draw.feeds_back);
}

/* A draw whose records are read back and judged. */
static inline bool step_is_observed(const struct step *step)
{
    return step->kind == STEP_DRAW && !step->draw.feeds_back;
}

enum path pipeline_path(const struct pipeline *pipeline);
/* PATH_STATIC for a case with no pipeline. */
enum path case_path(const struct test_case *c);
bool case_uses_dynamic_rendering(const struct test_case *c);
/* Whether a driver may have a choice of values, which it may make anew each time that it shades a vertex. */
bool case_has_free_values(const struct test_case *c);
/* ROBUSTNESS_DISABLED, _1 or _2: what is in force for draws with this pipeline. */
enum robustness case_robustness(const struct test_case *c, const struct pipeline *pipeline);
/* The bytes from the bind offset to the end of the bound range; 0 for no buffer. */
uint64_t case_bound_size(const struct test_case *c, const struct bound_buffer *bound);

#endif
