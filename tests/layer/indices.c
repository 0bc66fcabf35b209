/* The commands that bind an index buffer. */
#include "tests/layer/fault.h"

static void bind(VkCommandBuffer handle, struct bound_range range, VkIndexType type)
{
    struct commands *commands = note_find(handle);
    struct vertex_state *state = &commands->state;
    const struct fault *fault = active_fault();
    const uint32_t bytes = type == VK_INDEX_TYPE_UINT32 ? 4 : type == VK_INDEX_TYPE_UINT16 ? 2 : 1;
    commands_note_call(commands, CALLED_INDICES);
    range.offset &= fault->index_offset_bits ? low_bits(fault->index_offset_bits) : UINT64_MAX;
    if (fault->bind_indices && !fault->bind_indices(state, &range, bytes))
        return;
    state->indices = range;
    state->index_bytes = bytes;
    VkBuffer buffer = range.buffer ? range.buffer->handle : VK_NULL_HANDLE;
    /* lavapipe gets sizes wrong, so it is told none that changes nothing. */
    if (range.buffer && range.size < range.buffer->size - range.offset && commands->device->robustness == 2)
        commands->device->vk.vkCmdBindIndexBuffer2(handle, buffer, range.offset, range.size, type);
    else
        commands->device->vk.vkCmdBindIndexBuffer(handle, buffer, range.offset, type);
}

static void bind_1(VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset, VkIndexType type)
{
    bind(handle, (struct bound_range){note_find(buffer), offset, VK_WHOLE_SIZE}, type);
}

static void bind_2(VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset, VkDeviceSize size, VkIndexType type)
{
    bind(handle, (struct bound_range){note_find(buffer), offset, size}, type);
}

static void bind_3(VkCommandBuffer handle, const VkBindIndexBuffer3InfoKHR *info)
{
    const struct buffer_note *buffer = buffer_at_address(info->addressRange.address);
    bind(handle,
         (struct bound_range){buffer, buffer ? info->addressRange.address - buffer->address : 0,
                              info->addressRange.size},
         info->indexType);
}

const struct hook index_hooks[] = {
    HOOK(CmdBindIndexBuffer, bind_1),
    HOOK(CmdBindIndexBuffer2, bind_2),
    HOOK(CmdBindIndexBuffer2KHR, bind_2),
    HOOK(CmdBindIndexBuffer3KHR, bind_3),
    {NULL, NULL},
};
