/* Faults that need a long frame, a certain history of commands, a kind of dependency, or triangles. */
#include "tests/layer/fault.h"

/* The first location that is read takes the next word. */
static void slip(struct draw *draw)
{
    struct fetch *fetch = draw->fetches;
    while (fetch < draw->fetches + SLOTS - 1 && !fetch->used)
        fetch++;
    fetch->fields[FIELD_OFFSET] += 4;
}

static void at_draw(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    if (commands->own_draws == fault->number)
        slip(draw);
}

static void after_call(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    bool has_called = false;
    for (uint64_t calls = commands->calls; calls; calls >>= 4)
        has_called |= (calls & 15) == fault->other;
    if (has_called && commands->own_calls[fault->other] == fault->number)
        slip(draw);
}

/* A table of that many entries has dropped the first pipeline's, which is then bound again. */
static void after_eviction(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    if (commands->own_calls[CALLED_PIPELINE] > fault->number &&
        live_pipelines->rank - commands->state.pipeline.rank >= fault->number)
        slip(draw);
}

static void at_record(const struct fault *fault, uint32_t index, struct record *record)
{
    record->first -= index == fault->number && record->first;
    record->vertex_offset -= index == fault->number && record->vertex_offset;
}

static void in_late_submission(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    const struct buffer_note *buffer = fetch_buffer(draw->fetches);
    if (buffer && submission_count - buffer->birth == fault->number && !commands->own_draws)
        slip(draw);
}

static void on_other_thread(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    if ((fault->number ? commands->state.pipeline.thread : commands->thread) && !commands->own_draws)
        slip(draw);
}

/* One field keeps the value that it had in the last draw. */
static void after_history(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const struct fetch *last = &commands->intended[fetch->location];
    if (commands->calls == fault->number && commands->own_draws && last->used)
        fetch->fields[fault->field] = last->fields[fault->field];
}

static void without_barrier(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    if (commands->has_unordered_write)
        slip(draw);
}

static void in_split_shader(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    const uint32_t forms = commands->state.pipeline.shader.forms;
    (void)fault;
    if (!(forms & FORM_POINT_SIZE) && commands->state.pipeline.has_fragment_shader && draw->fetches[1].used)
        draw->fetches[1].fields[FIELD_STRIDE] = 0;
}

static void with_two_switches(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    const uint64_t all = commands->situations | commands->state.pipeline.situations;
    if (all >> fault->number & 1 && all >> fault->other & 1)
        slip(draw);
}

#define CALLS(a, b, c) (CALLED_##a << 8 | CALLED_##b << 4 | CALLED_##c)
#define HISTORY(name, a, b, c, lost)                                                                                   \
    {                                                                                                                  \
        "history-" name, "after these three commands a change is lost", .fetch = after_history, .field = FIELD_##lost, \
                                                                        .number = CALLS(a, b, c)                       \
    }

