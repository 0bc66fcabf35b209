#include "common/validate/arguments.h"

#include "common/model/part_rows.h"

/* What every device with these commands allows. */
enum {
    XFB_WORDS = 48,
    LEAST_MULTI_COUNT = 1024,
    LEAST_INDIRECT_COUNT = 65535,
    LEAST_XFB_STRIDE = 512,
    LEAST_VIEW_INSTANCE = (1 << 27) - 1
};

static bool validate_dgc(const struct test_case *c, const struct state *state, const struct draw *draw,
                         struct violation *violation)
{
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    const struct shader *shader = &c->shaders[pipeline->shader];
    if (draw_binds_vertices(draw) && !pipeline_has_dynamic_stride(pipeline))
        return violate(violation, "VUID-VkGeneratedCommandsInfoEXT-indirectCommandsLayout-11079",
                       "a vertex-buffer token needs a pipeline with dynamic stride");
    if (draw_binds_vertices(draw) && draw->token_binding >= state_layout(state, c)->binding_count)
        return violate(violation, "VUID-VkIndirectCommandsVertexBufferTokenEXT-vertexBindingUnit-11134",
                       "the token's binding is not less than the number of bindings in use");
    if (shader->stage != STAGE_NONE)
        return violate(violation, SUITE_RULE, "generated commands need not support a geometry or tessellation stage");
    if (shader->reads[VALUE_DRAW_INDEX])
        return violate(violation, SUITE_RULE, "the specification gives DrawIndex no value under generated commands");
    if (draw->has_execution_set != state->is_selected)
        return violate(violation, SUITE_RULE,
                       "generated commands select exactly if an execution set comes before them");
    if (draw->tokens == DGC_TOKENS_DXGI && !draw->has_index_token)
        return violate(violation, SUITE_RULE, "only an index token has a DXGI format");
    if (draw->tokens == DGC_TOKENS_DXGI && c->index_lists[draw->token_list].bits == 8)
        return violate(violation, SUITE_RULE, "DXGI has no 8-bit indices");
    if (draw->tokens == DGC_TOKENS_DRAW_COUNT && draw->author != BY_HOST)
        return violate(violation, SUITE_RULE, "the host writes the records that a token points at");
    if (draw->preprocessed && draw->condition)
        return violate(violation, SUITE_RULE, "preprocessed commands take no condition");
    return true;
}

/* The last draw before the step that has left an XFB counter which no other has taken, or NULL. */
static const struct step *counter_writer(const struct test_case *c, const struct step *step)
{
    while (step-- > c->steps)
        if (step->kind == STEP_DRAW && (step->draw.writes_xfb || step->draw.author == BY_XFB))
            return step->draw.writes_xfb ? step : NULL;
    return NULL;
}

static uint64_t bytes_written(const struct test_case *c, const struct step *writer)
{
    const struct step *bind = writer;
    while (bind->kind != STEP_PIPELINE)
        bind--;
    struct record_layout record;
    shader_record_layout(&c->shaders[c->pipelines[bind->pipeline].shader], &record);
    return UINT64_C(4) * record.words * writer->draw.records[0].count * writer->draw.records[0].instances;
}

/* The XFB counter that the last XFB draw has left must be the number that this draw states. */
static bool follows_its_xfb(const struct test_case *c, const struct step *step)
{
    const struct step *writer = counter_writer(c, step);
    return writer && !writer->draw.xfb_offset && step->draw.command == DRAW_BYTE_COUNT &&
           bytes_written(c, writer) == draw_counter(&step->draw);
}

static bool goes_on_from_last_xfb(const struct test_case *c, const struct step *step)
{
    const struct step *writer = counter_writer(c, step);
    for (const struct step *between = writer; between && between < step; between++)
        if (step_submits(between))
            return false;
    return writer && writer->draw.xfb_buffer == step->draw.xfb_buffer &&
           writer->draw.xfb_offset + bytes_written(c, writer) == step->draw.xfb_offset;
}

static bool validate_counter(const struct draw *draw, struct violation *violation)
{
    if (!draw->counter_stride || draw->counter_stride % 4)
        return violate(violation,
                       draw->counter_stride ? "VUID-vkCmdDrawIndirectByteCountEXT-vertexStride-09475"
                                            : "VUID-vkCmdDrawIndirectByteCountEXT-vertexStride-02289",
                       "the stride is 0, or not a multiple of 4");
    if (draw->counter_offset % 4)
        return violate(violation, "VUID-vkCmdDrawIndirectByteCountEXT-counterOffset-09474",
                       "counterOffset is not a multiple of 4");
    if (draw->counter_stride > LEAST_XFB_STRIDE || draw->counter_excess >= draw->counter_stride ||
        draw->counter_excess % 4 || draw_counter(draw) > INT32_MAX || draw->records[0].first)
        return violate(violation, SUITE_RULE,
                       "the stride is up to %d, the excess is whole words below it, the counter is below 2^31, and the "
                       "first vertex is 0",
                       LEAST_XFB_STRIDE);
    return true;
}

