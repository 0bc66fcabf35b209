/* The other work that a fault may react to. All of it goes down as it came. */
#include "tests/layer/fault.h"

static bool misses(const struct commands *commands, enum work work, VkBuffer handle)
{
    const struct fault *fault = active_fault();
    const struct buffer_note *target = note_find(handle);
    if (fault->widens_at_bind)
        return target && target == commands->state.indices.buffer && commands->state.index_bytes == 1;
    if (fault->copies_on_condition)
        return commands->situations >> IN_CONDITIONAL & 1;
    if (fault->reads_arguments_early)
        return target && target->holds_arguments;
    return fault->misses_write && fault->work == work && commands->draw_count;
}

static void bind_sets(VkCommandBuffer handle, VkPipelineBindPoint point, VkPipelineLayout layout, uint32_t first,
                      uint32_t count, const VkDescriptorSet *sets, uint32_t offset_count, const uint32_t *offsets)
{
    struct commands *commands = note_find(handle);
    /* Set 0 is the readback's. */
    if (first)
        commands_note_work(commands, WORK_DESCRIPTORS);
    commands->device->vk.vkCmdBindDescriptorSets(handle, point, layout, first, count, sets, offset_count, offsets);
}

static void clear_attachments(VkCommandBuffer handle, uint32_t count, const VkClearAttachment *attachments,
                              uint32_t rectangle_count, const VkClearRect *rectangles)
{
    if (((const struct commands *)note_find(handle))->situations >> IN_CONDITIONAL & 1)
        note_work(handle, WORK_CONDITIONAL_CLEAR);
    note_work(handle, WORK_CLEAR)->vkCmdClearAttachments(handle, count, attachments, rectangle_count, rectangles);
}

static void copy_buffer(VkCommandBuffer handle, VkBuffer source, VkBuffer target, uint32_t count,
                        const VkBufferCopy *regions)
{
    struct commands *commands = note_find(handle);
    sync_note_write(commands, target, regions->dstOffset);
    if (!misses(commands, WORK_COPY, target))
        note_work(handle, WORK_COPY)->vkCmdCopyBuffer(handle, source, target, count, regions);
}

static void update_buffer(VkCommandBuffer handle, VkBuffer target, VkDeviceSize offset, VkDeviceSize size,
                          const void *data)
{
    sync_note_write(note_find(handle), target, offset);
    note_work(handle, WORK_UPDATE)->vkCmdUpdateBuffer(handle, target, offset, size, data);
}

static void dispatch(VkCommandBuffer handle, uint32_t x, uint32_t y, uint32_t z)
{
    const struct commands *commands = note_find(handle);
    if (!misses(commands, WORK_DISPATCH, VK_NULL_HANDLE))
        note_work(handle, WORK_DISPATCH)->vkCmdDispatch(handle, x, y, z);
}

static void blit_image(VkCommandBuffer handle, VkImage source, VkImageLayout source_layout, VkImage target,
                       VkImageLayout target_layout, uint32_t count, const VkImageBlit *regions, VkFilter filter)
{
    note_work(handle, WORK_BLIT)
        ->vkCmdBlitImage(handle, source, source_layout, target, target_layout, count, regions, filter);
}

static void copy_image(VkCommandBuffer handle, VkImage source, VkImageLayout source_layout, VkImage target,
                       VkImageLayout target_layout, uint32_t count, const VkImageCopy *regions)
{
    note_work(handle, WORK_COPY_IMAGE)
        ->vkCmdCopyImage(handle, source, source_layout, target, target_layout, count, regions);
}

static void clear_image(VkCommandBuffer handle, VkImage image, VkImageLayout layout, const VkClearColorValue *color,
                        uint32_t count, const VkImageSubresourceRange *ranges)
{
    note_work(handle, WORK_CLEAR_IMAGE)->vkCmdClearColorImage(handle, image, layout, color, count, ranges);
}

