#include "runner/gpu/command/transfers.h"

#include <string.h>

#include "common/model/vertices.h"
#include "generators/shaders/helpers.h"
#include "runner/gpu/meta/scratch.h"
#include "runner/gpu/resource/arguments.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"

struct transfer {
    enum copy_method method;
    enum sync sync;
    const struct staged_buffer *source; /* NULL if there is nothing to do */
    const struct staged_buffer *target;
    VkBufferCopy region;
    /* No wider than the specification asks, so that a missed invalidation of the reader's cache shows. */
    VkPipelineStageFlags reader;
    VkAccessFlags read;
};

static struct transfer arguments_transfer(const struct execution *run, uint32_t step)
{
    static const enum copy_method methods[AUTHOR_COUNT] = {
        [BY_COPY] = COPY_TRANSFER, [BY_UPDATE] = COPY_UPDATE, [BY_DISPATCH] = COPY_COMPUTE};
    const struct draw *draw = &run->c->steps[step].draw;
    const uint64_t offset = staged_arguments_offset(run, step);
    struct transfer transfer = {methods[draw->author],
                                SYNC_BARRIER,
                                staged_arguments(run),
                                staged_arguments(run),
                                {offset + arguments_original_offset(draw), offset, arguments_size(draw)},
                                VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT,
                                VK_ACCESS_INDIRECT_COMMAND_READ_BIT};
    if (draw->command == DRAW_BYTE_COUNT)
        transfer.read |= VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT;
    if (draw->preprocessed) {
        transfer.reader |= VK_PIPELINE_STAGE_COMMAND_PREPROCESS_BIT_EXT;
        transfer.read |= VK_ACCESS_COMMAND_PREPROCESS_READ_BIT_EXT;
    }
    return transfer;
}

static struct transfer transfer_of(const struct execution *run, uint32_t index)
{
    const struct step *step = &run->c->steps[index];
    const struct copy *copy = &step->copy;
    if (step->kind == STEP_DRAW && step->draw.author != BY_HOST && step->draw.author != BY_XFB)
        return arguments_transfer(run, index);
    if (step->kind == STEP_COPY && copy->method != COPY_HOST)
        return (struct transfer){copy->method,
                                 copy->sync,
                                 staged_vertices(run, copy->source),
                                 staged_vertices(run, copy->target),
                                 {copy->source_offset, copy->target_offset, copy->size},
                                 VK_PIPELINE_STAGE_VERTEX_INPUT_BIT,
                                 VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT};
    if (step->kind != STEP_COPY_INDICES)
        return (struct transfer){0};
    const struct index_list *list = &run->c->index_lists[copy->source];
    return (struct transfer){
        copy->method,
        copy->sync,
        staged_indices(run, copy->source),
        staged_indices(run, copy->target),
        {list->offset, run->c->index_lists[copy->target].offset, index_list_length(list) * list->bits / 8},
        VK_PIPELINE_STAGE_VERTEX_INPUT_BIT,
        VK_ACCESS_INDEX_READ_BIT};
}

static bool create_copy_object(struct execution *run, struct spirv spirv)
{
    const VkShaderModuleCreateInfo code = scoped_code(run, spirv);
    const VkPushConstantRange constants = {CONSTANT_STAGES, 0, CONSTANT_BYTES};
    const VkShaderCreateInfoEXT info = {.sType = VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT,
                                        .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                                        .codeType = VK_SHADER_CODE_TYPE_SPIRV_EXT,
                                        .codeSize = code.codeSize,
                                        .pCode = code.pCode,
                                        .pName = "main",
                                        .setLayoutCount = 1,
                                        .pSetLayouts = &run->device->set_layout,
                                        .pushConstantRangeCount = 1,
                                        .pPushConstantRanges = &constants};
    VkShaderEXT *object = &run->recorder->copy_object;
    return cleanup_push(run, run->vk->vkCreateShadersEXT(run->device->handle, 1, &info, NULL, object),
                        "vkCreateShadersEXT", OBJECT_SHADER, object);
}

