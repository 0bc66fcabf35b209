/* Faults in a draw's parameters and indices. */
#include "tests/layer/fault.h"

static uint32_t *field_of(const struct fault *fault, struct record *record)
{
    uint32_t *const fields[] = {&record->count, &record->instances, &record->first, &record->vertex_offset,
                                &record->first_instance};
    return fields[fault->field - FIELD_COUNT];
}

static void cut(const struct fault *fault, uint32_t index, struct record *record)
{
    (void)index;
    *field_of(fault, record) &= (uint32_t)low_bits((uint32_t)fault->number);
}

static void cut_signed(const struct fault *fault, uint32_t index, struct record *record)
{
    (void)index;
    const uint32_t sign = 1U << (fault->number - 1);
    *field_of(fault, record) = ((*field_of(fault, record) & (2 * sign - 1)) ^ sign) - sign;
}

static void drop_negative(const struct fault *fault, uint32_t index, struct record *record)
{
    (void)fault;
    (void)index;
    record->vertex_offset = record->vertex_offset >> 31 ? 0 : record->vertex_offset;
}

static void zero_after_first(const struct fault *fault, uint32_t index, struct record *record)
{
    *field_of(fault, record) = index ? 0 : *field_of(fault, record);
}

static void drop_partial_batch(const struct fault *fault, uint32_t index, struct record *record)
{
    (void)index;
    uint32_t *count = field_of(fault, record);
    *count -= *count > fault->number && *count % fault->number == 1;
}

static void assume_tight_records(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    /* Padding read as a record would be a draw of any length, so only its effect on the later records is imitated. */
    if (draw->argument_stride > (draw->circumstances & ON_INDEXED ? 20 : 16))
        draw->record_count = 1;
}

static void ignore_count(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    draw->stored_count = NULL;
}

static void take_zero_for_no_count(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    if (draw->stored_count && !*draw->stored_count)
        ignore_count(fault, commands, draw);
}

static void stop_at_empty_record(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (uint32_t i = 1; i < draw->record_count; i++)
        draw->records[i].count = draw->records[i - 1].count ? draw->records[i].count : 0;
}

static uint32_t restart_value(const struct draw *draw)
{
    return (uint32_t)low_bits(8 * draw->index_bytes);
}

static uint32_t keep_24_bits(const struct draw *draw, const struct record *record, uint32_t index)
{
    (void)record;
    return index == restart_value(draw) ? index : index & 0xffffff;
}

static uint32_t lose_top_bit(const struct draw *draw, const struct record *record, uint32_t index)
{
    (void)record;
    return index == restart_value(draw) ? index : index & restart_value(draw) >> 1;
}

static uint32_t always_restart(const struct draw *draw, const struct record *record, uint32_t index)
{
    (void)record;
    return index == restart_value(draw) && !(draw->circumstances & ON_RESTART) ? 0 : index;
}

static uint32_t restart_at_16_bits(const struct draw *draw, const struct record *record, uint32_t index)
{
    (void)record;
    return index == 0xffff ? restart_value(draw) : index;
}

static uint32_t restart_after_offset(const struct draw *draw, const struct record *record, uint32_t index)
{
    return index == restart_value(draw) && record->vertex_offset ? index - 1 : index;
}

static void keep_first_stride(VkBindVertexBufferIndirectCommandEXT *token,
                              const VkBindVertexBufferIndirectCommandEXT *first)
{
    token->stride = MIN(token->stride, first->stride);
}

static void keep_first_address(VkBindVertexBufferIndirectCommandEXT *token,
                               const VkBindVertexBufferIndirectCommandEXT *first)
{
    token->bufferAddress = first->bufferAddress;
    token->size = first->size;
}

