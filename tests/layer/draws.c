/* The draw commands. Each resolves the state, lets the fault at it, hands it down, and draws. */
#include <stdlib.h>
#include <string.h>

#include "tests/layer/fetches.h"

const struct VolkDeviceTable *prepare_draw(VkCommandBuffer handle, struct draw *draw)
{
    struct commands *commands = note_find(handle);
    const struct fault *fault = active_fault();
    const struct record intended = draw->records ? draw->records[0] : commands->last_record;
    const struct record final = has_records(draw) ? draw->records[draw->record_count - 1] : intended;
    struct fetch fetches[SLOTS];
    state_resolve(commands, draw);
    memcpy(fetches, draw->fetches, sizeof fetches);
    accident_at_draw(draw);
    for (const struct fault *const *active = active_faults(); *active; active++)
        fault_strike(*active, commands, draw);
    for (uint32_t i = 0; fault->record && draw->records && fault_applies(draw->circumstances) && i < draw->record_count;
         i++)
        fault->record(fault, i, &draw->records[i]);
    emit_state(commands, draw);
    memcpy(commands->second_last, commands->intended, sizeof fetches);
    memcpy(commands->intended, fetches, sizeof fetches);
    memcpy(commands->effective, draw->fetches, sizeof fetches);
    commands->last_record = intended;
    commands->final_record = final;
    commands->last_shader = commands->state.pipeline.shader;
    commands->draws_in_row = follows_a_draw(commands) ? commands->draws_in_row + 1 : 1;
    commands->draw_count++;
    commands->own_draws++;
    commands->calls = 0;
    commands->earlier_forms |= commands->state.pipeline.shader.forms;
    commands->works = 0;
    for (enum situation own = IN_BYTE_COUNT; own <= IN_PREPROCESSED; own++)
        situation_set(&commands->situations, own, false);
    if (draw->arguments)
        commands_note_work(commands, WORK_INDIRECT_DRAW);
    return &commands->device->vk;
}

static void draw_direct(VkCommandBuffer handle, uint32_t count, uint32_t instances, uint32_t first,
                        uint32_t first_instance)
{
    struct record record = {count, instances, first, 0, first_instance};
    struct draw draw = {.records = &record, .record_count = 1};
    const struct VolkDeviceTable *vk = prepare_draw(handle, &draw);
    vk->vkCmdDraw(handle, record.count, record.instances, record.first, record.first_instance);
}

static void draw_indexed(VkCommandBuffer handle, uint32_t count, uint32_t instances, uint32_t first,
                         int32_t vertex_offset, uint32_t first_instance)
{
    struct record record = {count, instances, first, (uint32_t)vertex_offset, first_instance};
    struct draw draw = {.circumstances = ON_INDEXED, .records = &record, .record_count = 1};
    const struct VolkDeviceTable *vk = prepare_draw(handle, &draw);
    vk->vkCmdDrawIndexed(handle, record.count, record.instances, record.first, (int32_t)record.vertex_offset,
                         record.first_instance);
    /* As a tiler may, which shades every vertex between the lowest index and the highest. */
    if (setting_value("shades") && !((struct commands *)note_find(handle))->state.pipeline.has_fragment_shader)
        vk->vkCmdDraw(handle, setting_number("shades", 0), record.instances, 0, record.first_instance);
}

/* Otherwise the records go down one by one, which steers clear of lavapipe's own bugs in multi-draws. */
static bool reads_draw_index(VkCommandBuffer handle)
{
    return ((const struct commands *)note_find(handle))->state.pipeline.shader.forms & FORM_DRAW_INDEX;
}

