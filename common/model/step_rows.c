#include "common/model/step_rows.h"

#include "common/model/part_rows.h"
#include "common/model/tags.h"

static const struct field use_pipeline_fields[] = {
    {"pipeline", TYPE_REFERENCE, AT(step, pipeline), SHOWN, .bare = true, .part = PART_PIPELINE}};
static const struct field use_layout_fields[] = {
    {"layout", TYPE_REFERENCE, AT(step, layout), SHOWN, .bare = true, .part = PART_LAYOUT}};

static bool takes_index_size(const struct item *item)
{
    return item->step->indices.command != INDICES_1;
}

static const struct choice bound_types[] = {
    {"own"}, [8] = {"UINT8", {CAP_INDEX8}}, [16] = {"UINT16"}, [32] = {"UINT32"}};

static const struct field use_indices_fields[] = {
    {"indices", TYPE_REFERENCE, AT(step, indices.list), SHOWN, .bare = true, .part = PART_INDEX_LIST,
     .may_be_null = true},
    {"offset", TYPE_NUMBER, AT(step, indices.offset)},
    {"size", TYPE_NUMBER, AT(step, indices.size), WHEN_GIVEN, .given = AT(step, indices.sized),
     .applies = takes_index_size, .may_be_whole = true},
    {"indexType", TYPE_CHOICE, AT(step, indices.bits), CHOICES(bound_types), .prefix = "VK_INDEX_TYPE_"},
};

static const struct field topology_fields[] = {{"primitiveTopology", TYPE_CHOICE, AT(step, topology), REQUIRED,
                                                .bare = true, .choices = topology_choices,
                                                .choice_count = TOPOLOGY_COUNT, .prefix = "VK_PRIMITIVE_TOPOLOGY_"}};
static const struct field restart_fields[] = {
    {"primitiveRestartEnable", TYPE_FLAG, AT(step, restart), REQUIRED, .bare = true, .tags = TAG_BIT(TAG_RESTART)}};
static const struct field patch_fields[] = {{"patchControlPoints", TYPE_NUMBER, AT(step, patch_points), REQUIRED,
                                             .initial = 1, .bare = true, .is_count = true}};
static const struct field restart_index_fields[] = {
    {"primitiveRestartIndex", TYPE_NUMBER, AT(step, restart_index), REQUIRED, .bare = true}};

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
    return !draw_is_single(&item->step->draw);
}

static bool has_rounds(const struct item *item)
{
    return has_records(item) && item->step->draw.more_rounds;
}

static bool is_counted(const struct item *item)
{
    return item->step->draw.command == DRAW_INDIRECT_COUNT;
}

static bool is_indexed_multi(const struct item *item)
{
    return item->step->draw.command == DRAW_MULTI && item->step->draw.indexed;
}

static bool is_dgc(const struct item *item)
{
    return item->step->draw.command == DRAW_DGC;
}

static bool writes_xfb(const struct item *item)
{
    return is_direct(item) && item->step->draw.writes_xfb;
}

static bool counts_bytes(const struct item *item)
{
    return item->step->draw.command == DRAW_BYTE_COUNT;
}

static bool has_first_vertex(const struct item *item)
{
    return is_not_indexed(item) && !counts_bytes(item);
}

static bool has_arguments(const struct item *item)
{
    return draw_has_arguments(&item->step->draw);
}

static bool is_indirect(const struct item *item)
{
    return item->step->draw.command == DRAW_INDIRECT || is_counted(item);
}

static bool names_a_buffer(const struct item *item)
{
    return has_arguments(item) && !is_dgc(item);
}

static const struct choice authors[AUTHOR_COUNT] = {[BY_HOST] = {"host"},
                                                    [BY_COPY] = {"copy"},
                                                    [BY_UPDATE] = {"update"},
                                                    [BY_DISPATCH] = {"dispatch", {CAP_COMPUTE}},
                                                    [BY_XFB] = {"feedback"}};
static const struct choice conditions[CONDITIONAL_COUNT] = {[CONDITIONAL_NONE] = {"none"},
                                                            [CONDITIONAL_DRAWS] = {"draws"},
                                                            [CONDITIONAL_DRAWS_INVERTED] = {"draws_inverted"},
                                                            [CONDITIONAL_DISCARDS] = {"discards"},
                                                            [CONDITIONAL_DISCARDS_INVERTED] = {"discards_inverted"}};
static const struct choice query_types[QUERY_TYPE_COUNT] = {
    [QUERY_NONE] = {"none"},
    [QUERY_OCCLUSION] = {"occlusion"},
    [QUERY_STATISTICS] = {"statistics", {CAP_STATISTICS}},
    [QUERY_PRIMITIVES] = {"primitives", {CAP_PRIMITIVES_QUERY_DISCARD}},
    [QUERY_XFB] = {"feedback", {CAP_XFB, CAP_XFB_QUERIES}}};

