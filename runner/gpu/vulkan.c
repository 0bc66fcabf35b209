#include "runner/gpu/vulkan.h"

#include <string.h>

#include "common/util/base.h"

const char *vulkan_result_name(VkResult result)
{
    static const char *const errors[] = {
        "VK_SUCCESS",
        "VK_ERROR_OUT_OF_HOST_MEMORY",
        "VK_ERROR_OUT_OF_DEVICE_MEMORY",
        "VK_ERROR_INITIALIZATION_FAILED",
        "VK_ERROR_DEVICE_LOST",
        "VK_ERROR_MEMORY_MAP_FAILED",
        "VK_ERROR_LAYER_NOT_PRESENT",
        "VK_ERROR_EXTENSION_NOT_PRESENT",
        "VK_ERROR_FEATURE_NOT_PRESENT",
        "VK_ERROR_INCOMPATIBLE_DRIVER",
        "VK_ERROR_TOO_MANY_OBJECTS",
        "VK_ERROR_FORMAT_NOT_SUPPORTED",
        "VK_ERROR_FRAGMENTED_POOL",
        "VK_ERROR_UNKNOWN",
    };
    static char other[32];
    if (result == VK_ERROR_INVALID_EXTERNAL_HANDLE)
        return "VK_ERROR_INVALID_EXTERNAL_HANDLE";
    if (result == VK_ERROR_OUT_OF_POOL_MEMORY)
        return "VK_ERROR_OUT_OF_POOL_MEMORY";
    if (result <= 0 && result > -(int)COUNT_OF(errors))
        return errors[-result];
    print_to(other, sizeof other, "VkResult %d", (int)result);
    return other;
}

void vulkan_chain(const void **chain, void *structure, VkStructureType type)
{
    const VkBaseInStructure head = {type, *chain};
    memcpy(structure, &head, sizeof head);
    *chain = structure;
}
