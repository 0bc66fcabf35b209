#include "runner/gpu/passes.h"

#include "runner/gpu/barriers.h"
#include "runner/gpu/objects.h"

static VkSubpassContents subpass_contents(const struct execution *run, enum contents contents)
{
    if (run->c->mixed_contents)
        return VK_SUBPASS_CONTENTS_INLINE_AND_SECONDARY_COMMAND_BUFFERS_EXT;
    return contents == PASS_SECONDARIES ? VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS : VK_SUBPASS_CONTENTS_INLINE;
}

static const void *with_group(struct execution *run, const void *next)
{
    const VkDeviceGroupRenderPassBeginInfo group = {VK_STRUCTURE_TYPE_DEVICE_GROUP_RENDER_PASS_BEGIN_INFO, next, 1};
    return run->c->submission == SUBMISSION_GROUP ? objects_lend_copy(run, &group, sizeof group) : next;
}

static void begin_rendering(struct execution *run, enum contents contents, VkRenderingFlags flags)
{
    const VkRenderingAttachmentInfo attachment = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                                  .imageView = run->attachments[0],
                                                  .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
                                                  .loadOp = VK_ATTACHMENT_LOAD_OP_LOAD,
                                                  .storeOp = VK_ATTACHMENT_STORE_OP_STORE};
    const bool mixed = run->c->mixed_contents && !run->recording.pass.in_own_rendering;
    run->recording.rendering_flags = flags | (mixed ? VK_RENDERING_CONTENTS_INLINE_BIT_EXT : 0U);
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .pNext = with_group(run, NULL),
        .flags = run->recording.rendering_flags |
                 (mixed || contents == PASS_SECONDARIES ? VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT : 0U),
        .renderArea.extent = run->device->target.extent,
        .layerCount = 1,
        .viewMask = run->c->view_mask,
        .colorAttachmentCount = 1,
        .pColorAttachments = objects_lend_copy(run, &attachment, sizeof attachment)};
    run->vk->vkCmdBeginRendering(run->commands, objects_lend_copy(run, &info, sizeof info));
}

static void begin_render_pass(struct execution *run, enum contents contents)
{
    static const VkClearValue clears[2] = {[1].depthStencil.depth = 0.375F};
    const uint32_t count = run->subpass_count > 1 ? 2 : 1;
    const VkRenderPassAttachmentBeginInfo views = {VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, NULL, count,
                                                   objects_lend_copy(run, run->attachments, sizeof run->attachments)};
    const VkRenderPassBeginInfo info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                        .pNext = with_group(run, run->c->pass_style == PASS_STYLE_IMAGELESS
                                                                     ? objects_lend_copy(run, &views, sizeof views)
                                                                     : NULL),
                                        .renderPass = run->render_pass,
                                        .framebuffer = run->framebuffer,
                                        .renderArea.extent = run->device->target.extent,
                                        .clearValueCount = count > 1 ? count : 0,
                                        .pClearValues = objects_lend_copy(run, clears, sizeof clears)};
    const VkSubpassBeginInfo subpass = {VK_STRUCTURE_TYPE_SUBPASS_BEGIN_INFO, NULL, subpass_contents(run, contents)};
    if (run->c->pass_style == PASS_STYLE_2)
        run->vk->vkCmdBeginRenderPass2(run->commands, objects_lend_copy(run, &info, sizeof info), &subpass);
    else
        run->vk->vkCmdBeginRenderPass(run->commands, objects_lend_copy(run, &info, sizeof info), subpass.contents);
}

void passes_begin(struct execution *run, enum contents contents, VkRenderingFlags flags)
{
    if (run->dynamic_rendering)
        begin_rendering(run, contents, flags);
    else
        begin_render_pass(run, contents);
}

static const VkSubpassEndInfo subpass_end = {VK_STRUCTURE_TYPE_SUBPASS_END_INFO};

void passes_next_subpass(struct execution *run, enum contents contents)
{
    const VkSubpassBeginInfo next = {VK_STRUCTURE_TYPE_SUBPASS_BEGIN_INFO, NULL, subpass_contents(run, contents)};
    if (run->c->pass_style == PASS_STYLE_2)
        run->vk->vkCmdNextSubpass2(run->commands, &next, &subpass_end);
    else
        run->vk->vkCmdNextSubpass(run->commands, next.contents);
}

void passes_end(struct execution *run, uint32_t subpass)
{
    while (++subpass < run->subpass_count)
        passes_next_subpass(run, PASS_INLINE);
    if (run->dynamic_rendering)
        run->vk->vkCmdEndRendering(run->commands);
    else if (run->c->pass_style == PASS_STYLE_2)
        run->vk->vkCmdEndRenderPass2(run->commands, &subpass_end);
    else
        run->vk->vkCmdEndRenderPass(run->commands);
    /* The next pass loads what this one stored. Nothing may stand between a suspended pass and its resumption. */
    if (!(run->recording.rendering_flags & VK_RENDERING_SUSPENDING_BIT))
        record_barrier(run, run->commands, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                       VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                       VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT);
}
