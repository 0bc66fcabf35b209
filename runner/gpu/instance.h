/* The instance, and what is known of a physical device. */
#ifndef VICT_RUNNER_GPU_INSTANCE_H
#define VICT_RUNNER_GPU_INSTANCE_H

#include "runner/gpu/gpu.h"
#include "runner/gpu/vulkan.h"

struct validation_message {
    char *id;
    char *text;
};

struct validation_log {
    bool old_layer; /* from before Vulkan 1.4 */
    uint32_t count;
    struct validation_message *messages;
};

struct instance {
    VkInstance handle;
    VkDebugUtilsMessengerEXT messenger;
    struct validation_log log;
    uint32_t api_minor;
    bool has_properties2; /* VK_KHR_get_physical_device_properties2 is enabled */
    /* All of its devices, in the loader's order. */
    uint32_t device_count;
    struct physical *devices;
};

struct physical {
    VkPhysicalDevice handle;
    struct device_description description;
    uint32_t extension_count;
    VkExtensionProperties *extensions;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    uint32_t queue_family;
    uint32_t sparse_family; /* or NONE */
    /* NULL on Vulkan 1.0 without VK_KHR_get_physical_device_properties2. */
    PFN_vkGetPhysicalDeviceFeatures2 get_features2;
    PFN_vkGetPhysicalDeviceProperties2 get_properties2;
};

const char *vulkan_result_name(VkResult result);

/*
 * Some drivers refuse an instance of a version that they do not have, and the loader then leaves them out. So the
 * devices are listed by an instance of 1.1 at most, and each is used through one of its own version.
 * An instance must not move while it is open. Close it whatever these return.
 */
bool instance_open_for_listing(struct instance *instance, const char *loader, struct text *error);
/* Returns the same device as the new instance sees it, or NULL. */
const struct physical *instance_open_for_device(struct instance *instance, const struct instance *listing,
                                                uint32_t index, bool validate, struct text *error);
void instance_close(struct instance *instance);

void physical_describe(const struct instance *instance, VkPhysicalDevice handle, struct physical *physical);
bool physical_has_extension(const struct physical *physical, const char *name);

VkDebugUtilsMessengerCreateInfoEXT validation_messenger_info(struct validation_log *log);
/* Empties the log into the result, which may be NULL. */
void validation_report(struct validation_log *log, const struct test_case *c, struct result *result);

#endif
