/* Faults that need a kind of draw together with a parameter's value, a stage or the draw before it. */
#include "tests/layer/fetches.h"

static bool follows_a_draw_of(const struct commands *commands, uint32_t circumstances)
{
    return follows_a_draw(commands) && (commands->intended[0].circumstances & circumstances) == circumstances;
}

static bool is_single(const struct draw *draw)
{
    return has_records(draw) && !(draw->circumstances & ON_MULTI);
}

static void drop_first_instance_of_one(const struct fault *fault, uint32_t index, struct record *record)
{
    (void)fault;
    (void)index;
    record->first_instance = record->instances == 1 ? 0 : record->first_instance;
}

/* A new shader resets the remembered vertexOffset to -1, which stands for none. */
static void take_minus_1_for_sent(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    if (has_records(draw) && commands->works & (1U << WORK_PIPELINE | 1U << WORK_OBJECTS) &&
        draw->records->vertex_offset == UINT32_MAX)
        draw->records->vertex_offset = 0;
}

static void trust_after_indirect(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    if (is_single(draw) && follows_a_draw_of(commands, ON_INDIRECT) && commands->draws_in_row > 1 &&
        draw->records->first_instance == commands->last_record.first_instance)
        draw->records->first_instance = 0;
}

static void remember_first_record(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    if (has_records(draw) && follows_a_draw_of(commands, ON_MULTI | ON_INDEXED) &&
        draw->records->vertex_offset == commands->last_record.vertex_offset)
        draw->records->vertex_offset = commands->final_record.vertex_offset;
}

static void clamp_vertex_offset(const struct fault *fault, uint32_t index, struct record *record)
{
    (void)fault;
    (void)index;
    record->vertex_offset = record->vertex_offset >> 31 ? 0 : record->vertex_offset;
}

static void drop_later_first_instance(const struct fault *fault, uint32_t index, struct record *record)
{
    (void)fault;
    record->first_instance = index ? 0 : record->first_instance;
}

static void drop_vertex_offset(const struct fault *fault, uint32_t index, struct record *record)
{
    (void)fault;
    (void)index;
    record->vertex_offset = 0;
}

static void draw_one_without_count(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    if (draw->record_count == 1)
        draw->stored_count = NULL;
}

/* firstVertex and vertexOffset share a register. */
static void keep_vertex_offset(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    if (is_single(draw) && !(draw->circumstances & ON_INDEXED) && !draw->records->first &&
        follows_a_draw_of(commands, ON_INDEXED) && !follows_a_draw_of(commands, ON_INDIRECT) &&
        !follows_a_draw_of(commands, ON_DGC) && !(commands->final_record.vertex_offset >> 31))
        draw->records->first = commands->final_record.vertex_offset;
}

static void skip_setup_with_empty(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (uint32_t i = 1; has_records(draw) && !draw->records->count && i < draw->record_count; i++)
        draw->records[i].first_instance = 0;
}

static void step_divisor_0(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    if (has_divisor(fetch, 0))
        fetch->fields[FIELD_DIVISOR] = 1;
}

static void take_offset_for_first_index(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (uint32_t i = 0; draw->records && draw->indices.offset && i < draw->record_count; i++)
        draw->records[i].first = 0;
}

static void displace_instance_number(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    if (commands->state.pipeline.shader.forms & FORM_DRAW_INDEX)
        fetch->fields[FIELD_DIVISOR] = 0;
}

const struct fault joint_draw_faults[] = {
    {"one-instance-16-bit-indices", "a draw of one instance with 16-bit indices loses firstInstance", ON_INDEX16,
     .record = drop_first_instance_of_one},
    {"vertex-offset-minus-1", "a vertexOffset of -1 is missed straight after new shaders are bound", ON_INDEXED,
     .draw = take_minus_1_for_sent},
    {"first-instance-across-indirect", "the same firstInstance before and after an indirect draw is not sent again",
     .draw = trust_after_indirect},
    {"vertex-offset-after-multi", "a draw that repeats a multi-draw's first vertexOffset gets its last", ON_INDEXED,
     .draw = remember_first_record},
    {"indirect-16-bit-negative", "an indirect draw with 16-bit indices takes a negative vertexOffset as 0",
     ON_INDIRECT | ON_INDEX16, .record = clamp_vertex_offset},
    {"indirect-tessellation-instance", "under tessellation, only the first indirect record has its firstInstance",
     ON_INDIRECT | ON_TESSELLATION, .record = drop_later_first_instance},
    {"restart-8-bit-vertex-offset", "8-bit indices that are widened for restart lose vertexOffset",
     ON_INDEX8 | ON_RESTART, .record = drop_vertex_offset},
    {"count-0-of-one", "with a maxDrawCount of 1, a count of 0 still draws", ON_INDIRECT_COUNT,
     .draw = draw_one_without_count},
    {"first-vertex-0-after-indexed", "firstVertex 0 after an indexed draw keeps its positive vertexOffset",
     .draw = keep_vertex_offset},
    {"multi-empty-first-instance", "a multi-draw whose first record is empty loses firstInstance", ON_MULTI,
     .draw = skip_setup_with_empty},
    {"generated-divisor-0", "generated commands take divisor 0 as 1", ON_DGC, .fetch = step_divisor_0},
    {"geometry-index-offset", "with a geometry stage, an index buffer's offset takes the place of firstIndex",
     ON_GEOMETRY | ON_INDEXED, .draw = take_offset_for_first_index},
    {"draw-index-indirect-instanced",
     "an indirect draw does not step instanced attributes if the shader reads DrawIndex",
     ON_INDIRECT | ON_INSTANCE_RATE, .fetch = displace_instance_number},
    {NULL},
};
