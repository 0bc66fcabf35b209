#include "runner/gpu/meta/scratch.h"

#include "runner/gpu/meta/private.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"

void scratch_start(struct execution *run)
{
    run->scratch = cleanup_create_bytes(run, sizeof *run->scratch);
    run->scratch->queries = cleanup_create_bytes(run, (run->c->step_count + 1) * sizeof *run->scratch->queries);
}

bool scratch_need_image(struct execution *run, enum scratch_image image)
{
    const VkExtent2D extent = {SCRATCH_SIZE, SCRATCH_SIZE};
    const struct image_form forms[SCRATCH_IMAGES] = {
        [SCRATCH_DEPTH] = {DEPTH_FORMAT, extent, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT},
        [SCRATCH_DEPTH_SAMPLES] = {DEPTH_FORMAT, extent, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
                                   .multisampled = true},
        [SCRATCH_SAMPLES] = {SCRATCH_FORMAT, extent, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, .multisampled = true},
        [SCRATCH_COLOR] = {SCRATCH_FORMAT, extent, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                           .flags = device_has(run->device, CAP_RENDER_TO_SINGLE)
                                        ? VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT
                                        : 0U},
        [SCRATCH_WORDS] = {VK_FORMAT_R32_UINT, {WORD_IMAGE_SIZE, WORD_IMAGE_SIZE}}};
    return run->scratch->images[image].handle || cleanup_create_image(run, forms[image], &run->scratch->images[image]);
}

bool scratch_need_buffer(struct execution *run)
{
    const VkBufferUsageFlags usage =
        VK_BUFFER_USAGE_TRANSFER_SRC_BIT |
        (device_has(run->device, CAP_CONDITIONAL) ? VK_BUFFER_USAGE_CONDITIONAL_RENDERING_BIT_EXT : 0U) |
        (device_has(run->device, CAP_ACCELERATION)
             ? VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_BIT_KHR
             : 0U);
    return run->scratch->buffer.handle || cleanup_create_buffer(run, SCRATCH_BYTES, usage, &run->scratch->buffer);
}

/* [queries-operation]: in a pass with several views, a query takes one for each. */
void scratch_need_queries(struct execution *run, uint32_t step, uint32_t pool)
{
    run->scratch->queries[step].pool = pool;
    run->scratch->queries[step].first = run->scratch->query_counts[pool];
    run->scratch->query_counts[pool] += MAX_VIEWS;
}

bool scratch_create_queries(struct execution *run)
{
    static const VkQueryType types[QUERY_POOLS] = {[QUERY_OCCLUSION] = VK_QUERY_TYPE_OCCLUSION,
                                                   [QUERY_STATISTICS] = VK_QUERY_TYPE_PIPELINE_STATISTICS,
                                                   [QUERY_PRIMITIVES] = VK_QUERY_TYPE_PRIMITIVES_GENERATED_EXT,
                                                   [QUERY_XFB] = VK_QUERY_TYPE_TRANSFORM_FEEDBACK_STREAM_EXT,
                                                   [QUERIES_TIMESTAMPS] = VK_QUERY_TYPE_TIMESTAMP,
                                                   [QUERIES_OF_META_OPS] = VK_QUERY_TYPE_OCCLUSION};
    const VkQueryPipelineStatisticFlags statistics = VK_QUERY_PIPELINE_STATISTIC_INPUT_ASSEMBLY_VERTICES_BIT |
                                                     VK_QUERY_PIPELINE_STATISTIC_INPUT_ASSEMBLY_PRIMITIVES_BIT |
                                                     VK_QUERY_PIPELINE_STATISTIC_VERTEX_SHADER_INVOCATIONS_BIT;
    for (uint32_t i = 0; i < QUERY_POOLS; i++) {
        const VkQueryPoolCreateInfo info = {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                            .queryType = types[i],
                                            .queryCount = run->scratch->query_counts[i],
                                            .pipelineStatistics = i == QUERY_STATISTICS ? statistics : 0};
        if (info.queryCount &&
            !CLEANUP_CREATE(run, vkCreateQueryPool, OBJECT_QUERY_POOL, &info, &run->scratch->query_pools[i]))
            return false;
    }
    return true;
}

VkImage scratch_image(const struct execution *run, enum scratch_image image)
{
    return run->scratch->images[image].handle;
}

struct scratch_query scratch_query(const struct execution *run, uint32_t step)
{
    const struct scratch *scratch = run->scratch;
    return (struct scratch_query){scratch->query_pools[scratch->queries[step].pool], scratch->queries[step].first};
}

void scratch_record_reset(const struct execution *run, VkCommandBuffer commands)
{
    const struct scratch *scratch = run->scratch;
    for (uint32_t i = 0; scratch->uses_device_images && i < COUNT_OF(run->device->scratch_images); i++)
        record_image_reset(run, commands, run->device->scratch_images[i].handle, run->plan->poison);
    for (enum scratch_image i = 0; i < SCRATCH_IMAGES; i++)
        if (scratch->images[i].handle)
            record_transition(run, commands, scratch->images[i].handle,
                              i == SCRATCH_DEPTH || i == SCRATCH_DEPTH_SAMPLES ? VK_IMAGE_ASPECT_DEPTH_BIT
                                                                               : VK_IMAGE_ASPECT_COLOR_BIT,
                              VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_GENERAL);
    if (scratch->buffer.handle)
        run->vk->vkCmdFillBuffer(commands, scratch->buffer.handle, 0, SCRATCH_BYTES, 0);
    for (uint32_t i = 0; i < QUERY_POOLS; i++)
        if (scratch->query_pools[i])
            run->vk->vkCmdResetQueryPool(commands, scratch->query_pools[i], 0, scratch->query_counts[i]);
}

void scratch_record_discarding(const struct execution *run, VkCommandBuffer commands)
{
    const VkConditionalRenderingBeginInfoEXT info = {.sType = VK_STRUCTURE_TYPE_CONDITIONAL_RENDERING_BEGIN_INFO_EXT,
                                                     .buffer = run->scratch->buffer.handle};
    run->vk->vkCmdBeginConditionalRenderingEXT(commands, &info);
}
