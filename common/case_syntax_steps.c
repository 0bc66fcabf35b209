/* The lines of a case's steps, under the names of the Vulkan commands that they stand for. */
#include <inttypes.h>
#include <string.h>

#include "common/case_syntax.h"

/* Where two words mean the same, the first is written. */
const struct step_word step_words[] = {
    {"vkCmdBindPipeline", STEP_PIPELINE, 0, false},
    {"vkCmdBindShadersEXT", STEP_PIPELINE, 1, false},
    {"vkCmdSetVertexInputEXT", STEP_SET_INPUT, 0, false},
    {"vkCmdBindIndexBuffer", STEP_INDICES, 0, false},
    {"vkCmdBindVertexBuffers", STEP_BIND, BIND_1, false},
    {"vkCmdBindVertexBuffers2", STEP_BIND, BIND_2, false},
    {"vkCmdBindVertexBuffers2EXT", STEP_BIND, BIND_2_EXT, false},
    {"vkCmdBindVertexBuffers3KHR", STEP_BIND, BIND_3, false},
    {"vkCmdDraw", STEP_DRAW, DRAW_DIRECT, false},
    {"vkCmdDrawIndexed", STEP_DRAW, DRAW_DIRECT, true},
    {"vkCmdDrawIndirect", STEP_DRAW, DRAW_INDIRECT, false},
    {"vkCmdDrawIndexedIndirect", STEP_DRAW, DRAW_INDIRECT, true},
    {"vkCmdDrawIndirectCount", STEP_DRAW, DRAW_INDIRECT_COUNT, false},
    {"vkCmdDrawIndexedIndirectCount", STEP_DRAW, DRAW_INDIRECT_COUNT, true},
    {"vkCmdDrawMultiEXT", STEP_DRAW, DRAW_MULTI, false},
    {"vkCmdDrawMultiIndexedEXT", STEP_DRAW, DRAW_MULTI, true},
    {"vkCmdExecuteGeneratedCommandsEXT", STEP_DRAW, DRAW_GENERATED, false},
    {"vkCmdCopyBuffer", STEP_COPY, COPY_TRANSFER, false},
    {"vkCmdUpdateBuffer", STEP_COPY, COPY_UPDATE, false},
    {"vkCmdDispatch", STEP_COPY, COPY_COMPUTE, false},
    {"query", STEP_QUERY, 0, false},
    {"vkCmdBeginRenderPass", STEP_BEGIN_PASS, 0, false},
    {"vkCmdBeginRendering", STEP_BEGIN_PASS, 1, false},
    {"vkCmdEndRenderPass", STEP_END_PASS, 0, false},
    {"vkCmdEndRendering", STEP_END_PASS, 1, false},
    {"vkCmdClearAttachments", STEP_CLEAR_ATTACHMENT, 0, false},
    {"vkCmdClearColorImage", STEP_CLEAR_IMAGE, 0, false},
    {"vkCmdBlitImage", STEP_BLIT_IMAGE, 0, false},
    {"vkCmdCopyImage", STEP_COPY_IMAGE, 0, false},
    {"vkCmdPushConstants", STEP_PUSH_CONSTANTS, 0, false},
    {"secondary", STEP_BEGIN_SECONDARY, 0, false},
    {"vkCmdExecuteCommands", STEP_END_SECONDARY, 0, false},
    {"vkQueueSubmit", STEP_SUBMIT, 0, false},
    {"vkQueueSubmitTwice", STEP_SUBMIT_TWICE, 0, false},
};

const uint32_t step_word_count = COUNT_OF(step_words);

static uint32_t command_of(const struct test_case *c, const struct step *step)
{
    switch (step->kind) {
    case STEP_PIPELINE:
        return c->pipelines[step->index].build == BUILD_OBJECTS;
    case STEP_BIND:
        return step->bind.command;
    case STEP_DRAW:
        return step->draw.command;
    case STEP_COPY:
        return step->copy.method;
    case STEP_BEGIN_PASS:
    case STEP_END_PASS:
        return case_uses_dynamic_rendering(c);
    default:
        return 0;
    }
}

const char *syntax_step_word(const struct test_case *c, const struct step *step)
{
    const bool indexed = step->kind == STEP_DRAW && step->draw.indexed && step->draw.command != DRAW_GENERATED;
    const struct step_word *word = step_words;
    while (word->kind != step->kind || word->command != command_of(c, step) || word->indexed != indexed)
        word++;
    return word->word;
}

