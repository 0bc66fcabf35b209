/* What the device says of itself: features hidden or offered, lower limits, an older version, portability. */
#include <string.h>

#include "common/util/text.h"
#include "runner/gpu/device/feature_table.h"
#include "tests/layer/fault.h"

enum { MAX_EXTENSIONS = 512 };

#define PORTABILITY "VK_KHR_portability_subset"

/* With the setting `complete`. The last ones only make their formats known. */
static const char *const offered_extensions[] = {"VK_KHR_maintenance9",
                                                 "VK_KHR_maintenance10",
                                                 "VK_EXT_vertex_attribute_robustness",
                                                 "VK_KHR_device_address_commands",
                                                 "VK_ARM_format_pack",
                                                 "VK_EXT_rgba10x6_formats",
                                                 "VK_EXT_texture_compression_astc_3d",
                                                 "VK_IMG_format_pvrtc",
                                                 "VK_NV_optical_flow",
                                                 "VK_ARM_tensors"};

static const enum capability offered_features[] = {
    CAP_INPUT16,          CAP_MAINTENANCE9,        CAP_MAINTENANCE10, CAP_ATTRIBUTE_ROBUSTNESS,
    CAP_ADDRESS_COMMANDS, CAP_INHERITED_CONDITION, CAP_FORMAT_PACK,   CAP_RGBA10X6};

static bool is_offered(const struct feature_row *row)
{
    for (uint32_t i = 0; i < COUNT_OF(offered_features); i++)
        if (offered_features[i] == row->capability)
            return true;
    return false;
}

static VkBool32 *find_feature(const void *chain, const struct feature_row *row)
{
    char *structure = row->bit.size ? (char *)find_in_chain(chain, row->bit.type) : NULL;
    return structure ? (VkBool32 *)(structure + row->bit.offset) : NULL;
}

static const char *member_of(const struct feature_row *row)
{
    const char *dot = strchr(row->bit.member, '.');
    return dot ? dot + 1 : row->bit.member;
}

static bool hides_extension(const char *name)
{
    for (const struct feature_row *row = feature_rows; row < feature_rows + feature_row_count; row++)
        for (uint32_t i = 0; i < COUNT_OF(row->extensions); i++)
            if (row->extensions[i] && strcmp(row->extensions[i], name) == 0)
                return setting_lacks(name);
    return setting_hides(name);
}

static bool is_listed(const VkExtensionProperties *list, uint32_t count, const char *name)
{
    for (uint32_t i = 0; i < count; i++)
        if (strcmp(list[i].extensionName, name) == 0)
            return true;
    return false;
}

static uint32_t list_real_extensions(VkPhysicalDevice physical, VkExtensionProperties *list)
{
    uint32_t count = MAX_EXTENSIONS - COUNT_OF(offered_extensions) - 1;
    check_below(below.vkEnumerateDeviceExtensionProperties(physical, NULL, &count, list));
    return count;
}

static uint32_t list_shown_extensions(VkPhysicalDevice physical, VkExtensionProperties *list)
{
    uint32_t count = list_real_extensions(physical, list);
    for (uint32_t i = 0; setting_has("complete") && i < COUNT_OF(offered_extensions); i++)
        if (!is_listed(list, count, offered_extensions[i]))
            print_to(list[count++].extensionName, VK_MAX_EXTENSION_NAME_SIZE, "%s", offered_extensions[i]);
    uint32_t shown = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!hides_extension(list[i].extensionName))
            list[shown++] = list[i];
    if (setting_has("portability"))
        list[shown++] = (VkExtensionProperties){PORTABILITY, 1};
    return shown;
}

static VkResult enumerate_extensions(VkPhysicalDevice physical, const char *layer, uint32_t *count,
                                     VkExtensionProperties *out)
{
    static VkExtensionProperties list[MAX_EXTENSIONS];
    if (layer)
        return below.vkEnumerateDeviceExtensionProperties(physical, layer, count, out);
    const uint32_t shown = list_shown_extensions(physical, list);
    *count = out ? MIN(*count, shown) : shown;
    if (out)
        memcpy(out, list, *count * sizeof *out);
    return *count < shown ? VK_INCOMPLETE : VK_SUCCESS;
}