static bool validate_records(const struct test_case *c, const struct draw *draw, struct violation *violation)
{
    const struct draw_args *first = &draw->records[0];
    for (const struct draw_args *record = first; record < first + draw->record_count; record++) {
        if (draw->command == DRAW_MULTI &&
            (record->instances != first->instances || record->first_instance != first->first_instance ||
             (draw->shared_vertex_offset && record->vertex_offset != first->vertex_offset)))
            return violate(violation, SUITE_RULE, "the records of a multi-draw differ in what they must share");
        if (record->vertex_offset && !draw->indexed)
            return violate(violation, SUITE_RULE, "only an indexed draw has a vertexOffset");
        if (c->view_mask && (uint64_t)record->first_instance + record->instances > LEAST_VIEW_INSTANCE)
            return violate(violation, SUITE_RULE,
                           "with several views, maxMultiviewInstanceIndex need only be 2^27 - 1");
    }
    return true;
}

static bool validate_record_count(const struct draw *draw, struct violation *violation)
{
    const bool is_multi = draw->command == DRAW_MULTI;
    const uint64_t total = ((uint64_t)draw->more_rounds + 1) * draw->record_count;
    if (draw_is_single(draw) ? total != 1 : !total && !is_multi)
        return violate(violation, SUITE_RULE,
                       "a direct draw has one record, and an indirect or generated one at least one");
    if (total > (is_multi ? LEAST_MULTI_COUNT : LEAST_INDIRECT_COUNT) || total * draw->record_padding > 1 << 20 ||
        (draw->more_rounds && draw->shared_vertex_offset))
        return violate(violation, SUITE_RULE,
                       "in all rounds a draw has at most %d records, and a multi-draw %d with offsets of their own",
                       LEAST_INDIRECT_COUNT, LEAST_MULTI_COUNT);
    return !draw->resubmit_advance || draw->author == BY_HOST ||
           violate(violation, SUITE_RULE, "only the host changes arguments between two runs");
}

bool validate_arguments(const struct test_case *c, const struct state *state, const struct step *step,
                        struct violation *violation)
{
    const struct draw *draw = &step->draw;
    if (!validate_record_count(draw, violation))
        return false;
    if (draw->record_padding % 4)
        return violate(violation, "VUID-vkCmdDrawIndirect-drawCount-00476", "the padding is not a multiple of 4");
    if (draw->record_padding > 1024)
        return violate(violation, SUITE_RULE, "the padding is over 1024 bytes");
    if (draw->command == DRAW_INDIRECT_COUNT && draw->stored_count > LEAST_INDIRECT_COUNT)
        return violate(violation, SUITE_RULE, "the count is over %d, which is all that maxDrawIndirectCount need be",
                       LEAST_INDIRECT_COUNT);
    if (draw->empty_records > LEAST_INDIRECT_COUNT - MAX(draw_total_records(draw), draw->stored_count) ||
        (uint64_t)draw->empty_records * draw->record_padding > 1 << 20)
        return violate(violation, SUITE_RULE, "a draw has at most %d records, with 1 MiB of padding",
                       LEAST_INDIRECT_COUNT);
    if (draw->token_binding >= MAX_BINDINGS)
        return violate(violation, SUITE_RULE, "binding numbers must be below %d", MAX_BINDINGS);
    if (draw->author == BY_UPDATE &&
        (uint64_t)(draw->empty_records + draw_total_records(draw)) * (draw->record_padding + 80) > 65536)
        return violate(violation, SUITE_RULE, "an update holds too few bytes for these records");
    if (draw->author == BY_XFB && !follows_its_xfb(c, step))
        return violate(violation, SUITE_RULE,
                       "feedback gives a counter to the next byte-count draw, from offset 0, and it must be the one "
                       "that this draw states");
    if (draw->writes_xfb && draw->resumes_xfb && !goes_on_from_last_xfb(c, step))
        return violate(violation, SUITE_RULE,
                       "feedback resumes in the same submission and buffer, where the last feedback draw has ended");
    return (draw->command != DRAW_DGC || validate_dgc(c, state, draw, violation)) &&
           (draw->command != DRAW_BYTE_COUNT || validate_counter(draw, violation)) &&
           validate_records(c, draw, violation);
}

