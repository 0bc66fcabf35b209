#include "runner/gpu/device/images.h"

#include "runner/gpu/device/debug.h"
#include "runner/gpu/device/memory.h"
#include "runner/gpu/device/queue.h"

static bool create_view(struct device *device, struct image_form form, struct image *image)
{
    const VkImageAspectFlags aspect =
        form.format == DEPTH_FORMAT ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
    const VkImageViewCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                        .image = image->handle,
                                        .viewType =
                                            form.more_layers ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D,
                                        .format = form.format,
                                        .subresourceRange = {aspect, 0, 1, 0, form.more_layers + 1}};
    VkImageView view = VK_NULL_HANDLE;
    if (!device_check(device, device->vk.vkCreateImageView(device->handle, &info, NULL, &view), "vkCreateImageView"))
        return false;
    image->view = view;
    return true;
}

bool image_create(struct device *device, struct image_form form, struct image *image)
{
    const VkImageCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                    .flags = form.flags,
                                    .imageType = VK_IMAGE_TYPE_2D,
                                    .format = form.format,
                                    .extent = {form.extent.width, form.extent.height, 1},
                                    .mipLevels = 1,
                                    .arrayLayers = form.more_layers + 1,
                                    .samples = form.multisampled ? VK_SAMPLE_COUNT_4_BIT : VK_SAMPLE_COUNT_1_BIT,
                                    .usage = form.usage | TRANSFER_USAGE};
    VkImage created = VK_NULL_HANDLE;
    *image = (struct image){0};
    if (!device_check(device, device->vk.vkCreateImage(device->handle, &info, NULL, &created), "vkCreateImage"))
        return false;
    image->handle = created;
    VkMemoryRequirements requirements;
    device->vk.vkGetImageMemoryRequirements(device->handle, created, &requirements);
    return memory_allocate_local(device, requirements, &image->memory) &&
           device_check(device, device->vk.vkBindImageMemory(device->handle, created, image->memory, 0),
                        "vkBindImageMemory") &&
           (!form.usage || create_view(device, form, image));
}

void image_name(struct device *device, const struct image *image, const char *name)
{
    debug_name(device, VK_OBJECT_TYPE_IMAGE, &image->handle, name);
    debug_name(device, VK_OBJECT_TYPE_DEVICE_MEMORY, &image->memory, name);
    debug_name(device, VK_OBJECT_TYPE_IMAGE_VIEW, &image->view, name);
}

void image_destroy(struct device *device, struct image *image)
{
    device->vk.vkDestroyImageView(device->handle, image->view, NULL);
    device->vk.vkDestroyImage(device->handle, image->handle, NULL);
    device->vk.vkFreeMemory(device->handle, image->memory, NULL);
    *image = (struct image){0};
}

bool target_reserve(struct device *device, VkExtent2D extent, uint32_t layers)
{
    struct target *target = &device->target;
    if (target->extent.width == extent.width && target->extent.height == extent.height && target->layers == layers)
        return true;
    target_release(device);
    const VkFramebufferCreateInfo framebuffer = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                                 .renderPass = device->render_pass,
                                                 .attachmentCount = device_color_count(device),
                                                 .pAttachments = &target->image.view,
                                                 .width = extent.width,
                                                 .height = extent.height,
                                                 .layers = 1};
    const struct image_form form = {TARGET_FORMAT, extent, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, layers - 1};
    if ((!device->omits.attachment && !image_create(device, form, &target->image)) ||
        !device_check(device, device->vk.vkCreateFramebuffer(device->handle, &framebuffer, NULL, &target->framebuffer),
                      "vkCreateFramebuffer"))
        return false;
    image_name(device, &target->image, "colour attachment");
    debug_name(device, VK_OBJECT_TYPE_FRAMEBUFFER, &target->framebuffer, "framebuffer");
    target->extent = extent;
    target->layers = layers;
    return true;
}

void target_release(struct device *device)
{
    struct target *target = &device->target;
    device->vk.vkDestroyFramebuffer(device->handle, target->framebuffer, NULL);
    image_destroy(device, &target->image);
    *target = (struct target){0};
}
