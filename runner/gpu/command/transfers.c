#include "runner/gpu/command/transfers.h"

#include <string.h>

#include "common/model/sync.h"
#include "common/model/vertices.h"
#include "runner/gpu/command/command_buffers.h"
#include "runner/gpu/command/copy_shaders.h"
#include "runner/gpu/command/dependencies.h"
#include "runner/gpu/meta/scratch.h"
#include "runner/gpu/resource/arguments.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"

struct transfer {
    enum copy_method method;
    const struct staged_buffer *source; /* NULL if there is nothing to do */
    const struct staged_buffer *target;
    VkBufferCopy region;
    struct access read;
};

static struct transfer arguments_transfer(const struct execution *run, uint32_t step, enum copy_method method)
{
    const struct draw *draw = &run->c->steps[step].draw;
    const uint64_t offset = staged_arguments_offset(run, step);
    struct transfer transfer = {method,
                                staged_arguments(run),
                                staged_arguments(run),
                                {offset + arguments_original_offset(draw), offset, arguments_size(draw)},
                                access_of_read(STEP_DRAW)};
    if (draw->command == DRAW_BYTE_COUNT)
        transfer.read.accesses |= VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT;
    if (draw->preprocessed) {
        transfer.read.stages |= VK_PIPELINE_STAGE_COMMAND_PREPROCESS_BIT_EXT;
        transfer.read.accesses |= VK_ACCESS_COMMAND_PREPROCESS_READ_BIT_EXT;
    }
    return transfer;
}

static struct transfer transfer_of(const struct execution *run, uint32_t index)
{
    static const enum copy_method methods[AUTHOR_COUNT] = {
        [BY_COPY] = COPY_TRANSFER, [BY_UPDATE] = COPY_UPDATE, [BY_DISPATCH] = COPY_COMPUTE};
    const struct step *step = &run->c->steps[index];
    const struct copy *copy = &step->copy;
    if (step->kind == STEP_DRAW && step->draw.author != BY_HOST && step->draw.author != BY_XFB)
        return arguments_transfer(run, index, methods[step->draw.author]);
    if (step->kind == STEP_WRITE_ARGUMENTS) {
        struct transfer transfer =
            arguments_transfer(run, (uint32_t)(case_draw_of_write(run->c, step) - run->c->steps), copy->method);
        transfer.region.srcOffset = copy->erases ? staged_arguments_offset(run, index) : transfer.region.srcOffset;
        return transfer;
    }
    if (step->kind == STEP_COPY && copy->method != COPY_HOST && !copy_binds_pages(copy->method))
        return (struct transfer){copy->method,
                                 staged_vertices(run, copy->source),
                                 staged_vertices(run, copy->target),
                                 {copy->source_offset, copy->target_offset, copy->size},
                                 access_of_read(step->kind)};
    if (step->kind != STEP_COPY_INDICES)
        return (struct transfer){0};
    const struct index_list *list = &run->c->index_lists[copy->source];
    return (struct transfer){
        copy->method,
        staged_indices(run, copy->source),
        staged_indices(run, copy->target),
        {list->offset, run->c->index_lists[copy->target].offset, index_list_length(list) * list->bits / 8},
        access_of_read(step->kind)};
}

/* A draw that writes its own arguments has the dependencies of a zeroed copy. */
static const struct copy *copy_of(const struct step *step)
{
    static const struct copy plain;
    return step_copies(step) ? &step->copy : &plain;
}

static bool need_event(struct execution *run, struct dependency dependency, VkEvent *event)
{
    const VkEventCreateInfo info = {.sType = VK_STRUCTURE_TYPE_EVENT_CREATE_INFO};
    return sync_rows[dependency.sync].means != BY_EVENT ||
           CLEANUP_CREATE(run, vkCreateEvent, OBJECT_EVENT, &info, event);
}

bool transfers_prepare(struct execution *run, uint32_t step)
{
    const struct transfer transfer = transfer_of(run, step);
    const struct copy *copy = copy_of(&run->c->steps[step]);
    struct step_objects *objects = &run->recorder->steps[step];
    if (!transfer.source)
        return true;
    const VkDescriptorBufferInfo buffers[2] = {{transfer.source->handle, 0, transfer.source->size},
                                               {transfer.target->handle, 0, transfer.target->size}};
    return (!copy->has_before || need_event(run, copy->before, &objects->events[0])) &&
           need_event(run, copy->after, &objects->events[1]) &&
           (transfer.method != COPY_ON_CONDITION || scratch_need_buffer(run)) &&
           (transfer.method != COPY_THROUGH_IMAGE || scratch_need_image(run, SCRATCH_WORDS)) &&
           (!copy_uses_shader(transfer.method) ||
            (copy_shaders_prepare(run, transfer.method) && cleanup_create_set(run, buffers, &objects->copy_set)));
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
        copy_shaders_record(run, transfer->method, region, step);
        break;
    }
}

/* The buffer of the pool lies over the memory of every shared buffer. */
static void record_through_alias(struct execution *run, struct transfer transfer, uint32_t step)
{
    const struct staged_buffer alias = {run->device->pools[POOL_VERTICES].buffer};
    transfer.region.dstOffset += transfer.target->offset;
    transfer.target = &alias;
    record_write(run, &transfer, step);
}

void transfers_record(struct execution *run, uint32_t step)
{
    const struct transfer transfer = transfer_of(run, step);
    const struct copy *copy = copy_of(&run->c->steps[step]);
    const struct hazard hazard = {transfer.method, transfer.target, transfer.region, transfer.read};
    const struct access write = access_of_write(transfer.method);
    const VkEvent *events = run->recorder->steps[step].events;
    if (copy_binds_pages(copy->method))
        commands_next_primary(run, (struct link){LINK_PAGES, .pages = copy});
    if (!transfer.source)
        return;
    if (sync_rows[copy->after.sync].means == BY_OTHER_QUEUE) {
        if (dependencies_leave_queue(run, &hazard)) {
            record_write(run, &transfer, step);
            dependencies_return_to_queue(run, &hazard);
        }
        return;
    }
    if (copy->has_before)
        dependencies_record_before(run, &hazard, copy->before, events[0]);
    else
        record_barrier(run, run->recorder->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT,
                       (VkFlags)write.stages,
                       (VkFlags)write.accesses | (copy_uses_shader(transfer.method) ? VK_ACCESS_SHADER_READ_BIT
                                                                                    : VK_ACCESS_TRANSFER_READ_BIT));
    if (run->device->failed_call)
        return;
    if (copy->through_alias)
        record_through_alias(run, transfer, step);
    else
        record_write(run, &transfer, step);
    dependencies_record_after(run, &hazard, copy->after, events[1]);
}

void transfers_record_reset(const struct execution *run, VkCommandBuffer commands, uint32_t first, uint32_t end)
{
    for (uint32_t i = 2 * first; i < 2 * end; i++) {
        const struct copy *copy = &run->c->steps[i / 2].copy;
        VkEvent event = run->recorder->steps[i / 2].events[i % 2];
        if (event && sync_rows[(i % 2 ? copy->after : copy->before).sync].is_version_2)
            run->vk->vkCmdResetEvent2(commands, event, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT);
        else if (event)
            run->vk->vkCmdResetEvent(commands, event, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
    }
}