void syntax_start_step(const struct step_word *word, struct step *step)
{
    if (word->kind == STEP_BIND) {
        step->bind.command = (enum bind_command)word->command;
    } else if (word->kind == STEP_COPY) {
        step->copy.method = (enum copy_method)word->command;
    } else if (word->kind == STEP_DRAW) {
        step->draw.command = (enum draw_command)word->command;
        step->draw.indexed = word->indexed;
    }
}

enum column { BUFFERS, OFFSETS, SIZES, STRIDES, COLUMNS };

static const char *const column_keys[COLUMNS] = {"buffers", "offsets", "sizes", "strides"};

static bool is_given(const struct bound_buffer *bound, enum column column)
{
    return column == SIZES ? bound->sized : column == STRIDES ? bound->strided : true;
}

static void write_column(struct codec *codec, const struct bind *bind, enum column column)
{
    bool any = false;
    for (uint32_t i = 0; i < bind->count; i++)
        any |= is_given(&bind->buffers[i], column);
    for (uint32_t i = 0; any && i < bind->count; i++) {
        const struct bound_buffer *bound = &bind->buffers[i];
        const uint64_t values[COLUMNS] = {bound->buffer, bound->offset, bound->size, bound->stride};
        if (i == 0)
            text_printf(codec->out, " %s", column_keys[column]);
        text_append(codec->out, i ? "," : "=");
        if (!is_given(bound, column))
            text_append(codec->out, "-");
        else if (column == BUFFERS && bound->buffer == NONE)
            text_append(codec->out, "null");
        else if (column == SIZES && bound->size == WHOLE_SIZE)
            text_append(codec->out, "VK_WHOLE_SIZE");
        else
            text_printf(codec->out, "%" PRIu64, values[column]);
    }
}

static void read_cell(struct codec *codec, const char *text, enum column column, struct bound_buffer *bound)
{
    const bool given = strcmp(text, "-") != 0;
    uint64_t stride = 0;
    if (column == BUFFERS) {
        codec_label(codec, text, PART_BUFFER, &bound->buffer);
    } else if (column == OFFSETS) {
        codec_number(codec, text, UINT64_MAX, &bound->offset);
    } else if (column == SIZES && given) {
        bound->sized = true;
        bound->size = WHOLE_SIZE;
        if (!string_equal_any_case(text, "VK_WHOLE_SIZE") && !string_equal_any_case(text, "WHOLE_SIZE"))
            codec_number(codec, text, UINT64_MAX, &bound->size);
    } else if (given) {
        bound->strided = codec_number(codec, text, UINT32_MAX, &stride);
        bound->stride = (uint32_t)stride;
    }
}

static void read_column(struct codec *codec, struct bind *bind, enum column column)
{
    char *list = codec_take(codec, column_keys[column], column == BUFFERS ? REQUIRED : OPTIONAL);
    uint32_t count = 0;
    for (char *cell = list, *comma = NULL; cell; cell = comma ? comma + 1 : NULL) {
        comma = strchr(cell, ',');
        if (comma)
            *comma = '\0';
        if (count == MAX_BINDINGS) {
            lines_fail(codec->lines, cell, "at most %d buffers can be bound", MAX_BINDINGS);
            return;
        }
        read_cell(codec, cell, column, &bind->buffers[count++]);
    }
    if (column == BUFFERS)
        bind->count = count;
    else if (list && count != bind->count)
        lines_fail(codec->lines, list, "%s= has %u values for %u buffers", column_keys[column], count, bind->count);
}

static void syntax_bind(struct codec *codec, struct bind *bind)
{
    bind->first = field_u32(codec, "firstBinding", SHOWN, bind->first);
    for (enum column column = 0; column < (bind->command == BIND_1 ? SIZES : COLUMNS); column++) {
        if (codec->out)
            write_column(codec, bind, column);
        else
            read_column(codec, bind, column);
    }
}