static bool need_copy_shader(struct execution *run, enum copy_method method)
{
    const struct profile *profile = &run->device->physical->description.profile;
    if (method == COPY_COMPUTE_OBJECT)
        return run->recorder->copy_object || create_copy_object(run, helpers_generate_copy(profile));
    VkPipeline *pipeline = &run->recorder->copy_pipelines[method == COPY_COMPUTE_BASE];
    VkComputePipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                        .flags =
                                            method == COPY_COMPUTE_BASE ? VK_PIPELINE_CREATE_DISPATCH_BASE_BIT : 0U,
                                        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                                                  .pName = "main"},
                                        .layout = run->device->pipeline_layout};
    return *pipeline ||
           (cleanup_create_module(run, helpers_generate_copy(profile), &info.stage.module) &&
            cleanup_push(
                run, run->vk->vkCreateComputePipelines(run->device->handle, VK_NULL_HANDLE, 1, &info, NULL, pipeline),
                "vkCreateComputePipelines", OBJECT_PIPELINE, pipeline));
}

bool transfers_prepare(struct execution *run, uint32_t step)
{
    const struct transfer transfer = transfer_of(run, step);
    const VkEventCreateInfo event = {.sType = VK_STRUCTURE_TYPE_EVENT_CREATE_INFO};
    if (!transfer.source)
        return true;
    const VkDescriptorBufferInfo buffers[2] = {{transfer.source->handle, 0, transfer.source->size},
                                               {transfer.target->handle, 0, transfer.target->size}};
    return ((transfer.sync != SYNC_EVENT && transfer.sync != SYNC_EVENT_2) ||
            CLEANUP_CREATE(run, vkCreateEvent, OBJECT_EVENT, &event, &run->recorder->steps[step].event)) &&
           (transfer.method != COPY_ON_CONDITION || scratch_need_buffer(run)) &&
           (transfer.method != COPY_THROUGH_IMAGE || scratch_need_image(run, SCRATCH_WORDS)) &&
           (!copy_dispatches(transfer.method) ||
            (need_copy_shader(run, transfer.method) &&
             cleanup_create_set(run, buffers, &run->recorder->steps[step].copy_set)));
}

static void record_dispatch(const struct execution *run, const struct transfer *transfer, uint32_t step)
{
    static const VkShaderStageFlagBits compute = VK_SHADER_STAGE_COMPUTE_BIT;
    const struct VolkDeviceTable *vk = run->vk;
    const VkBufferCopy *region = &transfer->region;
    const struct copy_constants constants = {(uint32_t)(region->srcOffset / 4), (uint32_t)(region->dstOffset / 4),
                                             (uint32_t)(region->size / 4)};
    const uint32_t groups = copy_groups(region->size);
    VkPipelineLayout layout = run->device->pipeline_layout;
    if (transfer->method == COPY_COMPUTE_OBJECT)
        vk->vkCmdBindShadersEXT(run->recorder->commands, 1, &compute, &run->recorder->copy_object);
    else
        vk->vkCmdBindPipeline(run->recorder->commands, VK_PIPELINE_BIND_POINT_COMPUTE,
                              run->recorder->copy_pipelines[transfer->method == COPY_COMPUTE_BASE]);
    vk->vkCmdBindDescriptorSets(run->recorder->commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, 1,
                                &run->recorder->steps[step].copy_set, 0, NULL);
    vk->vkCmdPushConstants(run->recorder->commands, layout, CONSTANT_STAGES, 0, sizeof constants, &constants);
    if (transfer->method == COPY_COMPUTE_INDIRECT)
        vk->vkCmdDispatchIndirect(run->recorder->commands, staged_arguments(run)->handle,
                                  staged_arguments_offset(run, step));
    else if (transfer->method == COPY_COMPUTE_BASE)
        vk->vkCmdDispatchBase(run->recorder->commands, 0, 1, 0, groups, 1, 1);
    else
        vk->vkCmdDispatch(run->recorder->commands, groups, 1, 1);
}

/* Whole rows of words, and the rest. */
static uint32_t image_regions(uint64_t offset, uint64_t size, VkBufferImageCopy regions[2])
{
    const VkImageSubresourceLayers layer = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    const uint32_t rows = (uint32_t)(size / 4 / WORD_IMAGE_SIZE);
    const uint32_t rest = size / 4 % WORD_IMAGE_SIZE;
    uint32_t count = 0;
    if (rows)
        regions[count++] = (VkBufferImageCopy){offset, 0, 0, layer, {0, 0, 0}, {WORD_IMAGE_SIZE, rows, 1}};
    if (rest)
        regions[count++] =
            (VkBufferImageCopy){offset + size - 4 * rest, 0, 0, layer, {0, (int32_t)rows, 0}, {rest, 1, 1}};
    return count;
}

