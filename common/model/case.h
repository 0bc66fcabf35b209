/*
 * A case is data: shaders, layouts, pipelines, buffers and a list of steps. It holds no pointers, so it can be copied,
 * and its parts refer to one another by index. In every structure, zero is the ordinary setting.
 */
#ifndef VICT_COMMON_MODEL_CASE_H
#define VICT_COMMON_MODEL_CASE_H

#include "common/model/profile.h"
#include "common/model/settings.h"
#include "common/model/shader.h"
#include "common/model/step.h"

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

/* These have the values of VkPipelineRobustnessBufferBehavior. */
enum robustness { ROBUSTNESS_DEFAULT, ROBUSTNESS_DISABLED, ROBUSTNESS_1, ROBUSTNESS_2, ROBUSTNESS_COUNT };

/* These have the values of VkGraphicsPipelineLibraryFlagBitsEXT. */
enum { LIBRARY_INPUT = 1, LIBRARY_VERTEX = 2, LIBRARY_FRAGMENT = 4, LIBRARY_OUTPUT = 8, LIBRARY_ALL = 15 };

/* How the four parts of a linked pipeline are divided among its libraries. */
enum grouping {
    GROUPING_FOUR,
    GROUPING_INPUT_WITH_VERTEX, /* vertex input and the stages before the rasterizer are one library */
    GROUPING_SHADERS_TOGETHER,
    GROUPING_INPUT_AT_LINK,
    GROUPING_SHADERS_AT_LINK,
    GROUPING_NESTED, /* the first two libraries are linked into another library */
    GROUPING_ALL_BUT_OUTPUT,
    GROUPING_COUNT
};

/* A flag or structure of pipeline creation that must change no result, but takes other code in the driver. */
enum creation {
    CREATION_USUAL,
    CREATION_UNOPTIMIZED,
    CREATION_FLAGS_2,
    CREATION_FEEDBACK,
    CREATION_STATISTICS,
    CREATION_UNPROTECTED,
    CREATION_VIEW_FROM_DEVICE,

    CREATION_BINDABLE,
    CREATION_VARYING_SUBGROUPS,
    CREATION_SMALLEST_SUBGROUPS,
    CREATION_LINKED_STAGES,
    CREATION_FEEDBACK_LOOP,
    CREATION_SHADING_RATE,
    CREATION_SAMPLE_LOCATIONS,
    CREATION_COLOR_WRITES_OFF,
    CREATION_COUNT
};

/* These have the values of VkCullModeFlagBits. Front faces run counterclockwise. */
enum cull_mode { CULL_NONE, CULL_FRONT, CULL_BACK, CULL_COUNT };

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
    uint32_t more_patch_points; /* than one */
    /* Steps set these. Without the flag, binding shader objects sets the value above. */
    bool dynamic_topology;
    bool dynamic_restart;
    bool dynamic_patch_points;
    bool dynamic_rest; /* all other core state is dynamic too, and is set when the pipeline is bound */
    enum grouping grouping;
    enum creation creation;
    enum cull_mode cull_mode;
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

/* Every kind but the first gives the buffer an allocation of its own. */
enum memory_kind {
    MEMORY_USUAL,
    /* The host writes these through a mapping, once the commands are recorded. */
    MEMORY_HOST_COHERENT,
    MEMORY_HOST_CACHED,
    MEMORY_HOST_INCOHERENT,
    MEMORY_HOST_LOCAL,
    MEMORY_HOST_POINTER,
    MEMORY_LAST_TYPE,
    MEMORY_DEDICATED,
    MEMORY_BOUND_2, /* vkBindBufferMemory2, at the end of an allocation for a group of one device */
    MEMORY_IMPORTED,
    MEMORY_DMA_BUF,
    MEMORY_CAPTURE_REPLAY,
    MEMORY_LOW_PRIORITY,
    MEMORY_ZEROED,
    MEMORY_OTHER_QUEUE, /* a queue of another family fills it, and hands it over */
                        /* Their pages lie in memory from last to first. */
    MEMORY_SPARSE,
    MEMORY_SPARSE_ALIASED,
    MEMORY_SPARSE_RESIDENT, /* the VkBuffer goes on past the case's bytes, with no memory */
    MEMORY_DESCRIPTORS,     /* the buffer may hold descriptors too, for which drivers have memory types of their own */
    MEMORY_KIND_COUNT
};

