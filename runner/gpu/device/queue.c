#include "runner/gpu/device/queue.h"

bool device_check(struct device *device, VkResult result, const char *call)
{
    if (result != VK_SUCCESS && !device->failed_call) {
        device->failed_call = call;
        device->failure = result;
    }
    return result == VK_SUCCESS;
}

bool device_wait(struct device *device)
{
    return device_check(device, device->vk.vkWaitForFences(device->handle, 1, &device->fence, VK_TRUE, UINT64_MAX),
                        "vkWaitForFences") &&
           device_check(device, device->vk.vkResetFences(device->handle, 1, &device->fence), "vkResetFences");
}

bool device_submit(struct device *device, const VkCommandBuffer *commands, uint32_t count)
{
    const VkSubmitInfo info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = count, .pCommandBuffers = commands};
    return device_check(device, device->vk.vkQueueSubmit(device->queue, 1, &info, device->fence), "vkQueueSubmit") &&
           device_wait(device);
}

bool device_decline(struct device *device, const char *need)
{
    device->declined = !device->failed_call;
    return device_check(device, VK_ERROR_FEATURE_NOT_PRESENT, need);
}