/* As strict as a real driver, so that the suite cannot use what was hidden without a test noticing. */
bool disguise_check_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info, const char **extensions,
                           uint32_t *count)
{
    static VkExtensionProperties real[MAX_EXTENSIONS];
    static VkExtensionProperties shown[MAX_EXTENSIONS];
    const uint32_t real_count = list_real_extensions(physical, real);
    const uint32_t shown_count = list_shown_extensions(physical, shown);
    bool good = true;
    bool portable = false;
    *count = 0;
    extensions[(*count)++] = VK_EXT_VERTEX_INPUT_DYNAMIC_STATE_EXTENSION_NAME;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        const char *name = info->ppEnabledExtensionNames[i];
        good &= is_listed(shown, shown_count, name);
        portable |= strcmp(name, PORTABILITY) == 0;
        if (is_listed(real, real_count, name))
            extensions[(*count)++] = name;
    }
    for (const struct feature_row *feature = feature_rows; feature < feature_rows + feature_row_count; feature++) {
        VkBool32 *enabled = find_feature(info->pNext, feature);
        good &= !enabled || !*enabled || !setting_lacks(member_of(feature));
        /* The driver below would refuse these. The application has no more use for its structure. */
        if (enabled && is_offered(feature))
            *enabled = VK_FALSE;
    }
    return good && portable == setting_has("portability");
}

static void get_features(VkPhysicalDevice physical, VkPhysicalDeviceFeatures2 *all)
{
    below.vkGetPhysicalDeviceFeatures2(physical, all);
    for (const struct feature_row *feature = feature_rows; feature < feature_rows + feature_row_count; feature++) {
        VkBool32 *supported = find_feature(all, feature);
        if (supported && feature->bit.type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR)
            *supported = setting_has(member_of(feature));
        else if (supported)
            *supported =
                (*supported || (is_offered(feature) && setting_has("complete"))) && !setting_lacks(member_of(feature));
    }
}

static VkPhysicalDevice first_device;

static VkResult enumerate_devices(VkInstance instance, uint32_t *count, VkPhysicalDevice *devices)
{
    const VkResult result = below.vkEnumeratePhysicalDevices(instance, count, devices);
    if (result >= 0 && devices && *count)
        first_device = devices[0];
    return result;
}

/* With the setting `first-is-gpu`, the other devices keep their version and queues. */
static bool is_disguised(VkPhysicalDevice physical)
{
    return !setting_has("first-is-gpu") || physical == first_device;
}

static void get_queue_families(VkPhysicalDevice physical, uint32_t *count, VkQueueFamilyProperties *families)
{
    const uint32_t room = families ? *count : UINT32_MAX;
    below.vkGetPhysicalDeviceQueueFamilyProperties(physical, count, families);
    /* The second family is lavapipe's one queue again. */
    if (setting_has("complete") && room > 1 && families)
        families[1] = (VkQueueFamilyProperties){VK_QUEUE_TRANSFER_BIT, 1, .minImageTransferGranularity = {1, 1, 1}};
    *count += setting_has("complete") && room > 1;
    for (uint32_t i = 0; families && setting_has("no-graphics") && is_disguised(physical) && i < *count; i++)
        families[i].queueFlags &= ~(VkQueueFlags)VK_QUEUE_GRAPHICS_BIT;
}

static void change_properties(VkPhysicalDevice physical, VkPhysicalDeviceProperties *properties)
{
    VkPhysicalDeviceLimits *limits = &properties->limits;
    if (!is_disguised(physical))
        return;
    if (setting_has("first-is-gpu")) {
        properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
        print_to(properties->deviceName, sizeof properties->deviceName, "Disguised GPU");
    }
    if (setting_value("api"))
        properties->apiVersion = VK_MAKE_API_VERSION(0, 1, setting_number("api", 0), 0);
    if (setting_has("odd-name"))
        print_to(properties->deviceName, sizeof properties->deviceName,
                 "</script><b>GPU & \"Co\", 'x' \xff\xfe\x1b[31m\nline ]]>");
    /* lavapipe's arrays end at its own limits. */
    limits->maxVertexInputAttributes = MIN(limits->maxVertexInputAttributes, setting_number("attributes", UINT32_MAX));
    limits->maxVertexInputBindings = MIN(limits->maxVertexInputBindings, setting_number("bindings", UINT32_MAX));
    limits->maxVertexInputBindingStride = setting_number("stride", limits->maxVertexInputBindingStride);
    limits->maxVertexInputAttributeOffset = setting_number("offset", limits->maxVertexInputAttributeOffset);
    limits->maxVertexOutputComponents = setting_number("outputs", limits->maxVertexOutputComponents);
    if (setting_lacks("fullDrawIndexUint32"))
        limits->maxDrawIndexedIndexValue = (1U << 24) - 1;
    if (active_fault()->limits)
        active_fault()->limits(limits);
}

static void get_properties(VkPhysicalDevice physical, VkPhysicalDeviceProperties *properties)
{
    below.vkGetPhysicalDeviceProperties(physical, properties);
    change_properties(physical, properties);
}

