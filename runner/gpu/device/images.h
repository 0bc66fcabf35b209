/* Images, and the colour attachment that cases draw into. */
#ifndef VICT_RUNNER_GPU_DEVICE_IMAGES_H
#define VICT_RUNNER_GPU_DEVICE_IMAGES_H

#include "runner/gpu/device/device.h"

#define DEPTH_FORMAT VK_FORMAT_D16_UNORM
#define TRANSFER_USAGE (VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT)

struct image_form {
    VkFormat format;
    VkExtent2D extent;
    VkImageUsageFlags usage; /* beside TRANSFER_USAGE */
    uint32_t more_layers;    /* than one */
    bool multisampled;
    VkImageCreateFlags flags;
};

/* After a failure too, release the image with image_destroy(). */
bool image_create(struct device *device, struct image_form form, struct image *image);
void image_name(struct device *device, const struct image *image, const char *name);
void image_destroy(struct device *device, struct image *image);

bool target_reserve(struct device *device, VkExtent2D extent, uint32_t layers);
void target_release(struct device *device);

#endif