void syntax_record(struct codec *codec, const struct draw *draw, struct draw_record *record)
{
    record->count = field_u32(codec, draw->indexed ? "indexCount" : "vertexCount", REQUIRED, record->count);
    record->instances = field_u32_or(codec, "instanceCount", 1, record->instances);
    record->first = field_u32(codec, draw->indexed ? "firstIndex" : "firstVertex", OPTIONAL, record->first);
    if (draw->indexed)
        record->vertex_offset = field_i32(codec, "vertexOffset", record->vertex_offset);
    record->first_instance = field_u32(codec, "firstInstance", OPTIONAL, record->first_instance);
    if (draw->command != DRAW_GENERATED)
        return;
    struct bound_buffer *token = &record->token;
    token->buffer = field_reference(codec, "buffer", PART_BUFFER, token->buffer);
    token->offset = field_u64(codec, "offset", OPTIONAL, token->offset);
    token->sized = field_if(codec, "size", token->sized && token->size != WHOLE_SIZE);
    if (token->sized)
        token->size = field_u64(codec, "size", REQUIRED, token->size);
    token->stride = field_u32(codec, "stride", REQUIRED, token->stride);
}

static void syntax_draw(struct codec *codec, struct draw *draw)
{
    if (draw->command == DRAW_DIRECT) {
        draw->record_count = 1;
        syntax_record(codec, draw, &draw->records[0]);
        draw->feeds_back = field_if(codec, "feedbackBuffer", draw->feeds_back);
        if (draw->feeds_back) {
            draw->feedback_buffer = field_reference(codec, "feedbackBuffer", PART_BUFFER, draw->feedback_buffer);
            draw->feedback_offset = field_u64(codec, "feedbackOffset", OPTIONAL, draw->feedback_offset);
        }
        return;
    }
    if (draw->command == DRAW_GENERATED) {
        draw->indexed = field_flag(codec, "indexed", draw->indexed);
        draw->token_binding = field_u32(codec, "binding", SHOWN, draw->token_binding);
    }
    if (draw->command == DRAW_INDIRECT_COUNT)
        draw->stored_count = field_u32(codec, "count", REQUIRED, draw->stored_count);
    if (draw->command == DRAW_MULTI && draw->indexed)
        draw->shared_vertex_offset = field_flag(codec, "sharedVertexOffset", draw->shared_vertex_offset);
    draw->record_padding = field_u32(codec, "padding", OPTIONAL, draw->record_padding);
}

static void syntax_copy(struct codec *codec, struct copy *copy)
{
    copy->source = field_reference(codec, "srcBuffer", PART_BUFFER, copy->source);
    copy->source_offset = field_u64(codec, "srcOffset", OPTIONAL, copy->source_offset);
    copy->target = field_reference(codec, "dstBuffer", PART_BUFFER, copy->target);
    copy->target_offset = field_u64(codec, "dstOffset", OPTIONAL, copy->target_offset);
    copy->size = field_u64(codec, "size", REQUIRED, copy->size);
}

static void syntax_query(struct codec *codec, struct query *query)
{
    const char *features[CAP_COUNT];
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        features[capability] = capability_table[capability].name;
    if (field_if(codec, "limit", query->kind == QUERY_LIMIT))
        *query = (struct query){QUERY_LIMIT,
                                field_choice(codec, "limit", REQUIRED,
                                             &(struct vocabulary){NULL, LIMIT_COUNT, limit_names}, query->subject)};
    else if (field_if(codec, "feature", query->kind == QUERY_FEATURE))
        *query = (struct query){
            QUERY_FEATURE,
            field_choice(codec, "feature", REQUIRED, &(struct vocabulary){NULL, CAP_COUNT, features}, query->subject)};
    else
        *query = (struct query){QUERY_FORMAT, field_format(codec, "format", (enum format_id)query->subject)};
}

void syntax_step(struct codec *codec, struct step *step)
{
    switch (step->kind) {
    case STEP_PIPELINE:
        step->index = field_reference(codec, NULL, PART_PIPELINE, step->index);
        break;
    case STEP_SET_INPUT:
        step->index = field_reference(codec, NULL, PART_LAYOUT, step->index);
        break;
    case STEP_INDICES:
        step->index = field_reference(codec, NULL, PART_INDEX_LIST, step->index);
        break;
    case STEP_BIND:
        syntax_bind(codec, &step->bind);
        break;
    case STEP_DRAW:
        syntax_draw(codec, &step->draw);
        break;
    case STEP_COPY:
        syntax_copy(codec, &step->copy);
        break;
    case STEP_QUERY:
        syntax_query(codec, &step->query);
        break;
    default:
        break;
    }
}
