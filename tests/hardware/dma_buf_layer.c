/*
 * A layer for Venus's render server. That server maps its memory through dma-bufs, which lavapipe makes only with
 * /dev/udmabuf. The vtest transport does nothing with one but map it, so a memfd that lavapipe imports as a host
 * pointer will do.
 */
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <vulkan/vk_layer.h>

#define DMA_BUF VK_EXTERNAL_MEMORY_HANDLE_TYPE_DMA_BUF_BIT_EXT
#define DMA_BUF_NAME VK_EXT_EXTERNAL_MEMORY_DMA_BUF_EXTENSION_NAME
#define HOST_NAME VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME
#define OF_INSTANCE(name) ((PFN_##name)below.instance_function(below.instance, #name))
#define OF_DEVICE(name) ((PFN_##name)below.device_function(device, #name))

enum { PAGE = 4096, MAX_EXTENSIONS = 512 };

/* The server gives each client a process of its own, with one instance. */
static struct {
    VkInstance instance;
    PFN_vkGetInstanceProcAddr instance_function;
    PFN_vkGetDeviceProcAddr device_function;
    PFN_vkEnumerateDeviceExtensionProperties list_extensions;
    PFN_vkGetPhysicalDeviceExternalBufferProperties describe_buffer;
} below;

struct mapping {
    VkDeviceMemory memory;
    int file;
    void *bytes;
    size_t size;
    struct mapping *next;
};

static struct mapping *mappings;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* Returns the link before the first one of this type, or NULL. */
static VkBaseOutStructure *find_before(const void *chain, VkStructureType type)
{
    VkBaseOutStructure *link = (VkBaseOutStructure *)chain;
    while (link->pNext && link->pNext->sType != type)
        link = link->pNext;
    return link->pNext ? link : NULL;
}

/* The loader's two kinds of link have `function` in the same place. */
static void *find_loader_link(const void *chain, VkStructureType type)
{
    const VkLayerInstanceCreateInfo *link = chain;
    while (link->sType != type || link->function != VK_LAYER_LINK_INFO)
        link = link->pNext;
    return (void *)link;
}

static VkResult create_instance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks,
                                VkInstance *instance)
{
    VkLayerInstanceCreateInfo *link = find_loader_link(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    below.instance_function = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    below.instance = VK_NULL_HANDLE;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    const VkResult result = OF_INSTANCE(vkCreateInstance)(info, callbacks, instance);
    if (result != VK_SUCCESS)
        return result;
    below.instance = *instance;
    below.list_extensions = OF_INSTANCE(vkEnumerateDeviceExtensionProperties);
    below.describe_buffer = OF_INSTANCE(vkGetPhysicalDeviceExternalBufferProperties);
    return result;
}

static VkResult list_extensions(VkPhysicalDevice physical, const char *layer, uint32_t *count,
                                VkExtensionProperties *list)
{
    const uint32_t room = list ? *count : UINT32_MAX;
    const VkResult result = below.list_extensions(physical, layer, count, list);
    if (layer || result != VK_SUCCESS)
        return result;
    if (*count == room)
        return VK_INCOMPLETE;
    if (list)
        list[*count] = (VkExtensionProperties){DMA_BUF_NAME, 1};
    ++*count;
    return result;
}

static void describe_buffer(VkPhysicalDevice physical, const VkPhysicalDeviceExternalBufferInfo *info,
                            VkExternalBufferProperties *properties)
{
    below.describe_buffer(physical, info, properties);
    if (info->handleType == DMA_BUF)
        properties->externalMemoryProperties =
            (VkExternalMemoryProperties){VK_EXTERNAL_MEMORY_FEATURE_EXPORTABLE_BIT, DMA_BUF, DMA_BUF};
}

static VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                              const VkAllocationCallbacks *callbacks, VkDevice *device)
{
    VkLayerDeviceCreateInfo *link = find_loader_link(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    const char *names[MAX_EXTENSIONS + 1] = {HOST_NAME};
    VkDeviceCreateInfo changed = *info;
    if (info->enabledExtensionCount > MAX_EXTENSIONS)
        return VK_ERROR_EXTENSION_NOT_PRESENT;
    below.device_function = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    changed.ppEnabledExtensionNames = names;
    changed.enabledExtensionCount = 1;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++)
        if (strcmp(info->ppEnabledExtensionNames[i], DMA_BUF_NAME) != 0)
            names[changed.enabledExtensionCount++] = info->ppEnabledExtensionNames[i];
    return OF_INSTANCE(vkCreateDevice)(physical, &changed, callbacks, device);
}

static void unmap(struct mapping *mapping)
{
    if (mapping->bytes != MAP_FAILED)
        munmap(mapping->bytes, mapping->size);
    if (mapping->file >= 0)
        close(mapping->file);
    free(mapping);
}

