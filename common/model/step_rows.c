#include "common/model/step_rows.h"

#include "common/model/tags.h"

static const struct field use_pipeline_fields[] = {
    {"pipeline", TYPE_REFERENCE, AT(step, index), SHOWN, .bare = true, .part = PART_PIPELINE}};
static const struct field use_layout_fields[] = {
    {"layout", TYPE_REFERENCE, AT(step, index), SHOWN, .bare = true, .part = PART_LAYOUT}};
static const struct field use_indices_fields[] = {
    {"indices", TYPE_REFERENCE, AT(step, index), SHOWN, .bare = true, .part = PART_INDEX_LIST}};

static const struct field bind_fields[] = {{"firstBinding", TYPE_NUMBER, AT(step, bind.first), SHOWN, .is_name = true}};

static bool takes_ranges(const struct item *item)
{
    return item->step->bind.command != BIND_1;
}

/* Each is a list, with a value for each buffer of the bind. */
static const struct field bound_buffer_fields[] = {
    {"buffers", TYPE_REFERENCE, AT(bound_buffer, buffer), REQUIRED, .part = PART_BUFFER, .may_be_null = true},
    {"offsets", TYPE_NUMBER, AT(bound_buffer, offset), SHOWN},
    {"sizes", TYPE_NUMBER, AT(bound_buffer, size), WHEN_GIVEN, .given = AT(bound_buffer, sized),
     .applies = takes_ranges, .may_be_whole = true},
    {"strides", TYPE_NUMBER, AT(bound_buffer, stride), WHEN_GIVEN, .given = AT(bound_buffer, strided),
     .applies = takes_ranges, .ceiling = {LIMIT_STRIDE, "VUID-vkCmdBindVertexBuffers2-pStrides-03362"}},
};

static bool is_indexed(const struct item *item)
{
    return item->step->draw.indexed;
}

static bool is_not_indexed(const struct item *item)
{
    return !item->step->draw.indexed;
}

static bool is_direct(const struct item *item)
{
    return item->step->draw.command == DRAW_DIRECT;
}

static bool has_records(const struct item *item)
{
    return item->step->draw.command != DRAW_DIRECT;
}

static bool is_counted(const struct item *item)
{
    return item->step->draw.command == DRAW_INDIRECT_COUNT;
}

static bool is_indexed_multi(const struct item *item)
{
    return item->step->draw.command == DRAW_MULTI && item->step->draw.indexed;
}

static bool is_generated(const struct item *item)
{
    return item->step->draw.command == DRAW_GENERATED;
}

static bool feeds_back(const struct item *item)
{
    return is_direct(item) && item->step->draw.feeds_back;
}

static const struct field draw_fields[] = {
    {"feedbackBuffer", TYPE_REFERENCE, AT(step, draw.feedback_buffer), WHEN_GIVEN, .given = AT(step, draw.feeds_back),
     .applies = is_direct, .part = PART_BUFFER, .needs = CAP_BIT(CAP_XFB), .tags = TAG_BIT(TAG_COPY)},
    {"feedbackOffset", TYPE_NUMBER, AT(step, draw.feedback_offset), .applies = feeds_back},
    {"indexed", TYPE_FLAG, AT(step, draw.indexed), .applies = is_generated, .tags = TAG_BIT(TAG_INDEXED)},
    {"binding", TYPE_NUMBER, AT(step, draw.token_binding), SHOWN, .applies = is_generated, .is_name = true,
     .ceiling = {LIMIT_BINDINGS, "VUID-VkIndirectCommandsVertexBufferTokenEXT-vertexBindingUnit-11134",
                 .exclusive = true}},
    {"count", TYPE_NUMBER, AT(step, draw.stored_count), REQUIRED, .applies = is_counted},
    {"sharedVertexOffset", TYPE_FLAG, AT(step, draw.shared_vertex_offset), .applies = is_indexed_multi},
    {"padding", TYPE_NUMBER, AT(step, draw.record_padding), .applies = has_records},
};