static void draw_multi_indexed(VkCommandBuffer handle, uint32_t count, const VkMultiDrawIndexedInfoEXT *infos,
                               uint32_t instances, uint32_t first_instance, uint32_t stride,
                               const int32_t *vertex_offset)
{
    struct draw draw = {.circumstances = ON_MULTI | ON_INDEXED,
                        .records = allocate(count, sizeof(struct record)),
                        .record_count = count};
    for (uint32_t i = 0; i < count; i++) {
        const VkMultiDrawIndexedInfoEXT *info = (const void *)((const char *)infos + (size_t)i * stride);
        const int32_t offset =
            vertex_offset && !active_fault()->ignores_shared_offset ? *vertex_offset : info->vertexOffset;
        draw.records[i] =
            (struct record){info->indexCount, instances, info->firstIndex, (uint32_t)offset, first_instance};
    }
    const struct VolkDeviceTable *vk = prepare_draw(handle, &draw);
    if (reads_draw_index(handle))
        vk->vkCmdDrawMultiIndexedEXT(handle, count, infos, instances, first_instance, stride, vertex_offset);
    for (const struct record *record = draw.records; !reads_draw_index(handle) && record < draw.records + count;
         record++)
        vk->vkCmdDrawIndexed(handle, record->count, record->instances, record->first, (int32_t)record->vertex_offset,
                             record->first_instance);
    free(draw.records);
}

static void draw_multi(VkCommandBuffer handle, uint32_t count, const VkMultiDrawInfoEXT *infos, uint32_t instances,
                       uint32_t first_instance, uint32_t stride)
{
    struct draw draw = {
        .circumstances = ON_MULTI, .records = allocate(count, sizeof(struct record)), .record_count = count};
    for (uint32_t i = 0; i < count; i++) {
        const VkMultiDrawInfoEXT *info = (const void *)((const char *)infos + (size_t)i * stride);
        draw.records[i] = (struct record){info->vertexCount, instances, info->firstVertex, 0, first_instance};
    }
    const struct VolkDeviceTable *vk = prepare_draw(handle, &draw);
    if (reads_draw_index(handle))
        vk->vkCmdDrawMultiEXT(handle, count, infos, instances, first_instance, stride);
    for (const struct record *record = draw.records; !reads_draw_index(handle) && record < draw.records + count;
         record++)
        vk->vkCmdDraw(handle, record->count, record->instances, record->first, record->first_instance);
    free(draw.records);
}

static uint8_t *bytes_of(VkBuffer buffer, VkDeviceSize offset)
{
    return ((const struct buffer_note *)note_find(buffer))->bytes + offset;
}

static void draw_from_buffer(VkCommandBuffer handle, bool indexed, VkBuffer buffer, VkDeviceSize offset,
                             VkBuffer count_buffer, VkDeviceSize count_offset, uint32_t count, uint32_t stride)
{
    struct draw draw = {.circumstances =
                            ON_INDIRECT | (indexed ? ON_INDEXED : 0) | (count_buffer ? ON_INDIRECT_COUNT : 0),
                        .record_count = count,
                        .arguments = bytes_of(buffer, offset),
                        .argument_stride = stride,
                        .stored_count = count_buffer ? (const uint32_t *)bytes_of(count_buffer, count_offset) : NULL};
    const struct VolkDeviceTable *vk = prepare_draw(handle, &draw);
    if (draw.stored_count)
        (indexed ? vk->vkCmdDrawIndexedIndirectCountKHR : vk->vkCmdDrawIndirectCountKHR)(
            handle, buffer, offset, count_buffer, count_offset, draw.record_count, draw.argument_stride);
    else
        (indexed ? vk->vkCmdDrawIndexedIndirect : vk->vkCmdDrawIndirect)(handle, buffer, offset, draw.record_count,
                                                                         draw.argument_stride);
}

static void draw_indirect(VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset, uint32_t count, uint32_t stride)
{
    draw_from_buffer(handle, false, buffer, offset, VK_NULL_HANDLE, 0, count, stride);
}

static void draw_indexed_indirect(VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset, uint32_t count,
                                  uint32_t stride)
{
    draw_from_buffer(handle, true, buffer, offset, VK_NULL_HANDLE, 0, count, stride);
}

static void draw_counted(VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset, VkBuffer count_buffer,
                         VkDeviceSize count_offset, uint32_t count, uint32_t stride)
{
    draw_from_buffer(handle, false, buffer, offset, count_buffer, count_offset, count, stride);
}

static void draw_indexed_counted(VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset, VkBuffer count_buffer,
                                 VkDeviceSize count_offset, uint32_t count, uint32_t stride)
{
    draw_from_buffer(handle, true, buffer, offset, count_buffer, count_offset, count, stride);
}