static void push_constants(VkCommandBuffer handle, VkPipelineLayout layout, VkShaderStageFlags stages, uint32_t offset,
                           uint32_t size, const void *values)
{
    /* A driver keeps a few words inline, and needs a buffer slot only for more. */
    const struct VolkDeviceTable *vk = size > 64 ? note_work(handle, WORK_CONSTANTS) : &device_of(handle)->vk;
    vk->vkCmdPushConstants(handle, layout, stages, offset, size, values);
}

static VkBufferCopy range_in(VkDeviceAddressRangeEXT range, VkBuffer *handle)
{
    const struct buffer_note *buffer = buffer_at_address(range.address);
    *handle = buffer->handle;
    return (VkBufferCopy){.dstOffset = range.address - buffer->address, .size = range.size};
}

static void copy_memory(VkCommandBuffer handle, const VkCopyDeviceMemoryInfoKHR *info)
{
    VkBuffer buffers[2];
    VkBufferCopy region = range_in(info->pRegions->dstRange, &buffers[1]);
    region.srcOffset = range_in(info->pRegions->srcRange, &buffers[0]).dstOffset;
    note_work(handle, WORK_BY_ADDRESS)->vkCmdCopyBuffer(handle, buffers[0], buffers[1], 1, &region);
}

static void fill_memory(VkCommandBuffer handle, const VkDeviceAddressRangeEXT *range, VkFlags flags, uint32_t word)
{
    VkBuffer buffer = VK_NULL_HANDLE;
    const VkBufferCopy region = range_in(*range, &buffer);
    (void)flags;
    note_work(handle, WORK_BY_ADDRESS)->vkCmdFillBuffer(handle, buffer, region.dstOffset, region.size, word);
}

static void update_memory(VkCommandBuffer handle, const VkDeviceAddressRangeEXT *range, VkFlags flags,
                          VkDeviceSize size, const void *data)
{
    VkBuffer buffer = VK_NULL_HANDLE;
    const VkBufferCopy region = range_in(*range, &buffer);
    (void)flags;
    note_work(handle, WORK_BY_ADDRESS)->vkCmdUpdateBuffer(handle, buffer, region.dstOffset, size, data);
}

#define NOTES(name, work, parameters, ...)                                                                             \
    static void noted_##name parameters                                                                                \
    {                                                                                                                  \
        note_work(handle, work)->vk##name(handle, __VA_ARGS__);                                                        \
    }

NOTES(CmdClearDepthStencilImage, WORK_CLEAR_DEPTH,
      (VkCommandBuffer handle, VkImage a, VkImageLayout b, const VkClearDepthStencilValue *c, uint32_t d,
       const VkImageSubresourceRange *e),
      a, b, c, d, e)
NOTES(CmdCopyBufferToImage, WORK_UPLOAD,
      (VkCommandBuffer handle, VkBuffer a, VkImage b, VkImageLayout c, uint32_t d, const VkBufferImageCopy *e), a, b, c,
      d, e)
NOTES(CmdCopyBufferToImage2, WORK_UPLOAD, (VkCommandBuffer handle, const VkCopyBufferToImageInfo2 *a), a)
NOTES(CmdCopyImageToBuffer, WORK_DOWNLOAD,
      (VkCommandBuffer handle, VkImage a, VkImageLayout b, VkBuffer c, uint32_t d, const VkBufferImageCopy *e), a, b, c,
      d, e)
NOTES(CmdCopyImageToBuffer2, WORK_DOWNLOAD, (VkCommandBuffer handle, const VkCopyImageToBufferInfo2 *a), a)
NOTES(CmdResolveImage, WORK_RESOLVE,
      (VkCommandBuffer handle, VkImage a, VkImageLayout b, VkImage c, VkImageLayout d, uint32_t e,
       const VkImageResolve *f),
      a, b, c, d, e, f)