static const struct field record_fields[] = {
    {"vertexCount", TYPE_NUMBER, AT(draw_record, count), REQUIRED, .applies = is_not_indexed, .is_count = true},
    {"indexCount", TYPE_NUMBER, AT(draw_record, count), REQUIRED, .applies = is_indexed, .is_count = true},
    {"instanceCount", TYPE_NUMBER, AT(draw_record, instances), .initial = 1, .is_count = true},
    {"firstVertex", TYPE_NUMBER, AT(draw_record, first), .applies = is_not_indexed},
    {"firstIndex", TYPE_NUMBER, AT(draw_record, first), .applies = is_indexed},
    {"vertexOffset", TYPE_SIGNED, AT(draw_record, vertex_offset), .applies = is_indexed},
    {"firstInstance", TYPE_NUMBER, AT(draw_record, first_instance)},
    {"buffer", TYPE_REFERENCE, AT(draw_record, token.buffer), SHOWN, .applies = is_generated, .part = PART_BUFFER,
     .may_be_null = true},
    {"offset", TYPE_NUMBER, AT(draw_record, token.offset), .applies = is_generated},
    {"size", TYPE_NUMBER, AT(draw_record, token.size), WHEN_GIVEN, .given = AT(draw_record, token.sized),
     .applies = is_generated, .may_be_whole = true},
    {"stride", TYPE_NUMBER, AT(draw_record, token.stride), REQUIRED, .applies = is_generated,
     .ceiling = {LIMIT_STRIDE, "VUID-vkCmdBindVertexBuffers2-pStrides-03362"}},
};

static const struct field copy_fields[] = {
    {"srcBuffer", TYPE_REFERENCE, AT(step, copy.source), SHOWN, .part = PART_BUFFER},
    {"srcOffset", TYPE_NUMBER, AT(step, copy.source_offset)},
    {"dstBuffer", TYPE_REFERENCE, AT(step, copy.target), SHOWN, .part = PART_BUFFER},
    {"dstOffset", TYPE_NUMBER, AT(step, copy.target_offset)},
    {"size", TYPE_NUMBER, AT(step, copy.size), REQUIRED},
};

static const struct field descriptor_fields[] = {{"set", TYPE_NUMBER, AT(step, index)}};

static bool may_ask_for_feature(const struct item *item)
{
    return item->step->query.kind != QUERY_LIMIT;
}

static bool asks_for_format(const struct item *item)
{
    return item->step->query.kind == QUERY_FORMAT;
}

static const struct field query_fields[] = {
    {"limit", TYPE_LIMIT, AT(step, query.subject), WHEN_GIVEN, .given = AT(step, query.kind),
     .given_value = QUERY_LIMIT},
    {"feature", TYPE_FEATURE, AT(step, query.subject), WHEN_GIVEN, .given = AT(step, query.kind),
     .given_value = QUERY_FEATURE, .applies = may_ask_for_feature},
    {"format", TYPE_FORMAT, AT(step, query.subject), REQUIRED, .applies = asks_for_format},
};

const struct table bound_buffer_table = {"vkCmdBindVertexBuffers", bound_buffer_fields, COUNT_OF(bound_buffer_fields)};
const struct table record_table = {"record", record_fields, COUNT_OF(record_fields)};
static const struct table use_pipeline = {"vkCmdBindPipeline", use_pipeline_fields, COUNT_OF(use_pipeline_fields)};
static const struct table use_layout = {"vkCmdSetVertexInputEXT", use_layout_fields, COUNT_OF(use_layout_fields)};
static const struct table use_indices = {"vkCmdBindIndexBuffer", use_indices_fields, COUNT_OF(use_indices_fields)};
static const struct table bind = {"vkCmdBindVertexBuffers", bind_fields, COUNT_OF(bind_fields)};
static const struct table draw = {"vkCmdDraw", draw_fields, COUNT_OF(draw_fields)};
static const struct table copy = {"vkCmdCopyBuffer", copy_fields, COUNT_OF(copy_fields)};
static const struct table query = {"query", query_fields, COUNT_OF(query_fields)};
static const struct table descriptors = {"vkCmdBindDescriptorSets", descriptor_fields, COUNT_OF(descriptor_fields)};
static const struct table no_fields = {"", NULL, 0};

