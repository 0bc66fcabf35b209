/* The vertex input state of a command buffer, and the work that the layer does while it runs. */
#ifndef VICT_TESTS_LAYER_COMMANDS_H
#define VICT_TESTS_LAYER_COMMANDS_H

#include <string.h>

#include "tests/layer/layer.h"

enum field {
    /* Of a fetch. */
    FIELD_FORMAT,
    FIELD_OFFSET,
    FIELD_BINDING,
    FIELD_STRIDE,
    FIELD_RATE,
    FIELD_DIVISOR,
    FIELD_BUFFER, /* a struct buffer_note, or 0 for a null buffer */
    FIELD_BIND_OFFSET,
    FIELD_SIZE,
    FETCH_FIELDS,
    /* Of a draw's record. */
    FIELD_COUNT = FETCH_FIELDS,
    FIELD_INSTANCES,
    FIELD_FIRST,
    FIELD_VERTEX_OFFSET,
    FIELD_FIRST_INSTANCE,
};

/* All that decides what one location reads. */
struct fetch {
    bool used;
    uint32_t location;
    uint32_t circumstances;
    uint64_t fields[FETCH_FIELDS];
};

/* Laid out like VkDrawIndexedIndirectCommand. */
struct record {
    uint32_t count;
    uint32_t instances;
    uint32_t first;
    uint32_t vertex_offset;
    uint32_t first_instance;
};

struct bound_range {
    const struct buffer_note *buffer;
    uint64_t offset;
    uint64_t size; /* or VK_WHOLE_SIZE */
};

enum bind_call { CALL_BIND, CALL_BIND2, CALL_BIND2_EXT, CALL_BIND3 };

struct bind {
    enum bind_call call;
    uint32_t first;
    uint32_t count;
    struct bound_range ranges[SLOTS];
    bool has_sizes;
    bool has_stride[SLOTS];
    uint32_t strides[SLOTS];
};

enum work {
    WORK_BEGIN, /* of the command buffer */
    WORK_CLEAR,
    WORK_RENDER_PASS,
    WORK_RENDERING,
    WORK_COPY,
    WORK_UPDATE,
    WORK_DISPATCH,
    WORK_COMPUTE_PIPELINE,
    WORK_BLIT,
    WORK_CLEAR_IMAGE,
    WORK_COPY_IMAGE,
    WORK_CONSTANTS,
    WORK_SECONDARY,
    WORK_INDIRECT_DRAW,
    WORK_PIPELINE,
    WORK_OBJECTS,
    WORK_SET_INPUT,
    WORK_DESCRIPTORS,
    WORK_BY_ADDRESS,
    WORK_LOCATIONS,
    WORK_CONDITIONAL_CLEAR,
    WORK_DEPTH_RESOLVE,
    WORK_TRANSITION,
    WORK_NEXT_SUBPASS,
    WORK_LOAD_CLEAR,
    WORK_CLEAR_DEPTH,
    WORK_UPLOAD,
    WORK_DOWNLOAD,
    WORK_RESOLVE,
    WORK_IMAGE_COPY_2,
    WORK_COPY_2,
    WORK_FILL,
    WORK_OTHER_DISPATCH,
    WORK_EVENT,
    WORK_BARRIER_2,
    WORK_RESET_QUERIES,
    WORK_COPY_QUERIES,
    WORK_TIMESTAMP,
    WORK_DEVICE_MASK,
    WORK_MESH,
    WORK_STRUCTURE,
    WORK_RAYS,
    WORK_PUSH_DESCRIPTORS,
    WORK_SETS_2,
};

enum call_kind {
    CALLED_PIPELINE = 1,
    CALLED_INPUT,
    CALLED_BIND,
    CALLED_INDICES,
    CALLED_ASSEMBLY,
    CALLED_QUERY,
    CALLED_CONDITION,
    CALLED_PASS,
    CALLED_EXECUTE,
    CALL_KIND_COUNT
};

/* What a dependency has, of which a fault may demand any. */
enum sync_trait {
    SYNC_OF_EVENT = 1 << 0,
    SYNC_VERSION_2 = 1 << 1,
    SYNC_NAMES_BUFFER = 1 << 2,
    SYNC_FROM_COPY_STAGE = 1 << 3,
    SYNC_FROM_NO_ACCESS = 1 << 4,
    SYNC_TO_INDEX_STAGE = 1 << 5,
    SYNC_TO_INPUT_STAGE = 1 << 6,
    SYNC_TO_GRAPHICS = 1 << 7,
    SYNC_TO_ANY_READ = 1 << 8,
    SYNC_TO_ARGUMENTS = 1 << 9,
    SYNC_IN_LATER_BUFFER = 1 << 10, /* than the write */
    SYNC_BEFORE_WRITE = 1 << 11,    /* it orders reads and a write, by execution alone */
    SYNC_OF_SEMAPHORE = 1 << 12,
    SYNC_OF_TIMELINE = 1 << 13,
};

struct vertex_state {
    struct pipeline_note pipeline; /* its description is the static one, which may be ignored */
    struct description description;
    uint32_t strides[SLOTS];
    bool stride_from_bind[SLOTS];
    struct bound_range ranges[SLOTS];
    struct bound_range indices;
    uint32_t index_bytes;
    uint32_t assembly;    /* the ON_RESTART and ON_NOT_POINTS that commands have set */
    uint32_t settings[3]; /* by enum assembly_setting, plus 1; 0 until it is set */
};

