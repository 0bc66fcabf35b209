/* Render passes, conditions and queries: what surrounds a draw. */
#include "tests/layer/fault.h"

static void set(VkCommandBuffer handle, enum situation situation, bool holds)
{
    situation_set(&((struct commands *)note_find(handle))->situations, situation, holds);
}

static VkResult create_render_pass(VkDevice device, const VkRenderPassCreateInfo *info,
                                   const VkAllocationCallbacks *allocator, VkRenderPass *pass)
{
    const VkResult result = device_of(device)->vk.vkCreateRenderPass(device, info, allocator, pass);
    if (result == VK_SUCCESS && find_in_chain(info->pNext, VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO))
        note_add(*pass, 1);
    return result;
}

static void destroy_render_pass(VkDevice device, VkRenderPass pass, const VkAllocationCallbacks *allocator)
{
    pipelines_note_loss(pass, IN_RENDER_PASS_GONE);
    note_remove(pass);
    device_of(device)->vk.vkDestroyRenderPass(device, pass, allocator);
}

static const struct VolkDeviceTable *note_pass(VkCommandBuffer handle, const VkRenderPassBeginInfo *info,
                                               VkSubpassContents contents, bool second_version)
{
    set(handle, IN_MULTIVIEW, note_find(info->renderPass));
    set(handle, IN_IMAGELESS, find_in_chain(info->pNext, VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO));
    set(handle, IN_MIXED_CONTENTS, contents == VK_SUBPASS_CONTENTS_INLINE_AND_SECONDARY_COMMAND_BUFFERS_EXT);
    set(handle, IN_RENDER_PASS_2, second_version);
    set(handle, IN_LATER_SUBPASS, false);
    if (info->renderArea.offset.x && info->clearValueCount)
        note_work(handle, WORK_LOAD_CLEAR);
    return note_work(handle, WORK_RENDER_PASS);
}

static void begin_render_pass(VkCommandBuffer handle, const VkRenderPassBeginInfo *info, VkSubpassContents contents)
{
    note_pass(handle, info, contents, false)->vkCmdBeginRenderPass(handle, info, contents);
}

static void begin_render_pass_2(VkCommandBuffer handle, const VkRenderPassBeginInfo *info,
                                const VkSubpassBeginInfo *subpass)
{
    note_pass(handle, info, subpass->contents, true)->vkCmdBeginRenderPass2(handle, info, subpass);
}

static void next_subpass(VkCommandBuffer handle, VkSubpassContents contents)
{
    set(handle, IN_LATER_SUBPASS, true);
    note_work(handle, WORK_NEXT_SUBPASS)->vkCmdNextSubpass(handle, contents);
}

static void begin_rendering(VkCommandBuffer handle, const VkRenderingInfo *info)
{
    set(handle, IN_MULTIVIEW, info->viewMask);
    set(handle, IN_RESUMED, info->flags & VK_RENDERING_RESUMING_BIT);
    set(handle, IN_MIXED_CONTENTS, info->flags & VK_RENDERING_CONTENTS_INLINE_BIT_EXT);
    set(handle, IN_OWN_RENDERING, ((const struct commands *)note_find(handle))->is_secondary);
    if (info->pDepthAttachment && info->pDepthAttachment->resolveMode)
        note_work(handle, WORK_DEPTH_RESOLVE);
    note_work(handle, WORK_RENDERING)->vkCmdBeginRendering(handle, info);
}

static void begin_condition(VkCommandBuffer handle, const VkConditionalRenderingBeginInfoEXT *info)
{
    commands_note_call(note_find(handle), CALLED_CONDITION);
    set(handle, IN_CONDITIONAL, true);
    device_of(handle)->vk.vkCmdBeginConditionalRenderingEXT(handle, info);
}

static void end_condition(VkCommandBuffer handle)
{
    commands_note_call(note_find(handle), CALLED_CONDITION);
    set(handle, IN_CONDITIONAL, false);
    device_of(handle)->vk.vkCmdEndConditionalRenderingEXT(handle);
}

static void begin_query(VkCommandBuffer handle, VkQueryPool pool, uint32_t query, VkQueryControlFlags flags)
{
    commands_note_call(note_find(handle), CALLED_QUERY);
    set(handle, IN_QUERY, true);
    device_of(handle)->vk.vkCmdBeginQuery(handle, pool, query, flags);
}

static void end_query(VkCommandBuffer handle, VkQueryPool pool, uint32_t query)
{
    commands_note_call(note_find(handle), CALLED_QUERY);
    set(handle, IN_QUERY, false);
    device_of(handle)->vk.vkCmdEndQuery(handle, pool, query);
}

const struct hook pass_hooks[] = {
    HOOK(CreateRenderPass, create_render_pass),
    HOOK(DestroyRenderPass, destroy_render_pass),
    HOOK(CmdBeginRenderPass, begin_render_pass),
    HOOK(CmdBeginRenderPass2, begin_render_pass_2),
    HOOK(CmdNextSubpass, next_subpass),
    HOOK(CmdBeginRendering, begin_rendering),
    HOOK(CmdBeginConditionalRenderingEXT, begin_condition),
    HOOK(CmdEndConditionalRenderingEXT, end_condition),
    HOOK(CmdBeginQuery, begin_query),
    HOOK(CmdEndQuery, end_query),
    {NULL, NULL},
};