#define INDEXED TAG_BIT(TAG_INDEXED)
#define INDIRECT TAG_BIT(TAG_INDIRECT)

const struct step_row step_rows[] = {
    {"vkCmdBindPipeline", STEP_PIPELINE, ANYWHERE, ANY_LEVEL, &use_pipeline, .other_word = "vkCmdBindShadersEXT"},
    {"vkCmdSetVertexInputEXT", STEP_SET_INPUT, ANYWHERE, ANY_LEVEL, &use_layout, .needs = CAP_BIT(CAP_DYNAMIC_INPUT)},
    {"vkCmdBindIndexBuffer", STEP_INDICES, ANYWHERE, ANY_LEVEL, &use_indices},
    {"vkCmdBindVertexBuffers", STEP_BIND, ANYWHERE, ANY_LEVEL, &bind, BIND_1},
    {"vkCmdBindVertexBuffers2", STEP_BIND, ANYWHERE, ANY_LEVEL, &bind, BIND_2, .needs = CAP_BIT(CAP_BIND2)},
    {"vkCmdBindVertexBuffers2EXT", STEP_BIND, ANYWHERE, ANY_LEVEL, &bind, BIND_2_EXT, .needs = CAP_BIT(CAP_BIND2)},
    {"vkCmdBindVertexBuffers3KHR", STEP_BIND, ANYWHERE, ANY_LEVEL, &bind, BIND_3,
     .needs = CAP_BIT(CAP_ADDRESS_COMMANDS)},

    {"vkCmdDraw", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_DIRECT},
    {"vkCmdDrawIndexed", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_DIRECT, .indexed = true, .tags = INDEXED},
    {"vkCmdDrawIndirect", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_INDIRECT, .tags = INDIRECT},
    {"vkCmdDrawIndexedIndirect", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_INDIRECT, .indexed = true,
     .tags = INDEXED | INDIRECT},
    {"vkCmdDrawIndirectCount", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_INDIRECT_COUNT,
     .needs = CAP_BIT(CAP_INDIRECT_COUNT), .tags = INDIRECT},
    {"vkCmdDrawIndexedIndirectCount", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_INDIRECT_COUNT, .indexed = true,
     .needs = CAP_BIT(CAP_INDIRECT_COUNT), .tags = INDEXED | INDIRECT},
    {"vkCmdDrawMultiEXT", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_MULTI, .needs = CAP_BIT(CAP_MULTI_DRAW)},
    {"vkCmdDrawMultiIndexedEXT", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_MULTI, .indexed = true,
     .needs = CAP_BIT(CAP_MULTI_DRAW), .tags = INDEXED},
    /* [generatedcommands-indirect-execution-state-invalidation-table] */
    {"vkCmdExecuteGeneratedCommandsEXT", STEP_DRAW, IN_PASS, PRIMARY_ONLY, &draw, DRAW_GENERATED,
     .disturbs = DISTURBS_BUFFERS, .needs = CAP_BIT(CAP_GENERATED), .tags = INDIRECT},

    {"vkCmdCopyBuffer", STEP_COPY, OUTSIDE_PASS, PRIMARY_ONLY, &copy, COPY_TRANSFER, .is_work = true,
     .tags = TAG_BIT(TAG_COPY)},
    {"vkCmdUpdateBuffer", STEP_COPY, OUTSIDE_PASS, PRIMARY_ONLY, &copy, COPY_UPDATE, .is_work = true,
     .tags = TAG_BIT(TAG_COPY)},
    {"vkCmdDispatch", STEP_COPY, OUTSIDE_PASS, PRIMARY_ONLY, &copy, COPY_COMPUTE, .is_work = true,
     .needs = CAP_BIT(CAP_COMPUTE), .tags = TAG_BIT(TAG_COPY)},
    {"query", STEP_QUERY, ANYWHERE, PRIMARY_ONLY, &query, .tags = TAG_BIT(TAG_QUERY)},

    {"vkCmdBeginRenderPass", STEP_BEGIN_PASS, OUTSIDE_PASS, PRIMARY_ONLY, .other_word = "vkCmdBeginRendering",
     .is_work = true},
    {"vkCmdEndRenderPass", STEP_END_PASS, OUTSIDE_PASS, PRIMARY_ONLY, .other_word = "vkCmdEndRendering",
     .is_work = true},
    {"vkCmdClearAttachments", STEP_CLEAR_ATTACHMENT, IN_PASS, ANY_LEVEL, .is_work = true},
    {"vkCmdClearColorImage", STEP_CLEAR_IMAGE, OUTSIDE_PASS, PRIMARY_ONLY, .is_work = true},
    {"vkCmdBlitImage", STEP_BLIT_IMAGE, OUTSIDE_PASS, PRIMARY_ONLY, .is_work = true},
    {"vkCmdCopyImage", STEP_COPY_IMAGE, OUTSIDE_PASS, PRIMARY_ONLY, .is_work = true},
    {"vkCmdPushConstants", STEP_PUSH_CONSTANTS, ANYWHERE, ANY_LEVEL, .is_work = true},
    {"vkCmdBindDescriptorSets", STEP_DESCRIPTORS, ANYWHERE, ANY_LEVEL, &descriptors, .is_work = true},

    /* [commandbuffers-statereset] */
    {"secondary", STEP_BEGIN_SECONDARY, ANYWHERE, PRIMARY_ONLY, .disturbs = DISTURBS_ALL, .is_work = true,
     .tags = TAG_BIT(TAG_SECONDARY)},
    {"vkCmdExecuteCommands", STEP_END_SECONDARY, ANYWHERE, SECONDARY_ONLY, .disturbs = DISTURBS_ALL, .is_work = true},
    {"vkQueueSubmit", STEP_SUBMIT, OUTSIDE_PASS, PRIMARY_ONLY, .disturbs = DISTURBS_ALL, .is_work = true},
    {"vkQueueSubmitTwice", STEP_SUBMIT_TWICE, OUTSIDE_PASS, PRIMARY_ONLY, .disturbs = DISTURBS_ALL, .is_work = true},
};