static const struct choice token_sets[DGC_TOKENS_COUNT] = {
    [DGC_TOKENS_USUAL] = {"usual"},         [DGC_TOKENS_NO_VERTEX_BUFFER] = {"no_vertex_buffer"},
    [DGC_TOKENS_CONSTANTS] = {"constants"}, [DGC_TOKENS_DRAW_COUNT] = {"draw_count", {CAP_DGC_COUNT}},
    [DGC_TOKENS_COUNTED] = {"counted"},     [DGC_TOKENS_DXGI] = {"dxgi", {CAP_DGC_DXGI}}};

static const struct field draw_fields[] = {
    {"feedbackBuffer", TYPE_REFERENCE, AT(step, draw.xfb_buffer), WHEN_GIVEN, .given = AT(step, draw.writes_xfb),
     .applies = is_direct, .part = PART_BUFFER, .needs = {CAP_XFB}, .tags = TAG_BIT(TAG_COPY)},
    {"feedbackOffset", TYPE_NUMBER, AT(step, draw.xfb_offset), .applies = writes_xfb},
    {"feedbackResumes", TYPE_FLAG, AT(step, draw.resumes_xfb), .applies = writes_xfb},
    {"indexed", TYPE_FLAG, AT(step, draw.indexed), .applies = is_dgc, .tags = TAG_BIT(TAG_INDEXED)},
    {"binding", TYPE_NUMBER, AT(step, draw.token_binding), SHOWN, .applies = is_dgc, .is_name = true,
     .ceiling = {LIMIT_BINDINGS, "VUID-VkIndirectCommandsVertexBufferTokenEXT-vertexBindingUnit-11134",
                 .exclusive = true}},
    {"count", TYPE_NUMBER, AT(step, draw.stored_count), REQUIRED, .applies = is_counted},
    {"sharedVertexOffset", TYPE_FLAG, AT(step, draw.shared_vertex_offset), .applies = is_indexed_multi},
    {"padding", TYPE_NUMBER, AT(step, draw.record_padding), .applies = has_records},
    {"emptyRecords", TYPE_NUMBER, AT(step, draw.empty_records), .applies = is_indirect, .needs = {CAP_MULTI_INDIRECT}},
    {"moreRounds", TYPE_NUMBER, AT(step, draw.more_rounds), .applies = has_records},
    {"roundAdvance", TYPE_NUMBER, AT(step, draw.round_advance), .applies = has_rounds},
    {"resubmitAdvance", TYPE_NUMBER, AT(step, draw.resubmit_advance), .applies = is_indirect},
    {"vertexStride", TYPE_NUMBER, AT(step, draw.counter_stride), REQUIRED, .applies = counts_bytes},
    {"counterOffset", TYPE_NUMBER, AT(step, draw.counter_offset), .applies = counts_bytes},
    {"excessBytes", TYPE_NUMBER, AT(step, draw.counter_excess), .applies = counts_bytes},
    {"indices", TYPE_REFERENCE, AT(step, draw.token_list), WHEN_GIVEN, .given = AT(step, draw.has_index_token),
     .applies = is_dgc, .part = PART_INDEX_LIST},
    {"preprocessed", TYPE_FLAG, AT(step, draw.preprocessed), .applies = is_dgc},
    {"tokens", TYPE_CHOICE, AT(step, draw.tokens), CHOICES(token_sets), .applies = is_dgc},
    {"selects", TYPE_FLAG, AT(step, draw.has_execution_set), .applies = is_dgc},
    {"byAddress", TYPE_FLAG, AT(step, draw.by_address), .applies = names_a_buffer, .needs = {CAP_ADDRESS_COMMANDS}},
    {"argumentsBy", TYPE_CHOICE, AT(step, draw.author), CHOICES(authors), .applies = has_arguments,
     .tags = TAG_BIT(TAG_COPY)},
    {"condition", TYPE_CHOICE, AT(step, draw.condition), CHOICES(conditions), .needs = {CAP_CONDITIONAL}},
    {"query", TYPE_CHOICE, AT(step, draw.query_type), CHOICES(query_types)},
};

static const struct field record_fields[] = {
    {"vertexCount", TYPE_NUMBER, AT(draw_args, count), REQUIRED, .applies = is_not_indexed, .is_count = true},
    {"indexCount", TYPE_NUMBER, AT(draw_args, count), REQUIRED, .applies = is_indexed, .is_count = true},
    {"instanceCount", TYPE_NUMBER, AT(draw_args, instances), .initial = 1, .is_count = true},
    {"firstVertex", TYPE_NUMBER, AT(draw_args, first), .applies = has_first_vertex},
    {"firstIndex", TYPE_NUMBER, AT(draw_args, first), .applies = is_indexed},
    {"vertexOffset", TYPE_SIGNED, AT(draw_args, vertex_offset), .applies = is_indexed},
    {"firstInstance", TYPE_NUMBER, AT(draw_args, first_instance)},
    {"buffer", TYPE_REFERENCE, AT(draw_args, token.buffer), SHOWN, .applies = is_dgc, .part = PART_BUFFER,
     .may_be_null = true},
    {"offset", TYPE_NUMBER, AT(draw_args, token.offset), .applies = is_dgc},
    {"size", TYPE_NUMBER, AT(draw_args, token.size), WHEN_GIVEN, .given = AT(draw_args, token.sized), .applies = is_dgc,
     .may_be_whole = true},
    {"stride", TYPE_NUMBER, AT(draw_args, token.stride), REQUIRED, .applies = is_dgc,
     .ceiling = {LIMIT_STRIDE, "VUID-vkCmdBindVertexBuffers2-pStrides-03362"}},
};