static void record_through_image(const struct execution *run, const struct transfer *transfer)
{
    VkImage image = scratch_image(run, SCRATCH_WORDS);
    VkBufferImageCopy regions[2];
    const uint32_t count = image_regions(transfer->region.srcOffset, transfer->region.size, regions);
    run->vk->vkCmdCopyBufferToImage(run->recorder->commands, transfer->source->handle, image, VK_IMAGE_LAYOUT_GENERAL,
                                    count, regions);
    record_barrier(run, run->recorder->commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                   VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT);
    image_regions(transfer->region.dstOffset, transfer->region.size, regions);
    run->vk->vkCmdCopyImageToBuffer(run->recorder->commands, image, VK_IMAGE_LAYOUT_GENERAL, transfer->target->handle,
                                    count, regions);
}

static VkFlags address_copy_flags(const struct staged_buffer *staged)
{
    return (staged->is_device_local ? VK_ADDRESS_COPY_DEVICE_LOCAL_BIT_KHR : 0U) |
           (memory_is_sparse(staged->kind) ? VK_ADDRESS_COPY_SPARSE_BIT_KHR : 0U);
}

static void record_by_address(struct execution *run, const struct transfer *transfer, const uint8_t *initial)
{
    const struct newer_commands *vk = &run->device->newer;
    const uint64_t size = transfer->region.size;
    const VkDeviceMemoryCopyKHR copy = {VK_STRUCTURE_TYPE_DEVICE_MEMORY_COPY_KHR,
                                        NULL,
                                        {transfer->source->address + transfer->region.srcOffset, size},
                                        staged_address_flags(transfer->source),
                                        {transfer->target->address + transfer->region.dstOffset, size},
                                        staged_address_flags(transfer->target)};
    uint32_t word = 0;
    memcpy(&word, initial, sizeof word);
    if (transfer->method == COPY_MEMORY)
        vk->vkCmdCopyMemoryKHR(run->recorder->commands,
                               &(VkCopyDeviceMemoryInfoKHR){VK_STRUCTURE_TYPE_COPY_DEVICE_MEMORY_INFO_KHR, NULL, 1,
                                                            scoped_copy(run, &copy, sizeof copy)});
    else if (transfer->method == COPY_UPDATE_MEMORY)
        vk->vkCmdUpdateMemoryKHR(run->recorder->commands, &copy.dstRange, copy.dstFlags, size,
                                 scoped_copy(run, initial, (size_t)size));
    else
        vk->vkCmdFillMemoryKHR(run->recorder->commands, &copy.dstRange, copy.dstFlags, word);
}

static void record_write(struct execution *run, const struct transfer *transfer, uint32_t step)
{
    const VkBufferCopy *region = &transfer->region;
    const uint8_t *initial = run->device->pools[POOL_STAGING].mapped + transfer->source->offset + region->srcOffset;
    VkBuffer target = transfer->target->handle;
    const VkBufferCopy2 region2 = {VK_STRUCTURE_TYPE_BUFFER_COPY_2, NULL, region->srcOffset, region->dstOffset,
                                   region->size};
    const uint64_t command_bytes = 3 * sizeof(VkDeviceSize);
    uint32_t word = 0;
    switch (transfer->method) {
    case COPY_TRANSFER:
        run->vk->vkCmdCopyBuffer(run->recorder->commands, transfer->source->handle, target, 1,
                                 scoped_copy(run, region, sizeof *region));
        break;
    case COPY_TRANSFER_2:
        run->vk->vkCmdCopyBuffer2(run->recorder->commands,
                                  &(VkCopyBufferInfo2){VK_STRUCTURE_TYPE_COPY_BUFFER_INFO_2, NULL,
                                                       transfer->source->handle, target, 1,
                                                       scoped_copy(run, &region2, sizeof region2)});
        break;
    case COPY_UPDATE:
        run->vk->vkCmdUpdateBuffer(run->recorder->commands, target, region->dstOffset, region->size,
                                   scoped_copy(run, initial, (size_t)region->size));
        break;
    case COPY_FILL:
        memcpy(&word, initial, sizeof word);
        run->vk->vkCmdFillBuffer(run->recorder->commands, target, region->dstOffset, region->size, word);
        break;
    case COPY_ON_CONDITION:
        scratch_record_discarding(run, run->recorder->commands);
        run->vk->vkCmdCopyBuffer(run->recorder->commands, transfer->source->handle, target, 1, region);
        run->vk->vkCmdEndConditionalRenderingEXT(run->recorder->commands);
        break;
    case COPY_MEMORY:
    case COPY_UPDATE_MEMORY:
    case COPY_FILL_MEMORY:
        record_by_address(run, transfer, initial);
        break;
    case COPY_THROUGH_IMAGE:
        record_through_image(run, transfer);
        break;
    case COPY_INDIRECT:
        run->device->newer.vkCmdCopyMemoryIndirectKHR(
            run->recorder->commands,
            &(VkCopyMemoryIndirectInfoKHR){
                VK_STRUCTURE_TYPE_COPY_MEMORY_INDIRECT_INFO_KHR,
                NULL,
                address_copy_flags(transfer->source),
                address_copy_flags(transfer->target),
                1,
                {staged_arguments(run)->address + staged_arguments_offset(run, step), command_bytes, command_bytes}});
        break;
    default:
        record_dispatch(run, transfer, step);
        break;
    }
}

