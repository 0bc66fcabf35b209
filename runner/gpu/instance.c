#include "runner/gpu/instance.h"

#include <stdlib.h>
#include <string.h>

#include "runner/os.h"

#define VALIDATION_LAYER "VK_LAYER_KHRONOS_validation"

static const char no_driver[] = "no Vulkan driver was found. Install your GPU's driver, or for lavapipe on Debian: "
                                "apt-get install mesa-vulkan-drivers";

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
    if (result <= 0 && result > -(int)COUNT_OF(errors))
        return errors[-result];
    print_to(other, sizeof other, "VkResult %d", (int)result);
    return other;
}

static bool load_vulkan(const char *path, struct text *error)
{
    if (path) {
        const PFN_vkGetInstanceProcAddr entry =
            (PFN_vkGetInstanceProcAddr)os_load_function(path, "vkGetInstanceProcAddr");
        if (entry)
            volkInitializeCustom(entry);
        else
            text_printf(error, "%s is not a Vulkan library that can be loaded", path);
        return entry != NULL;
    }
    if (volkInitialize() == VK_SUCCESS)
        return true;
    text_append(error, "the Vulkan loader was not found. Install it; on Debian: apt-get install libvulkan1");
    return false;
}

static bool has_portability_enumeration(void)
{
    VkExtensionProperties extensions[256];
    uint32_t count = COUNT_OF(extensions);
    if (vkEnumerateInstanceExtensionProperties(NULL, &count, extensions) < 0)
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (strcmp(extensions[i].extensionName, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME) == 0)
            return true;
    return false;
}

static bool has_old_validation_layer(void)
{
    VkLayerProperties layers[64];
    uint32_t count = COUNT_OF(layers);
    if (vkEnumerateInstanceLayerProperties(&count, layers) < 0)
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (strcmp(layers[i].layerName, VALIDATION_LAYER) == 0)
            return layers[i].specVersion < VK_API_VERSION_1_4;
    return false;
}

static VkResult create_instance(struct instance *instance, bool validate)
{
    static const char *const layer = VALIDATION_LAYER;
    static const VkValidationFeatureEnableEXT synchronization =
        VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeaturesEXT validation = {.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                                .enabledValidationFeatureCount = 1,
                                                .pEnabledValidationFeatures = &synchronization};
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .pApplicationName = "vict",
                                           .apiVersion = VK_MAKE_API_VERSION(0, 1, instance->api_minor, 0)};
    const char *extensions[3];
    VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                 .pApplicationInfo = &application,
                                 .ppEnabledExtensionNames = extensions};
    if (has_portability_enumeration()) {
        info.flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
        extensions[info.enabledExtensionCount++] = VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
    }
    if (validate) {
        /* The layer would fall silent after ten messages of a kind, and later cases would seem clean. */
        os_set_default_variable("VK_LAYER_DUPLICATE_MESSAGE_LIMIT", "0");
        os_set_default_variable("VK_KHRONOS_VALIDATION_DUPLICATE_MESSAGE_LIMIT", "0");
        instance->log.old_layer = has_old_validation_layer();
        info.pNext = &validation;
        info.enabledLayerCount = 1;
        info.ppEnabledLayerNames = &layer;
        extensions[info.enabledExtensionCount++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
        extensions[info.enabledExtensionCount++] = VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
    }
    const VkResult result = vkCreateInstance(&info, NULL, &instance->handle);
    if (result != VK_SUCCESS) {
        instance->handle = VK_NULL_HANDLE;
        return result;
    }
    volkLoadInstanceOnly(instance->handle);
    const VkDebugUtilsMessengerCreateInfoEXT messenger = validation_messenger_info(&instance->log);
    return validate ? vkCreateDebugUtilsMessengerEXT(instance->handle, &messenger, NULL, &instance->messenger) : result;
}

static bool find_devices(struct instance *instance, struct text *error)
{
    VkPhysicalDevice handles[64];
    uint32_t found = COUNT_OF(handles);
    VkResult result = vkEnumeratePhysicalDevices(instance->handle, &found, handles);
    /* This is how the loader says that none of its drivers has a device. */
    const bool none = result == VK_ERROR_INITIALIZATION_FAILED || (result >= 0 && !found);
    instance->devices = allocate(COUNT_OF(handles), sizeof *instance->devices);
    for (uint32_t i = 0; result >= 0 && i < found; i++) {
        struct physical *physical = &instance->devices[instance->device_count];
        result = physical_describe(handles[i], instance->api_minor, physical);
        if (result >= 0 && physical->queue_family != NONE)
            instance->device_count++;
        else
            free(physical->extensions);
    }
    if (none)
        text_append(error, no_driver);
    else if (result < 0)
        text_printf(error, "listing the Vulkan devices failed with %s", vulkan_result_name(result));
    else if (!instance->device_count)
        text_append(error, "no device has Vulkan 1.1 and a graphics queue");
    return result >= 0 && instance->device_count;
}

static bool open_instance(struct instance *instance, uint32_t api_minor, bool validate, struct text *error)
{
    *instance = (struct instance){.api_minor = api_minor};
    const VkResult result = create_instance(instance, validate);
    if (result == VK_ERROR_INCOMPATIBLE_DRIVER)
        text_append(error, no_driver);
    else if (result == VK_ERROR_LAYER_NOT_PRESENT && validate)
        text_append(error, "--validate needs " VALIDATION_LAYER "; on Debian: apt-get install vulkan-validationlayers");
    else if (result != VK_SUCCESS)
        text_printf(error, "vkCreateInstance returned %s", vulkan_result_name(result));
    return result == VK_SUCCESS && find_devices(instance, error);
}

bool instance_open_for_listing(struct instance *instance, const char *loader, struct text *error)
{
    *instance = (struct instance){0};
    if (!load_vulkan(loader, error))
        return false;
    if (volkGetInstanceVersion() >= VK_API_VERSION_1_1)
        return open_instance(instance, 1, false, error);
    text_append(error, "the Vulkan loader is older than version 1.1; install a newer one");
    return false;
}

const struct physical *instance_open_for_device(struct instance *instance, const struct physical *listed, bool validate,
                                                struct text *error)
{
    if (!open_instance(instance, MIN(VK_API_VERSION_MINOR(listed->properties.apiVersion), 4), validate, error))
        return NULL;
    for (const struct physical *device = instance->devices; device < instance->devices + instance->device_count;
         device++)
        if (memcmp(device->uuid, listed->uuid, sizeof device->uuid) == 0 &&
            memcmp(device->properties.pipelineCacheUUID, listed->properties.pipelineCacheUUID, VK_UUID_SIZE) == 0 &&
            strcmp(device->description.identity.name, listed->description.identity.name) == 0)
            return device;
    text_printf(error, "%s is missing from an instance of its own Vulkan version", listed->description.identity.name);
    return NULL;
}

void instance_close(struct instance *instance)
{
    for (uint32_t i = 0; i < instance->device_count; i++)
        free(instance->devices[i].extensions);
    free(instance->devices);
    if (instance->messenger)
        vkDestroyDebugUtilsMessengerEXT(instance->handle, instance->messenger, NULL);
    if (instance->handle)
        vkDestroyInstance(instance->handle, NULL);
    validation_report(&instance->log, NULL, NULL);
    *instance = (struct instance){0};
}
