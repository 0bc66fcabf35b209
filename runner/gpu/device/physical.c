/* Reads a physical device's identity, limits and formats into plain data. */
#include "runner/gpu/device/physical.h"

#include <string.h>

#include "runner/gpu/device/features.h"

struct properties {
    VkPhysicalDeviceProperties2 core;
    VkPhysicalDeviceMaintenance3Properties maintenance3;
    VkPhysicalDeviceMaintenance4Properties maintenance4;
    VkPhysicalDeviceSubgroupProperties subgroup;
    VkPhysicalDeviceDriverProperties driver;
    VkPhysicalDeviceFloatControlsProperties floats;
    VkPhysicalDeviceTransformFeedbackPropertiesEXT xfb;
    VkPhysicalDeviceVertexAttributeDivisorPropertiesEXT divisor_ext;
    VkPhysicalDeviceVertexAttributeDivisorProperties divisor;
    VkPhysicalDevicePortabilitySubsetPropertiesKHR portability;
    VkPhysicalDeviceMaintenance9PropertiesKHR maintenance9;
    VkPhysicalDeviceDeviceGeneratedCommandsPropertiesEXT generated;
    VkPhysicalDeviceExtendedDynamicState3PropertiesEXT dynamic3;
    VkPhysicalDeviceSampleLocationsPropertiesEXT sample_locations;
    VkPhysicalDeviceNestedCommandBufferPropertiesEXT nested;
    VkPhysicalDeviceCopyMemoryIndirectPropertiesKHR copy_indirect;
};

static void chain_if(struct properties *all, bool condition, void *structure, VkStructureType type)
{
    const VkBaseOutStructure head = {type, all->core.pNext};
    if (condition) {
        memcpy(structure, &head, sizeof head);
        all->core.pNext = structure;
    }
}

