#include "runner/gpu/resource/arguments.h"

#include <string.h>

#include "common/model/vertices.h"
#include "generators/shaders/helpers.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/resource/private.h"

enum { WORD = 4, OTHER_STEP_BYTES = 24 };

static uint32_t place(uint32_t *end, bool present, uint32_t size)
{
    *end += present ? size : 0;
    return present ? *end - size : NONE;
}

struct sequence_layout arguments_sequence(const struct draw *draw)
{
    const bool generated = draw->command == DRAW_DGC;
    struct sequence_layout layout;
    uint32_t end = 0;
    layout.selection = place(&end, generated && draw->has_execution_set, 2 * WORD);
    layout.vertices = place(&end, draw_binds_vertices(draw), sizeof(VkBindVertexBufferIndirectCommandEXT));
    layout.indices = place(&end, generated && draw->has_index_token, sizeof(VkBindIndexBufferIndirectCommandEXT));
    layout.constants = place(&end, generated && draw->tokens == DGC_TOKENS_CONSTANTS, 2 * WORD);
    layout.pointer =
        place(&end, generated && draw->tokens == DGC_TOKENS_DRAW_COUNT, sizeof(VkDrawIndirectCountIndirectCommandEXT));
    layout.record = end;
    return layout;
}

uint32_t arguments_stride(const struct draw *draw)
{
    const uint32_t arguments = draw->indexed ? sizeof(VkDrawIndexedIndirectCommand) : sizeof(VkDrawIndirectCommand);
    return (uint32_t)round_up(arguments_sequence(draw).record + arguments + draw->record_padding,
                              draw->command == DRAW_DGC ? 8 : WORD);
}

uint32_t arguments_record_count(const struct draw *draw)
{
    return draw->empty_records + draw_total_records(draw);
}

uint32_t arguments_size(const struct draw *draw)
{
    if (!draw_has_arguments(draw))
        return 0;
    return (draw->command == DRAW_BYTE_COUNT ? 0 : arguments_record_count(draw) * arguments_stride(draw)) + WORD;
}

uint32_t arguments_original_offset(const struct draw *draw)
{
    return arguments_size(draw) + (draw->condition ? WORD : 0);
}

static bool is_written_on_device(const struct test_case *c, const struct step *step)
{
    return step->draw.author != BY_HOST || (draw_has_arguments(&step->draw) && case_writes_arguments_of(c, step));
}

static uint32_t step_bytes(const struct test_case *c, const struct step *step)
{
    if (step->kind == STEP_BEGIN_CONDITION ||
        (step->kind == STEP_DRAW && step->draw.writes_xfb && step->draw.resumes_xfb))
        return WORD;
    if (step->kind == STEP_DRAW)
        return arguments_original_offset(&step->draw) +
               (is_written_on_device(c, step) ? arguments_size(&step->draw) : 0);
    if (step->kind == STEP_WRITE_ARGUMENTS)
        return step->copy.erases ? arguments_size(&case_draw_of_write(c, step)->draw) : 0;
    const bool indirect_copy =
        step->kind == STEP_COPY && (step->copy.method == COPY_INDIRECT || step->copy.method == COPY_COMPUTE_INDIRECT);
    return indirect_copy || step_draws_mesh(step) ? OTHER_STEP_BYTES : 0;
}

static VkBufferUsageFlags draw_usage(const struct draw *draw)
{
    static const VkBufferUsageFlags by_author[AUTHOR_COUNT] = {
        [BY_COPY] = VK_BUFFER_USAGE_TRANSFER_SRC_BIT,
        [BY_DISPATCH] = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT,
        [BY_XFB] = VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_COUNTER_BUFFER_BIT_EXT};
    return by_author[draw->writes_xfb && draw->resumes_xfb ? BY_XFB : draw->author] |
           (draw->condition ? VK_BUFFER_USAGE_CONDITIONAL_RENDERING_BIT_EXT : 0U);
}

struct staged_buffer arguments_lay_out(struct execution *run)
{
    struct staged_buffer buffer = {.usage = VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT,
                                   .kind = run->c->argument_memory};
    run->resources->argument_offsets = cleanup_create_bytes(run, (run->c->step_count + 1) * sizeof(uint64_t));
    for (uint32_t i = 0; i < run->c->step_count; i++) {
        const struct step *step = &run->c->steps[i];
        /* Never at offset 0, which a driver could get right by ignoring it. */
        run->resources->argument_offsets[i] = round_up(buffer.size + 1, 8);
        if (step_bytes(run->c, step))
            buffer.size = run->resources->argument_offsets[i] + step_bytes(run->c, step);
        if (step->kind == STEP_DRAW)
            buffer.usage |= draw_usage(&step->draw);
        if (step->kind == STEP_BEGIN_CONDITION)
            buffer.usage |= VK_BUFFER_USAGE_CONDITIONAL_RENDERING_BIT_EXT;
    }
    /* With no arguments there is no buffer to give that memory to. */
    buffer.kind = buffer.size ? buffer.kind : MEMORY_USUAL;
    return buffer;
}