static bool is_on_device(const struct item *item)
{
    return item->step->copy.method != COPY_HOST;
}

static const struct choice syncs[SYNC_COUNT] = {[SYNC_BARRIER] = {"barrier"},
                                                [SYNC_BUFFER_BARRIER] = {"buffer_barrier"},
                                                [SYNC_BARRIER_2] = {"barrier2", {CAP_SYNC2}},
                                                [SYNC_EVENT] = {"event", {CAP_EVENTS}},
                                                [SYNC_EVENT_2] = {"event2", {CAP_EVENTS, CAP_SYNC2}},
                                                [SYNC_MEMORY_BARRIER_2] = {"memory_barrier2", {CAP_SYNC2}},
                                                [SYNC_SUBPASS] = {"subpass"},
                                                [SYNC_SEMAPHORE] = {"semaphore"},
                                                [SYNC_TIMELINE] = {"timeline", {CAP_TIMELINE}},
                                                [SYNC_FENCE] = {"fence"},
                                                [SYNC_IDLE] = {"idle"},
                                                [SYNC_OTHER_QUEUE] = {"other_queue", {CAP_OTHER_QUEUE}},
                                                [SYNC_SHARED_QUEUE] = {"shared_queue", {CAP_OTHER_QUEUE}}};
static const struct choice sync_stages[STAGES_COUNT] = {
    [STAGES_USUAL] = {"usual"},           [STAGES_NARROWEST] = {"narrowest"}, [STAGES_INPUT] = {"vertex_input"},
    [STAGES_GRAPHICS] = {"all_graphics"}, [STAGES_ALL] = {"all_commands"},    [STAGES_CHAINED] = {"chained"}};
static const struct choice boundaries[ACROSS_COUNT] = {[ACROSS_NOTHING] = {"nothing"},
                                                       [ACROSS_COMMAND_BUFFERS] = {"command_buffers"},
                                                       [ACROSS_BATCHES] = {"batches"},
                                                       [ACROSS_SUBMISSIONS] = {"submissions"}};

static bool has_before(const struct item *item)
{
    return is_on_device(item) && item->step->copy.has_before;
}

/* Another queue's write has its own semaphores on both sides, so `before` lacks those two choices. */
/* clang-format off */
#define DEPENDENCY_FIELDS \
    {"sync", TYPE_CHOICE, AT(step, copy.after.sync), CHOICES(syncs), .applies = is_on_device}, \
    {"syncStages", TYPE_CHOICE, AT(step, copy.after.stages), CHOICES(sync_stages), .applies = is_on_device}, \
    {"syncAcross", TYPE_CHOICE, AT(step, copy.after.across), CHOICES(boundaries), .applies = is_on_device}, \
    {"before", TYPE_CHOICE, AT(step, copy.before.sync), WHEN_GIVEN, .given = AT(step, copy.has_before), \
     .choices = syncs, .choice_count = SYNC_OTHER_QUEUE, .applies = is_on_device}, \
    {"beforeStages", TYPE_CHOICE, AT(step, copy.before.stages), CHOICES(sync_stages), .applies = has_before}, \
    {"beforeAcross", TYPE_CHOICE, AT(step, copy.before.across), CHOICES(boundaries), .applies = has_before}
/* clang-format on */

static const struct field copy_fields[] = {
    {"srcBuffer", TYPE_REFERENCE, AT(step, copy.source), SHOWN, .part = PART_BUFFER},
    {"srcOffset", TYPE_NUMBER, AT(step, copy.source_offset)},
    {"dstBuffer", TYPE_REFERENCE, AT(step, copy.target), SHOWN, .part = PART_BUFFER},
    {"dstOffset", TYPE_NUMBER, AT(step, copy.target_offset)},
    {"size", TYPE_NUMBER, AT(step, copy.size), REQUIRED},
    {"throughAlias", TYPE_FLAG, AT(step, copy.through_alias), .applies = is_on_device},
    DEPENDENCY_FIELDS,
};

static bool is_rebind(const struct item *item)
{
    return item->step->copy.method == COPY_REBIND;
}

static const struct field page_fields[] = {
    {"srcBuffer", TYPE_REFERENCE, AT(step, copy.source), SHOWN, .part = PART_BUFFER, .applies = is_rebind},
    {"dstBuffer", TYPE_REFERENCE, AT(step, copy.target), SHOWN, .part = PART_BUFFER},
};