static void change_chained_properties(VkBaseOutStructure *link)
{
    const bool complete = setting_has("complete");
    const bool has_first_instance = complete && !setting_hides("supportsNonZeroFirstInstance");
    if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR) {
        ((VkPhysicalDevicePortabilitySubsetPropertiesKHR *)link)->minVertexInputBindingStrideAlignment =
            setting_number("alignment", 4);
    } else if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES) {
        VkPhysicalDeviceVertexAttributeDivisorProperties *divisor = (void *)link;
        divisor->supportsNonZeroFirstInstance |= has_first_instance;
        divisor->maxVertexAttribDivisor = setting_number("divisor", divisor->maxVertexAttribDivisor);
    } else if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES) {
        ((VkPhysicalDeviceVulkan14Properties *)link)->supportsNonZeroFirstInstance |= has_first_instance;
    } else if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT) {
        uint32_t *largest = &((VkPhysicalDeviceVertexAttributeDivisorPropertiesEXT *)link)->maxVertexAttribDivisor;
        *largest = setting_number("divisor", *largest);
    } else if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_PROPERTIES_KHR) {
        ((VkPhysicalDeviceMaintenance9PropertiesKHR *)link)->defaultVertexAttributeValue =
            VK_DEFAULT_VERTEX_ATTRIBUTE_VALUE_ZERO_ZERO_ZERO_ONE_KHR;
    } else if (setting_value("buffer-mib") &&
               link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES) {
        VkDeviceSize *largest = &((VkPhysicalDeviceMaintenance4Properties *)link)->maxBufferSize;
        *largest = MIN(*largest, (VkDeviceSize)setting_number("buffer-mib", 0) << 20);
    } else if (complete && link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES) {
        ((VkPhysicalDeviceMaintenance3Properties *)link)->maxMemoryAllocationSize = UINT64_C(8) << 30;
    } else if (complete && link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES) {
        ((VkPhysicalDeviceVulkan11Properties *)link)->maxMemoryAllocationSize = UINT64_C(8) << 30;
    } else if (complete && link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES) {
        ((VkPhysicalDeviceDriverProperties *)link)->conformanceVersion = (VkConformanceVersion){1, 4, 6, 0};
    }
}

static void get_properties2(VkPhysicalDevice physical, VkPhysicalDeviceProperties2 *all)
{
    below.vkGetPhysicalDeviceProperties2(physical, all);
    change_properties(physical, &all->properties);
    for (VkBaseOutStructure *link = all->pNext; link; link = link->pNext)
        change_chained_properties(link);
}

static void get_format_properties(VkPhysicalDevice physical, VkFormat format, VkFormatProperties *properties)
{
    const enum format_id id = format_of(format);
    const struct fault *fault = active_fault();
    *properties = (VkFormatProperties){0};
    /* lavapipe may not know the formats of offered extensions. */
    if (format_table[id].core_minor != FORMAT_NOT_CORE)
        below.vkGetPhysicalDeviceFormatProperties(physical, format, properties);
    if (setting_has("complete") && format_is_fetchable(id))
        properties->bufferFeatures |= VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT;
    if (setting_lacks(format_name(id)))
        properties->bufferFeatures &= ~(VkFormatFeatureFlags)VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT;
    if (fault->misreports_format && fault->format == id)
        properties->bufferFeatures ^= VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT;
}

static void get_format_properties2(VkPhysicalDevice physical, VkFormat format, VkFormatProperties2 *all)
{
    VkFormatProperties3 *wide = (void *)find_in_chain(all, VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3);
    get_format_properties(physical, format, &all->formatProperties);
    if (wide) {
        wide->linearTilingFeatures = all->formatProperties.linearTilingFeatures;
        wide->optimalTilingFeatures = all->formatProperties.optimalTilingFeatures;
        wide->bufferFeatures = all->formatProperties.bufferFeatures;
    }
}

const struct hook disguise_hooks[] = {
    HOOK(EnumerateDeviceExtensionProperties, enumerate_extensions),
    HOOK(EnumeratePhysicalDevices, enumerate_devices),
    HOOK(GetPhysicalDeviceQueueFamilyProperties, get_queue_families),
    HOOK(GetPhysicalDeviceFeatures2, get_features),
    HOOK(GetPhysicalDeviceFeatures2KHR, get_features),
    HOOK(GetPhysicalDeviceProperties2KHR, get_properties2),
    HOOK(GetPhysicalDeviceProperties, get_properties),
    HOOK(GetPhysicalDeviceProperties2, get_properties2),
    HOOK(GetPhysicalDeviceFormatProperties, get_format_properties),
    HOOK(GetPhysicalDeviceFormatProperties2, get_format_properties2),
    {NULL, NULL},
};
