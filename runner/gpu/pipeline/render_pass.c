#include "runner/gpu/pipeline/render_pass.h"

#include "runner/gpu/pipeline/private.h"
#include "runner/gpu/resource/accesses.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"
#include <string.h>

#define DEPTH_LAYOUT VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL
#define FRAMEBUFFER_STAGES                                                                                             \
    (VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |                          \
     VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT)

/* The second subpass starts with a clear of depth, for which drivers draw. */
static const VkAttachmentDescription attachments[] = {
    {0, TARGET_FORMAT, VK_SAMPLE_COUNT_1_BIT, VK_ATTACHMENT_LOAD_OP_LOAD, VK_ATTACHMENT_STORE_OP_STORE,
     VK_ATTACHMENT_LOAD_OP_DONT_CARE, VK_ATTACHMENT_STORE_OP_DONT_CARE, VK_IMAGE_LAYOUT_GENERAL,
     VK_IMAGE_LAYOUT_GENERAL},
    {0, DEPTH_FORMAT, VK_SAMPLE_COUNT_1_BIT, VK_ATTACHMENT_LOAD_OP_CLEAR, VK_ATTACHMENT_STORE_OP_STORE,
     VK_ATTACHMENT_LOAD_OP_DONT_CARE, VK_ATTACHMENT_STORE_OP_DONT_CARE, VK_IMAGE_LAYOUT_UNDEFINED, DEPTH_LAYOUT}};

enum { MAX_DEPENDENCIES = MAX_SUBPASSES + 2 };

static uint32_t attachment_count(const struct execution *run)
{
    return run->pipelines->render_pass.subpass_count > 1 || run->c->clears_pass ? 2 : 1;
}

/* A tiler bins a pass only if that saves memory traffic, as it does for an application's cleared attachments. */
static const VkAttachmentDescription *describe_attachments(const struct test_case *c, VkAttachmentDescription own[2])
{
    memcpy(own, attachments, sizeof attachments);
    if (c->clears_pass) {
        own[0].loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
        own[1].storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE;
    }
    return own;
}

/* Those that the case's writes ask for: one into the pass, and one out of it. Returns their number. */
static uint32_t describe_external_dependencies(const struct test_case *c, VkSubpassDependency *dependencies)
{
    VkSubpassDependency into = {VK_SUBPASS_EXTERNAL, 0};
    VkSubpassDependency out = {0, VK_SUBPASS_EXTERNAL};
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        if (!step_copies(step) || step->copy.method == COPY_HOST)
            continue;
        const struct access write = access_of_write(step->copy.method);
        const struct access read = access_of_read(step->kind);
        if (step->copy.after.sync == SYNC_SUBPASS) {
            into.srcStageMask |= (VkFlags)write.stages;
            into.srcAccessMask |= (VkFlags)write.accesses;
            into.dstStageMask |= (VkFlags)read.stages;
            into.dstAccessMask |= (VkFlags)read.accesses;
        }
        if (step->copy.has_before && step->copy.before.sync == SYNC_SUBPASS) {
            out.srcStageMask |= (VkFlags)read.stages;
            out.dstStageMask |= (VkFlags)write.stages;
        }
    }
    uint32_t count = 0;
    if (into.srcStageMask)
        dependencies[count++] = into;
    if (out.srcStageMask)
        dependencies[count++] = out;
    return count;
}

static uint32_t describe_dependencies(const struct execution *run, VkSubpassDependency dependencies[MAX_DEPENDENCIES])
{
    uint32_t count = describe_external_dependencies(run->c, dependencies);
    for (uint32_t i = 0; run->pipelines->render_pass.subpass_count > 1 && i < run->pipelines->render_pass.subpass_count;
         i++)
        dependencies[count++] = (VkSubpassDependency){i ? i - 1 : VK_SUBPASS_EXTERNAL,
                                                      MAX(i, 1),
                                                      FRAMEBUFFER_STAGES,
                                                      FRAMEBUFFER_STAGES,
                                                      VK_ACCESS_MEMORY_WRITE_BIT,
                                                      ANY_ACCESS,
                                                      i ? VK_DEPENDENCY_BY_REGION_BIT : 0U};
    return count;
}

