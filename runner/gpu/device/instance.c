#include "runner/gpu/device/instance.h"

#include <stdlib.h>
#include <string.h>

#include "runner/gpu/trace/trace.h"
#include "runner/os.h"

#define VALIDATION_LAYER "VK_LAYER_KHRONOS_validation"

enum { HIGHEST_MINOR = 4 };

static const char no_driver[] = "no Vulkan driver was found. Install your GPU's driver, or for lavapipe on Debian: "
                                "apt-get install mesa-vulkan-drivers";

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

static bool has_instance_extension(const char *name)
{
    VkExtensionProperties extensions[256];
    uint32_t count = COUNT_OF(extensions);
    if (vkEnumerateInstanceExtensionProperties(NULL, &count, extensions) < 0)
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (strcmp(extensions[i].extensionName, name) == 0)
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
    const char *extensions[4];
    VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                 .pApplicationInfo = &application,
                                 .ppEnabledExtensionNames = extensions};
    instance->has_properties2 =
        instance->has_properties2 && has_instance_extension(VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME);
    if (instance->has_properties2)
        extensions[info.enabledExtensionCount++] = VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME;
    if (instance->lists_portability && has_instance_extension(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
        info.flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
        extensions[info.enabledExtensionCount++] = VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
    }
    instance->has_debug_utils =
        validate || (instance->has_debug_utils && has_instance_extension(VK_EXT_DEBUG_UTILS_EXTENSION_NAME));
    if (instance->has_debug_utils)
        extensions[info.enabledExtensionCount++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    if (validate) {
        /* The layer would fall silent after ten messages of a kind, and later cases would seem clean. */
        os_set_default_variable("VK_LAYER_DUPLICATE_MESSAGE_LIMIT", "0");
        os_set_default_variable("VK_KHRONOS_VALIDATION_DUPLICATE_MESSAGE_LIMIT", "0");
        instance->log.old_layer = has_old_validation_layer();
        info.pNext = &validation;
        info.enabledLayerCount = 1;
        info.ppEnabledLayerNames = &layer;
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
    const VkResult result = vkEnumeratePhysicalDevices(instance->handle, &found, handles);
    instance->device_count = result >= 0 ? found : 0;
    instance->devices = allocate(instance->device_count, sizeof *instance->devices);
    for (uint32_t i = 0; i < instance->device_count; i++)
        physical_describe(instance, handles[i], &instance->devices[i]);
    /* This is how the loader says that none of its drivers has a device. */
    if (result == VK_ERROR_INITIALIZATION_FAILED || (result >= 0 && !found))
        text_append(
            error, "a Vulkan driver is installed, but it found no device. Is its GPU there, and may this user open it? "
                   "VK_LOADER_DEBUG=all shows which drivers were tried");
    else if (result < 0)
        text_printf(error, "listing the Vulkan devices failed with %s", vulkan_result_name(result));
    return instance->device_count > 0;
}

static bool open_instance(struct instance *instance, uint32_t api_minor, bool validate, struct text *error)
{
    instance->api_minor = api_minor;
    const VkResult result = create_instance(instance, validate);
    if (result == VK_ERROR_INCOMPATIBLE_DRIVER)
        text_append(error, no_driver);
    else if (result == VK_ERROR_LAYER_NOT_PRESENT && validate)
        text_append(error, "--validate needs " VALIDATION_LAYER "; on Debian: apt-get install vulkan-validationlayers");
    else if (result != VK_SUCCESS)
        text_printf(error, "vkCreateInstance returned %s", vulkan_result_name(result));
    return result == VK_SUCCESS && find_devices(instance, error);
}

bool instance_open_for_listing(struct instance *instance, const struct gpu_options *options, struct text *error)
{
    *instance = (struct instance){.has_properties2 = true, .lists_portability = true};
    absence_read(options->without, &instance->absence);
    if (!load_vulkan(options->loader, error))
        return false;
    if (options->program.take)
        volkInitializeCustom(trace_wrap_loader(vkGetInstanceProcAddr));
    return open_instance(instance, volkGetInstanceVersion() >= VK_API_VERSION_1_1, false, error);
}

static bool are_alike(const struct physical *a, const struct physical *b)
{
    return a->properties.vendorID == b->properties.vendorID && a->properties.deviceID == b->properties.deviceID &&
           a->properties.apiVersion == b->properties.apiVersion &&
           memcmp(a->properties.pipelineCacheUUID, b->properties.pipelineCacheUUID, VK_UUID_SIZE) == 0 &&
           strcmp(a->description.identity.name, b->description.identity.name) == 0;
}

/* Vulkan 1.0 has no UUID of a device, so twins are told apart by their order. */
const struct physical *instance_open_for_device(struct instance *instance, const struct instance *listing,
                                                uint32_t index, const struct gpu_options *options, struct text *error)
{
    const struct physical *listed = &listing->devices[index];
    const uint32_t highest = !listing->api_minor ? 0 : options->highest_minor ? options->highest_minor : HIGHEST_MINOR;
    const uint32_t minor = MIN(VK_API_VERSION_MINOR(listed->properties.apiVersion), highest);
    uint32_t earlier_twins = 0;
    for (uint32_t i = 0; i < index; i++)
        earlier_twins += are_alike(&listing->devices[i], listed);
    *instance = (struct instance){.absence = listing->absence,
                                  .has_properties2 = !minor,
                                  .has_debug_utils = options->debugging.has_names,
                                  .names_all = options->debugging.names_all,
                                  .lists_portability = !options->minimal.is_on ||
                                                       profile_has(&listed->description.profile, CAP_PORTABILITY)};
    if (!open_instance(instance, minor, options->validate, error))
        return NULL;
    for (const struct physical *device = instance->devices; device < instance->devices + instance->device_count;
         device++)
        if (are_alike(device, listed) && earlier_twins-- == 0)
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