static void read_properties(struct physical *physical, struct properties *all)
{
    const struct profile *profile = &physical->description.profile;
    *all = (struct properties){.core.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    if (!physical->get_properties2) {
        all->core.properties = physical->properties;
        return;
    }
    chain_if(all, profile->api_minor >= 1 || physical_has_extension(physical, "VK_KHR_maintenance3"),
             &all->maintenance3, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES);
    chain_if(all, profile->api_minor >= 3 || physical_has_extension(physical, "VK_KHR_maintenance4"),
             &all->maintenance4, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES);
    chain_if(all, profile->api_minor >= 1, &all->subgroup, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_PROPERTIES);
    chain_if(all, profile->api_minor >= 2 || physical_has_extension(physical, "VK_KHR_driver_properties"), &all->driver,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES);
    chain_if(all, profile_has(profile, CAP_PRESERVE32), &all->floats,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FLOAT_CONTROLS_PROPERTIES);
    chain_if(all, profile_has(profile, CAP_XFB), &all->xfb,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_PROPERTIES_EXT);
    chain_if(all, profile_has(profile, CAP_DIVISOR_EXT), &all->divisor_ext,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT);
    chain_if(all, profile_has(profile, CAP_DIVISOR_KHR) || profile_has(profile, CAP_DIVISOR_CORE), &all->divisor,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES);
    chain_if(all, profile_has(profile, CAP_PORTABILITY), &all->portability,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR);
    chain_if(all, profile_has(profile, CAP_MAINTENANCE9), &all->maintenance9,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_PROPERTIES_KHR);
    chain_if(all, profile_has(profile, CAP_DGC), &all->generated,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_GENERATED_COMMANDS_PROPERTIES_EXT);
    chain_if(all, profile_has(profile, CAP_SAMPLE_LOCATIONS), &all->sample_locations,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SAMPLE_LOCATIONS_PROPERTIES_EXT);
    chain_if(all, profile_has(profile, CAP_ANY_TOPOLOGY), &all->dynamic3,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_PROPERTIES_EXT);
    chain_if(all, profile_has(profile, CAP_NESTED), &all->nested,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_NESTED_COMMAND_BUFFER_PROPERTIES_EXT);
    chain_if(all, profile_has(profile, CAP_COPY_INDIRECT), &all->copy_indirect,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_PROPERTIES_KHR);
    chain_if(all, profile_has(profile, CAP_SUBGROUP_CONTROL), &physical->subgroup_sizes,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_SIZE_CONTROL_PROPERTIES);
    chain_if(all, profile_has(profile, CAP_HOST_POINTER), &physical->host_memory,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_MEMORY_HOST_PROPERTIES_EXT);
    chain_if(all, profile_has(profile, CAP_DESCRIPTOR_BUFFER), &physical->descriptor_buffer,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT);
    chain_if(all, profile_has(profile, CAP_DESCRIPTOR_HEAP), &physical->descriptor_heap,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_PROPERTIES_EXT);
    chain_if(all, profile_has(profile, CAP_ACCELERATION), &physical->acceleration,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_PROPERTIES_KHR);
    chain_if(all, profile_has(profile, CAP_RAY_TRACING), &physical->rays,
             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_PIPELINE_PROPERTIES_KHR);
    physical->get_properties2(physical->handle, &all->core);
}

/* A driver may leave its fixed-size string unterminated. */
static void copy_driver_text(char to[DEVICE_TEXT], const char from[DEVICE_TEXT])
{
    char terminated[DEVICE_TEXT + 1] = "";
    memcpy(terminated, from, DEVICE_TEXT);
    string_copy_printable(to, DEVICE_TEXT, terminated);
}

static void print_version(char *buffer, size_t size, uint32_t version)
{
    print_to(buffer, size, "%u.%u.%u", version >> 22, VK_API_VERSION_MINOR(version), VK_API_VERSION_PATCH(version));
}

static void read_identity(const struct properties *all, struct device_identity *identity)
{
    static const char *const types[] = {"other", "integrated GPU", "discrete GPU", "virtual GPU", "CPU"};
    const VkPhysicalDeviceProperties *core = &all->core.properties;
    copy_driver_text(identity->name, core->deviceName);
    copy_driver_text(identity->driver, all->driver.driverName);
    copy_driver_text(identity->driver_info, all->driver.driverInfo);
    print_version(identity->driver_version, sizeof identity->driver_version, core->driverVersion);
    print_version(identity->api_version, sizeof identity->api_version, core->apiVersion);
    print_to(identity->type, sizeof identity->type, "%s",
             types[(uint32_t)core->deviceType < COUNT_OF(types) ? core->deviceType : 0]);
    identity->vendor_id = core->vendorID;
    identity->device_id = core->deviceID;
}

static void set_capability(struct profile *profile, enum capability capability, bool present)
{
    caps_set(&profile->capabilities, capability, present);
}

static uint64_t largest_local_heap(const VkPhysicalDeviceMemoryProperties *memory)
{
    uint64_t size = 0;
    for (uint32_t i = 0; i < memory->memoryHeapCount; i++)
        if (memory->memoryHeaps[i].flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT)
            size = MAX(size, memory->memoryHeaps[i].size);
    return size;
}

static void read_limits(const struct physical *physical, const struct properties *all, struct profile *profile)
{
    const VkPhysicalDeviceLimits *limits = &all->core.properties.limits;
    const VkConformanceVersion *conformance = &all->driver.conformanceVersion;
    profile->limits[LIMIT_ATTRIBUTES] = limits->maxVertexInputAttributes;
    profile->limits[LIMIT_BINDINGS] = limits->maxVertexInputBindings;
    profile->limits[LIMIT_OFFSET] = limits->maxVertexInputAttributeOffset;
    profile->limits[LIMIT_STRIDE] = limits->maxVertexInputBindingStride;
    profile->limits[LIMIT_INDEX] = limits->maxDrawIndexedIndexValue;
    profile->limits[LIMIT_DIVISOR] = MIN(all->divisor.sType ? all->divisor.maxVertexAttribDivisor : UINT32_MAX,
                                         all->divisor_ext.sType ? all->divisor_ext.maxVertexAttribDivisor : UINT32_MAX);
    if (!profile_has(profile, CAP_DIVISOR))
        profile->limits[LIMIT_DIVISOR] = 0;
    profile->conformance_version = CONFORMANCE_VERSION((uint32_t)conformance->major, (uint32_t)conformance->minor,
                                                       (uint32_t)conformance->subminor, (uint32_t)conformance->patch);
    profile->stride_alignment = all->portability.minVertexInputBindingStrideAlignment;
    profile->default_alpha_is_one =
        all->maintenance9.defaultVertexAttributeValue == VK_DEFAULT_VERTEX_ATTRIBUTE_VALUE_ZERO_ZERO_ZERO_ONE_KHR;
    /* The other half is for the desktop, other runs, and what each worker keeps. */
    profile->memory_budget = largest_local_heap(&physical->memory) / 2;
    profile->largest_allocation =
        MIN(all->maintenance3.sType ? all->maintenance3.maxMemoryAllocationSize : 1U << 30, profile->memory_budget);
    profile->largest_buffer = all->maintenance4.sType ? all->maintenance4.maxBufferSize : UINT64_MAX;
    profile->sparse_address_space = limits->sparseAddressSpaceSize;

    /* Position and PointSize take a location each, and floats may leave one more partly empty. */
    const uint32_t xfb_bytes =
        MIN(MIN(all->xfb.maxTransformFeedbackBufferDataSize, all->xfb.maxTransformFeedbackStreamDataSize),
            all->xfb.maxTransformFeedbackBufferDataStride);
    profile->xfb_words = MIN(xfb_bytes / 4, limits->maxVertexOutputComponents - 12) & ~3U;
}

static void read_property_capabilities(const struct physical *physical, const struct properties *all,
                                       struct profile *profile)
{
    const VkShaderStageFlags both = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;
    set_capability(profile, CAP_DGC_PIPELINES,
                   (all->generated.supportedIndirectCommandsShaderStagesPipelineBinding & both) == both);
    set_capability(profile, CAP_DGC_SHADERS,
                   (all->generated.supportedIndirectCommandsShaderStagesShaderBinding & both) == both &&
                       all->generated.maxIndirectShaderObjectCount >= 2);
    set_capability(profile, CAP_DGC_COUNT, all->generated.deviceGeneratedCommandsMultiDrawIndirectCount);
    set_capability(profile, CAP_DGC_DXGI,
                   all->generated.supportedIndirectCommandsInputModes &
                       VK_INDIRECT_COMMANDS_INPUT_MODE_DXGI_INDEX_BUFFER_EXT);
    set_capability(profile, CAP_XFB_DRAW, all->xfb.transformFeedbackDraw);
    set_capability(profile, CAP_XFB_QUERIES, all->xfb.transformFeedbackQueries);
    set_capability(profile, CAP_SHUFFLE, all->subgroup.supportedOperations & VK_SUBGROUP_FEATURE_SHUFFLE_BIT);
    set_capability(profile, CAP_SUBGROUP_SIZE,
                   physical->subgroup_sizes.requiredSubgroupSizeStages & VK_SHADER_STAGE_VERTEX_BIT);
    set_capability(profile, CAP_SAMPLE_LOCATIONS,
                   all->sample_locations.variableSampleLocations &&
                       all->sample_locations.sampleLocationSampleCounts & VK_SAMPLE_COUNT_1_BIT);
    set_capability(profile, CAP_ANY_TOPOLOGY, all->dynamic3.dynamicPrimitiveTopologyUnrestricted);
    set_capability(profile, CAP_COPY_INDIRECT, all->copy_indirect.supportedQueues & VK_QUEUE_GRAPHICS_BIT);
    if (all->nested.maxCommandBufferNestingLevel < MAX_NESTING - 1)
        set_capability(profile, CAP_NESTED_RENDERING, false);
    set_capability(profile, CAP_PRESERVE16, all->floats.shaderSignedZeroInfNanPreserveFloat16);
    set_capability(profile, CAP_PRESERVE32, all->floats.shaderSignedZeroInfNanPreserveFloat32);
    set_capability(profile, CAP_SUBGROUP, all->subgroup.supportedStages & VK_SHADER_STAGE_VERTEX_BIT);
    set_capability(profile, CAP_BALLOT, all->subgroup.supportedOperations & VK_SUBGROUP_FEATURE_BALLOT_BIT);
    set_capability(profile, CAP_DGC_XFB, all->generated.deviceGeneratedCommandsTransformFeedback);
    /* The EXT extension has no such restriction, but the property is obeyed wherever it can be queried. */
    set_capability(profile, CAP_DIVISOR_FIRST_INSTANCE,
                   all->divisor.sType ? all->divisor.supportsNonZeroFirstInstance : all->divisor_ext.sType != 0);
}

/* For a buffer of any usage that a case can give it. */
static void keep_if_external(const struct physical *physical, struct profile *profile, enum capability capability,
                             VkExternalMemoryHandleTypeFlagBits type, VkExternalMemoryFeatureFlags wanted)
{
    const VkPhysicalDeviceExternalBufferInfo info = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_BUFFER_INFO,
        .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT |
                 VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT |
                 VK_BUFFER_USAGE_TRANSFER_DST_BIT |
                 (profile_has(profile, CAP_DEVICE_ADDRESS) ? VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT : 0U),
        .handleType = type};
    VkExternalBufferProperties properties = {.sType = VK_STRUCTURE_TYPE_EXTERNAL_BUFFER_PROPERTIES};
    if (profile_has(profile, capability))
        vkGetPhysicalDeviceExternalBufferProperties(physical->handle, &info, &properties);
    set_capability(profile, capability,
                   (properties.externalMemoryProperties.externalMemoryFeatures & wanted) == wanted);
}

