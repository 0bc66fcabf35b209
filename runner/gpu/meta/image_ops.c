#include "runner/gpu/meta/image_ops.h"

#include "runner/gpu/resource/barriers.h"

static const VkImageSubresourceLayers layer = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};

/* One of the two images that the device keeps from case to case. */
static VkImage shared(const struct meta_call *call, uint32_t index)
{
    return call->run->device->scratch_images[index].handle;
}

static VkImage own(const struct meta_call *call, enum scratch_image image)
{
    return call->scratch->images[image].handle;
}

static VkBufferImageCopy2 part_of_buffer(void)
{
    return (VkBufferImageCopy2){
        VK_STRUCTURE_TYPE_BUFFER_IMAGE_COPY_2, NULL, SCRATCH_BYTES / 2, 0, 0, layer, {1, 2, 0}, {3, 5, 1}};
}

/* Drivers decompress the image on its way back to the general layout. */
static void there_and_back(const struct meta_call *call, enum scratch_image image, VkImageAspectFlags aspect,
                           VkImageLayout layout)
{
    record_transition(call->run, call->commands, own(call, image), aspect, GENERAL, layout);
    record_transition(call->run, call->commands, own(call, image), aspect, layout, GENERAL);
}

void meta_clear_image(const struct meta_call *call)
{
    const VkImageSubresourceRange whole = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    const VkClearColorValue color = {.float32 = {0.25F, 0.5F, 0.75F, 0.125F}};
    call->vk->vkCmdClearColorImage(call->commands, shared(call, 0), GENERAL, &color, 1, &whole);
}

void meta_blit_image(const struct meta_call *call)
{
    const VkImageBlit blit = {layer, {{0, 0, 0}, {SCRATCH_SIZE, SCRATCH_SIZE, 1}}, layer, {{1, 1, 0}, {6, 4, 1}}};
    call->vk->vkCmdBlitImage(call->commands, shared(call, 0), GENERAL, shared(call, 1), GENERAL, 1, &blit,
                             VK_FILTER_NEAREST);
}

void meta_copy_image(const struct meta_call *call)
{
    const VkImageCopy copy = {layer, {1, 2, 0}, layer, {2, 1, 0}, {3, 5, 1}};
    call->vk->vkCmdCopyImage(call->commands, shared(call, 0), GENERAL, shared(call, 1), GENERAL, 1, &copy);
}

void meta_clear_depth(const struct meta_call *call)
{
    const VkImageSubresourceRange depth = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 1, 0, 1};
    call->vk->vkCmdClearDepthStencilImage(call->commands, own(call, SCRATCH_DEPTH), GENERAL,
                                          &(VkClearDepthStencilValue){0.375F}, 1, &depth);
}

void meta_upload_depth(const struct meta_call *call)
{
    const VkBufferImageCopy upload = {0, 0, 0, {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 0, 1}, {1, 2, 0}, {3, 5, 1}};
    call->vk->vkCmdCopyBufferToImage(call->commands, call->scratch->buffer.handle, own(call, SCRATCH_DEPTH), GENERAL, 1,
                                     &upload);
}

void meta_resolve(const struct meta_call *call)
{
    const VkImageResolve resolve = {layer, {1, 2, 0}, layer, {2, 1, 0}, {3, 5, 1}};
    call->vk->vkCmdResolveImage(call->commands, own(call, SCRATCH_SAMPLES), GENERAL, own(call, SCRATCH_COLOR), GENERAL,
                                1, &resolve);
}

void meta_transition(const struct meta_call *call)
{
    there_and_back(call, SCRATCH_DEPTH, VK_IMAGE_ASPECT_DEPTH_BIT, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
    there_and_back(call, SCRATCH_SAMPLES, VK_IMAGE_ASPECT_COLOR_BIT, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
}

void meta_copy_image_2(const struct meta_call *call)
{
    const VkImageCopy2 copy = {VK_STRUCTURE_TYPE_IMAGE_COPY_2, NULL, layer, {1, 2, 0}, layer, {2, 1, 0}, {3, 5, 1}};
    const VkCopyImageInfo2 info = {VK_STRUCTURE_TYPE_COPY_IMAGE_INFO_2,
                                   NULL,
                                   shared(call, 0),
                                   GENERAL,
                                   own(call, SCRATCH_COLOR),
                                   GENERAL,
                                   1,
                                   &copy};
    call->vk->vkCmdCopyImage2(call->commands, &info);
}

void meta_blit_2(const struct meta_call *call)
{
    const VkImageBlit2 blit = {
        VK_STRUCTURE_TYPE_IMAGE_BLIT_2, NULL, layer, {{0, 0, 0}, {SCRATCH_SIZE, SCRATCH_SIZE, 1}}, layer,
        {{1, 1, 0}, {6, 4, 1}}};
    call->vk->vkCmdBlitImage2(call->commands,
                              &(VkBlitImageInfo2){VK_STRUCTURE_TYPE_BLIT_IMAGE_INFO_2, NULL, shared(call, 0), GENERAL,
                                                  own(call, SCRATCH_COLOR), GENERAL, 1, &blit, VK_FILTER_LINEAR});
}

void meta_resolve_2(const struct meta_call *call)
{
    const VkImageResolve2 resolve = {VK_STRUCTURE_TYPE_IMAGE_RESOLVE_2, NULL, layer, {0, 0, 0}, layer, {0, 0, 0},
                                     {SCRATCH_SIZE, SCRATCH_SIZE, 1}};
    call->vk->vkCmdResolveImage2(
        call->commands, &(VkResolveImageInfo2){VK_STRUCTURE_TYPE_RESOLVE_IMAGE_INFO_2, NULL, own(call, SCRATCH_SAMPLES),
                                               GENERAL, own(call, SCRATCH_COLOR), GENERAL, 1, &resolve});
}

void meta_upload_2(const struct meta_call *call)
{
    const VkBufferImageCopy2 part = part_of_buffer();
    call->vk->vkCmdCopyBufferToImage2(call->commands,
                                      &(VkCopyBufferToImageInfo2){VK_STRUCTURE_TYPE_COPY_BUFFER_TO_IMAGE_INFO_2, NULL,
                                                                  call->scratch->buffer.handle,
                                                                  own(call, SCRATCH_COLOR), GENERAL, 1, &part});
}

void meta_download_2(const struct meta_call *call)
{
    const VkBufferImageCopy2 part = part_of_buffer();
    call->vk->vkCmdCopyImageToBuffer2(
        call->commands, &(VkCopyImageToBufferInfo2){VK_STRUCTURE_TYPE_COPY_IMAGE_TO_BUFFER_INFO_2, NULL,
                                                    shared(call, 0), GENERAL, call->scratch->buffer.handle, 1, &part});
}