NOTES(CmdResolveImage2, WORK_RESOLVE, (VkCommandBuffer handle, const VkResolveImageInfo2 *a), a)
NOTES(CmdCopyImage2, WORK_IMAGE_COPY_2, (VkCommandBuffer handle, const VkCopyImageInfo2 *a), a)
NOTES(CmdBlitImage2, WORK_IMAGE_COPY_2, (VkCommandBuffer handle, const VkBlitImageInfo2 *a), a)
NOTES(CmdCopyBuffer2, WORK_COPY_2, (VkCommandBuffer handle, const VkCopyBufferInfo2 *a), a)
NOTES(CmdFillBuffer, WORK_FILL, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkDeviceSize c, uint32_t d), a, b,
      c, d)
NOTES(CmdDispatchIndirect, WORK_OTHER_DISPATCH, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b), a, b)
NOTES(CmdDispatchBase, WORK_OTHER_DISPATCH,
      (VkCommandBuffer handle, uint32_t a, uint32_t b, uint32_t c, uint32_t d, uint32_t e, uint32_t f), a, b, c, d, e,
      f)
NOTES(CmdResetQueryPool, WORK_RESET_QUERIES, (VkCommandBuffer handle, VkQueryPool a, uint32_t b, uint32_t c), a, b, c)
NOTES(CmdCopyQueryPoolResults, WORK_COPY_QUERIES,
      (VkCommandBuffer handle, VkQueryPool a, uint32_t b, uint32_t c, VkBuffer d, VkDeviceSize e, VkDeviceSize f,
       VkQueryResultFlags g),
      a, b, c, d, e, f, g)
NOTES(CmdWriteTimestamp, WORK_TIMESTAMP, (VkCommandBuffer handle, VkPipelineStageFlagBits a, VkQueryPool b, uint32_t c),
      a, b, c)
NOTES(CmdWriteTimestamp2, WORK_TIMESTAMP, (VkCommandBuffer handle, VkPipelineStageFlags2 a, VkQueryPool b, uint32_t c),
      a, b, c)
NOTES(CmdSetRenderingAttachmentLocationsKHR, WORK_LOCATIONS,
      (VkCommandBuffer handle, const VkRenderingAttachmentLocationInfo *a), a)
NOTES(CmdSetDeviceMask, WORK_DEVICE_MASK, (VkCommandBuffer handle, uint32_t a), a)
NOTES(CmdDrawMeshTasksEXT, WORK_MESH, (VkCommandBuffer handle, uint32_t a, uint32_t b, uint32_t c), a, b, c)
NOTES(CmdDrawMeshTasksIndirectEXT, WORK_MESH,
      (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, uint32_t c, uint32_t d), a, b, c, d)
NOTES(CmdDrawMeshTasksIndirectCountEXT, WORK_MESH,
      (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), a, b, c,
      d, e, f)
NOTES(CmdBuildAccelerationStructuresKHR, WORK_STRUCTURE,
      (VkCommandBuffer handle, uint32_t a, const VkAccelerationStructureBuildGeometryInfoKHR *b,
       const VkAccelerationStructureBuildRangeInfoKHR *const *c),
      a, b, c)
NOTES(CmdCopyAccelerationStructureKHR, WORK_STRUCTURE,
      (VkCommandBuffer handle, const VkCopyAccelerationStructureInfoKHR *a), a)
NOTES(CmdTraceRaysKHR, WORK_RAYS,
      (VkCommandBuffer handle, const VkStridedDeviceAddressRegionKHR *a, const VkStridedDeviceAddressRegionKHR *b,
       const VkStridedDeviceAddressRegionKHR *c, const VkStridedDeviceAddressRegionKHR *d, uint32_t e, uint32_t f,
       uint32_t g),
      a, b, c, d, e, f, g)
NOTES(CmdPushDescriptorSetKHR, WORK_PUSH_DESCRIPTORS,
      (VkCommandBuffer handle, VkPipelineBindPoint a, VkPipelineLayout b, uint32_t c, uint32_t d,
       const VkWriteDescriptorSet *e),
      a, b, c, d, e)