static void draw_bytes(VkCommandBuffer handle, uint32_t instances, uint32_t first_instance, VkBuffer buffer,
                       VkDeviceSize offset, uint32_t counter_offset, uint32_t stride)
{
    struct commands *commands = note_find(handle);
    struct record record = {.instances = instances, .first_instance = first_instance};
    struct draw draw = {.records = &record,
                        .record_count = 1,
                        .counter = (const uint32_t *)bytes_of(buffer, offset),
                        .counter_offset = counter_offset,
                        .counter_stride = stride};
    situation_set(&commands->situations, IN_BYTE_COUNT, true);
    const struct VolkDeviceTable *vk = prepare_draw(handle, &draw);
    vk->vkCmdDrawIndirectByteCountEXT(handle, record.instances, record.first_instance, buffer, offset,
                                      draw.counter_offset, stride);
}

/* For the next draw, which takes this in place of its address. */
static struct bound_range by_address(VkCommandBuffer handle, VkDeviceAddress address)
{
    const struct buffer_note *buffer = buffer_at_address(address);
    situation_set(&((struct commands *)note_find(handle))->situations, IN_BY_ADDRESS, true);
    return (struct bound_range){buffer, address - buffer->address};
}

static void draw_bytes_2(VkCommandBuffer handle, uint32_t instances, uint32_t first_instance,
                         const VkBindTransformFeedbackBuffer2InfoEXT *info, uint32_t counter_offset, uint32_t stride)
{
    const struct bound_range counter = by_address(handle, info->addressRange.address);
    draw_bytes(handle, instances, first_instance, counter.buffer->handle, counter.offset, counter_offset, stride);
}

static void draw_from_address(VkCommandBuffer handle, bool indexed, VkStridedDeviceAddressRangeKHR range,
                              VkDeviceAddress count_address, uint32_t count)
{
    const struct bound_range records = by_address(handle, range.address);
    const struct bound_range stored = count_address ? by_address(handle, count_address) : records;
    draw_from_buffer(handle, indexed, records.buffer->handle, records.offset,
                     count_address ? stored.buffer->handle : VK_NULL_HANDLE, stored.offset, count,
                     (uint32_t)range.stride);
}

static void draw_indirect_2(VkCommandBuffer handle, const VkDrawIndirect2InfoKHR *info)
{
    draw_from_address(handle, false, info->addressRange, 0, info->drawCount);
}

static void draw_indexed_indirect_2(VkCommandBuffer handle, const VkDrawIndirect2InfoKHR *info)
{
    draw_from_address(handle, true, info->addressRange, 0, info->drawCount);
}

static void draw_counted_2(VkCommandBuffer handle, const VkDrawIndirectCount2InfoKHR *info)
{
    draw_from_address(handle, false, info->addressRange, info->countAddressRange.address, info->maxDrawCount);
}

static void draw_indexed_counted_2(VkCommandBuffer handle, const VkDrawIndirectCount2InfoKHR *info)
{
    draw_from_address(handle, true, info->addressRange, info->countAddressRange.address, info->maxDrawCount);
}

const struct hook draw_hooks[] = {
    HOOK(CmdDraw, draw_direct),
    HOOK(CmdDrawIndexed, draw_indexed),
    HOOK(CmdDrawMultiEXT, draw_multi),
    HOOK(CmdDrawMultiIndexedEXT, draw_multi_indexed),
    HOOK(CmdDrawIndirect, draw_indirect),
    HOOK(CmdDrawIndexedIndirect, draw_indexed_indirect),
    HOOK(CmdDrawIndirectCountKHR, draw_counted),
    HOOK(CmdDrawIndexedIndirectCountKHR, draw_indexed_counted),
    HOOK(CmdDrawIndirectByteCountEXT, draw_bytes),
    HOOK(CmdDrawIndirectByteCount2EXT, draw_bytes_2),
    HOOK(CmdDrawIndirect2KHR, draw_indirect_2),
    HOOK(CmdDrawIndexedIndirect2KHR, draw_indexed_indirect_2),
    HOOK(CmdDrawIndirectCount2KHR, draw_counted_2),
    HOOK(CmdDrawIndexedIndirectCount2KHR, draw_indexed_counted_2),

    {NULL, NULL},
};
