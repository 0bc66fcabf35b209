#include "runner/gpu/meta/pass_ops.h"

#include "runner/gpu/meta/scratch.h"
#include "runner/gpu/resource/cleanup.h"

/* Only a part of the images, which drivers cannot do with a fast clear. */
static const VkRect2D area = {{1, 1}, {5, 3}};
static const VkClearValue clears[2] = {{.color.float32 = {0.25F, 0.5F, 0.75F, 0.125F}}, {.depthStencil.depth = 0.375F}};

static VkAttachmentDescription cleared(VkFormat format, VkSampleCountFlagBits samples)
{
    return (VkAttachmentDescription){0,
                                     format,
                                     samples,
                                     VK_ATTACHMENT_LOAD_OP_CLEAR,
                                     VK_ATTACHMENT_STORE_OP_STORE,
                                     VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                     VK_ATTACHMENT_STORE_OP_DONT_CARE,
                                     GENERAL,
                                     GENERAL};
}

static void record_render_pass(const struct meta_call *call, bool resolves)
{
    struct execution *run = call->run;
    const struct image *images = call->scratch->images;
    const VkImageView views[] = {images[resolves ? SCRATCH_SAMPLES : SCRATCH_COLOR].view,
                                 images[resolves ? SCRATCH_COLOR : SCRATCH_DEPTH].view};
    const VkAttachmentDescription attachments[] = {
        cleared(SCRATCH_FORMAT, resolves ? VK_SAMPLE_COUNT_4_BIT : VK_SAMPLE_COUNT_1_BIT),
        cleared(resolves ? SCRATCH_FORMAT : DEPTH_FORMAT, VK_SAMPLE_COUNT_1_BIT)};
    const VkAttachmentReference references[] = {{0, GENERAL}, {1, GENERAL}};
    const VkSubpassDescription subpass = {.colorAttachmentCount = 1,
                                          .pColorAttachments = references,
                                          .pResolveAttachments = resolves ? &references[1] : NULL,
                                          .pDepthStencilAttachment = resolves ? NULL : &references[1]};
    const VkRenderPassCreateInfo pass = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                         .attachmentCount = COUNT_OF(attachments),
                                         .pAttachments = attachments,
                                         .subpassCount = 1,
                                         .pSubpasses = &subpass};
    VkFramebufferCreateInfo framebuffer = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                           .attachmentCount = COUNT_OF(views),
                                           .pAttachments = views,
                                           .width = SCRATCH_SIZE,
                                           .height = SCRATCH_SIZE,
                                           .layers = 1};
    VkRenderPassBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   .renderArea = area,
                                   .clearValueCount = COUNT_OF(clears),
                                   .pClearValues = clears};
    if (!CLEANUP_CREATE(run, vkCreateRenderPass, OBJECT_RENDER_PASS, &pass, &framebuffer.renderPass) ||
        !CLEANUP_CREATE(run, vkCreateFramebuffer, OBJECT_FRAMEBUFFER, &framebuffer, &begin.framebuffer))
        return;
    begin.renderPass = framebuffer.renderPass;
    call->vk->vkCmdBeginRenderPass(call->commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    call->vk->vkCmdEndRenderPass(call->commands);
}

static void record_rendering(const struct meta_call *call, bool resolves)
{
    const struct image *images = call->scratch->images;
    const VkMultisampledRenderToSingleSampledInfoEXT to_single = {
        VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT, NULL, VK_TRUE, VK_SAMPLE_COUNT_4_BIT};
    const VkRenderingAttachmentInfo attachment = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = images[resolves ? SCRATCH_SAMPLES : SCRATCH_COLOR].view,
        .imageLayout = GENERAL,
        .resolveMode = VK_RESOLVE_MODE_AVERAGE_BIT,
        .resolveImageView = resolves ? images[SCRATCH_COLOR].view : VK_NULL_HANDLE,
        .resolveImageLayout = GENERAL,
        .loadOp = resolves ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD,
        .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
        .clearValue = clears[0]};
    const VkRenderingInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                  .pNext = resolves ? NULL : &to_single,
                                  .renderArea = area,
                                  .layerCount = 1,
                                  .colorAttachmentCount = 1,
                                  .pColorAttachments = &attachment};
    call->vk->vkCmdBeginRendering(call->commands, &info);
    call->vk->vkCmdEndRendering(call->commands);
}

void meta_resolve_depth(const struct meta_call *call)
{
    const VkRenderingAttachmentInfo depth = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                             .imageView = call->scratch->images[SCRATCH_DEPTH_SAMPLES].view,
                                             .imageLayout = GENERAL,
                                             .resolveMode = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT,
                                             .resolveImageView = call->scratch->images[SCRATCH_DEPTH].view,
                                             .resolveImageLayout = GENERAL,
                                             .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                             .clearValue = clears[1]};
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO, .renderArea = area, .layerCount = 1, .pDepthAttachment = &depth};
    call->vk->vkCmdBeginRendering(call->commands, &info);
    call->vk->vkCmdEndRendering(call->commands);
}

void meta_clear_pass(const struct meta_call *call)
{
    record_render_pass(call, false);
}

void meta_resolve_pass(const struct meta_call *call)
{
    record_render_pass(call, true);
}

void meta_resolve_rendering(const struct meta_call *call)
{
    record_rendering(call, true);
}

void meta_single_sampled_rendering(const struct meta_call *call)
{
    record_rendering(call, false);
}