NOTES(CmdPushDescriptorSetWithTemplateKHR, WORK_PUSH_DESCRIPTORS,
      (VkCommandBuffer handle, VkDescriptorUpdateTemplate a, VkPipelineLayout b, uint32_t c, const void *d), a, b, c, d)
NOTES(CmdBindDescriptorSets2, WORK_SETS_2, (VkCommandBuffer handle, const VkBindDescriptorSetsInfo *a), a)

const struct hook work_hooks[] = {
    HOOK(CmdBindDescriptorSets, bind_sets),
    HOOK(CmdCopyMemoryKHR, copy_memory),
    HOOK(CmdFillMemoryKHR, fill_memory),
    HOOK(CmdUpdateMemoryKHR, update_memory),
    HOOK(CmdSetRenderingAttachmentLocationsKHR, noted_CmdSetRenderingAttachmentLocationsKHR),
    HOOK(CmdClearAttachments, clear_attachments),
    HOOK(CmdCopyBuffer, copy_buffer),
    HOOK(CmdUpdateBuffer, update_buffer),
    HOOK(CmdDispatch, dispatch),
    HOOK(CmdBlitImage, blit_image),
    HOOK(CmdCopyImage, copy_image),
    HOOK(CmdClearColorImage, clear_image),
    HOOK(CmdPushConstants, push_constants),
    HOOK(CmdClearDepthStencilImage, noted_CmdClearDepthStencilImage),
    HOOK(CmdCopyBufferToImage, noted_CmdCopyBufferToImage),
    HOOK(CmdCopyBufferToImage2, noted_CmdCopyBufferToImage2),
    HOOK(CmdCopyImageToBuffer, noted_CmdCopyImageToBuffer),
    HOOK(CmdCopyImageToBuffer2, noted_CmdCopyImageToBuffer2),
    HOOK(CmdResolveImage, noted_CmdResolveImage),
    HOOK(CmdResolveImage2, noted_CmdResolveImage2),
    HOOK(CmdCopyImage2, noted_CmdCopyImage2),
    HOOK(CmdBlitImage2, noted_CmdBlitImage2),
    HOOK(CmdCopyBuffer2, noted_CmdCopyBuffer2),
    HOOK(CmdFillBuffer, noted_CmdFillBuffer),
    HOOK(CmdDispatchIndirect, noted_CmdDispatchIndirect),
    HOOK(CmdDispatchBase, noted_CmdDispatchBase),
    HOOK(CmdResetQueryPool, noted_CmdResetQueryPool),
    HOOK(CmdCopyQueryPoolResults, noted_CmdCopyQueryPoolResults),
    HOOK(CmdWriteTimestamp, noted_CmdWriteTimestamp),
    HOOK(CmdWriteTimestamp2, noted_CmdWriteTimestamp2),
    HOOK(CmdSetDeviceMask, noted_CmdSetDeviceMask),
    HOOK(CmdDrawMeshTasksEXT, noted_CmdDrawMeshTasksEXT),
    HOOK(CmdDrawMeshTasksIndirectEXT, noted_CmdDrawMeshTasksIndirectEXT),
    HOOK(CmdDrawMeshTasksIndirectCountEXT, noted_CmdDrawMeshTasksIndirectCountEXT),
    HOOK(CmdBuildAccelerationStructuresKHR, noted_CmdBuildAccelerationStructuresKHR),
    HOOK(CmdCopyAccelerationStructureKHR, noted_CmdCopyAccelerationStructureKHR),
    HOOK(CmdTraceRaysKHR, noted_CmdTraceRaysKHR),
    HOOK(CmdPushDescriptorSetKHR, noted_CmdPushDescriptorSetKHR),
    HOOK(CmdPushDescriptorSetWithTemplateKHR, noted_CmdPushDescriptorSetWithTemplateKHR),
    HOOK(CmdBindDescriptorSets2, noted_CmdBindDescriptorSets2),
    {NULL, NULL},
};
