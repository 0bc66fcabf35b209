#include "runner/gpu/draws.h"

#include <string.h>

#include "runner/gpu/arguments.h"
#include "runner/gpu/barriers.h"
#include "runner/gpu/generated.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/passes.h"
#include "runner/gpu/scratch.h"
#include "runner/gpu/sets.h"
#include "runner/gpu/transfers.h"

bool draws_prepare(struct execution *run, uint32_t step)
{
    const struct draw_plan *plan = &run->plan.draws[step];
    const VkDescriptorBufferInfo region = {run->device->pools[POOL_CAPTURE].buffer, 4 * plan->first_word,
                                           4 * plan->words};
    const VkDescriptorBufferInfo views[2] = {region, region};

    if (plan->draw->counter)
        scratch_need_queries(run, step, plan->draw->counter);
    return run->plan.readback != READBACK_STORAGE || objects_create_set(run, views, &run->resources[step].readback_set);
}

static void record_by_address(const struct execution *run, const struct draw *draw, uint64_t offset)
{
    const struct newer_commands *vk = &run->device->newer;
    const VkFlags flags = staged_address_flags(execution_arguments(run));
    const VkStridedDeviceAddressRangeKHR records = {execution_arguments(run)->address + offset,
                                                    arguments_size(draw) - 4, arguments_stride(draw)};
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
        vk->vkCmdDrawIndirectByteCount2EXT(run->commands, draw->records->instances, draw->records->first_instance,
                                           &counter, draw->counter_offset, draw->counter_stride);
    else if (draw->command == DRAW_INDIRECT)
        (draw->indexed ? vk->vkCmdDrawIndexedIndirect2KHR : vk->vkCmdDrawIndirect2KHR)(run->commands, &plain);
    else
        (draw->indexed ? vk->vkCmdDrawIndexedIndirectCount2KHR : vk->vkCmdDrawIndirectCount2KHR)(run->commands,
                                                                                                 &counted);
}

static void record_indirect(const struct execution *run, const struct draw *draw, uint64_t offset)
{
    const struct VolkDeviceTable *vk = run->vk;
    VkBuffer buffer = execution_arguments(run)->handle;
    const uint32_t stride = arguments_stride(draw);
    if (draw->by_address)
        record_by_address(run, draw, offset);
    else if (draw->command == DRAW_BYTE_COUNT)
        vk->vkCmdDrawIndirectByteCountEXT(run->commands, draw->records->instances, draw->records->first_instance,
                                          buffer, offset, draw->counter_offset, draw->counter_stride);
    else if (draw->command == DRAW_INDIRECT)
        (draw->indexed ? vk->vkCmdDrawIndexedIndirect : vk->vkCmdDrawIndirect)(run->commands, buffer, offset,
                                                                               arguments_record_count(draw), stride);
    else
        (draw->indexed ? vk->vkCmdDrawIndexedIndirectCountKHR : vk->vkCmdDrawIndirectCountKHR)(
            run->commands, buffer, offset, buffer, offset + (uint64_t)arguments_record_count(draw) * stride,
            arguments_record_count(draw), stride);
}

static void record_multi(struct execution *run, const struct draw *draw)
{
    const struct draw_record *first = &draw->records[0];
    const uint32_t stride = (draw->indexed ? 3 : 2) + draw->record_padding / 4;
    uint32_t *words = objects_lend_bytes(run, sizeof *words * draw->record_count * stride);
    for (uint32_t i = 0; i < draw->record_count; i++) {
        const struct draw_record *record = &draw->records[i];
        const uint32_t misleading = draw->shared_vertex_offset ? i + 1 : 0;
        const uint32_t fields[3] = {record->first, record->count, (uint32_t)record->vertex_offset + misleading};
        memcpy(&words[(size_t)i * stride], fields, (draw->indexed ? 3 : 2) * sizeof *fields);
    }
    if (draw->indexed)
        run->vk->vkCmdDrawMultiIndexedEXT(
            run->commands, draw->record_count, (const VkMultiDrawIndexedInfoEXT *)words, first->instances,
            first->first_instance, 4 * stride,
            draw->shared_vertex_offset ? objects_lend_copy(run, &first->vertex_offset, sizeof first->vertex_offset)
                                       : NULL);
    else
        run->vk->vkCmdDrawMultiEXT(run->commands, draw->record_count, (const VkMultiDrawInfoEXT *)words,
                                   first->instances, first->first_instance, 4 * stride);
}

static void record_command(struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    const struct draw_record *record = &draw->records[0];
    if (draw->command == DRAW_GENERATED)
        generated_record(run, step);
    else if (draw->command == DRAW_MULTI)
        record_multi(run, draw);
    else if (draw->command != DRAW_DIRECT)
        record_indirect(run, draw, run->resources[step].arguments);
    else if (draw->indexed)
        run->vk->vkCmdDrawIndexed(run->commands, record->count, record->instances, record->first, record->vertex_offset,
                                  record->first_instance);
    else
        run->vk->vkCmdDraw(run->commands, record->count, record->instances, record->first, record->first_instance);
}