const struct fault frame_faults[] = {
    {"ring-of-4096-draws", "the draw at which a ring wraps reads the next word", .draw = at_draw, .number = 4096},
    {"draw-counter-16-bits", "draw 65536 of a command buffer reads the next word", .draw = at_draw, .number = 65536},
    {"upload-ring-wraps", "the descriptors of bind 16384 are overwritten", .draw = after_call, .number = 16384,
     .other = CALLED_BIND},
    {"index-chunk-ends", "the draw after index bind 8192 is spoilt", .draw = after_call, .number = 8192,
     .other = CALLED_INDICES},
    {"input-table-fills", "vertex input 512 of a command buffer is spoilt", .draw = after_call, .number = 512,
     .other = CALLED_INPUT},
    {"pass-1024", "the first draw of pass 1024 is spoilt", .draw = after_call, .number = 1024, .other = CALLED_PASS},
    {"pipeline-evicted", "a pipeline that 256 others have pushed out of a table is spoilt", .draw = after_eviction,
     .number = 256},
    {"record-ring-8192", "indirect record 8192 starts one vertex early", ON_INDIRECT, .record = at_record,
     .number = 8192},
    {"record-counter-15-bits", "indexed indirect record 32768 starts one vertex early", ON_INDIRECT | ON_INDEXED,
     .record = at_record, .number = 32768},
    {"ring-of-64-submissions", "the first draw of a buffer's 64th submission is spoilt", .draw = in_late_submission,
     .number = 64},
    {"recorded-on-thread", "a thread's first draw lacks state that only the first thread has", .draw = on_other_thread},
    {"created-on-thread", "a pipeline from another thread has a wrong offset at first", .draw = on_other_thread,
     .number = 1},

    HISTORY("three-binds", BIND, BIND, BIND, BIND_OFFSET),
    HISTORY("bind-two-pipelines", BIND, PIPELINE, PIPELINE, BUFFER),
    HISTORY("input-indices-input", INPUT, INDICES, INPUT, FORMAT),
    HISTORY("query-bind-query", QUERY, BIND, QUERY, BUFFER),
    HISTORY("input-condition-assembly", INPUT, CONDITION, ASSEMBLY, OFFSET),
    HISTORY("assembly-bind-input", ASSEMBLY, BIND, INPUT, STRIDE),

    {"sync-copy-stage", "the copy stage flushes nothing", .missed_sync = SYNC_FROM_COPY_STAGE},
    {"sync-input-stage-2", "synchronization2's whole vertex input stage invalidates nothing",
     .missed_sync = SYNC_VERSION_2 | SYNC_TO_INPUT_STAGE},
    {"sync-chain", "a barrier with no source access invalidates nothing", .missed_sync = SYNC_FROM_NO_ACCESS},
    {"sync-memory-read", "a buffer barrier does not take MEMORY_READ for a vertex read",
     .missed_sync = SYNC_NAMES_BUFFER | SYNC_TO_ANY_READ},
    {"sync-graphics-event", "an event does not take ALL_GRAPHICS for vertex input",
     .missed_sync = SYNC_OF_EVENT | SYNC_TO_GRAPHICS},
    {"sync-later-buffer", "a barrier misses a write of the command buffer before",
     .missed_sync = SYNC_IN_LATER_BUFFER | SYNC_TO_INDEX_STAGE},
    {"sync-arguments-event", "an event does not stall the fetch of arguments",
     .missed_sync = SYNC_OF_EVENT | SYNC_TO_ARGUMENTS},
    {"sync-write-overtakes", "an execution dependency does not wait for vertex reads",
     .missed_sync = SYNC_BEFORE_WRITE | SYNC_VERSION_2},
    {"sync-arguments-overtaken", "it does not wait for the read of arguments",
     .missed_sync = SYNC_BEFORE_WRITE | SYNC_TO_ARGUMENTS},
    {"sync-timeline", "a timeline semaphore invalidates nothing", .missed_sync = SYNC_OF_TIMELINE},
    {"sync-semaphore-arguments", "a semaphore does not stall the fetch of arguments",
     .missed_sync = SYNC_OF_SEMAPHORE | SYNC_TO_ARGUMENTS},
    {"sync-semaphore-indices", "a wait at the index stage invalidates nothing",
     .missed_sync = SYNC_OF_SEMAPHORE | SYNC_TO_INDEX_STAGE},
    {"sync-subpass", "a subpass dependency invalidates nothing", .draw = without_barrier},

    {"split-shader-stride", "the shader that is split where no PointSize is written loses a stride", ON_NOT_POINTS,
     .draw = in_split_shader},
    {"split-position-location-1", "the position shader of triangles does not fetch location 1",
     .lost_in_position = 1U << 1, .needs_split = true},
    {"pair-address-query", "a draw by address under a query is spoilt", .draw = with_two_switches,
     .number = IN_BY_ADDRESS, .other = IN_QUERY},
    {"pair-preprocessed-query", "preprocessed commands under a query are spoilt", .draw = with_two_switches,
     .number = IN_PREPROCESSED, .other = IN_QUERY},
    {NULL},
};
