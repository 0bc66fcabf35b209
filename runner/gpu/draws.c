#include "runner/gpu/draws.h"

#include <string.h>

#include "generators/shaders/capture.h"
#include "runner/gpu/arguments.h"
#include "runner/gpu/generated.h"
#include "runner/gpu/objects.h"

bool draws_prepare(struct execution *run, uint32_t step)
{
    const struct draw_plan *plan = &run->plan.draws[step];
    const VkDescriptorBufferInfo region = {run->device->pools[POOL_CAPTURE].buffer, 4 * plan->first_word,
                                           4 * plan->words};
    const VkDescriptorBufferInfo views[2] = {region, region};
    return run->plan.readback != READBACK_STORAGE || objects_create_set(run, views, &run->resources[step].set);
}

static void record_indirect(const struct execution *run, const struct draw *draw, uint64_t offset)
{
    const struct VolkDeviceTable *vk = run->vk;
    VkBuffer buffer = execution_arguments(run)->handle;
    const uint32_t stride = arguments_stride(draw);
    if (draw->command == DRAW_INDIRECT)
        (draw->indexed ? vk->vkCmdDrawIndexedIndirect : vk->vkCmdDrawIndirect)(run->commands, buffer, offset,
                                                                               draw->record_count, stride);
    else
        (draw->indexed ? vk->vkCmdDrawIndexedIndirectCountKHR : vk->vkCmdDrawIndirectCountKHR)(
            run->commands, buffer, offset, buffer, offset + (uint64_t)draw->record_count * stride, draw->record_count,
            stride);
}

static void record_multi(const struct execution *run, const struct draw *draw)
{
    enum { MOST_WORDS = MAX_RECORDS * (3 + 1024 / 4) };
    uint32_t words[MOST_WORDS] = {0};
    const struct draw_record *first = &draw->records[0];
    const uint32_t stride = (draw->indexed ? 3 : 2) + draw->record_padding / 4;
    for (uint32_t i = 0; i < draw->record_count; i++) {
        const struct draw_record *record = &draw->records[i];
        const uint32_t misleading = draw->shared_vertex_offset ? i + 1 : 0;
        const uint32_t fields[3] = {record->first, record->count, (uint32_t)record->vertex_offset + misleading};
        memcpy(&words[(size_t)i * stride], fields, (draw->indexed ? 3 : 2) * sizeof *fields);
    }
    if (draw->indexed)
        run->vk->vkCmdDrawMultiIndexedEXT(run->commands, draw->record_count, (const VkMultiDrawIndexedInfoEXT *)words,
                                          first->instances, first->first_instance, 4 * stride,
                                          draw->shared_vertex_offset ? &first->vertex_offset : NULL);
    else
        run->vk->vkCmdDrawMultiEXT(run->commands, draw->record_count, (const VkMultiDrawInfoEXT *)words,
                                   first->instances, first->first_instance, 4 * stride);
}

static void record_command(const struct execution *run, uint32_t step)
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

static void begin_feedback(const struct execution *run, const struct draw *draw, const struct draw_plan *plan)
{
    VkBuffer buffer =
        draw->feeds_back ? run->staged[draw->feedback_buffer].handle : run->device->pools[POOL_CAPTURE].buffer;
    const VkDeviceSize offset = draw->feeds_back ? draw->feedback_offset : 4 * plan->first_word;
    const VkDeviceSize size = 4 * (draw->feeds_back ? plan->invocations * plan->record_words : plan->words);
    run->vk->vkCmdBindTransformFeedbackBuffersEXT(run->commands, 0, 1, &buffer, &offset, &size);
    run->vk->vkCmdBeginTransformFeedbackEXT(run->commands, 0, 0, NULL, NULL);
}

void draws_record(const struct execution *run, uint32_t step)
{
    const struct draw_plan *plan = &run->plan.draws[step];
    VkPipelineLayout layout = run->layout;
    if (capture_needs_constants(plan->capture, plan->shader)) {
        const struct draw_constants constants = readback_constants(&run->plan, step, run->run_number);
        run->vk->vkCmdPushConstants(run->commands, layout, CONSTANT_STAGES, 0, sizeof constants, &constants);
    }
    if (run->plan.readback == READBACK_STORAGE)
        run->vk->vkCmdBindDescriptorSets(run->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout, 0, 1,
                                         &run->resources[step].set, 0, NULL);
    if (run->plan.readback == READBACK_XFB)
        begin_feedback(run, &run->c->steps[step].draw, plan);
    record_command(run, step);
    if (run->plan.readback == READBACK_XFB)
        run->vk->vkCmdEndTransformFeedbackEXT(run->commands, 0, 0, NULL, NULL);
}
