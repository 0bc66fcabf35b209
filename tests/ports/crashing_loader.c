/* Stands beside vict.exe in place of the Vulkan loader, and raises a real exception when R16G16_UINT is drawn. */
#define VK_NO_PROTOTYPES
#include <string.h>
#include <vulkan/vulkan_core.h>
#include <windows.h>

static PFN_vkGetDeviceProcAddr get_device_function;
static PFN_vkCreateGraphicsPipelines create_pipelines;

static VKAPI_ATTR VkResult VKAPI_CALL create_or_crash(VkDevice device, VkPipelineCache cache, uint32_t count,
                                                      const VkGraphicsPipelineCreateInfo *infos,
                                                      const VkAllocationCallbacks *allocator, VkPipeline *pipelines)
{
    static int *volatile nowhere;
    const VkPipelineVertexInputStateCreateInfo *input = infos->pVertexInputState;
    for (uint32_t i = 0; input && i < input->vertexAttributeDescriptionCount; i++)
        if (input->pVertexAttributeDescriptions[i].format == VK_FORMAT_R16G16_UINT)
            *nowhere = 1; /* NOLINT(clang-analyzer-core.NullDereference) */
    return create_pipelines(device, cache, count, infos, allocator, pipelines);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL get_or_replace(VkDevice device, const char *name)
{
    const PFN_vkVoidFunction function = get_device_function(device, name);
    if (strcmp(name, "vkCreateGraphicsPipelines") != 0)
        return function;
    create_pipelines = (PFN_vkCreateGraphicsPipelines)function;
    return (PFN_vkVoidFunction)create_or_crash;
}

__declspec(dllexport) VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL
    vkGetInstanceProcAddr(VkInstance instance, const char *name)
{
    static PFN_vkGetInstanceProcAddr next;
    if (!next)
        next = (PFN_vkGetInstanceProcAddr)(PFN_vkVoidFunction)GetProcAddress(
            LoadLibraryA("C:\\windows\\system32\\vulkan-1.dll"), "vkGetInstanceProcAddr");
    const PFN_vkVoidFunction function = next(instance, name);
    if (!function || strcmp(name, "vkGetDeviceProcAddr") != 0)
        return function;
    get_device_function = (PFN_vkGetDeviceProcAddr)function;
    return (PFN_vkVoidFunction)get_or_replace;
}