static void record_on_condition(struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    const bool inverted = draw->condition == CONDITION_DRAWS_INVERTED || draw->condition == CONDITION_DISCARDS_INVERTED;
    const VkConditionalRenderingBeginInfoEXT info = {VK_STRUCTURE_TYPE_CONDITIONAL_RENDERING_BEGIN_INFO_EXT, NULL,
                                                     execution_arguments(run)->handle,
                                                     run->resources[step].arguments + arguments_size(draw),
                                                     inverted ? VK_CONDITIONAL_RENDERING_INVERTED_BIT_EXT : 0U};
    if (draw->condition)
        run->vk->vkCmdBeginConditionalRenderingEXT(run->commands, &info);
    record_command(run, step);
    if (draw->condition)
        run->vk->vkCmdEndConditionalRenderingEXT(run->commands);
}

static void begin_feedback(const struct execution *run, const struct draw *draw, const struct draw_plan *plan)
{
    VkBuffer buffer =
        draw->feeds_back ? run->staged[draw->feedback_buffer].handle : run->device->pools[POOL_CAPTURE].buffer;
    const VkDeviceSize offset = draw->feeds_back ? draw->feedback_offset : 4 * plan->first_word;
    const VkDeviceSize size = 4 * (draw->feeds_back ? plan->invocations * plan->record_words : plan->words);
    run->vk->vkCmdBindTransformFeedbackBuffersEXT(run->commands, 0, 1, &buffer, &offset, &size);
    run->vk->vkCmdBeginTransformFeedbackEXT(run->commands, 0, 0, NULL, NULL);
}

/* The draw that takes its counter from the one at `step`, or NONE. */
static uint32_t counter_reader(const struct test_case *c, uint32_t step)
{
    for (uint32_t i = step + 1; c->steps[step].draw.feeds_back && i < c->step_count; i++)
        if (c->steps[i].kind == STEP_DRAW && (c->steps[i].draw.feeds_back || c->steps[i].draw.author == BY_FEEDBACK))
            return c->steps[i].draw.feeds_back ? NONE : i;
    return NONE;
}

static void end_feedback(const struct execution *run, uint32_t step)
{
    const uint32_t reader = counter_reader(run->c, step);
    if (reader == NONE)
        run->vk->vkCmdEndTransformFeedbackEXT(run->commands, 0, 0, NULL, NULL);
    else
        run->vk->vkCmdEndTransformFeedbackEXT(run->commands, 0, 1, &execution_arguments(run)->handle,
                                              &run->resources[reader].arguments);
}

static void record_query(const struct execution *run, uint32_t step, bool begins)
{
    const enum counter counter = run->c->steps[step].draw.counter;
    VkQueryPool pool = run->scratch.query_pools[counter];
    const uint32_t query = run->resources[step].query;
    if (counter == COUNTS_FEEDBACK && begins)
        run->vk->vkCmdBeginQueryIndexedEXT(run->commands, pool, query, 0, 0);
    else if (counter == COUNTS_FEEDBACK)
        run->vk->vkCmdEndQueryIndexedEXT(run->commands, pool, query, 0);
    else if (counter && begins)
        run->vk->vkCmdBeginQuery(run->commands, pool, query, 0);
    else if (counter)
        run->vk->vkCmdEndQuery(run->commands, pool, query);
}

void draws_record_before_pass(struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    if (draw->feeds_back)
        record_barrier(run, run->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT,
                       VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT,
                       VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT | VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT);
    if (!draw->preprocessed)
        transfers_record(run, step);
}

static void make_feedback_visible(struct execution *run, uint32_t step)
{
    passes_end(run, 0);
    record_barrier(run, run->commands, VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT,
                   VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT,
                   VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT);
    if (counter_reader(run->c, step) != NONE)
        record_barrier(run, run->commands, VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT,
                       VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT, VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT,
                       VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT | VK_ACCESS_INDIRECT_COMMAND_READ_BIT);
}

void draws_record(struct execution *run, uint32_t step)
{
    const struct draw_plan *plan = &run->plan.draws[step];
    if (capture_needs_constants(plan->capture, plan->shader)) {
        const struct draw_constants constants = readback_constants(&run->plan, step, run->run_number);
        sets_record_constants(run, &constants, sizeof constants);
    }
    if (run->plan.readback == READBACK_STORAGE)
        run->vk->vkCmdBindDescriptorSets(run->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, run->layouts.pipeline, 0, 1,
                                         &run->resources[step].readback_set, 0, NULL);
    record_query(run, step, true);
    if (run->plan.readback == READBACK_XFB)
        begin_feedback(run, plan->draw, plan);
    record_on_condition(run, step);
    if (run->plan.readback == READBACK_XFB)
        end_feedback(run, step);
    record_query(run, step, false);
    if (plan->draw->feeds_back)
        make_feedback_visible(run, step);
}