const struct fault draw_faults[] = {
    {"first-vertex-16-bits", "firstVertex has 16 bits", .record = cut, .field = FIELD_FIRST, .number = 16},
    {"first-vertex-24-bits", "firstVertex has 24 bits", .record = cut, .field = FIELD_FIRST, .number = 24},
    {"first-index-8-bit-indices", "firstIndex is lost when 8-bit indices are widened", ON_INDEX8, .record = cut,
     .field = FIELD_FIRST},
    {"first-instance-16-bits", "firstInstance has 16 bits", .record = cut, .field = FIELD_FIRST_INSTANCE, .number = 16},
    {"first-instance-indirect", "an indexed indirect draw loses firstInstance", ON_INDIRECT | ON_INDEXED, .record = cut,
     .field = FIELD_FIRST_INSTANCE},
    {"first-instance-multi", "a multi-draw applies firstInstance to its first record only", ON_MULTI,
     .record = zero_after_first, .field = FIELD_FIRST_INSTANCE},
    {"first-instance-secondary", "a secondary command buffer loses firstInstance", ON_SECONDARY, .record = cut,
     .field = FIELD_FIRST_INSTANCE},
    {"first-vertex-strips", "lines and triangles lose firstVertex", ON_NOT_POINTS, .record = cut, .field = FIELD_FIRST},
    {"vertex-offset-negative", "a negative vertexOffset is taken as 0", .record = drop_negative},
    {"vertex-offset-16-bits", "vertexOffset has 16 bits and a sign", .record = cut_signed, .field = FIELD_VERTEX_OFFSET,
     .number = 16},
    {"vertex-offset-24-bits", "an indirect vertexOffset has 24 bits", ON_INDIRECT, .record = cut_signed,
     .field = FIELD_VERTEX_OFFSET, .number = 24},
    {"vertex-offset-later-records", "only the first counted record has its vertexOffset", ON_INDIRECT_COUNT,
     .record = zero_after_first, .field = FIELD_VERTEX_OFFSET},
    {"vertex-offset-shared", "pVertexOffset is ignored", .ignores_shared_offset = true},
    {"vertex-count-16-bits", "the vertex count has 16 bits", .record = cut, .field = FIELD_COUNT, .number = 16},
    {"instance-count-16-bits", "the instance count has 16 bits", .record = cut, .field = FIELD_INSTANCES, .number = 16},
    {"last-batch-of-one", "a last batch of one vertex behind batches of 32 is dropped", .record = drop_partial_batch,
     .field = FIELD_COUNT, .number = 32},
    {"indirect-stride-ignored", "indirect records are assumed to be tightly packed", ON_INDIRECT,
     .draw = assume_tight_records},
    {"indirect-count-ignored", "maxDrawCount is used in place of the count", ON_INDIRECT_COUNT, .draw = ignore_count},
    {"indirect-count-zero", "a count of 0 is taken for no count", ON_INDIRECT_COUNT, .draw = take_zero_for_no_count},
    {"multi-stops-at-empty", "a multi-draw ends at its first empty record", ON_MULTI, .draw = stop_at_empty_record},
    {"index-24-bits", "an index has 24 bits", .index = keep_24_bits},
    {"index-8-signed", "an 8-bit index loses its top bit", ON_INDEX8, .index = lose_top_bit},
    {"index-16-signed", "a 16-bit index loses its top bit", ON_INDEX16, .index = lose_top_bit},
    {"index-offset-8-bits", "the index buffer's offset has 8 bits", .index_offset_bits = 8},
    {"restart-always-on", "the restart value is never an index", .index = always_restart},
    {"restart-16-bit-value", "0xffff restarts among 32-bit indices too", ON_RESTART, .index = restart_at_16_bits},
    {"restart-after-offset", "the restart value is compared after vertexOffset is added", ON_RESTART,
     .index = restart_after_offset},
    {"token-stride-stale", "generated sequences keep the first one's stride", ON_DGC, .token = keep_first_stride},
    {"token-address-stale", "generated sequences keep the first one's buffer", ON_DGC, .token = keep_first_address},
    {NULL},
};