const uint32_t step_row_count = COUNT_OF(step_rows);

static uint32_t command_of(const struct step *step)
{
    if (step->kind == STEP_BIND)
        return step->bind.command;
    return step->kind == STEP_DRAW ? step->draw.command : step->kind == STEP_COPY ? step->copy.method : 0;
}

const struct step_row *step_row_of(const struct step *step)
{
    const uint32_t command = command_of(step);
    const bool indexed = step->kind == STEP_DRAW && step->draw.indexed && command != DRAW_GENERATED;
    for (const struct step_row *row = step_rows; row < step_rows + COUNT_OF(step_rows); row++)
        if (row->kind == step->kind && row->command == command && row->indexed == indexed)
            return row;
    fatal("step kind %d has no row", (int)step->kind);
}

void step_start(const struct step_row *row, struct step *step)
{
    step->kind = row->kind;
    if (row->kind == STEP_BIND) {
        step->bind.command = (enum bind_command)row->command;
    } else if (row->kind == STEP_COPY) {
        step->copy.method = (enum copy_method)row->command;
    } else if (row->kind == STEP_DRAW) {
        step->draw.command = (enum draw_command)row->command;
        step->draw.indexed = row->indexed;
    }
    item_set_defaults(step_item(step));
}

struct item step_item(const struct step *step)
{
    const struct table *table = step_row_of(step)->table;
    return item_of(table ? table : &no_fields, step, step);
}
