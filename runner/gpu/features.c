#include "runner/gpu/features.h"

#include <stdlib.h>
#include <string.h>

struct feature_bit {
    VkStructureType type;
    size_t size; /* 0 if there is no bit */
    size_t offset;
};

#define BIT(type, structure, member)                                                                                   \
    {                                                                                                                  \
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##type, sizeof(VkPhysicalDevice##structure),                                 \
            offsetof(VkPhysicalDevice##structure, member)                                                              \
    }
#define CORE_BIT(member) .core = SINCE_1_0, .bit = BIT(FEATURES_2, Features2, features.member)

/* Each capability comes after those that it rests on. */
static const struct source {
    enum capability capability;
    enum since core;
    const char *extensions[2]; /* either will do; the older comes first, which more tools know */
    struct feature_bit bit;
    bool core_has_no_bit;
    uint64_t rests_on;
    uint32_t lowest_minor;
} sources[] = {
    {CAP_FLOAT64, CORE_BIT(shaderFloat64)},
    {CAP_INT64, CORE_BIT(shaderInt64)},
    {CAP_GEOMETRY, CORE_BIT(geometryShader)},
    {CAP_TESSELLATION, CORE_BIT(tessellationShader)},
    {CAP_STORES, CORE_BIT(vertexPipelineStoresAndAtomics)},
    {CAP_FULL_INDEX, CORE_BIT(fullDrawIndexUint32)},
    {CAP_MULTI_INDIRECT, CORE_BIT(multiDrawIndirect)},
    {CAP_INDIRECT_FIRST_INSTANCE, CORE_BIT(drawIndirectFirstInstance)},
    {CAP_ROBUST, CORE_BIT(robustBufferAccess)},
    {CAP_SPARSE_BINDING, CORE_BIT(sparseBinding)},
    {CAP_SPARSE_RESIDENCY, CORE_BIT(sparseResidencyBuffer)},
    {CAP_INPUT16, .core = SINCE_1_1, .extensions = {"VK_KHR_16bit_storage"},
     .bit = BIT(16BIT_STORAGE_FEATURES, 16BitStorageFeatures, storageInputOutput16)},
    {CAP_XFB, .extensions = {"VK_EXT_transform_feedback"},
     .bit = BIT(TRANSFORM_FEEDBACK_FEATURES_EXT, TransformFeedbackFeaturesEXT, transformFeedback)},
    {CAP_BIND2, .core = SINCE_1_3, .extensions = {"VK_EXT_extended_dynamic_state"}, .core_has_no_bit = true,
     .bit = BIT(EXTENDED_DYNAMIC_STATE_FEATURES_EXT, ExtendedDynamicStateFeaturesEXT, extendedDynamicState)},
    {CAP_DYNAMIC_INPUT, .extensions = {"VK_EXT_vertex_input_dynamic_state"},
     .bit = BIT(VERTEX_INPUT_DYNAMIC_STATE_FEATURES_EXT, VertexInputDynamicStateFeaturesEXT, vertexInputDynamicState)},
    {CAP_LIBRARY, .extensions = {"VK_EXT_graphics_pipeline_library"},
     .bit = BIT(GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT, GraphicsPipelineLibraryFeaturesEXT, graphicsPipelineLibrary)},
    {CAP_DYNAMIC_RENDERING, .core = SINCE_1_3, .extensions = {"VK_KHR_dynamic_rendering"},
     .bit = BIT(DYNAMIC_RENDERING_FEATURES, DynamicRenderingFeatures, dynamicRendering)},
    {CAP_OBJECT, .extensions = {"VK_EXT_shader_object"}, .rests_on = CAP_BIT(CAP_DYNAMIC_RENDERING),
     .bit = BIT(SHADER_OBJECT_FEATURES_EXT, ShaderObjectFeaturesEXT, shaderObject)},
    {CAP_DIVISOR_EXT, .extensions = {"VK_EXT_vertex_attribute_divisor"}},
    {CAP_DIVISOR_KHR, .extensions = {"VK_KHR_vertex_attribute_divisor"}},
    {CAP_DIVISOR_CORE, .core = SINCE_1_4},
    {CAP_DIVISOR,
     .bit = BIT(VERTEX_ATTRIBUTE_DIVISOR_FEATURES, VertexAttributeDivisorFeatures, vertexAttributeInstanceRateDivisor)},
    {CAP_DIVISOR_ZERO, .bit = BIT(VERTEX_ATTRIBUTE_DIVISOR_FEATURES, VertexAttributeDivisorFeatures,
                                  vertexAttributeInstanceRateZeroDivisor)},
    {CAP_INDEX8, .core = SINCE_1_4, .extensions = {"VK_EXT_index_type_uint8", "VK_KHR_index_type_uint8"},
     .bit = BIT(INDEX_TYPE_UINT8_FEATURES, IndexTypeUint8Features, indexTypeUint8)},
    {CAP_LIST_RESTART, .extensions = {"VK_EXT_primitive_topology_list_restart"},
     .bit = BIT(PRIMITIVE_TOPOLOGY_LIST_RESTART_FEATURES_EXT, PrimitiveTopologyListRestartFeaturesEXT,
                primitiveTopologyListRestart)},
    {CAP_INDIRECT_COUNT, .extensions = {"VK_KHR_draw_indirect_count"}},
    {CAP_MULTI_DRAW, .extensions = {"VK_EXT_multi_draw"},
     .bit = BIT(MULTI_DRAW_FEATURES_EXT, MultiDrawFeaturesEXT, multiDraw)},
    {CAP_MAINTENANCE5, .core = SINCE_1_4, .extensions = {"VK_KHR_maintenance5"}, .lowest_minor = 1,
     .rests_on = CAP_BIT(CAP_DYNAMIC_RENDERING),
     .bit = BIT(MAINTENANCE_5_FEATURES, Maintenance5Features, maintenance5)},
    {CAP_MAINTENANCE9, .extensions = {"VK_KHR_maintenance9"},
     .bit = BIT(MAINTENANCE_9_FEATURES_KHR, Maintenance9FeaturesKHR, maintenance9)},
    {CAP_MAINTENANCE10, .extensions = {"VK_KHR_maintenance10"},
     .bit = BIT(MAINTENANCE_10_FEATURES_KHR, Maintenance10FeaturesKHR, maintenance10)},
    {CAP_ROBUST2, .extensions = {"VK_EXT_robustness2", "VK_KHR_robustness2"}, .rests_on = CAP_BIT(CAP_ROBUST),
     .bit = BIT(ROBUSTNESS_2_FEATURES_EXT, Robustness2FeaturesEXT, robustBufferAccess2)},
    {CAP_NULL_BUFFER, .extensions = {"VK_EXT_robustness2", "VK_KHR_robustness2"},
     .bit = BIT(ROBUSTNESS_2_FEATURES_EXT, Robustness2FeaturesEXT, nullDescriptor)},
    {CAP_PIPELINE_ROBUSTNESS, .core = SINCE_1_4, .extensions = {"VK_EXT_pipeline_robustness"},
     .bit = BIT(PIPELINE_ROBUSTNESS_FEATURES, PipelineRobustnessFeatures, pipelineRobustness)},
    {CAP_ATTRIBUTE_ROBUSTNESS, .extensions = {"VK_EXT_vertex_attribute_robustness"},
     .bit = BIT(VERTEX_ATTRIBUTE_ROBUSTNESS_FEATURES_EXT, VertexAttributeRobustnessFeaturesEXT,
                vertexAttributeRobustness)},
    {CAP_LEGACY, .extensions = {"VK_EXT_legacy_vertex_attributes"}, .rests_on = CAP_BIT(CAP_DYNAMIC_INPUT),
     .bit = BIT(LEGACY_VERTEX_ATTRIBUTES_FEATURES_EXT, LegacyVertexAttributesFeaturesEXT, legacyVertexAttributes)},
    {CAP_DEVICE_ADDRESS, .core = SINCE_1_2,
     .bit = BIT(BUFFER_DEVICE_ADDRESS_FEATURES, BufferDeviceAddressFeatures, bufferDeviceAddress)},
    {CAP_ADDRESS_COMMANDS, .extensions = {"VK_KHR_device_address_commands"}, .lowest_minor = 3,
     .rests_on = CAP_BIT(CAP_DEVICE_ADDRESS),
     .bit = BIT(DEVICE_ADDRESS_COMMANDS_FEATURES_KHR, DeviceAddressCommandsFeaturesKHR, deviceAddressCommands)},
    {CAP_GENERATED, .extensions = {"VK_EXT_device_generated_commands"}, .lowest_minor = 3,
     .rests_on = CAP_BIT(CAP_DEVICE_ADDRESS) | CAP_BIT(CAP_MAINTENANCE5),
     .bit = BIT(DEVICE_GENERATED_COMMANDS_FEATURES_EXT, DeviceGeneratedCommandsFeaturesEXT, deviceGeneratedCommands)},
    {CAP_PORTABILITY, .extensions = {"VK_KHR_portability_subset"}},
    {CAP_BEYOND_STRIDE, .extensions = {"VK_KHR_portability_subset"},
     .bit = BIT(PORTABILITY_SUBSET_FEATURES_KHR, PortabilitySubsetFeaturesKHR, vertexAttributeAccessBeyondStride)},
    {CAP_TRIANGLE_FANS, .extensions = {"VK_KHR_portability_subset"},
     .bit = BIT(PORTABILITY_SUBSET_FEATURES_KHR, PortabilitySubsetFeaturesKHR, triangleFans)},
    {CAP_PRESERVE16, .core = SINCE_1_2, .extensions = {"VK_KHR_shader_float_controls"}},
    {CAP_PRESERVE32, .core = SINCE_1_2, .extensions = {"VK_KHR_shader_float_controls"}},
    {CAP_FORMATS_4444, .core = SINCE_1_3, .extensions = {"VK_EXT_4444_formats"}},
    {CAP_RGBA10X6, .extensions = {"VK_EXT_rgba10x6_formats"},
     .bit = BIT(RGBA10X6_FORMATS_FEATURES_EXT, RGBA10X6FormatsFeaturesEXT, formatRgba10x6WithoutYCbCrSampler)},
    {CAP_FORMAT_PACK, .extensions = {"VK_ARM_format_pack"},
     .bit = BIT(FORMAT_PACK_FEATURES_ARM, FormatPackFeaturesARM, formatPack)},
    {CAP_VERSION_1_1, .core = SINCE_1_1},
    {CAP_VERSION_1_2, .core = SINCE_1_2},
    {CAP_VERSION_1_3, .core = SINCE_1_3},
    {CAP_DRAW_PARAMETERS, .core = SINCE_1_1,
     .bit = BIT(SHADER_DRAW_PARAMETERS_FEATURES, ShaderDrawParametersFeatures, shaderDrawParameters)},
    {CAP_MULTIVIEW, .core = SINCE_1_1, .bit = BIT(MULTIVIEW_FEATURES, MultiviewFeatures, multiview)},
    {CAP_MEMORY_MODEL, .core = SINCE_1_2,
     .bit = BIT(VULKAN_MEMORY_MODEL_FEATURES, VulkanMemoryModelFeatures, vulkanMemoryModel)},
    {CAP_INLINE_UNIFORM, .core = SINCE_1_3,
     .bit = BIT(INLINE_UNIFORM_BLOCK_FEATURES, InlineUniformBlockFeatures, inlineUniformBlock)},
};

/* VUID-vkCreateDevice-ppEnabledExtensionNames-01387. Each comes after those that bring it in. */
static const struct {
    const char *extension;
    const char *depends_on;
} dependencies[] = {
    {"VK_KHR_16bit_storage", "VK_KHR_storage_buffer_storage_class"},
    {"VK_EXT_graphics_pipeline_library", "VK_KHR_pipeline_library"},
    {"VK_KHR_dynamic_rendering", "VK_KHR_depth_stencil_resolve"},
    {"VK_KHR_depth_stencil_resolve", "VK_KHR_create_renderpass2"},
    {"VK_KHR_create_renderpass2", "VK_KHR_multiview"},
    {"VK_KHR_create_renderpass2", "VK_KHR_maintenance2"},
    {"VK_EXT_rgba10x6_formats", "VK_KHR_sampler_ycbcr_conversion"},
    {"VK_KHR_sampler_ycbcr_conversion", "VK_KHR_maintenance1"},
    {"VK_KHR_sampler_ycbcr_conversion", "VK_KHR_bind_memory2"},
    {"VK_KHR_sampler_ycbcr_conversion", "VK_KHR_get_memory_requirements2"},
};

bool physical_has_extension(const struct physical *physical, const char *name)
{
    for (uint32_t i = 0; i < physical->extension_count; i++)
        if (strncmp(physical->extensions[i].extensionName, name, VK_MAX_EXTENSION_NAME_SIZE) == 0)
            return true;
    return false;
}

static const char *listed_extension(const struct physical *physical, const struct source *source)
{
    for (uint32_t i = 0; i < COUNT_OF(source->extensions); i++)
        if (source->extensions[i] && physical_has_extension(physical, source->extensions[i]))
            return source->extensions[i];
    return NULL;
}

static bool is_core(const struct physical *physical, const struct source *source)
{
    return profile_is_since(&physical->description.profile, source->core);
}

/* The two divisor features belong to whichever of their three sources is there. */
static bool is_defined(const struct physical *physical, const struct source *source, uint64_t capabilities)
{
    if (source->capability == CAP_DIVISOR || source->capability == CAP_DIVISOR_ZERO)
        return (capabilities & CAPS_DIVISOR_SOURCES) != 0;
    /* Of the extensions here, only this one does without VK_KHR_get_physical_device_properties2. */
    if (!physical->get_features2 && source->core != SINCE_1_0 && source->capability != CAP_INDIRECT_COUNT)
        return false;
    return physical->description.profile.api_minor >= source->lowest_minor &&
           (is_core(physical, source) || listed_extension(physical, source));
}

static bool has_bit(const struct physical *physical, const struct source *source)
{
    return source->bit.size && !(source->core_has_no_bit && !listed_extension(physical, source));
}

/* Adds the bit's structure to the chain if it is not there yet. */
static VkBool32 *find_bit(VkBaseOutStructure **chain, const struct feature_bit *bit)
{
    while (*chain && (*chain)->sType != bit->type)
        chain = &(*chain)->pNext;
    if (!*chain) {
        *chain = allocate(1, bit->size);
        (*chain)->sType = bit->type;
    }
    return (VkBool32 *)((char *)*chain + bit->offset);
}

void feature_request_free(struct feature_request *request)
{
    while (request->chain) {
        VkBaseOutStructure *next = request->chain->pNext;
        free(request->chain);
        request->chain = next;
    }
}

uint64_t features_query(const struct physical *physical)
{
    struct feature_request query = {0};
    uint64_t defined = 0;
    for (const struct source *source = sources; source < sources + COUNT_OF(sources); source++) {
        if (!is_defined(physical, source, defined))
            continue;
        defined |= CAP_BIT(source->capability);
        if (has_bit(physical, source))
            find_bit(&query.chain, &source->bit);
    }
    VkPhysicalDeviceFeatures2 *features = (VkPhysicalDeviceFeatures2 *)query.chain;
    if (physical->get_features2)
        physical->get_features2(physical->handle, features);
    else
        vkGetPhysicalDeviceFeatures(physical->handle, &features->features);

    uint64_t supported = 0;
    for (const struct source *source = sources; source < sources + COUNT_OF(sources); source++)
        if (defined & CAP_BIT(source->capability) && !(source->rests_on & ~supported) &&
            (!has_bit(physical, source) || *find_bit(&query.chain, &source->bit)))
            supported |= CAP_BIT(source->capability);
    feature_request_free(&query);
    if (!(supported & CAP_BIT(CAP_PORTABILITY)))
        supported |= CAP_BIT(CAP_BEYOND_STRIDE) | CAP_BIT(CAP_TRIANGLE_FANS);
    return supported;
}

uint64_t features_choose(const struct profile *profile, uint64_t enabled, uint64_t needed)
{
    /* These change how a driver binds buffers, so only the cases that use them get them. */
    const uint64_t by_address = CAP_BIT(CAP_ADDRESS_COMMANDS) | CAP_BIT(CAP_GENERATED);
    const uint64_t on_demand =
        by_address | CAPS_FAR_BY_SPARSE | CAP_BIT(CAP_NULL_BUFFER) | CAP_BIT(CAP_PIPELINE_ROBUSTNESS);
    uint64_t chosen = (profile->capabilities & ~CAPS_OPT_IN & ~on_demand) | enabled | (needed & on_demand);
    if (needed & by_address)
        chosen |= CAP_BIT(CAP_DEVICE_ADDRESS);
    for (int newest = CAP_DIVISOR_CORE; newest >= CAP_DIVISOR_EXT && !(chosen & CAPS_DIVISOR_SOURCES); newest--)
        chosen |= profile->capabilities & CAP_BIT(newest);
    return chosen;
}

static bool is_requested(const struct feature_request *request, const char *name)
{
    for (uint32_t i = 0; i < request->extension_count; i++)
        if (strcmp(request->extensions[i], name) == 0)
            return true;
    return false;
}

static void request_extension(const struct physical *physical, const char *name, struct feature_request *request)
{
    if (name && physical_has_extension(physical, name) && !is_requested(request, name))
        request->extensions[request->extension_count++] = name;
}

void feature_request_make(const struct physical *physical, uint64_t capabilities, struct feature_request *request)
{
    *request = (struct feature_request){0};
    find_bit(&request->chain, &sources[0].bit);
    for (const struct source *source = sources; source < sources + COUNT_OF(sources); source++) {
        if (!(capabilities & CAP_BIT(source->capability)) || !is_defined(physical, source, capabilities))
            continue;
        request_extension(physical, listed_extension(physical, source), request);
        if (has_bit(physical, source))
            *find_bit(&request->chain, &source->bit) = VK_TRUE;
    }
    /* Before Vulkan 1.1, its formats are known only with this extension. */
    if (physical->get_features2 && !physical->description.profile.api_minor)
        request_extension(physical, "VK_KHR_sampler_ycbcr_conversion", request);
    for (uint32_t i = 0; i < COUNT_OF(dependencies); i++)
        if (is_requested(request, dependencies[i].extension))
            request_extension(physical, dependencies[i].depends_on, request);
}
