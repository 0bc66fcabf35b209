#include "runner/gpu/device/debug.h"

#include <string.h>

#include "runner/gpu/device/queue.h"

void debug_name(struct device *device, VkObjectType type, const void *handle, const char *name)
{
    const bool is_dispatchable =
        type == VK_OBJECT_TYPE_DEVICE || type == VK_OBJECT_TYPE_QUEUE || type == VK_OBJECT_TYPE_COMMAND_BUFFER;
    VkDebugUtilsObjectNameInfoEXT info = {VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT, NULL, type, 0, name};
    memcpy(&info.objectHandle, handle, is_dispatchable ? sizeof(void *) : sizeof info.objectHandle);
    if (device->physical->has_debug_utils && info.objectHandle)
        device_check(device, vkSetDebugUtilsObjectNameEXT(device->handle, &info), "vkSetDebugUtilsObjectNameEXT");
}

void debug_label(const struct device *device, VkCommandBuffer commands, const char *text)
{
    const VkDebugUtilsLabelEXT label = {.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, .pLabelName = text};
    if (device->physical->has_debug_utils)
        vkCmdInsertDebugUtilsLabelEXT(commands, &label);
}
