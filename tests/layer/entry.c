/* The layer's side of the loader's interface. */
#include <stdlib.h>
#include <string.h>

#include "tests/layer/fault.h"
#include "tests/layer/shared_gpu.h"

#include <vulkan/vk_layer.h>

#define LOAD_INSTANCE_FUNCTION(instance, name) (below.name = (PFN_##name)below.vkGetInstanceProcAddr(instance, #name))

static VkResult create_instance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *allocator,
                                VkInstance *instance)
{
    VkLayerInstanceCreateInfo *link =
        (VkLayerInstanceCreateInfo *)find_in_chain(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    while (link->function != VK_LAYER_LINK_INFO)
        link = (VkLayerInstanceCreateInfo *)find_in_chain(link->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    below.vkGetInstanceProcAddr = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    accident_at_start();
    layer_thread();
    /* The layer needs all of lavapipe, whatever version it poses as. */
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_API_VERSION_1_4};
    VkInstanceCreateInfo own = *info;
    own.pApplicationInfo = &application;
    const VkResult result =
        ((PFN_vkCreateInstance)below.vkGetInstanceProcAddr(NULL, "vkCreateInstance"))(&own, allocator, instance);
    if (result != VK_SUCCESS)
        return result;
    LOAD_INSTANCE_FUNCTION(*instance, vkEnumerateDeviceExtensionProperties);
    LOAD_INSTANCE_FUNCTION(*instance, vkEnumeratePhysicalDevices);
    LOAD_INSTANCE_FUNCTION(*instance, vkGetPhysicalDeviceQueueFamilyProperties);
    LOAD_INSTANCE_FUNCTION(*instance, vkGetPhysicalDeviceFeatures2);
    LOAD_INSTANCE_FUNCTION(*instance, vkGetPhysicalDeviceProperties);
    LOAD_INSTANCE_FUNCTION(*instance, vkGetPhysicalDeviceProperties2);
    LOAD_INSTANCE_FUNCTION(*instance, vkGetPhysicalDeviceFormatProperties);
    LOAD_INSTANCE_FUNCTION(*instance, vkGetPhysicalDeviceMemoryProperties);
    return VK_SUCCESS;
}

static void note_device(VkDevice handle, const VkDeviceCreateInfo *info, uint32_t resets)
{
    const VkPhysicalDeviceFeatures2 *features =
        find_in_chain(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
    const VkPhysicalDeviceRobustness2FeaturesEXT *robustness2 =
        find_in_chain(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_FEATURES_EXT);
    struct layer_device *device = unused_device();
    const VkPhysicalDeviceFeatures *core = features ? &features->features : info->pEnabledFeatures;
    device->handle = handle;
    device->resets = resets;
    device->robustness = robustness2 && robustness2->robustBufferAccess2 ? 2 : core && core->robustBufferAccess;
    device->linearizes = find_in_chain(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR);
    /* The layer has its own copy of volk, which this points at the next layer down. */
    vkGetDeviceProcAddr = below.vkGetDeviceProcAddr;
    volkLoadDeviceTable(&device->vk, handle);
}

static VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkDevice *device)
{
    VkLayerDeviceCreateInfo *link =
        (VkLayerDeviceCreateInfo *)find_in_chain(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    while (link->function != VK_LAYER_LINK_INFO)
        link = (VkLayerDeviceCreateInfo *)find_in_chain(link->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    const PFN_vkCreateDevice create =
        (PFN_vkCreateDevice)link->u.pLayerInfo->pfnNextGetInstanceProcAddr(NULL, "vkCreateDevice");
    below.vkGetDeviceProcAddr = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    const char *extensions[256];
    VkDeviceCreateInfo own = *info;
    own.ppEnabledExtensionNames = extensions;
    own.queueCreateInfoCount = 1;
    if (!disguise_check_device(physical, info, extensions, &own.enabledExtensionCount))
        return VK_ERROR_FEATURE_NOT_PRESENT;
    uint32_t resets = 0;
    VkResult result = gpu_open_device(&resets);
    if (result == VK_SUCCESS && (result = create(physical, &own, allocator, device)) == VK_SUCCESS)
        note_device(*device, info, resets);
    return result;
}

static void destroy_device(VkDevice handle, const VkAllocationCallbacks *allocator)
{
    struct layer_device *device = device_of(handle);
    device->handle = VK_NULL_HANDLE;
    device->vk.vkDestroyDevice(handle, allocator);
    gpu_close_device();
}

static PFN_vkVoidFunction get_instance_function(VkInstance instance, const char *name);
static PFN_vkVoidFunction get_device_function(VkDevice device, const char *name);

static PFN_vkVoidFunction find_hook(const char *name)
{
    static const struct hook entry_hooks[] = {HOOK(GetInstanceProcAddr, get_instance_function),
                                              HOOK(GetDeviceProcAddr, get_device_function),
                                              HOOK(CreateInstance, create_instance),
                                              HOOK(CreateDevice, create_device),
                                              HOOK(DestroyDevice, destroy_device),
                                              {NULL, NULL}};
    static const struct hook *const tables[] = {entry_hooks, disguise_hooks, memory_hooks, pipeline_hooks, shader_hooks,
                                                state_hooks, index_hooks,    work_hooks,   pass_hooks,     dgc_hooks,
                                                draw_hooks,  queue_hooks,    sync_hooks};
    for (uint32_t i = 0; i < COUNT_OF(tables); i++)
        for (const struct hook *hook = tables[i]; hook->name; hook++)
            if (strcmp(hook->name, name) == 0)
                return hook->function;
    return NULL;
}

static PFN_vkVoidFunction get_instance_function(VkInstance instance, const char *name)
{
    const PFN_vkVoidFunction hook = find_hook(name);
    return hook || !below.vkGetInstanceProcAddr ? hook : below.vkGetInstanceProcAddr(instance, name);
}

static PFN_vkVoidFunction get_device_function(VkDevice device, const char *name)
{
    static const char *const of_version_1_3[] = {"vkCmdBindVertexBuffers2", "vkCmdBeginRendering", "vkCmdEndRendering"};
    for (uint32_t i = 0; i < COUNT_OF(of_version_1_3); i++)
        if (setting_number("api", 4) < 3 && strcmp(name, of_version_1_3[i]) == 0)
            return NULL;
    const PFN_vkVoidFunction hook = find_hook(name);
    return hook ? hook : below.vkGetDeviceProcAddr(device, name);
}

__attribute__((visibility("default"))) VkResult
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    pVersionStruct->loaderLayerInterfaceVersion = 2;
    pVersionStruct->pfnGetInstanceProcAddr = get_instance_function;
    pVersionStruct->pfnGetDeviceProcAddr = get_device_function;
    pVersionStruct->pfnGetPhysicalDeviceProcAddr = NULL;
    return VK_SUCCESS;
}