static const struct choice index_writers[] = {{"copy"}, {"update"}, {"dispatch", {CAP_COMPUTE}}};

static const struct field copy_indices_fields[] = {
    {"from", TYPE_REFERENCE, AT(step, copy.source), SHOWN, .part = PART_INDEX_LIST},
    {"to", TYPE_REFERENCE, AT(step, copy.target), SHOWN, .part = PART_INDEX_LIST},
    {"by", TYPE_CHOICE, AT(step, copy.method), CHOICES(index_writers)},
    DEPENDENCY_FIELDS,
};

static const struct field write_arguments_fields[] = {
    {"erases", TYPE_FLAG, AT(step, copy.erases)},
    {"by", TYPE_CHOICE, AT(step, copy.method), CHOICES(index_writers)},
    DEPENDENCY_FIELDS,
};

static const struct choice scope_conditions[CONDITIONAL_COUNT] = {
    [CONDITIONAL_DRAWS] = {"draws"},
    [CONDITIONAL_DRAWS_INVERTED] = {"draws_inverted"},
    [CONDITIONAL_DISCARDS] = {"discards"},
    [CONDITIONAL_DISCARDS_INVERTED] = {"discards_inverted"}};
static const struct choice scope_queries[QUERY_TYPE_COUNT] = {
    [QUERY_OCCLUSION] = {"occlusion"},
    [QUERY_STATISTICS] = {"statistics", {CAP_STATISTICS}},
    [QUERY_PRIMITIVES] = {"primitives", {CAP_PRIMITIVES_QUERY_DISCARD}},
    [QUERY_XFB] = {"feedback", {CAP_XFB, CAP_XFB_QUERIES}}};

static bool begins_condition(const struct item *item)
{
    return item->step->kind == STEP_BEGIN_CONDITION;
}

static bool begins_query(const struct item *item)
{
    return item->step->kind == STEP_BEGIN_QUERY;
}

static const struct field scope_fields[] = {
    {"condition", TYPE_CHOICE, AT(step, scope.condition), .initial = CONDITIONAL_DRAWS, CHOICES(scope_conditions),
     .applies = begins_condition},
    {"query", TYPE_CHOICE, AT(step, scope.query_type), .initial = QUERY_OCCLUSION, CHOICES(scope_queries),
     .applies = begins_query},
    {"aroundPasses", TYPE_FLAG, AT(step, scope.around_passes)},
};

static const struct field repeat_fields[] = {
    {"count", TYPE_NUMBER, AT(step, repeat.count), REQUIRED, .initial = 1, .is_count = true},
    {"pipelines", TYPE_NUMBER, AT(step, repeat.pipelines)},
    {"layouts", TYPE_NUMBER, AT(step, repeat.layouts)},
    {"buffers", TYPE_NUMBER, AT(step, repeat.buffers)},
    {"offsets", TYPE_NUMBER, AT(step, repeat.offsets)},
    {"vertices", TYPE_NUMBER, AT(step, repeat.vertices)},
};

static const struct choice inheritances[INHERITS_COUNT] = {
    [INHERITS_NOTHING] = {"nothing"},
    [INHERITS_CONDITION] = {"condition", {CAP_INHERITED_CONDITION}},
    [INHERITS_QUERY] = {"query", {CAP_INHERITED_QUERIES}}};

static const struct field secondary_fields[] = {
    {"ownRendering", TYPE_FLAG, AT(step, secondary.own_rendering)},
    {"inheritsFramebuffer", TYPE_FLAG, AT(step, secondary.inherits_framebuffer)},
    {"inherits", TYPE_CHOICE, AT(step, secondary.inherits), CHOICES(inheritances)},
};

static const struct choice execution_forms[EXECUTE_FORM_COUNT] = {
    [EXECUTE_ONCE] = {"once"}, [EXECUTE_WITH_NEXT] = {"with_next"}, [EXECUTE_AGAIN] = {"again"}};
static const struct field execute_fields[] = {{"how", TYPE_CHOICE, AT(step, form), CHOICES(execution_forms)}};
static const struct field subpass_fields[] = {{"secondaries", TYPE_FLAG, AT(step, for_secondaries)}};
static const struct field resume_fields[] = {{"inNextBuffer", TYPE_FLAG, AT(step, in_next_buffer)}};

static const struct field descriptor_fields[] = {{"set", TYPE_NUMBER, AT(step, set)}};

static bool may_ask_for_feature(const struct item *item)
{
    return item->step->check.kind != CHECK_LIMIT;
}

static bool asks_for_format(const struct item *item)
{
    return item->step->check.kind == CHECK_FORMAT;
}

static const struct field check_fields[] = {
    {"limit", TYPE_LIMIT, AT(step, check.subject), WHEN_GIVEN, .given = AT(step, check.kind),
     .given_value = CHECK_LIMIT},
    {"feature", TYPE_FEATURE, AT(step, check.subject), WHEN_GIVEN, .given = AT(step, check.kind),
     .given_value = CHECK_FEATURE, .applies = may_ask_for_feature},
    {"format", TYPE_FORMAT, AT(step, check.subject), REQUIRED, .applies = asks_for_format},
};