static struct mapping *map(VkDeviceSize size)
{
    struct mapping *mapping = malloc(sizeof *mapping);
    if (!mapping)
        return NULL;
    *mapping = (struct mapping){
        .file = memfd_create("dma-buf", MFD_CLOEXEC), .bytes = MAP_FAILED, .size = (size + PAGE - 1) / PAGE * PAGE};
    if (mapping->file >= 0 && ftruncate(mapping->file, (off_t)mapping->size) == 0)
        mapping->bytes = mmap(NULL, mapping->size, PROT_READ | PROT_WRITE, MAP_SHARED, mapping->file, 0);
    if (mapping->bytes != MAP_FAILED)
        return mapping;
    unmap(mapping);
    return NULL;
}

static VkResult allocate_memory(VkDevice device, const VkMemoryAllocateInfo *info,
                                const VkAllocationCallbacks *callbacks, VkDeviceMemory *memory)
{
    VkMemoryAllocateInfo changed = *info;
    VkBaseOutStructure *before = find_before(&changed, VK_STRUCTURE_TYPE_EXPORT_MEMORY_ALLOCATE_INFO);
    if (!before)
        return OF_DEVICE(vkAllocateMemory)(device, info, callbacks, memory);
    struct mapping *mapping = map(info->allocationSize);
    if (!mapping)
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    VkBaseOutStructure *exported = before->pNext;
    VkImportMemoryHostPointerInfoEXT imported = {VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT, exported->pNext,
                                                 VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT,
                                                 mapping->bytes};
    before->pNext = (VkBaseOutStructure *)&imported;
    changed.allocationSize = mapping->size;
    const VkResult result = OF_DEVICE(vkAllocateMemory)(device, &changed, callbacks, memory);
    before->pNext = exported;
    if (result != VK_SUCCESS) {
        unmap(mapping);
        return result;
    }
    mapping->memory = *memory;
    pthread_mutex_lock(&lock);
    mapping->next = mappings;
    mappings = mapping;
    pthread_mutex_unlock(&lock);
    return result;
}

static struct mapping *find_mapping(VkDeviceMemory memory, bool takes)
{
    pthread_mutex_lock(&lock);
    struct mapping **place = &mappings;
    while (*place && (*place)->memory != memory)
        place = &(*place)->next;
    struct mapping *mapping = *place;
    if (mapping && takes)
        *place = mapping->next;
    pthread_mutex_unlock(&lock);
    return mapping;
}

static VkResult export_memory(VkDevice device, const VkMemoryGetFdInfoKHR *info, int *file)
{
    const struct mapping *mapping = find_mapping(info->memory, false);
    if (!mapping)
        return OF_DEVICE(vkGetMemoryFdKHR)(device, info, file);
    *file = dup(mapping->file);
    return *file < 0 ? VK_ERROR_TOO_MANY_OBJECTS : VK_SUCCESS;
}

static void free_memory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks *callbacks)
{
    struct mapping *mapping = find_mapping(memory, true);
    OF_DEVICE(vkFreeMemory)(device, memory, callbacks);
    if (mapping)
        unmap(mapping);
}

static PFN_vkVoidFunction find_hook(const char *name)
{
    static const struct {
        const char *name;
        PFN_vkVoidFunction function;
    } hooks[] = {{"vkCreateInstance", (PFN_vkVoidFunction)create_instance},
                 {"vkEnumerateDeviceExtensionProperties", (PFN_vkVoidFunction)list_extensions},
                 {"vkGetPhysicalDeviceExternalBufferProperties", (PFN_vkVoidFunction)describe_buffer},
                 {"vkCreateDevice", (PFN_vkVoidFunction)create_device},
                 {"vkAllocateMemory", (PFN_vkVoidFunction)allocate_memory},
                 {"vkGetMemoryFdKHR", (PFN_vkVoidFunction)export_memory},
                 {"vkFreeMemory", (PFN_vkVoidFunction)free_memory}};
    for (size_t i = 0; i < sizeof hooks / sizeof *hooks; i++)
        if (strcmp(name, hooks[i].name) == 0)
            return hooks[i].function;
    return NULL;
}

static PFN_vkVoidFunction device_function(VkDevice device, const char *name)
{
    if (strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)device_function;
    return find_hook(name) ? find_hook(name) : below.device_function(device, name);
}

static PFN_vkVoidFunction instance_function(VkInstance instance, const char *name)
{
    if (strcmp(name, "vkGetInstanceProcAddr") == 0)
        return (PFN_vkVoidFunction)instance_function;
    return find_hook(name) || !below.instance_function ? find_hook(name) : below.instance_function(instance, name);
}

VkResult vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    pVersionStruct->loaderLayerInterfaceVersion = 2;
    pVersionStruct->pfnGetInstanceProcAddr = instance_function;
    pVersionStruct->pfnGetDeviceProcAddr = device_function;
    return VK_SUCCESS;
}