static inline bool placement_is_far(enum placement placement)
{
    return placement == PLACE_LOW || placement == PLACE_HIGH;
}

enum buffer_usage { USAGE_NEEDED, USAGE_LEAST, USAGE_ALL, USAGE_FLAGS_2, USAGE_COUNT };

#define FAR_DISTANCE (UINT64_C(1) << 32)
#define FAR_ALLOCATION (FAR_DISTANCE + MAX_BUFFER_BYTES)

/* Holds seeded bytes that are never 0 and never make a special 16, 32 or 64-bit float; the fills go over them. */
struct buffer {
    uint64_t size;
    uint32_t seed;
    enum placement placement;
    enum memory_kind memory;
    enum buffer_usage usage;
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
    uint32_t bits;         /* 8, 16 or 32 */
    uint32_t offset;       /* of the first index in its buffer, and so of vkCmdBindIndexBuffer */
    bool in_vertex_buffer; /* it lies over the bytes of a vertex buffer, and has no VkBuffer of its own */
    uint32_t vertex_buffer;
    uint32_t run_count;
    struct index_run runs[MAX_INDEX_RUNS];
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
    uint32_t view_mask;
    uint32_t view;       /* that is read back */
    bool mixed_contents; /* a pass takes both commands and secondaries */
    bool provoking_last;
    bool shared_libraries; /* equal libraries are made once */
    bool independent_sets;
    enum pass_style pass_style;
    bool clears_pass; /* its one render pass clears colour and depth, and stores only colour */
    enum pipeline_source source;
    enum lifetime lifetime;
    enum descriptor_style descriptors;
    enum submission submission;
    enum command_usage command_usage;
    enum recycling recycling;
    enum rasterizer rasterizer;
    enum memory_kind argument_memory;
    uint32_t threads; /* that create the pipelines and record the primary command buffers; 0 for the usual one */
    bool is_unrolled;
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
    uint32_t step_capacity; /* MAX_STEPS, unless the case is unrolled */
    struct step steps[];
};

/* The five ways to give a driver its vertex input state, and a case that uses several. */
enum path { PATH_STATIC, PATH_STRIDE, PATH_DYNAMIC, PATH_LIBRARY, PATH_OBJECT, PATH_MIXED };
enum { PATH_COUNT = PATH_MIXED };

extern const char *const path_names[PATH_COUNT + 1];

/* Release with free(). A case is too large for the stack. */
struct test_case *case_create(void);
struct test_case *case_create_with_room(uint32_t steps);
/* Empties the case. */
void case_reset(struct test_case *c, const char *name);
void case_copy(struct test_case *to, const struct test_case *from);
/* The same without the steps. */
void case_copy_parts(struct test_case *to, const struct test_case *from);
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
/* Inserts a copy of the step after it. */
void case_double_step(struct test_case *c, uint32_t index);
/* The same as case_add_step(), before the step at `index`. */
struct step *case_insert_step(struct test_case *c, uint32_t index, enum step_kind kind);
bool case_has_step(const struct test_case *c, bool (*is_wanted)(const struct step *step));
/* The draw whose arguments a STEP_WRITE_ARGUMENTS writes, or NULL. */
const struct step *case_draw_of_write(const struct test_case *c, const struct step *write);
/* Whether such a step gives the draw its arguments. */
bool case_writes_arguments_of(const struct test_case *c, const struct step *draw);
/* Whether a copy or a feedback draw writes to the buffer. */
bool case_writes_to(const struct test_case *c, uint32_t buffer);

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

/* What stands for the topology of a pipeline that has none. */
static inline enum topology pipeline_topology(const struct pipeline *pipeline)
{
    return pipeline->topology == TOPOLOGY_ABSENT ? TOPOLOGY_POINTS : pipeline->topology;
}

static inline bool case_has_enabled(const struct test_case *c, enum capability capability)
{
    return caps_have((struct caps){{c->enabled}}, capability);
}

bool descriptors_can_give(enum descriptor_style style, enum value_source source);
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