const struct table bound_buffer_table = {"vkCmdBindVertexBuffers", bound_buffer_fields, COUNT_OF(bound_buffer_fields)};
const struct table record_table = {"record", record_fields, COUNT_OF(record_fields)};
static const struct table use_pipeline = {"vkCmdBindPipeline", use_pipeline_fields, COUNT_OF(use_pipeline_fields)};
static const struct table use_layout = {"vkCmdSetVertexInputEXT", use_layout_fields, COUNT_OF(use_layout_fields)};
static const struct table use_indices = {"vkCmdBindIndexBuffer", use_indices_fields, COUNT_OF(use_indices_fields)};
static const struct table bind = {"vkCmdBindVertexBuffers", bind_fields, COUNT_OF(bind_fields)};
static const struct table draw = {"vkCmdDraw", draw_fields, COUNT_OF(draw_fields)};
static const struct table copy = {"vkCmdCopyBuffer", copy_fields, COUNT_OF(copy_fields)};
static const struct table check = {"query", check_fields, COUNT_OF(check_fields)};
static const struct table descriptors = {"vkCmdBindDescriptorSets", descriptor_fields, COUNT_OF(descriptor_fields)};
static const struct table topology = {"vkCmdSetPrimitiveTopology", topology_fields, COUNT_OF(topology_fields)};
static const struct table restart = {"vkCmdSetPrimitiveRestartEnable", restart_fields, COUNT_OF(restart_fields)};
static const struct table patch = {"vkCmdSetPatchControlPointsEXT", patch_fields, COUNT_OF(patch_fields)};
static const struct table restart_index = {"vkCmdSetPrimitiveRestartIndexEXT", restart_index_fields,
                                           COUNT_OF(restart_index_fields)};
static const struct table copy_indices = {"copyIndices", copy_indices_fields, COUNT_OF(copy_indices_fields)};
static const struct table secondary = {"secondary", secondary_fields, COUNT_OF(secondary_fields)};
static const struct table execute = {"vkCmdExecuteCommands", execute_fields, COUNT_OF(execute_fields)};
static const struct table subpass = {"vkCmdNextSubpass", subpass_fields, COUNT_OF(subpass_fields)};
static const struct table resume = {"resumeRendering", resume_fields, COUNT_OF(resume_fields)};
static const struct table pages = {"vkQueueBindSparse", page_fields, COUNT_OF(page_fields)};
static const struct table write_arguments = {"writeArguments", write_arguments_fields,
                                             COUNT_OF(write_arguments_fields)};
static const struct table scope = {"vkCmdBeginQuery", scope_fields, COUNT_OF(scope_fields)};
static const struct table repeat = {"repeat", repeat_fields, COUNT_OF(repeat_fields)};
static const struct table no_fields = {"", NULL, 0};

#define INDEXED TAG_BIT(TAG_INDEXED)
#define INDIRECT TAG_BIT(TAG_INDIRECT)
#define COPY(word, method)                                                                                             \
    word, STEP_COPY, OUTSIDE_PASS, PRIMARY_ONLY, &copy, method, .is_work = true, .tags = TAG_BIT(TAG_COPY)
#define META(word, meta_op) word, STEP_META, OUTSIDE_PASS, PRIMARY_ONLY, NULL, meta_op, .is_work = true
#define LIGHT_META(word, meta_op) word, STEP_META, ANYWHERE, ANY_LEVEL, NULL, meta_op, .is_work = true
/* [dynamic-state-current-value]: a mesh pipeline has no vertex input state, and leaves that as it is. */
#define MESH(word, meta_op)                                                                                            \
    word, STEP_META, IN_PASS, ANY_LEVEL, NULL, meta_op, .is_work = true, .disturbs = DISTURBS_PIPELINE