static void read_memory_kinds(const struct physical *physical, struct profile *profile)
{
    const VkExternalMemoryFeatureFlags both_ways =
        VK_EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT | VK_EXTERNAL_MEMORY_FEATURE_EXPORTABLE_BIT;
    for (uint32_t i = 0; i < physical->memory.memoryTypeCount; i++) {
        const VkMemoryPropertyFlags flags = physical->memory.memoryTypes[i].propertyFlags;
        if (!(flags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) || flags & UNUSABLE_MEMORY)
            continue;
        if (flags & VK_MEMORY_PROPERTY_HOST_CACHED_BIT)
            set_capability(profile, CAP_HOST_CACHED, true);
        if (flags & VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT)
            set_capability(profile, CAP_HOST_LOCAL, true);
        if (!(flags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT))
            set_capability(profile, CAP_HOST_INCOHERENT, true);
    }
    keep_if_external(physical, profile, CAP_HOST_POINTER, VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT,
                     VK_EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT);
    keep_if_external(physical, profile, CAP_MEMORY_FD, VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT, both_ways);
    keep_if_external(physical, profile, CAP_DMA_BUF, VK_EXTERNAL_MEMORY_HANDLE_TYPE_DMA_BUF_BIT_EXT, both_ways);
}

/* An extension can be listed on a version on which it cannot be enabled. */
static bool has_format_extension(const struct physical *physical, const char *extension)
{
    return extension && physical_has_extension(physical, extension) &&
           (strcmp(extension, VK_KHR_MAINTENANCE_5_EXTENSION_NAME) != 0 ||
            profile_has(&physical->description.profile, CAP_MAINTENANCE5));
}

