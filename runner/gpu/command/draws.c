#include "runner/gpu/command/draws.h"

#include <string.h>

#include "runner/gpu/command/dgc.h"
#include "runner/gpu/command/passes.h"
#include "runner/gpu/command/transfers.h"
#include "runner/gpu/descriptor/descriptors.h"
#include "runner/gpu/meta/scratch.h"
#include "runner/gpu/resource/arguments.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"

bool draws_prepare(struct execution *run, uint32_t step)
{
    const struct draw_plan *plan = &run->plan->draws[step];
    const VkDescriptorBufferInfo region = {run->device->pools[POOL_CAPTURE].buffer, 4 * plan->first_word,
                                           4 * plan->words};
    const VkDescriptorBufferInfo views[2] = {region, region};

    if (plan->draw->query_type)
        scratch_need_queries(run, step, plan->draw->query_type);
    return run->plan->readback != READBACK_STORAGE ||
           cleanup_create_set(run, views, &run->recorder->steps[step].readback_set);
}

static void record_by_address(const struct execution *run, const struct draw *draw, uint64_t offset)
{
    const struct newer_commands *vk = &run->device->newer;
    const VkFlags flags = staged_address_flags(staged_arguments(run));
    const VkStridedDeviceAddressRangeKHR records = {staged_arguments(run)->address + offset, arguments_size(draw) - 4,
                                                    arguments_stride(draw)};
    const VkDeviceAddressRangeEXT count = {records.address + records.size, 4};
    const VkBindTransformFeedbackBuffer2InfoEXT counter = {VK_STRUCTURE_TYPE_BIND_TRANSFORM_FEEDBACK_BUFFER_2_INFO_EXT,
                                                           NULL, count, flags};
    const VkDrawIndirect2InfoKHR plain = {VK_STRUCTURE_TYPE_DRAW_INDIRECT_2_INFO_KHR, NULL, records, flags,
                                          arguments_record_count(draw)};
    const VkDrawIndirectCount2InfoKHR counted = {VK_STRUCTURE_TYPE_DRAW_INDIRECT_COUNT_2_INFO_KHR,
                                                 NULL,
                                                 records,
                                                 flags,
                                                 count,
                                                 flags,
                                                 arguments_record_count(draw)};
    if (draw->command == DRAW_BYTE_COUNT)
        vk->vkCmdDrawIndirectByteCount2EXT(run->recorder->commands, draw->records->instances,
                                           draw->records->first_instance, &counter, draw->counter_offset,
                                           draw->counter_stride);
    else if (draw->command == DRAW_INDIRECT)
        (draw->indexed ? vk->vkCmdDrawIndexedIndirect2KHR : vk->vkCmdDrawIndirect2KHR)(run->recorder->commands, &plain);
    else
        (draw->indexed ? vk->vkCmdDrawIndexedIndirectCount2KHR
                       : vk->vkCmdDrawIndirectCount2KHR)(run->recorder->commands, &counted);
}

static void record_indirect(const struct execution *run, const struct draw *draw, uint64_t offset)
{
    const struct VolkDeviceTable *vk = run->vk;
    VkBuffer buffer = staged_arguments(run)->handle;
    const uint32_t stride = arguments_stride(draw);
    if (draw->by_address)
        record_by_address(run, draw, offset);
    else if (draw->command == DRAW_BYTE_COUNT)
        vk->vkCmdDrawIndirectByteCountEXT(run->recorder->commands, draw->records->instances,
                                          draw->records->first_instance, buffer, offset, draw->counter_offset,
                                          draw->counter_stride);
    else if (draw->command == DRAW_INDIRECT)
        (draw->indexed ? vk->vkCmdDrawIndexedIndirect : vk->vkCmdDrawIndirect)(run->recorder->commands, buffer, offset,
                                                                               arguments_record_count(draw), stride);
    else
        (draw->indexed ? vk->vkCmdDrawIndexedIndirectCountKHR : vk->vkCmdDrawIndirectCountKHR)(
            run->recorder->commands, buffer, offset, buffer, offset + (uint64_t)arguments_record_count(draw) * stride,
            arguments_record_count(draw), stride);
}

static void record_multi(struct execution *run, const struct draw *draw)
{
    const struct draw_args *first = &draw->records[0];
    const uint32_t stride = (draw->indexed ? 3 : 2) + draw->record_padding / 4;
    uint32_t *words = scoped_bytes(run, sizeof *words * draw->record_count * stride);
    for (uint32_t i = 0; i < draw->record_count; i++) {
        const struct draw_args *record = &draw->records[i];
        const uint32_t misleading = draw->shared_vertex_offset ? i + 1 : 0;
        const uint32_t fields[3] = {record->first, record->count, (uint32_t)record->vertex_offset + misleading};
        memcpy(&words[(size_t)i * stride], fields, (draw->indexed ? 3 : 2) * sizeof *fields);
    }
    if (draw->indexed)
        run->vk->vkCmdDrawMultiIndexedEXT(
            run->recorder->commands, draw->record_count, (const VkMultiDrawIndexedInfoEXT *)words, first->instances,
            first->first_instance, 4 * stride,
            draw->shared_vertex_offset ? scoped_copy(run, &first->vertex_offset, sizeof first->vertex_offset) : NULL);
    else
        run->vk->vkCmdDrawMultiEXT(run->recorder->commands, draw->record_count, (const VkMultiDrawInfoEXT *)words,
                                   first->instances, first->first_instance, 4 * stride);
}