const struct step_row step_rows[] = {
    {"vkCmdBindPipeline", STEP_PIPELINE, ANYWHERE, ANY_LEVEL, &use_pipeline, .other_word = "vkCmdBindShadersEXT"},
    {"vkCmdSetVertexInputEXT", STEP_SET_INPUT, ANYWHERE, ANY_LEVEL, &use_layout, .needs = {CAP_DYNAMIC_INPUT}},
    {"vkCmdBindIndexBuffer", STEP_INDICES, ANYWHERE, ANY_LEVEL, &use_indices},
    {"vkCmdBindIndexBuffer2", STEP_INDICES, ANYWHERE, ANY_LEVEL, &use_indices, INDICES_2, .needs = {CAP_MAINTENANCE5}},
    {"vkCmdBindIndexBuffer3KHR", STEP_INDICES, ANYWHERE, ANY_LEVEL, &use_indices, INDICES_3,
     .needs = {CAP_ADDRESS_COMMANDS}},
    {"vkCmdSetPrimitiveTopology", STEP_TOPOLOGY, ANYWHERE, ANY_LEVEL, &topology, .needs = {CAP_BIND2}},
    {"vkCmdSetPrimitiveRestartEnable", STEP_RESTART, ANYWHERE, ANY_LEVEL, &restart, .needs = {CAP_DYNAMIC_RESTART}},
    {"vkCmdSetPatchControlPointsEXT", STEP_PATCH_POINTS, ANYWHERE, ANY_LEVEL, &patch, .needs = {CAP_DYNAMIC_PATCH}},
    {"vkCmdSetPrimitiveRestartIndexEXT", STEP_RESTART_INDEX, ANYWHERE, ANY_LEVEL, &restart_index,
     .needs = {CAP_RESTART_INDEX}},
    {"vkCmdBindVertexBuffers", STEP_BIND, ANYWHERE, ANY_LEVEL, &bind, BIND_1},
    {"vkCmdBindVertexBuffers2", STEP_BIND, ANYWHERE, ANY_LEVEL, &bind, BIND_2, .needs = {CAP_BIND2}},
    {"vkCmdBindVertexBuffers2EXT", STEP_BIND, ANYWHERE, ANY_LEVEL, &bind, BIND_2_EXT, .needs = {CAP_BIND2}},
    {"vkCmdBindVertexBuffers3KHR", STEP_BIND, ANYWHERE, ANY_LEVEL, &bind, BIND_3, .needs = {CAP_ADDRESS_COMMANDS}},

    {"vkCmdDraw", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_DIRECT},
    {"vkCmdDrawIndexed", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_DIRECT, .indexed = true, .tags = INDEXED},
    {"vkCmdDrawIndirect", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_INDIRECT, .tags = INDIRECT},
    {"vkCmdDrawIndexedIndirect", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_INDIRECT, .indexed = true,
     .tags = INDEXED | INDIRECT},
    {"vkCmdDrawIndirectCount", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_INDIRECT_COUNT, .needs = {CAP_INDIRECT_COUNT},
     .tags = INDIRECT},
    {"vkCmdDrawIndexedIndirectCount", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_INDIRECT_COUNT, .indexed = true,
     .needs = {CAP_INDIRECT_COUNT}, .tags = INDEXED | INDIRECT},
    {"vkCmdDrawMultiEXT", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_MULTI, .needs = {CAP_MULTI_DRAW}},
    {"vkCmdDrawMultiIndexedEXT", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_MULTI, .indexed = true,
     .needs = {CAP_MULTI_DRAW}, .tags = INDEXED},
    {"vkCmdDrawIndirectByteCountEXT", STEP_DRAW, IN_PASS, ANY_LEVEL, &draw, DRAW_BYTE_COUNT,
     .needs = {CAP_XFB, CAP_XFB_DRAW}, .tags = INDIRECT},
    {"executionSet", STEP_EXECUTION_SET, IN_PASS, PRIMARY_ONLY, &use_pipeline, .needs = {CAP_DGC}},
    /* [generatedcommands-indirect-execution-state-invalidation-table] */
    {"vkCmdExecuteGeneratedCommandsEXT", STEP_DRAW, IN_PASS, PRIMARY_ONLY, &draw, DRAW_DGC,
     .disturbs = DISTURBS_BUFFERS, .needs = {CAP_DGC}, .tags = INDIRECT},

    {COPY("vkCmdCopyBuffer", COPY_TRANSFER)},
    {COPY("vkCmdUpdateBuffer", COPY_UPDATE)},
    {COPY("vkCmdDispatch", COPY_COMPUTE), .needs = {CAP_COMPUTE}},
    {COPY("vkCmdCopyBuffer2", COPY_TRANSFER_2), .needs = {CAP_VERSION_1_3}},
    {COPY("vkCmdCopyImageToBuffer", COPY_THROUGH_IMAGE)},
    {COPY("vkCmdCopyMemoryIndirectKHR", COPY_INDIRECT), .needs = {CAP_COPY_INDIRECT}},
    {COPY("vkCmdDispatchIndirect", COPY_COMPUTE_INDIRECT), .needs = {CAP_COMPUTE}},
    {COPY("vkCmdDispatchBase", COPY_COMPUTE_BASE), .needs = {CAP_COMPUTE, CAP_VERSION_1_1}},
    {COPY("dispatchShaderObject", COPY_COMPUTE_OBJECT), .needs = {CAP_COMPUTE, CAP_OBJECT}},
    {COPY("vkCmdFillBuffer", COPY_FILL)},
    {COPY("copyOnCondition", COPY_ON_CONDITION), .needs = {CAP_CONDITIONAL}},
    {COPY("vkCmdCopyMemoryKHR", COPY_MEMORY), .needs = {CAP_ADDRESS_COMMANDS}},
    {COPY("vkCmdUpdateMemoryKHR", COPY_UPDATE_MEMORY), .needs = {CAP_ADDRESS_COMMANDS}},
    {COPY("vkCmdFillMemoryKHR", COPY_FILL_MEMORY), .needs = {CAP_ADDRESS_COMMANDS}},
    {COPY("hostWrite", COPY_HOST)},
    {COPY("storeInVertexShader", COPY_VERTEX_STORE), .disturbs = DISTURBS_ALL, .needs = {CAP_STORES}},
    {"vkQueueBindSparse", STEP_COPY, OUTSIDE_PASS, PRIMARY_ONLY, &pages, COPY_REBIND, .tags = TAG_BIT(TAG_COPY)},
    {"unbindPages", STEP_COPY, OUTSIDE_PASS, PRIMARY_ONLY, &pages, COPY_UNBIND, .needs = {CAP_STRICT_RESIDENCY},
     .tags = TAG_BIT(TAG_COPY)},
    {"writeArguments", STEP_WRITE_ARGUMENTS, OUTSIDE_PASS, PRIMARY_ONLY, &write_arguments, .tags = TAG_BIT(TAG_COPY)},
    {"copyIndices", STEP_COPY_INDICES, OUTSIDE_PASS, PRIMARY_ONLY, &copy_indices, .tags = TAG_BIT(TAG_COPY)},
    {"query", STEP_CHECK, ANYWHERE, PRIMARY_ONLY, &check, .tags = TAG_BIT(TAG_QUERY)},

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

    {"vkCmdNextSubpass", STEP_NEXT_SUBPASS, IN_PASS, PRIMARY_ONLY, &subpass, .disturbs = DISTURBS_PIPELINE,
     .is_work = true},
    {"resumeRendering", STEP_RESUME, IN_PASS, PRIMARY_ONLY, &resume, .is_work = true},

    {META("vkCmdClearDepthStencilImage", META_CLEAR_DEPTH)},
    {META("vkCmdCopyBufferToImage", META_UPLOAD_DEPTH)},
    {META("vkCmdResolveImage", META_RESOLVE)},
    {META("vkCmdPipelineBarrier", META_TRANSITION)},
    {META("vkCmdCopyImage2", META_COPY_IMAGE_2), .needs = {CAP_VERSION_1_3}},
    {META("vkCmdBlitImage2", META_BLIT_2), .needs = {CAP_VERSION_1_3}},
    {META("vkCmdResolveImage2", META_RESOLVE_2), .needs = {CAP_VERSION_1_3}},
    {META("vkCmdCopyBufferToImage2", META_UPLOAD_2), .needs = {CAP_VERSION_1_3}},
    {META("vkCmdCopyImageToBuffer2", META_DOWNLOAD_2), .needs = {CAP_VERSION_1_3}},
    {META("clearPass", META_CLEAR_PASS)},
    {META("resolvePass", META_RESOLVE_PASS)},
    {META("resolveRendering", META_RESOLVE_RENDERING), .needs = {CAP_DYNAMIC_RENDERING}},
    {META("resolveDepth", META_RESOLVE_DEPTH), .needs = {CAP_DYNAMIC_RENDERING}},
    {META("singleSampledRendering", META_SINGLE_SAMPLED_RENDERING),
     .needs = {CAP_DYNAMIC_RENDERING, CAP_RENDER_TO_SINGLE}},
    {META("vkCmdResetQueryPool", META_RESET_QUERIES)},
    {META("vkCmdCopyQueryPoolResults", META_COPY_QUERIES)},
    {LIGHT_META("vkCmdWriteTimestamp", META_TIMESTAMP), .needs = {CAP_TIMESTAMPS}},
    {LIGHT_META("vkCmdWriteTimestamp2", META_TIMESTAMP_2), .needs = {CAP_TIMESTAMPS, CAP_SYNC2}},
    {META("vkCmdSetDeviceMask", META_DEVICE_MASK), .needs = {CAP_VERSION_1_1}},
    {LIGHT_META("setOtherState", META_OTHER_STATE), .needs = {CAP_VERSION_1_3}},
    {"discardedClear", STEP_META, IN_PASS, ANY_LEVEL, NULL, META_DISCARDED_CLEAR, .is_work = true,
     .needs = {CAP_CONDITIONAL}},
    {"vkCmdSetRenderingAttachmentLocations", STEP_META, IN_PASS, PRIMARY_ONLY, NULL, META_ATTACHMENT_LOCATIONS,
     .is_work = true, .needs = {CAP_LOCAL_READ}},
    {MESH("vkCmdDrawMeshTasksEXT", META_MESH), .needs = {CAP_MESH}},
    {MESH("vkCmdDrawMeshTasksIndirectEXT", META_MESH_INDIRECT), .needs = {CAP_MESH}},
    {MESH("vkCmdDrawMeshTasksIndirectCountEXT", META_MESH_INDIRECT_COUNT), .needs = {CAP_MESH, CAP_INDIRECT_COUNT}},
    {META("vkCmdBuildAccelerationStructuresKHR", META_BUILD_STRUCTURE), .needs = {CAP_COMPUTE, CAP_ACCELERATION}},
    {META("vkCmdCopyAccelerationStructureKHR", META_COPY_STRUCTURE), .needs = {CAP_COMPUTE, CAP_ACCELERATION}},
    {META("vkCmdTraceRaysKHR", META_TRACE_RAYS), .needs = {CAP_COMPUTE, CAP_RAY_TRACING}},

    {"vkCmdBeginConditionalRenderingEXT", STEP_BEGIN_CONDITION, IN_PASS, ANY_LEVEL, &scope, .needs = {CAP_CONDITIONAL}},
    {"vkCmdEndConditionalRenderingEXT", STEP_END_CONDITION, IN_PASS, ANY_LEVEL, &scope},
    {"vkCmdBeginQuery", STEP_BEGIN_QUERY, IN_PASS, ANY_LEVEL, &scope},
    {"vkCmdEndQuery", STEP_END_QUERY, IN_PASS, ANY_LEVEL, &scope},
    {"repeat", STEP_REPEAT, NOT_RECORDED, ANY_LEVEL, &repeat, .tags = TAG_BIT(TAG_SEQUENCE)},
    {"endRepeat", STEP_END_REPEAT, NOT_RECORDED, ANY_LEVEL},

    /* [commandbuffers-statereset] */
    {"secondary", STEP_BEGIN_SECONDARY, ANYWHERE, ANY_LEVEL, &secondary, .disturbs = DISTURBS_ALL, .is_work = true,
     .tags = TAG_BIT(TAG_SECONDARY)},
    {"vkCmdExecuteCommands", STEP_END_SECONDARY, ANYWHERE, SECONDARY_ONLY, &execute, .disturbs = DISTURBS_ALL,
     .is_work = true},
    {"nextCommandBuffer", STEP_NEXT_BUFFER, OUTSIDE_PASS, PRIMARY_ONLY, .disturbs = DISTURBS_ALL, .is_work = true},
    {"vkQueueSubmit", STEP_SUBMIT, OUTSIDE_PASS, PRIMARY_ONLY, .disturbs = DISTURBS_ALL, .is_work = true},
    {"vkQueueSubmitTwice", STEP_SUBMIT_TWICE, OUTSIDE_PASS, PRIMARY_ONLY, .disturbs = DISTURBS_ALL, .is_work = true},
};