static void read_formats(const struct physical *physical, struct profile *profile)
{
    for (enum format_id id = 0; id < FORMAT_COUNT; id++) {
        const struct format *format = &format_table[id];
        /* VUID-vkGetPhysicalDeviceFormatProperties-format-parameter */
        if (profile->api_minor < format->core_minor && !has_format_extension(physical, format->extension))
            continue;
        VkFormatProperties properties = {0};
        vkGetPhysicalDeviceFormatProperties(physical->handle, (VkFormat)format->value, &properties);
        profile->formats[id] =
            properties.bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT ? SUPPORT_VERTEX : SUPPORT_NONE;
    }
}

/* Prefers a family that can also compute, and for sparse binding the same one. */
static void choose_queues(struct physical *physical)
{
    struct profile *profile = &physical->description.profile;
    VkQueueFamilyProperties families[32];
    uint32_t count = 0;
    vkGetPhysicalDeviceQueueFamilyProperties(physical->handle, &count, NULL);
    count = MIN(count, COUNT_OF(families));
    vkGetPhysicalDeviceQueueFamilyProperties(physical->handle, &count, families);
    physical->queue_family = physical->sparse_family = NONE;
    for (uint32_t i = 0; i < count && !profile_has(profile, CAP_COMPUTE); i++) {
        if (families[i].queueFlags & VK_QUEUE_GRAPHICS_BIT) {
            physical->queue_family = i;
            set_capability(profile, CAP_COMPUTE, families[i].queueFlags & VK_QUEUE_COMPUTE_BIT);
            set_capability(profile, CAP_TIMESTAMPS, families[i].timestampValidBits);
        }
    }
    for (uint32_t i = 0; i < count; i++)
        if (families[i].queueFlags & VK_QUEUE_SPARSE_BINDING_BIT &&
            (physical->sparse_family == NONE || i == physical->queue_family))
            physical->sparse_family = i;
    physical->other_family = NONE;
    for (uint32_t i = 0; i < count; i++)
        if (i != physical->queue_family && families[i].queueFlags & (VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT))
            physical->other_family = i;
    set_capability(profile, CAP_STRICT_RESIDENCY, physical->properties.sparseProperties.residencyNonResidentStrict);
    set_capability(profile, CAP_OTHER_QUEUE, physical->other_family != NONE);
    if (physical->sparse_family == NONE)
        set_capability(profile, CAP_SPARSE_BINDING, false);
}