static void record_sync_2(const struct execution *run, const struct transfer *transfer, VkPipelineStageFlags writer,
                          VkAccessFlags write, VkEvent event)
{
    const VkPipelineStageFlags2 reader = transfer->read == VK_ACCESS_INDEX_READ_BIT
                                             ? VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT
                                             : VK_PIPELINE_STAGE_2_VERTEX_ATTRIBUTE_INPUT_BIT;
    const VkBufferMemoryBarrier2 barrier = {VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER_2,
                                            NULL,
                                            writer,
                                            write,
                                            reader,
                                            transfer->read,
                                            VK_QUEUE_FAMILY_IGNORED,
                                            VK_QUEUE_FAMILY_IGNORED,
                                            transfer->target->handle,
                                            transfer->region.dstOffset,
                                            transfer->region.size};
    const VkDependencyInfo dependency = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .bufferMemoryBarrierCount = 1, .pBufferMemoryBarriers = &barrier};
    if (event) {
        run->vk->vkCmdSetEvent2(run->recorder->commands, event, &dependency);
        run->vk->vkCmdWaitEvents2(run->recorder->commands, 1, &event, &dependency);
    } else {
        run->vk->vkCmdPipelineBarrier2(run->recorder->commands, &dependency);
    }
}

static void record_sync(const struct execution *run, const struct transfer *transfer, VkPipelineStageFlags writer,
                        VkAccessFlags write, VkEvent event)
{
    const VkBufferMemoryBarrier barrier = {VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER,
                                           NULL,
                                           write,
                                           transfer->read,
                                           VK_QUEUE_FAMILY_IGNORED,
                                           VK_QUEUE_FAMILY_IGNORED,
                                           transfer->target->handle,
                                           transfer->region.dstOffset,
                                           transfer->region.size};
    if (transfer->sync == SYNC_BARRIER) {
        record_barrier(run, run->recorder->commands, writer, write, transfer->reader, transfer->read);
    } else if (transfer->sync == SYNC_BUFFER_BARRIER) {
        run->vk->vkCmdPipelineBarrier(run->recorder->commands, writer, transfer->reader, 0, 0, NULL, 1, &barrier, 0,
                                      NULL);
    } else if (transfer->sync == SYNC_EVENT) {
        run->vk->vkCmdSetEvent(run->recorder->commands, event, writer);
        run->vk->vkCmdWaitEvents(run->recorder->commands, 1, &event, writer, transfer->reader, 0, NULL, 1, &barrier, 0,
                                 NULL);
    } else {
        record_sync_2(run, transfer, writer, write, event);
    }
}

void transfers_record(struct execution *run, uint32_t step)
{
    const struct transfer transfer = transfer_of(run, step);
    if (!transfer.source)
        return;
    const bool compute = copy_dispatches(transfer.method);
    const VkPipelineStageFlags stage = compute ? VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT : VK_PIPELINE_STAGE_TRANSFER_BIT;
    const VkAccessFlags read = compute ? VK_ACCESS_SHADER_READ_BIT : VK_ACCESS_TRANSFER_READ_BIT;
    const VkAccessFlags write = compute ? VK_ACCESS_SHADER_WRITE_BIT : VK_ACCESS_TRANSFER_WRITE_BIT;
    record_barrier(run, run->recorder->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT, stage,
                   read | write);
    record_write(run, &transfer, step);
    record_sync(run, &transfer, stage, write, run->recorder->steps[step].event);
}

void transfers_record_reset(const struct execution *run, VkCommandBuffer commands)
{
    for (uint32_t i = 0; i < run->c->step_count; i++) {
        VkEvent event = run->recorder->steps[i].event;
        if (event && run->c->steps[i].copy.sync == SYNC_EVENT_2)
            run->vk->vkCmdResetEvent2(commands, event, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT);
        else if (event)
            run->vk->vkCmdResetEvent(commands, event, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
    }
}