static bool create_version_1(struct execution *run, VkRenderPass *render_pass)
{
    const VkAttachmentReference color = {0, VK_IMAGE_LAYOUT_GENERAL};
    const VkAttachmentReference depth = {1, DEPTH_LAYOUT};
    VkSubpassDescription subpasses[MAX_SUBPASSES];
    VkSubpassDependency dependencies[MAX_DEPENDENCIES];
    VkAttachmentDescription own[COUNT_OF(attachments)];
    uint32_t masks[MAX_SUBPASSES];
    for (uint32_t i = 0; i < run->pipelines->render_pass.subpass_count; i++) {
        subpasses[i] = (VkSubpassDescription){.colorAttachmentCount = 1,
                                              .pColorAttachments = &color,
                                              .pDepthStencilAttachment = i || run->c->clears_pass ? &depth : NULL};
        masks[i] = run->c->view_mask;
    }
    const VkRenderPassMultiviewCreateInfo views = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO,
                                                   .subpassCount = run->pipelines->render_pass.subpass_count,
                                                   .pViewMasks = masks};
    const VkRenderPassCreateInfo info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                         .pNext = run->c->view_mask ? &views : NULL,
                                         .attachmentCount = attachment_count(run),
                                         .pAttachments = describe_attachments(run->c, own),
                                         .subpassCount = run->pipelines->render_pass.subpass_count,
                                         .pSubpasses = subpasses,
                                         .dependencyCount = describe_dependencies(run, dependencies),
                                         .pDependencies = dependencies};
    return CLEANUP_CREATE(run, vkCreateRenderPass, OBJECT_RENDER_PASS, &info, render_pass);
}

static bool create_version_2(struct execution *run, VkRenderPass *render_pass)
{
    const VkAttachmentReference2 color = {VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, NULL, 0, VK_IMAGE_LAYOUT_GENERAL};
    const VkAttachmentReference2 depth = {VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, NULL, 1, DEPTH_LAYOUT};
    VkAttachmentDescription2 described[COUNT_OF(attachments)];
    VkSubpassDescription2 subpasses[MAX_SUBPASSES];
    VkSubpassDependency old[MAX_DEPENDENCIES];
    VkSubpassDependency2 dependencies[MAX_DEPENDENCIES];
    const uint32_t dependency_count = describe_dependencies(run, old);
    VkAttachmentDescription own[COUNT_OF(attachments)];
    describe_attachments(run->c, own);
    for (uint32_t i = 0; i < COUNT_OF(attachments); i++) {
        const VkAttachmentDescription *a = &own[i];
        described[i] = (VkAttachmentDescription2){VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
                                                  NULL,
                                                  0,
                                                  a->format,
                                                  a->samples,
                                                  a->loadOp,
                                                  a->storeOp,
                                                  a->stencilLoadOp,
                                                  a->stencilStoreOp,
                                                  a->initialLayout,
                                                  a->finalLayout};
    }
    for (uint32_t i = 0; i < run->pipelines->render_pass.subpass_count; i++)
        subpasses[i] = (VkSubpassDescription2){.sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
                                               .viewMask = run->c->view_mask,
                                               .colorAttachmentCount = 1,
                                               .pColorAttachments = &color,
                                               .pDepthStencilAttachment = i || run->c->clears_pass ? &depth : NULL};
    for (uint32_t i = 0; i < dependency_count; i++)
        dependencies[i] = (VkSubpassDependency2){VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2,
                                                 NULL,
                                                 old[i].srcSubpass,
                                                 old[i].dstSubpass,
                                                 old[i].srcStageMask,
                                                 old[i].dstStageMask,
                                                 old[i].srcAccessMask,
                                                 old[i].dstAccessMask,
                                                 old[i].dependencyFlags};
    const VkRenderPassCreateInfo2 info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2,
                                          .attachmentCount = attachment_count(run),
                                          .pAttachments = described,
                                          .subpassCount = run->pipelines->render_pass.subpass_count,
                                          .pSubpasses = subpasses,
                                          .dependencyCount = dependency_count,
                                          .pDependencies = dependencies};
    return CLEANUP_CREATE(run, vkCreateRenderPass2, OBJECT_RENDER_PASS, &info, render_pass);
}