static void write_tokens(const struct execution *run, const struct draw *draw, const struct draw_args *record,
                         uint8_t *bytes, VkDeviceAddress address)
{
    enum { DXGI_R32_UINT = 42, DXGI_R16_UINT = 57 };
    const struct sequence_layout at = arguments_sequence(draw);
    const uint32_t selected = 1;
    const VkBindVertexBufferIndirectCommandEXT vertices = {
        staged_address(run, &record->token), (uint32_t)case_bound_size(run->c, &record->token), record->token.stride};
    const VkDrawIndirectCountIndirectCommandEXT pointer = {address + at.record, arguments_stride(draw), 1};
    if (at.selection != NONE)
        memcpy(bytes + at.selection, &selected, WORD);
    if (at.vertices != NONE)
        memcpy(bytes + at.vertices, &vertices, sizeof vertices);
    if (at.pointer != NONE)
        memcpy(bytes + at.pointer, &pointer, sizeof pointer);
    if (at.indices == NONE)
        return;
    const struct index_list *list = &run->c->index_lists[draw->token_list];
    const VkIndexType dxgi = (VkIndexType)(list->bits == 16 ? DXGI_R16_UINT : DXGI_R32_UINT);
    const VkBindIndexBufferIndirectCommandEXT indices = {staged_indices(run, draw->token_list)->address + list->offset,
                                                         (uint32_t)(index_list_length(list) * list->bits / 8),
                                                         draw->tokens == DGC_TOKENS_DXGI ? dxgi
                                                                                         : index_type(list->bits)};
    memcpy(bytes + at.indices, &indices, sizeof indices);
}

static void write_records(const struct execution *run, const struct draw *draw, uint8_t *bytes, VkDeviceAddress address)
{
    const uint32_t count =
        draw->command == DRAW_DGC ? draw_stated_records(draw) : draw->empty_records + draw->stored_count;
    const size_t empty_bytes = (size_t)draw->empty_records * arguments_stride(draw);
    memset(bytes, 0, empty_bytes);
    bytes += empty_bytes;
    for (uint32_t i = 0; i < draw_total_records(draw); i++) {
        const struct draw_args own = draw_record(draw, i);
        const struct draw_args *record = &own;
        const VkDrawIndirectCommand plain = {record->count, record->instances, record->first, record->first_instance};
        const VkDrawIndexedIndirectCommand indexed = {record->count, record->instances, record->first,
                                                      record->vertex_offset, record->first_instance};
        if (draw->command == DRAW_DGC)
            write_tokens(run, draw, record, bytes, address);
        if (draw->indexed)
            memcpy(bytes + arguments_sequence(draw).record, &indexed, sizeof indexed);
        else
            memcpy(bytes + arguments_sequence(draw).record, &plain, sizeof plain);
        bytes += arguments_stride(draw);
        address += arguments_stride(draw);
    }
    memcpy(bytes, &count, WORD);
}

/* Any value but 0 is true, and this one has an empty low half. */
static void write_predicate(enum conditional condition, uint8_t *bytes)
{
    const uint32_t predicate =
        condition == CONDITIONAL_DRAWS || condition == CONDITIONAL_DISCARDS_INVERTED ? 1U << 16 : 0;
    memcpy(bytes, &predicate, WORD);
}

static void write_draw(const struct execution *run, const struct step *step, bool is_again, uint8_t *bytes,
                       VkDeviceAddress address)
{
    struct draw draw = step->draw;
    const uint32_t counter = (uint32_t)draw_counter(&draw);
    draw_advance(&draw, is_again ? draw.resubmit_advance : 0);
    if (draw.condition)
        write_predicate(draw.condition, bytes + arguments_size(&draw));
    if (is_written_on_device(run->c, step)) {
        memset(bytes, 0, arguments_size(&draw));
        bytes += arguments_original_offset(&draw);
    }
    if (draw.command == DRAW_BYTE_COUNT)
        memcpy(bytes, &counter, WORD);
    else if (draw_has_arguments(&draw))
        write_records(run, &draw, bytes, address);
}

static void write_other_step(const struct execution *run, const struct step *step, uint8_t *bytes)
{
    const struct copy *copy = &step->copy;
    if (step->kind == STEP_BEGIN_CONDITION) {
        write_predicate(step->scope.condition, bytes);
    } else if (step->kind == STEP_WRITE_ARGUMENTS) {
        memset(bytes, 0, step_bytes(run->c, step));
    } else if (step->kind == STEP_COPY && copy->method == COPY_INDIRECT) {
        const uint64_t command[] = {run->resources->staged[copy->source].address + copy->source_offset,
                                    run->resources->staged[copy->target].address + copy->target_offset, copy->size};
        memcpy(bytes, command, sizeof command);
    } else {
        const uint32_t groups_and_count[] = {step->kind == STEP_COPY ? copy_groups(copy->size) : 1, 1, 1, 1};
        memcpy(bytes, groups_and_count, sizeof groups_and_count);
    }
}

void arguments_write(const struct execution *run, uint8_t *bytes, bool is_again)
{
    for (uint32_t i = 0; i < run->c->step_count; i++) {
        const struct step *step = &run->c->steps[i];
        const uint64_t offset = run->resources->argument_offsets[i];
        if (step_bytes(run->c, step) && step->kind == STEP_DRAW)
            write_draw(run, step, is_again, bytes + offset, staged_arguments(run)->address + offset);
        else if (step_bytes(run->c, step))
            write_other_step(run, step, bytes + offset);
    }
}