enum assembly_setting { SETTING_TOPOLOGY, SETTING_RESTART, SETTING_PATCH_POINTS };

struct draw {
    uint32_t circumstances;
    struct fetch fetches[SLOTS]; /* by location */
    struct record *records;      /* of a direct or multi draw */
    uint32_t record_count;
    uint8_t *arguments; /* of any other: the first record in memory */
    uint32_t argument_stride;
    const uint32_t *stored_count;
    const uint32_t *counter; /* of a byte-count draw, whose one record gets its count from it */
    uint32_t counter_offset;
    uint32_t counter_stride;
    uint32_t vertex_token; /* its offset in a generated sequence, or UINT32_MAX */
    uint32_t token_types;  /* a bit for each */
    struct bound_range indices;
    uint32_t index_bytes;
};

/* A draw that the host prepares at the moment when the device reaches it. */
struct job {
    VkEvent reached;
    VkEvent prepared;
    struct draw draw;
    struct own_buffer *converted[SLOTS]; /* by location */
    struct record records[];
};

struct commands {
    VkCommandBuffer handle;
    struct layer_device *device;
    bool is_secondary;
    uint32_t submissions; /* since it was recorded */
    struct vertex_state state;
    uint32_t draw_count;
    /* Since it was begun. */
    uint32_t own_draws;
    uint32_t own_calls[CALL_KIND_COUNT];
    uint32_t thread;
    uint64_t calls;           /* since the last draw, four bits each, with the last lowest */
    bool has_unordered_write; /* no command has ordered its last write yet */
    uint8_t *last_written;    /* the first bytes of that write, or NULL */
    uint32_t earlier_forms;   /* of the draws so far */
    uint64_t situations;
    uint64_t works;               /* a bit for each kind since the last draw */
    struct fetch intended[SLOTS]; /* of the last draw, before and after the fault */
    struct fetch effective[SLOTS];
    struct record last_record;
    struct record final_record; /* the last of the last draw's records, where last_record is the first */
    struct shader_note last_shader;
    struct fetch second_last[SLOTS]; /* as intended */
    uint32_t draws_in_row;           /* up to the last draw, with no beginning or secondary among them */
    struct fetch left_by_secondary[SLOTS];
    struct record secondary_record;
    struct own_buffer *zeros;
    uint32_t job_count;
    struct job **jobs;
    uint32_t borrowed_count; /* the jobs in the order in which they run, those of secondaries included */
    struct job **borrowed;
};

static inline void commands_note_call(struct commands *commands, enum call_kind kind)
{
    commands->calls = commands->calls << 4 | kind;
    commands->own_calls[kind]++;
}

static inline const struct buffer_note *fetch_buffer(const struct fetch *fetch)
{
    const struct buffer_note *buffer = NULL;
    __builtin_memcpy(&buffer, &fetch->fields[FIELD_BUFFER], sizeof(void *));
    return buffer;
}

/* state.c */
void commands_note_work(struct commands *commands, enum work work);
/* The same, and returns the functions of the driver below. */
const struct VolkDeviceTable *note_work(VkCommandBuffer handle, enum work work);
void state_resolve(const struct commands *commands, struct draw *draw);

/* draws.c: resolves the state, lets the fault at it, and hands it down. */
const struct VolkDeviceTable *prepare_draw(VkCommandBuffer handle, struct draw *draw);

/* emit.c: hands the draw's state down. The draw itself must follow. */
void emit_state(struct commands *commands, struct draw *draw);

/* convert.c */
struct texel {
    const struct fetch *fetch;
    const struct format *format;
    bool outside;
    bool maintenance10;
    uint64_t element;
    uint64_t codes[4];
    uint64_t values[4]; /* binary32, 32-bit integers, or 64 bits */
};

static inline uint64_t float_bits(double value)
{
    const float single = (float)value;
    uint32_t bits = 0;
    memcpy(&bits, &single, sizeof bits);
    return bits;
}
/* Whether the layer converts the attribute itself, in place of the driver below. */
bool convert_is_needed(const struct fetch *fetch);
uint32_t convert_channels(const struct fetch *fetch);
/* The elements and bytes of the buffer that the converted attribute is read from. */
uint64_t convert_element_count(const struct fetch *fetch);
uint32_t convert_element_size(const struct fetch *fetch);
void job_run(const struct layer_device *device, struct job *job);

/* sync.c */
void sync_note_write(struct commands *commands, VkBuffer target, VkDeviceSize offset);
/* A batch waits for a semaphore that an earlier call has signalled. `written` is the last write before that. */
void sync_note_wait(VkQueue queue, uint32_t traits, uint8_t *written);
/* The bytes that a faulty write changes ahead of the draws before it, or NULL. It answers once. */
uint8_t *sync_take_overtaking_write(void);

/* queue.c */
void commands_add_job(struct commands *commands, struct job *job);
void commands_borrow_jobs(struct commands *commands, struct job *const *jobs, uint32_t count);

#endif