static bool create_render_pass(struct execution *run, VkRenderPass *render_pass)
{
    return run->c->pass_style == PASS_STYLE_2 ? create_version_2(run, render_pass) : create_version_1(run, render_pass);
}

static bool create_framebuffer(struct execution *run)
{
    static const VkImageUsageFlags usages[] = {VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                               VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
    const struct target *target = &run->device->target;
    struct image depth = {0};
    if (attachment_count(run) > 1 &&
        !cleanup_create_image(run, (struct image_form){DEPTH_FORMAT, target->extent, usages[1], target->layers - 1},
                              &depth))
        return false;
    run->pipelines->render_pass.attachments[1] = depth.view;
    VkFramebufferAttachmentImageInfo forms[COUNT_OF(attachments)];
    for (uint32_t i = 0; i < COUNT_OF(forms); i++)
        forms[i] = (VkFramebufferAttachmentImageInfo){VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO,
                                                      NULL,
                                                      0,
                                                      usages[i] | TRANSFER_USAGE,
                                                      target->extent.width,
                                                      target->extent.height,
                                                      target->layers,
                                                      1,
                                                      &attachments[i].format};
    const VkFramebufferAttachmentsCreateInfo without_images = {VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO,
                                                               NULL, attachment_count(run), forms};
    const bool imageless = run->c->pass_style == PASS_STYLE_IMAGELESS;
    const VkFramebufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                          .pNext = imageless ? &without_images : NULL,
                                          .flags = imageless ? VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT : 0U,
                                          .renderPass = run->pipelines->render_pass.handle,
                                          .attachmentCount = attachment_count(run),
                                          .pAttachments = imageless ? NULL : run->pipelines->render_pass.attachments,
                                          .width = target->extent.width,
                                          .height = target->extent.height,
                                          .layers = 1};
    return CLEANUP_CREATE(run, vkCreateFramebuffer, OBJECT_FRAMEBUFFER, &info,
                          &run->pipelines->render_pass.framebuffer);
}

bool render_pass_prepare(struct execution *run)
{
    const struct device *device = run->device;
    const bool is_dynamic = case_uses_dynamic_rendering(run->c);
    struct render_pass *pass = &run->pipelines->render_pass;
    VkSubpassDependency dependencies[MAX_DEPENDENCIES];
    *pass = (struct render_pass){is_dynamic ? VK_NULL_HANDLE : device->render_pass,
                                 device->target.framebuffer,
                                 {device->target.image.view},
                                 case_subpass_count(run->c)};
    if (is_dynamic || (!describe_dependencies(run, dependencies) && !run->c->view_mask && !run->c->clears_pass &&
                       run->c->pass_style == PASS_STYLE_USUAL))
        return true;
    return create_render_pass(run, &pass->handle) && create_framebuffer(run);
}

const struct render_pass *render_pass_of_case(const struct execution *run)
{
    return &run->pipelines->render_pass;
}

bool render_pass_for_call(struct execution *run, VkRenderPass *render_pass)
{
    const uint32_t first = cleanup_depth(run);
    *render_pass = run->pipelines->render_pass.handle;
    const bool made = case_uses_dynamic_rendering(run->c) || run->c->lifetime != LIFETIME_RENDER_PASS ||
                      create_render_pass(run, render_pass);
    scoped_mark_from(run, first);
    return made;
}
