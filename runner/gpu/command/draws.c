#include "runner/gpu/command/draws.h"

#include <string.h>

#include "runner/gpu/command/dgc.h"
#include "runner/gpu/command/passes.h"
#include "runner/gpu/command/scopes.h"
#include "runner/gpu/command/transfers.h"
#include "runner/gpu/descriptor/descriptors.h"
#include "runner/gpu/meta/scratch.h"
#include "runner/gpu/resource/arguments.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"

bool draws_prepare(struct execution *run, uint32_t step)
{
    const struct draw_plan *plan = &run->plan->draws[step];
    struct recorder *recorder = run->recorder;
    const VkDescriptorBufferInfo region = {run->device->pools[POOL_CAPTURE].buffer, 4 * plan->first_word,
                                           run->plan->is_packed ? readback_bytes(run->plan) : 4 * plan->words};
    const VkDescriptorBufferInfo views[2] = {region, region};

    if (plan->draw->query_type)
        scratch_need_queries(run, step, plan->draw->query_type);
    if (run->plan->readback != READBACK_STORAGE)
        return true;
    const bool has_set = (run->plan->is_packed && recorder->last_readback_set) ||
                         cleanup_create_set(run, views, &recorder->last_readback_set);
    recorder->steps[step].readback_set = recorder->last_readback_set;
    return has_set;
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
    static const struct draw_args none = {.instances = 1};
    const struct draw_args *first = draw->record_count ? &draw->records[0] : &none;
    const uint32_t count = draw_total_records(draw);
    const uint32_t stride = (draw->indexed ? 3 : 2) + draw->record_padding / 4;
    uint32_t *words = scoped_bytes(run, sizeof *words * count * stride);
    for (uint32_t i = 0; i < count; i++) {
        const struct draw_args record = draw_record(draw, i);
        const uint32_t misleading = draw->shared_vertex_offset ? i + 1 : 0;
        const uint32_t fields[3] = {record.first, record.count, (uint32_t)record.vertex_offset + misleading};
        memcpy(&words[(size_t)i * stride], fields, (draw->indexed ? 3 : 2) * sizeof *fields);
    }
    if (draw->indexed)
        run->vk->vkCmdDrawMultiIndexedEXT(
            run->recorder->commands, count, (const VkMultiDrawIndexedInfoEXT *)words, first->instances,
            first->first_instance, 4 * stride,
            draw->shared_vertex_offset ? scoped_copy(run, &first->vertex_offset, sizeof first->vertex_offset) : NULL);
    else
        run->vk->vkCmdDrawMultiEXT(run->recorder->commands, count, (const VkMultiDrawInfoEXT *)words, first->instances,
                                   first->first_instance, 4 * stride);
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
    const bool has_own = draw->condition && !run->recorder->is_in_condition;
    if (has_own)
        scopes_begin_condition(run, draw->condition, staged_arguments_offset(run, step) + arguments_size(draw));
    record_command(run, step);
    if (has_own)
        run->vk->vkCmdEndConditionalRenderingEXT(run->recorder->commands);
}

/* An XFB counter counts from the offset that the first draw of its chain has bound. */
static uint64_t first_xfb_offset(const struct step *step)
{
    while (step->kind != STEP_DRAW || !step->draw.writes_xfb || step->draw.resumes_xfb)
        step--;
    return step->draw.xfb_offset;
}

static void begin_xfb(const struct execution *run, uint32_t step)
{
    const struct draw_plan *plan = &run->plan->draws[step];
    const struct draw *draw = plan->draw;
    VkBuffer buffer =
        draw->writes_xfb ? staged_vertices(run, draw->xfb_buffer)->handle : run->device->pools[POOL_CAPTURE].buffer;
    const VkDeviceSize offset = draw->writes_xfb ? first_xfb_offset(&run->c->steps[step]) : 4 * plan->first_word;
    const VkDeviceSize size =
        draw->writes_xfb ? draw->xfb_offset - offset + 4 * plan->invocations * plan->record_words : 4 * plan->words;
    run->vk->vkCmdBindTransformFeedbackBuffersEXT(run->recorder->commands, 0, 1, &buffer, &offset, &size);
    if (draw->writes_xfb && draw->resumes_xfb)
        run->vk->vkCmdBeginTransformFeedbackEXT(run->recorder->commands, 0, 1, &staged_arguments(run)->handle,
                                                &(VkDeviceSize){staged_arguments_offset(run, step)});
    else
        run->vk->vkCmdBeginTransformFeedbackEXT(run->recorder->commands, 0, 0, NULL, NULL);
}

/* The draw that takes its counter from the one at `step`, or NONE. */
static uint32_t counter_reader(const struct test_case *c, uint32_t step)
{
    for (uint32_t i = step + 1; c->steps[step].draw.writes_xfb && i < c->step_count; i++)
        if (c->steps[i].kind == STEP_DRAW && (c->steps[i].draw.writes_xfb || c->steps[i].draw.author == BY_XFB))
            return c->steps[i].draw.writes_xfb && !c->steps[i].draw.resumes_xfb ? NONE : i;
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

void draws_record_before_pass(struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    if (draw->writes_xfb)
        record_barrier(run, run->recorder->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT,
                       VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT,
                       VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT | VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT |
                           (draw->resumes_xfb ? VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT : 0U));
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
    scopes_record_query(run, step, plan->draw->query_type, true);
    if (run->plan->readback == READBACK_XFB)
        begin_xfb(run, step);
    record_on_condition(run, step);
    if (run->plan->readback == READBACK_XFB)
        end_xfb(run, step);
    scopes_record_query(run, step, plan->draw->query_type, false);
    if (plan->draw->writes_xfb)
        make_xfb_visible(run, step);
}