static void record_command(struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    const struct draw_args *record = &draw->records[0];
    if (draw->command == DRAW_DGC)
        dgc_record(run, step);
    else if (draw->command == DRAW_MULTI)
        record_multi(run, draw);
    else if (draw->command != DRAW_DIRECT)
        record_indirect(run, draw, staged_arguments_offset(run, step));
    else if (draw->indexed)
        run->vk->vkCmdDrawIndexed(run->recorder->commands, record->count, record->instances, record->first,
                                  record->vertex_offset, record->first_instance);
    else
        run->vk->vkCmdDraw(run->recorder->commands, record->count, record->instances, record->first,
                           record->first_instance);
}

static void record_on_condition(struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    const bool inverted =
        draw->condition == CONDITIONAL_DRAWS_INVERTED || draw->condition == CONDITIONAL_DISCARDS_INVERTED;
    const VkConditionalRenderingBeginInfoEXT info = {VK_STRUCTURE_TYPE_CONDITIONAL_RENDERING_BEGIN_INFO_EXT, NULL,
                                                     staged_arguments(run)->handle,
                                                     staged_arguments_offset(run, step) + arguments_size(draw),
                                                     inverted ? VK_CONDITIONAL_RENDERING_INVERTED_BIT_EXT : 0U};
    if (draw->condition)
        run->vk->vkCmdBeginConditionalRenderingEXT(run->recorder->commands, &info);
    record_command(run, step);
    if (draw->condition)
        run->vk->vkCmdEndConditionalRenderingEXT(run->recorder->commands);
}

static void begin_xfb(const struct execution *run, const struct draw *draw, const struct draw_plan *plan)
{
    VkBuffer buffer =
        draw->writes_xfb ? staged_vertices(run, draw->xfb_buffer)->handle : run->device->pools[POOL_CAPTURE].buffer;
    const VkDeviceSize offset = draw->writes_xfb ? draw->xfb_offset : 4 * plan->first_word;
    const VkDeviceSize size = 4 * (draw->writes_xfb ? plan->invocations * plan->record_words : plan->words);
    run->vk->vkCmdBindTransformFeedbackBuffersEXT(run->recorder->commands, 0, 1, &buffer, &offset, &size);
    run->vk->vkCmdBeginTransformFeedbackEXT(run->recorder->commands, 0, 0, NULL, NULL);
}

/* The draw that takes its counter from the one at `step`, or NONE. */
static uint32_t counter_reader(const struct test_case *c, uint32_t step)
{
    for (uint32_t i = step + 1; c->steps[step].draw.writes_xfb && i < c->step_count; i++)
        if (c->steps[i].kind == STEP_DRAW && (c->steps[i].draw.writes_xfb || c->steps[i].draw.author == BY_XFB))
            return c->steps[i].draw.writes_xfb ? NONE : i;
    return NONE;
}

static void end_xfb(const struct execution *run, uint32_t step)
{
    const uint32_t reader = counter_reader(run->c, step);
    if (reader == NONE)
        run->vk->vkCmdEndTransformFeedbackEXT(run->recorder->commands, 0, 0, NULL, NULL);
    else
        run->vk->vkCmdEndTransformFeedbackEXT(run->recorder->commands, 0, 1, &staged_arguments(run)->handle,
                                              &(VkDeviceSize){staged_arguments_offset(run, reader)});
}

static void record_query(const struct execution *run, uint32_t step, bool begins)
{
    const enum query_type type = run->c->steps[step].draw.query_type;
    const struct scratch_query query = scratch_query(run, step);
    VkCommandBuffer commands = run->recorder->commands;
    if (type == QUERY_XFB && begins)
        run->vk->vkCmdBeginQueryIndexedEXT(commands, query.pool, query.first, 0, 0);
    else if (type == QUERY_XFB)
        run->vk->vkCmdEndQueryIndexedEXT(commands, query.pool, query.first, 0);
    else if (type && begins)
        run->vk->vkCmdBeginQuery(commands, query.pool, query.first, 0);
    else if (type)
        run->vk->vkCmdEndQuery(commands, query.pool, query.first);
}

void draws_record_before_pass(struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    if (draw->writes_xfb)
        record_barrier(run, run->recorder->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT,
                       VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT,
                       VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT | VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT);
    if (!draw->preprocessed)
        transfers_record(run, step);
}

static void make_xfb_visible(struct execution *run, uint32_t step)
{
    passes_end(run, 0);
    record_barrier(run, run->recorder->commands, VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT,
                   VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT,
                   VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT);
    if (counter_reader(run->c, step) != NONE)
        record_barrier(run, run->recorder->commands, VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT,
                       VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT, VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT,
                       VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT | VK_ACCESS_INDIRECT_COMMAND_READ_BIT);
}

void draws_record(struct execution *run, uint32_t step)
{
    const struct draw_plan *plan = &run->plan->draws[step];
    if (capture_needs_constants(plan->capture, plan->shader)) {
        const struct draw_constants constants = readback_constants(run->plan, step, run->recorder->run_number);
        descriptors_record_constants(run, run->recorder->commands, &constants, sizeof constants);
    }
    if (run->plan->readback == READBACK_STORAGE)
        run->vk->vkCmdBindDescriptorSets(run->recorder->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                                         pipeline_layout_of_case(run)->handle, 0, 1,
                                         &run->recorder->steps[step].readback_set, 0, NULL);
    record_query(run, step, true);
    if (run->plan->readback == READBACK_XFB)
        begin_xfb(run, plan->draw, plan);
    record_on_condition(run, step);
    if (run->plan->readback == READBACK_XFB)
        end_xfb(run, step);
    record_query(run, step, false);
    if (plan->draw->writes_xfb)
        make_xfb_visible(run, step);
}