static VkResult read_extensions(struct physical *physical)
{
    uint32_t count = 0;
    VkResult result = vkEnumerateDeviceExtensionProperties(physical->handle, NULL, &count, NULL);
    if (result < 0)
        return result;
    physical->extensions = allocate(count, sizeof *physical->extensions);
    result = vkEnumerateDeviceExtensionProperties(physical->handle, NULL, &count, physical->extensions);
    physical->extension_count = result < 0 ? 0 : count;
    return result;
}

void physical_describe(const struct instance *instance, VkPhysicalDevice handle, struct physical *physical)
{
    struct device_description *description = &physical->description;
    struct profile *profile = &description->profile;
    memset(physical, 0, sizeof *physical);
    physical->handle = handle;
    physical->has_debug_utils = instance->has_debug_utils;
    physical->names_all = instance->names_all;
    vkGetPhysicalDeviceProperties(handle, &physical->properties);
    profile->api_minor = MIN(VK_API_VERSION_MINOR(physical->properties.apiVersion), instance->api_minor);
    if (profile->api_minor || instance->has_properties2) {
        physical->get_features2 = profile->api_minor ? vkGetPhysicalDeviceFeatures2 : vkGetPhysicalDeviceFeatures2KHR;
        physical->get_properties2 =
            profile->api_minor ? vkGetPhysicalDeviceProperties2 : vkGetPhysicalDeviceProperties2KHR;
    }
    const VkResult result = read_extensions(physical);
    vkGetPhysicalDeviceMemoryProperties(handle, &physical->memory);
    profile->capabilities = features_query(physical);
    /* No property of an absent feature is asked for. */
    absence_apply(&instance->absence, profile);

    struct properties all;
    read_properties(physical, &all);
    read_identity(&all, &description->identity);
    read_limits(physical, &all, profile);
    read_property_capabilities(physical, &all, profile);
    read_memory_kinds(physical, profile);
    read_formats(physical, profile);
    choose_queues(physical);
    absence_apply(&instance->absence, profile);
    if (result < 0)
        print_to(description->obstacle, sizeof description->obstacle, "listing its extensions returned %s",
                 vulkan_result_name(result));
    else if (physical->queue_family == NONE)
        print_to(description->obstacle, sizeof description->obstacle, "it has no graphics queue");
}
