/* One step of a case: a command, with its arguments. In every structure, zero is the ordinary setting. */
#ifndef VICT_COMMON_MODEL_STEP_H
#define VICT_COMMON_MODEL_STEP_H

#include "common/model/limits.h"

/* These have the values of VkPrimitiveTopology. Under STAGE_TESSELLATION, points stand for patches. */
enum topology {
    TOPOLOGY_POINTS,
    TOPOLOGY_LINES,
    TOPOLOGY_LINE_STRIP,
    TOPOLOGY_TRIANGLES,
    TOPOLOGY_TRIANGLE_STRIP,
    TOPOLOGY_TRIANGLE_FAN,
    TOPOLOGY_LINES_ADJACENT,
    TOPOLOGY_LINE_STRIP_ADJACENT,
    TOPOLOGY_TRIANGLES_ADJACENT,
    TOPOLOGY_TRIANGLE_STRIP_ADJACENT,
    TOPOLOGY_COUNT,
    TOPOLOGY_ABSENT = TOPOLOGY_COUNT /* of a pipeline that has no input assembly state */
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

/* The bindings whose buffers and whose strides later commands have set. Starts zeroed. */
struct bind_masks {
    uint64_t buffers;
    uint64_t strides;
};

/* For a walk from the last step to the first: whether the bind sets anything that no later one does. */
static inline bool bind_is_last(const struct bind *bind, struct bind_masks *masks)
{
    const uint64_t own = low_bits(bind->count) << bind->first;
    const uint64_t own_strides = bind->buffers->strided ? own : 0;
    const bool is_last = own & ~masks->buffers || own_strides & ~masks->strides;
    masks->buffers |= own;
    masks->strides |= own_strides;
    return is_last;
}

enum index_command { INDICES_1, INDICES_2, INDICES_3 };

struct index_bind {
    uint32_t list; /* or NONE, for a null buffer */
    enum index_command command;
    uint32_t bits;   /* 0 for the list's own, which for a null buffer is 32 */
    uint32_t offset; /* in bytes, from the list's first index */
    uint64_t size;   /* counts if `sized`; may be WHOLE_SIZE */
    bool sized;
};

enum draw_command {
    DRAW_DIRECT,
    DRAW_INDIRECT,
    DRAW_INDIRECT_COUNT,
    DRAW_MULTI,
    DRAW_DGC,
    DRAW_BYTE_COUNT,
    DRAW_COMMAND_COUNT
};

/* Who writes a draw's arguments. On the device that is just before the draw, over zeros. */
enum author {
    BY_HOST,
    BY_COPY,
    BY_UPDATE,
    BY_DISPATCH,
    BY_XFB /* the last draw that wrote through XFB */,
    AUTHOR_COUNT
};

enum conditional {
    CONDITIONAL_NONE,
    CONDITIONAL_DRAWS,
    CONDITIONAL_DRAWS_INVERTED,
    CONDITIONAL_DISCARDS,
    CONDITIONAL_DISCARDS_INVERTED,
    CONDITIONAL_COUNT
};

/* A query that is active during a draw. Drivers pick other shaders for some. Its result is not looked at. */
enum query_type { QUERY_NONE, QUERY_OCCLUSION, QUERY_STATISTICS, QUERY_PRIMITIVES, QUERY_XFB, QUERY_TYPE_COUNT };

/* The other tokens of a DGC sequence. */
enum dgc_tokens {
    DGC_TOKENS_USUAL,
    DGC_TOKENS_NO_VERTEX_BUFFER, /* the bound buffers are drawn, and stay */
    DGC_TOKENS_CONSTANTS,        /* a push constant and the sequence index, which no shader reads */
    DGC_TOKENS_DRAW_COUNT,       /* the draw token points at its record */
    DGC_TOKENS_COUNTED,          /* the number of sequences lies in memory, and is one less than the most */
    DGC_TOKENS_DXGI,             /* the index token has a DXGI format */
    DGC_TOKENS_COUNT
};

struct draw_args {
    uint32_t count; /* of vertices or indices */
    uint32_t instances;
    uint32_t first; /* firstVertex or firstIndex */
    int32_t vertex_offset;
    uint32_t first_instance;
    struct bound_buffer token; /* DRAW_DGC: what this sequence binds, always with its stride */
};

struct draw {
    enum draw_command command;
    bool indexed;
    uint32_t record_count;
    uint32_t record_padding;   /* bytes between records in memory; a multiple of 4 */
    uint32_t empty_records;    /* of an indirect draw: they come first, and add to both of its counts */
    uint32_t stored_count;     /* DRAW_INDIRECT_COUNT: the value in the count buffer. maxDrawCount is record_count */
    bool shared_vertex_offset; /* DRAW_MULTI: passed through pVertexOffset; the records hold misleading ones */
    uint32_t token_binding;    /* DRAW_DGC */
    /* Transform feedback writes the records into a buffer of the case, where a later draw checks them. */
    bool writes_xfb;
    uint32_t xfb_buffer;
    uint64_t xfb_offset;
    /* DRAW_BYTE_COUNT: see draw_counter(). */
    uint32_t counter_stride;
    uint32_t counter_offset;
    uint32_t counter_excess;
    bool has_index_token; /* DRAW_DGC: each sequence binds this list */
    uint32_t token_list;
    bool preprocessed;
    enum dgc_tokens tokens;
    bool has_execution_set; /* it starts with the token of the execution set that the step before names */
    bool by_address;        /* the command of VK_KHR_device_address_commands */
    enum author author;
    enum conditional condition;
    enum query_type query_type;
    /* The records come this many times more, and each time their vertices lie `round_advance` further on. */
    uint32_t more_rounds;
    uint32_t round_advance;
    uint32_t resubmit_advance; /* the same, by which the host changes them before the command buffer runs again */
    bool resumes_xfb;          /* it goes on from the counter that the last such draw has left */
    struct draw_args records[MAX_RECORDS];
};

enum copy_method {
    COPY_TRANSFER,
    COPY_UPDATE, /* takes the source's initial bytes */
    COPY_COMPUTE,
    COPY_TRANSFER_2,
    COPY_THROUGH_IMAGE,
    COPY_INDIRECT,
    COPY_COMPUTE_INDIRECT,
    COPY_COMPUTE_BASE,
    COPY_COMPUTE_OBJECT,
    COPY_FILL,         /* repeats the first word of the source's initial bytes */
    COPY_ON_CONDITION, /* inside a condition that discards, which copies must ignore */
    COPY_MEMORY,       /* these three take addresses */
    COPY_UPDATE_MEMORY,
    COPY_FILL_MEMORY,
    COPY_HOST,         /* writes the source's initial bytes through a mapping, between recording and submission */
    COPY_VERTEX_STORE, /* a vertex shader stores the words */
    COPY_REBIND,       /* the whole of a sparse target is bound to the source's pages */
    COPY_UNBIND,       /* the target loses its pages, and reads as zeros */
    COPY_METHOD_COUNT
};

static inline bool copy_dispatches(enum copy_method method)
{
    return method == COPY_COMPUTE || method == COPY_COMPUTE_INDIRECT || method == COPY_COMPUTE_BASE ||
           method == COPY_COMPUTE_OBJECT;
}

static inline bool copy_uses_shader(enum copy_method method)
{
    return copy_dispatches(method) || method == COPY_VERTEX_STORE;
}

static inline bool copy_binds_pages(enum copy_method method)
{
    return method == COPY_REBIND || method == COPY_UNBIND;
}

/* The plainer method that writes the same bytes. */
static inline enum copy_method copy_effect(enum copy_method method)
{
    return method == COPY_UPDATE_MEMORY ? COPY_UPDATE : method == COPY_FILL_MEMORY ? COPY_FILL : method;
}

/* What orders a write and the draws. */
enum sync {
    SYNC_BARRIER,
    SYNC_BUFFER_BARRIER,
    SYNC_BARRIER_2,
    SYNC_EVENT,
    SYNC_EVENT_2,
    SYNC_MEMORY_BARRIER_2,
    SYNC_SUBPASS, /* an external dependency of the render pass */
    SYNC_SEMAPHORE,
    SYNC_TIMELINE,
    SYNC_FENCE,
    SYNC_IDLE,
    SYNC_OTHER_QUEUE,  /* a queue of another family writes, and ownership goes there and back */
    SYNC_SHARED_QUEUE, /* the same with a buffer that both families share */
    SYNC_COUNT
};

/* The stages and accesses that a dependency names. */
enum sync_stages {
    STAGES_USUAL,
    STAGES_NARROWEST, /* the writer's too, where synchronization2 has a narrower one */
    STAGES_INPUT,     /* all of vertex input */
    STAGES_GRAPHICS,
    STAGES_ALL,
    STAGES_CHAINED, /* one barrier makes the write available, and a second makes it visible */
    STAGES_COUNT
};

/* What lies between the two sides of a dependency. */
enum boundary { ACROSS_NOTHING, ACROSS_COMMAND_BUFFERS, ACROSS_BATCHES, ACROSS_SUBMISSIONS, ACROSS_COUNT };

struct dependency {
    enum sync sync;
    enum sync_stages stages;
    enum boundary across;
};

/*
 * Copies bytes between two buffers; or all indices of one list over those of another, with no offsets or size; or
 * writes the arguments of a draw.
 */
struct copy {
    enum copy_method method;
    struct dependency after; /* orders the draws that follow */
    uint32_t source;
    uint32_t target;
    uint64_t source_offset;
    uint64_t target_offset;
    uint64_t size;
    bool has_before;          /* without it, a full barrier comes first */
    struct dependency before; /* orders the earlier draws */
    bool through_alias;       /* it writes through another VkBuffer over the same memory */
    bool erases;              /* the last draw's arguments become zeros, where otherwise the next draw gets its own */
};

/* A condition or a query that stays active over any number of steps. */
struct scope {
    enum conditional condition;
    enum query_type query_type;
    bool around_passes; /* it begins and ends outside a render pass */
};

/* Each but `count` says through how many variants the turns go; see unroll.h. */
struct repeat {
    uint32_t count;
    uint32_t pipelines;
    uint32_t layouts;
    uint32_t buffers;
    uint32_t offsets;
    uint32_t vertices;
};

enum check_kind {
    CHECK_FORMAT,  /* a mandatory format is advertised, a forbidden one is not, and any other is reported */
    CHECK_LIMIT,   /* the limit is at least the required one */
    CHECK_FEATURE, /* the capability is there if the device's version demands it */
    CHECK_KIND_COUNT
};

struct support_check {
    enum check_kind kind;
    uint32_t subject; /* an enum format_id, limit or capability */
};

/* Work on scratch objects, which a driver may carry out with draws or dispatches of its own. */
enum meta_op {
    META_CLEAR_DEPTH,
    META_UPLOAD_DEPTH,
    META_RESOLVE,
    META_TRANSITION,
    META_COPY_IMAGE_2,
    META_BLIT_2,
    META_RESOLVE_2,
    META_UPLOAD_2,
    META_DOWNLOAD_2,
    META_CLEAR_PASS,
    META_RESOLVE_PASS,
    META_RESOLVE_RENDERING,
    META_RESOLVE_DEPTH,
    META_SINGLE_SAMPLED_RENDERING,
    META_RESET_QUERIES,
    META_COPY_QUERIES,
    META_TIMESTAMP,
    META_TIMESTAMP_2,
    META_DEVICE_MASK,
    META_OTHER_STATE,
    META_DISCARDED_CLEAR,
    META_ATTACHMENT_LOCATIONS,
    META_MESH,
    META_MESH_INDIRECT,
    META_MESH_INDIRECT_COUNT,
    META_BUILD_STRUCTURE,
    META_COPY_STRUCTURE,
    META_TRACE_RAYS,
    META_COUNT
};

/* What a secondary declares that it can inherit. No such query or condition is active when it runs. */
enum inheritance { INHERITS_NOTHING, INHERITS_CONDITION, INHERITS_QUERY, INHERITS_COUNT };

struct secondary {
    bool own_rendering; /* it is executed outside a pass, and begins one itself */
    bool inherits_framebuffer;
    enum inheritance inherits;
};

enum execution_form {
    EXECUTE_ONCE,
    EXECUTE_WITH_NEXT, /* in one command with the secondary that follows */
    EXECUTE_AGAIN,     /* and once more, in another pass */
    EXECUTE_FORM_COUNT
};

/*
 * Steps are recorded as they stand. Only render passes are implied: a draw or clear begins one if none is open, and a
 * step that is not allowed inside the open one ends it.
 */
enum step_kind {
    STEP_PIPELINE, /* vkCmdBindPipeline or vkCmdBindShadersEXT */
    STEP_SET_INPUT,
    STEP_INDICES,
    STEP_BIND,
    STEP_DRAW,
    STEP_COPY,
    STEP_CHECK,
    STEP_BEGIN_PASS, /* ends the open pass first */
    STEP_END_PASS,
    STEP_CLEAR_ATTACHMENT,
    STEP_CLEAR_IMAGE, /* the image steps work on scratch images; many drivers carry them out by drawing */
    STEP_BLIT_IMAGE,
    STEP_COPY_IMAGE,
    STEP_PUSH_CONSTANTS,
    STEP_BEGIN_SECONDARY, /* the steps up to STEP_END_SECONDARY go into a secondary command buffer */
    STEP_END_SECONDARY,   /* ends that secondary, and executes it */
    STEP_SUBMIT,          /* submits, waits, and resets the command buffer for the steps that follow */
    STEP_SUBMIT_TWICE,    /* the same, but the command buffer runs and is checked twice */
    STEP_DESCRIPTORS,
    STEP_TOPOLOGY,
    STEP_RESTART,
    STEP_PATCH_POINTS,
    STEP_RESTART_INDEX,
    STEP_COPY_INDICES,
    STEP_META,
    STEP_NEXT_SUBPASS,
    STEP_RESUME,        /* suspends dynamic rendering and resumes it */
    STEP_NEXT_BUFFER,   /* the steps that follow go into another command buffer of the same submission */
    STEP_EXECUTION_SET, /* the DGC draw that follows switches from the bound pipeline to this one, on the device */
    STEP_WRITE_ARGUMENTS,
    STEP_BEGIN_CONDITION,
    STEP_END_CONDITION,
    STEP_BEGIN_QUERY,
    STEP_END_QUERY,
    STEP_REPEAT, /* the steps up to STEP_END_REPEAT */
    STEP_END_REPEAT,
    STEP_KIND_COUNT
};

struct step {
    enum step_kind kind;
    union {
        uint32_t pipeline;        /* STEP_PIPELINE, STEP_EXECUTION_SET */
        uint32_t layout;          /* STEP_SET_INPUT */
        uint32_t set;             /* STEP_DESCRIPTORS: one of DESCRIPTOR_SETS */
        enum topology topology;   /* STEP_TOPOLOGY */
        bool restart;             /* STEP_RESTART */
        uint32_t patch_points;    /* STEP_PATCH_POINTS */
        uint32_t restart_index;   /* STEP_RESTART_INDEX */
        enum meta_op meta_op;     /* STEP_META */
        enum execution_form form; /* STEP_END_SECONDARY */
        bool for_secondaries;     /* STEP_NEXT_SUBPASS */
        bool in_next_buffer;      /* STEP_RESUME */
        struct bind bind;
        struct index_bind indices;
        struct secondary secondary;
        struct draw draw;
        struct copy copy;
        struct support_check check;
        struct scope scope;
        struct repeat repeat;
    };
    /* In an unrolled case: the step that this one comes from, and the turn of its repeat, from 1. */
    uint32_t origin;
    uint32_t turn;
};

/* In all rounds. */
static inline uint32_t draw_total_records(const struct draw *draw)
{
    return draw->record_count * (draw->more_rounds + 1);
}

/* All of them, unless the count buffer says fewer. */
static inline uint32_t draw_stated_records(const struct draw *draw)
{
    const uint32_t total = draw_total_records(draw);
    if (draw->command == DRAW_DGC && draw->tokens == DGC_TOKENS_COUNTED)
        return total - 1;
    return draw->command == DRAW_INDIRECT_COUNT ? MIN(draw->stored_count, total) : total;
}

/* The same record, with vertices that lie further on. */
static inline struct draw_args record_advanced(struct draw_args record, bool indexed, uint32_t distance)
{
    if (indexed)
        record.vertex_offset = (int32_t)((uint32_t)record.vertex_offset + distance);
    else
        record.first += distance;
    return record;
}

static inline void draw_advance(struct draw *draw, uint32_t distance)
{
    for (uint32_t i = 0; i < draw->record_count; i++)
        draw->records[i] = record_advanced(draw->records[i], draw->indexed, distance);
}

/* `index` counts through all rounds. */
static inline struct draw_args draw_record(const struct draw *draw, uint32_t index)
{
    const uint32_t count = MAX(draw->record_count, 1);
    return record_advanced(draw->records[index % count], draw->indexed, index / count * draw->round_advance);
}

static inline bool condition_discards(enum conditional condition)
{
    return condition == CONDITIONAL_DISCARDS || condition == CONDITIONAL_DISCARDS_INVERTED;
}

static inline bool draw_is_discarded(const struct draw *draw)
{
    return condition_discards(draw->condition);
}

/* The records that are drawn. */
static inline uint32_t draw_active_records(const struct draw *draw)
{
    return draw_is_discarded(draw) ? 0 : draw_stated_records(draw);
}

/* Those of the first round. */
static inline uint32_t draw_first_round(const struct draw *draw)
{
    return MIN(draw_active_records(draw), draw->record_count);
}

/* Whether the step has a struct copy. */
static inline bool step_copies(const struct step *step)
{
    return step->kind == STEP_COPY || step->kind == STEP_COPY_INDICES || step->kind == STEP_WRITE_ARGUMENTS;
}

static inline bool step_is_scope(const struct step *step)
{
    return step->kind == STEP_BEGIN_CONDITION || step->kind == STEP_END_CONDITION || step->kind == STEP_BEGIN_QUERY ||
           step->kind == STEP_END_QUERY;
}

static inline bool step_writes_buffer(const struct step *step)
{
    return step->kind == STEP_COPY || (step->kind == STEP_DRAW && step->draw.writes_xfb);
}

/* A draw whose records are read back and judged. */
static inline bool step_is_observed(const struct step *step)
{
    return step->kind == STEP_DRAW && !step->draw.writes_xfb;
}

/* Such a draw has one set of arguments, which a case file puts on the line of the command. */
static inline bool draw_is_single(const struct draw *draw)
{
    return draw->command == DRAW_DIRECT || draw->command == DRAW_BYTE_COUNT;
}

static inline bool draw_has_arguments(const struct draw *draw)
{
    return draw->command != DRAW_DIRECT && draw->command != DRAW_MULTI;
}

static inline bool draw_binds_vertices(const struct draw *draw)
{
    return draw->command == DRAW_DGC && draw->tokens != DGC_TOKENS_NO_VERTEX_BUFFER;
}

static inline uint64_t draw_counter(const struct draw *draw)
{
    return draw->counter_offset + (uint64_t)draw->records[0].count * draw->counter_stride + draw->counter_excess;
}

/* Whether the draw needs work just before it that is not allowed in a render pass. */
static inline bool step_breaks_pass(const struct step *step)
{
    const struct draw *draw = &step->draw;
    return step->kind == STEP_DRAW &&
           (draw->writes_xfb || draw->preprocessed || (draw->author != BY_HOST && draw->author != BY_XFB));
}

/* Whether it writes a buffer with a shader of its own. */
static inline bool step_dispatches(const struct step *step)
{
    if (step->kind == STEP_DRAW)
        return step->draw.author == BY_DISPATCH;
    return step_copies(step) && copy_uses_shader(step->copy.method);
}

static inline bool step_submits(const struct step *step)
{
    return step->kind == STEP_SUBMIT || step->kind == STEP_SUBMIT_TWICE;
}

static inline bool step_draws_mesh(const struct step *step)
{
    return step->kind == STEP_META && (step->meta_op == META_MESH || step->meta_op == META_MESH_INDIRECT ||
                                       step->meta_op == META_MESH_INDIRECT_COUNT);
}

#endif
