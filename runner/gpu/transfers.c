#include "runner/gpu/transfers.h"

#include "generators/shaders/shaders.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"

static const VkImageSubresourceRange whole_image = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

void record_barrier(const struct execution *run, VkCommandBuffer commands, VkPipelineStageFlags from_stages,
                    VkAccessFlags from_access, VkPipelineStageFlags to_stages, VkAccessFlags to_access)
{
    const VkMemoryBarrier barrier = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER, .srcAccessMask = from_access, .dstAccessMask = to_access};
    run->vk->vkCmdPipelineBarrier(commands, from_stages, to_stages, 0, 1, &barrier, 0, NULL, 0, NULL);
}

void record_image_reset(const struct execution *run, VkCommandBuffer commands, VkImage image, uint32_t word)
{
    const VkImageMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                          .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                          .dstAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                          .oldLayout = VK_IMAGE_LAYOUT_UNDEFINED,
                                          .newLayout = VK_IMAGE_LAYOUT_GENERAL,
                                          .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                          .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                          .image = image,
                                          .subresourceRange = whole_image};
    const VkClearColorValue color = {.uint32 = {word, word, word, word}};
    run->vk->vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0,
                                  NULL, 0, NULL, 1, &barrier);
    run->vk->vkCmdClearColorImage(commands, image, VK_IMAGE_LAYOUT_GENERAL, &color, 1, &whole_image);
}

static bool create_copy_pipeline(struct execution *run)
{
    VkComputePipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                                                  .pName = "main"},
                                        .layout = run->device->pipeline_layout};
    if (!objects_create_module(run, shaders_generate_copy(&run->device->physical->description.profile),
                               &info.stage.module) ||
        !device_check(
            run->device,
            run->vk->vkCreateComputePipelines(run->device->handle, VK_NULL_HANDLE, 1, &info, NULL, &run->copy_pipeline),
            "vkCreateComputePipelines"))
        return false;
    objects_keep(run, (struct object){OBJECT_PIPELINE, .pipeline = run->copy_pipeline});
    return true;
}

bool transfers_prepare(struct execution *run, uint32_t step)
{
    const struct step *prepared = &run->c->steps[step];
    run->uses_scratch_images |=
        prepared->kind == STEP_CLEAR_IMAGE || prepared->kind == STEP_BLIT_IMAGE || prepared->kind == STEP_COPY_IMAGE;
    if (prepared->kind != STEP_COPY || prepared->copy.method != COPY_COMPUTE)
        return true;
    const VkDescriptorBufferInfo buffers[2] = {{run->staged[prepared->copy.source].handle, 0, VK_WHOLE_SIZE},
                                               {run->staged[prepared->copy.target].handle, 0, VK_WHOLE_SIZE}};
    return (run->copy_pipeline || create_copy_pipeline(run)) &&
           objects_create_set(run, buffers, &run->resources[step].set);
}

static void record_dispatch(const struct execution *run, const struct copy *copy, VkDescriptorSet set)
{
    const struct copy_constants constants = {(uint32_t)(copy->source_offset / 4), (uint32_t)(copy->target_offset / 4),
                                             (uint32_t)(copy->size / 4)};
    VkPipelineLayout layout = run->device->pipeline_layout;
    run->vk->vkCmdBindPipeline(run->commands, VK_PIPELINE_BIND_POINT_COMPUTE, run->copy_pipeline);
    run->vk->vkCmdBindDescriptorSets(run->commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, 1, &set, 0, NULL);
    run->vk->vkCmdPushConstants(run->commands, layout, CONSTANT_STAGES, 0, sizeof constants, &constants);
    run->vk->vkCmdDispatch(run->commands, (constants.words + COPY_GROUP_SIZE - 1) / COPY_GROUP_SIZE, 1, 1);
}

static void record_copy(const struct execution *run, const struct copy *copy, VkDescriptorSet set)
{
    const bool compute = copy->method == COPY_COMPUTE;
    const VkPipelineStageFlags stage = compute ? VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT : VK_PIPELINE_STAGE_TRANSFER_BIT;
    const VkAccessFlags read = compute ? VK_ACCESS_SHADER_READ_BIT : VK_ACCESS_TRANSFER_READ_BIT;
    const VkAccessFlags write = compute ? VK_ACCESS_SHADER_WRITE_BIT : VK_ACCESS_TRANSFER_WRITE_BIT;
    const struct staged_buffer *source = &run->staged[copy->source];
    VkBuffer target = run->staged[copy->target].handle;
    const VkBufferCopy region = {copy->source_offset, copy->target_offset, copy->size};
    record_barrier(run, run->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT, stage,
                   read | write);
    if (compute)
        record_dispatch(run, copy, set);
    else if (copy->method == COPY_UPDATE)
        run->vk->vkCmdUpdateBuffer(run->commands, target, copy->target_offset, copy->size,
                                   run->device->pools[POOL_STAGING].mapped + source->offset + copy->source_offset);
    else
        run->vk->vkCmdCopyBuffer(run->commands, source->handle, target, 1, &region);
    /* No wider than the specification asks, so that a missed invalidation of the vertex cache shows. */
    record_barrier(run, run->commands, stage, write, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT,
                   VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT);
}

static void record_image_work(const struct execution *run, enum step_kind kind)
{
    const VkImageLayout general = VK_IMAGE_LAYOUT_GENERAL;
    const VkImage images[] = {run->device->scratch_images[0].handle, run->device->scratch_images[1].handle};
    const VkImageSubresourceLayers layer = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    const VkClearColorValue color = {.float32 = {0.25F, 0.5F, 0.75F, 0.125F}};
    const VkImageBlit blit = {layer, {{0, 0, 0}, {SCRATCH_SIZE, SCRATCH_SIZE, 1}}, layer, {{1, 1, 0}, {6, 4, 1}}};
    const VkImageCopy copy = {layer, {1, 2, 0}, layer, {2, 1, 0}, {3, 5, 1}};
    record_barrier(run, run->commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                   VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT);
    if (kind == STEP_CLEAR_IMAGE)
        run->vk->vkCmdClearColorImage(run->commands, images[0], general, &color, 1, &whole_image);
    else if (kind == STEP_BLIT_IMAGE)
        run->vk->vkCmdBlitImage(run->commands, images[0], general, images[1], general, 1, &blit, VK_FILTER_NEAREST);
    else
        run->vk->vkCmdCopyImage(run->commands, images[0], general, images[1], general, 1, &copy);
}

void transfers_record(const struct execution *run, uint32_t step)
{
    const struct step *recorded = &run->c->steps[step];
    if (recorded->kind == STEP_COPY)
        record_copy(run, &recorded->copy, run->resources[step].set);
    else
        record_image_work(run, recorded->kind);
}