const uint32_t step_row_count = COUNT_OF(step_rows);

static uint32_t command_of(const struct step *step)
{
    switch (step->kind) {
    case STEP_BIND:
        return step->bind.command;
    case STEP_INDICES:
        return step->indices.command;
    case STEP_DRAW:
        return step->draw.command;
    case STEP_COPY:
        return step->copy.method;
    default:
        return step->kind == STEP_META ? step->meta_op : 0;
    }
}

static const struct step_row *find_row(enum step_kind kind, uint32_t command, bool indexed)
{
    /* Every walk over a case's steps comes through here, so the search starts at the first row of the kind. */
    static uint8_t first_rows[STEP_KIND_COUNT];
    _Static_assert(COUNT_OF(step_rows) <= 256, "rows are numbered in bytes");
    while (step_rows[first_rows[kind]].kind != kind && first_rows[kind] + 1U < COUNT_OF(step_rows))
        first_rows[kind]++;
    for (const struct step_row *row = &step_rows[first_rows[kind]]; row < step_rows + COUNT_OF(step_rows); row++)
        if (row->kind == kind && row->command == command && row->indexed == indexed)
            return row;
    fatal("step kind %d has no row", (int)kind);
}

const struct step_row *step_row_of(const struct step *step)
{
    const uint32_t command = command_of(step);
    return find_row(step->kind, command, step->kind == STEP_DRAW && step->draw.indexed && command != DRAW_DGC);
}

const struct step_row *step_row_find(enum step_kind kind, uint32_t command)
{
    return find_row(kind, command, false);
}

enum where step_where(const struct step *step)
{
    return step_is_scope(step) && step->scope.around_passes ? OUTSIDE_PASS : step_row_of(step)->where;
}

void step_set_value(struct step *step, uint32_t value)
{
    const struct item item = step_item(step);
    field_set(&item.table->fields[0], item, value);
}

void step_start(const struct step_row *row, struct step *step)
{
    step->kind = row->kind;
    if (row->kind == STEP_BIND) {
        step->bind.command = (enum bind_command)row->command;
    } else if (row->kind == STEP_INDICES) {
        step->indices.command = (enum index_command)row->command;
    } else if (row->kind == STEP_META) {
        step->meta_op = (enum meta_op)row->command;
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

const char *step_word(const struct test_case *c, const struct step *step)
{
    const struct step_row *row = step_row_of(step);
    if (!row->other_word)
        return row->word;
    const bool other = step->kind == STEP_PIPELINE ? c->pipelines[step->pipeline].build == BUILD_OBJECTS
                                                   : case_uses_dynamic_rendering(c);
    return other ? row->other_word : row->word;
}