/* The reference must know the exact bytes that the draw leaves in the buffer. */
bool validate_xfb(const struct test_case *c, const struct state *state, const struct draw *draw,
                  struct violation *violation)
{
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    const struct shader *shader = &c->shaders[pipeline->shader];
    const struct layout *layout = state_layout(state, c);
    const struct assembly assembly = state_assembly(state, c, draw);
    struct record_layout record;
    shader_record_layout(shader, &record);
    const uint64_t words = (uint64_t)draw->records[0].count * draw->records[0].instances * record.words;
    bool exact = record.words <= XFB_WORDS && draw->command == DRAW_DIRECT && !assembly.restart && !draw->condition &&
                 !pipeline->dynamic_topology && assembly.topology == TOPOLOGY_POINTS && shader->stage == STAGE_NONE &&
                 !(c->enabled & ~CAPS_DIVISOR_SOURCES) && pipeline->robustness == ROBUSTNESS_DEFAULT;
    for (uint32_t i = 0; i < shader->input_count; i++)
        exact &= shader->inputs[i].type == U32 || shader->inputs[i].type == I32;
    /* A multi-draw or another topology adds a key to the records of its pipeline. */
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        exact &= step->kind != STEP_TOPOLOGY && (step->kind != STEP_DRAW || step->draw.command != DRAW_MULTI);
    if (!exact)
        return violate(violation, SUITE_RULE,
                       "feedback needs a direct draw of points with up to %d 32-bit integers, no opt-in feature or "
                       "multi-draw",
                       XFB_WORDS);
    if (draw->xfb_offset % 4)
        return violate(violation, "VUID-vkCmdBindTransformFeedbackBuffersEXT-pOffsets-02359",
                       "the feedback offset is not a multiple of 4");
    if (!words || draw->xfb_offset > c->buffers[draw->xfb_buffer].size ||
        4 * words > c->buffers[draw->xfb_buffer].size - draw->xfb_offset)
        return violate(violation, words ? "VUID-vkCmdBindTransformFeedbackBuffersEXT-pOffsets-02363" : SUITE_RULE,
                       "the feedback is empty or does not fit in its buffer");
    for (uint32_t i = 0; i < layout->binding_count; i++) {
        const struct binding_state *current = &state->bindings[layout->bindings[i].number];
        if (current->bound && current->range.buffer == draw->xfb_buffer)
            return violate(violation, "[synchronization]", "the draw reads the buffer that it writes");
    }
    return true;
}

bool validate_execution_set(const struct test_case *c, const struct state *state, const struct step *step,
                            struct violation *violation)
{
    const struct step *next = step + 1;
    if (state->pipeline == NONE || next == c->steps + c->step_count || next->kind != STEP_DRAW ||
        next->draw.command != DRAW_DGC || step_breaks_pass(next))
        return violate(violation, SUITE_RULE,
                       "an execution set stands between a bound pipeline and generated commands that stay in its pass");
    for (const struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++)
        if (shader->reads[VALUE_DYNAMIC_UNIFORM] || shader->reads[VALUE_DYNAMIC_STORAGE])
            return violate(violation, "VUID-VkIndirectExecutionSetPipelineInfoEXT-initialPipeline-11019",
                           "an execution set allows no dynamic descriptors");
    const struct pipeline *bound = &c->pipelines[state->pipeline];
    struct pipeline selected = c->pipelines[step->pipeline];
    const struct shader *shader = &c->shaders[bound->shader];
    const bool plain = shader->stage == STAGE_NONE && shader->position != POSITION_ABSENT &&
                       c->shaders[selected.shader].position != POSITION_ABSENT;
    selected.shader = bound->shader;
    if (!plain || state->pipeline == step->pipeline || selected.creation != CREATION_BINDABLE ||
        !pipeline_has_dynamic_input(bound) || pipeline_path(bound) == PATH_LIBRARY ||
        !items_equal(item_of(&pipeline_table, bound, NULL), item_of(&pipeline_table, &selected, NULL)))
        return violate(violation, SUITE_RULE,
                       "an execution set holds two bindable pipelines with dynamic input, which differ in their vertex "
                       "shader alone");
    return (selected.topology == TOPOLOGY_POINTS && !selected.dynamic_topology && c->lifetime != LIFETIME_PIPELINES) ||
           violate(violation, SUITE_RULE, "an execution set draws points, with pipelines that last");
}
