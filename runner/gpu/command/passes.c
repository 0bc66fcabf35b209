#include "runner/gpu/command/passes.h"

#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"

static VkSubpassContents subpass_contents(const struct execution *run, enum contents contents)
{
    if (run->c->mixed_contents)
        return VK_SUBPASS_CONTENTS_INLINE_AND_SECONDARY_COMMAND_BUFFERS_EXT;
    return contents == PASS_SECONDARIES ? VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS : VK_SUBPASS_CONTENTS_INLINE;
}

static const void *with_group(struct execution *run, const void *next)
{
    const VkDeviceGroupRenderPassBeginInfo group = {VK_STRUCTURE_TYPE_DEVICE_GROUP_RENDER_PASS_BEGIN_INFO, next, 1};
    return run->c->submission == SUBMISSION_GROUP ? scoped_copy(run, &group, sizeof group) : next;
}

static void begin_rendering(struct execution *run, enum contents contents, VkRenderingFlags flags)
{
    const VkRenderingAttachmentInfo attachment = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                                  .imageView = render_pass_of_case(run)->attachments[0],
                                                  .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
                                                  .loadOp = VK_ATTACHMENT_LOAD_OP_LOAD,
                                                  .storeOp = VK_ATTACHMENT_STORE_OP_STORE};
    const bool mixed = run->c->mixed_contents && !run->recorder->pass.in_own_rendering;
    run->recorder->rendering_flags = flags | (mixed ? VK_RENDERING_CONTENTS_INLINE_BIT_EXT : 0U);
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .pNext = with_group(run, NULL),
        .flags = run->recorder->rendering_flags |
                 (mixed || contents == PASS_SECONDARIES ? VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT : 0U),
        .renderArea.extent = run->device->target.extent,
        .layerCount = 1,
        .viewMask = run->c->view_mask,
        .colorAttachmentCount = device_color_count(run->device),
        .pColorAttachments = scoped_copy(run, &attachment, sizeof attachment)};
    run->vk->vkCmdBeginRendering(run->recorder->commands, scoped_copy(run, &info, sizeof info));
}

static void begin_render_pass(struct execution *run, enum contents contents)
{
    const uint32_t poison = run->plan->poison;
    const VkClearValue clears[2] = {{.color.uint32 = {poison, poison, poison, poison}}, {.depthStencil.depth = 0.375F}};
    const uint32_t count = render_pass_of_case(run)->subpass_count > 1 || run->c->clears_pass ? 2 : 1;
    const VkRenderPassAttachmentBeginInfo views = {
        VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, NULL, count,
        scoped_copy(run, render_pass_of_case(run)->attachments, sizeof render_pass_of_case(run)->attachments)};
    const VkRenderPassBeginInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .pNext =
            with_group(run, run->c->pass_style == PASS_STYLE_IMAGELESS ? scoped_copy(run, &views, sizeof views) : NULL),
        .renderPass = render_pass_of_case(run)->handle,
        .framebuffer = render_pass_of_case(run)->framebuffer,
        .renderArea.extent = run->device->target.extent,
        .clearValueCount = count > 1 ? count : 0,
        .pClearValues = scoped_copy(run, clears, sizeof clears)};
    const VkSubpassBeginInfo subpass = {VK_STRUCTURE_TYPE_SUBPASS_BEGIN_INFO, NULL, subpass_contents(run, contents)};
    if (run->c->pass_style == PASS_STYLE_2)
        run->vk->vkCmdBeginRenderPass2(run->recorder->commands, scoped_copy(run, &info, sizeof info), &subpass);
    else
        run->vk->vkCmdBeginRenderPass(run->recorder->commands, scoped_copy(run, &info, sizeof info), subpass.contents);
}

void passes_begin(struct execution *run, enum contents contents, VkRenderingFlags flags)
{
    if (case_uses_dynamic_rendering(run->c))
        begin_rendering(run, contents, flags);
    else
        begin_render_pass(run, contents);
}

static const VkSubpassEndInfo subpass_end = {VK_STRUCTURE_TYPE_SUBPASS_END_INFO};

void passes_next_subpass(struct execution *run, enum contents contents)
{
    const VkSubpassBeginInfo next = {VK_STRUCTURE_TYPE_SUBPASS_BEGIN_INFO, NULL, subpass_contents(run, contents)};
    if (run->c->pass_style == PASS_STYLE_2)
        run->vk->vkCmdNextSubpass2(run->recorder->commands, &next, &subpass_end);
    else
        run->vk->vkCmdNextSubpass(run->recorder->commands, next.contents);
}

void passes_end(struct execution *run, uint32_t subpass)
{
    while (++subpass < render_pass_of_case(run)->subpass_count)
        passes_next_subpass(run, PASS_INLINE);
    if (case_uses_dynamic_rendering(run->c))
        run->vk->vkCmdEndRendering(run->recorder->commands);
    else if (run->c->pass_style == PASS_STYLE_2)
        run->vk->vkCmdEndRenderPass2(run->recorder->commands, &subpass_end);
    else
        run->vk->vkCmdEndRenderPass(run->recorder->commands);
    /* Nothing may stand between a suspended pass and its resumption. */
    if (!(run->recorder->rendering_flags & VK_RENDERING_SUSPENDING_BIT) && !run->device->omits.attachment)
        record_attachment_barrier(run, run->recorder->commands);
}
