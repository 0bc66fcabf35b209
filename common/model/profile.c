#include "common/model/profile.h"

#include <string.h>

const struct capability_info capability_table[CAP_COUNT] = {
    [CAP_VERSION_1_0] = {"VK_VERSION_1_0", NULL, NEVER},
    [CAP_FLOAT64] = {"shaderFloat64", NULL, NEVER},
    [CAP_INT64] = {"shaderInt64", NULL, NEVER},
    [CAP_INPUT16] = {"storageInputOutput16", "16bit", NEVER},
    [CAP_GEOMETRY] = {"geometryShader", "geometry", NEVER},
    [CAP_TESSELLATION] = {"tessellationShader", "tessellation", NEVER},
    [CAP_COMPUTE] = {"VK_QUEUE_COMPUTE_BIT", "compute", SINCE_1_0},
    [CAP_XFB] = {"VK_EXT_transform_feedback", "vk_ext_transform_feedback", NEVER},
    [CAP_STORES] = {"vertexPipelineStoresAndAtomics", NULL, NEVER},
    [CAP_BIND2] = {"VK_EXT_extended_dynamic_state", "vk_ext_extended_dynamic_state", SINCE_1_3},
    [CAP_DYNAMIC_INPUT] = {"VK_EXT_vertex_input_dynamic_state", "vk_ext_vertex_input_dynamic_state", NEVER},
    [CAP_LIBRARY] = {"VK_EXT_graphics_pipeline_library", "vk_ext_graphics_pipeline_library", NEVER},
    [CAP_DYNAMIC_RENDERING] = {"VK_KHR_dynamic_rendering", "vk_khr_dynamic_rendering", SINCE_1_3},
    [CAP_OBJECT] = {"VK_EXT_shader_object", "vk_ext_shader_object", NEVER},
    [CAP_DIVISOR] = {"vertexAttributeInstanceRateDivisor", "divided", SINCE_1_4},
    [CAP_DIVISOR_ZERO] = {"vertexAttributeInstanceRateZeroDivisor", "divisor0", NEVER},
    [CAP_DIVISOR_FIRST_INSTANCE] = {"supportsNonZeroFirstInstance", NULL, NEVER},
    [CAP_DIVISOR_EXT] = {"VK_EXT_vertex_attribute_divisor", "vk_ext_vertex_attribute_divisor", NEVER},
    [CAP_DIVISOR_KHR] = {"VK_KHR_vertex_attribute_divisor", "vk_khr_vertex_attribute_divisor", NEVER},
    [CAP_DIVISOR_CORE] = {"VK_VERSION_1_4", "vk_version_1_4", NEVER},
    [CAP_INDEX8] = {"indexTypeUint8", "vk_khr_index_type_uint8", SINCE_1_4},
    [CAP_LIST_RESTART] = {"primitiveTopologyListRestart", "vk_ext_primitive_topology_list_restart", NEVER},
    [CAP_FULL_INDEX] = {"fullDrawIndexUint32", NULL, SINCE_1_4},
    [CAP_MULTI_INDIRECT] = {"multiDrawIndirect", NULL, NEVER},
    [CAP_INDIRECT_FIRST_INSTANCE] = {"drawIndirectFirstInstance", NULL, SINCE_1_4},
    [CAP_INDIRECT_COUNT] = {"VK_KHR_draw_indirect_count", "vk_khr_draw_indirect_count", NEVER},
    [CAP_MULTI_DRAW] = {"VK_EXT_multi_draw", "vk_ext_multi_draw", NEVER},
    [CAP_MAINTENANCE5] = {"VK_KHR_maintenance5", "vk_khr_maintenance5", SINCE_1_4},
    [CAP_MAINTENANCE9] = {"maintenance9", "vk_khr_maintenance9", NEVER},
    [CAP_MAINTENANCE10] = {"maintenance10", "vk_khr_maintenance10", NEVER},
    [CAP_ROBUST] = {"robustBufferAccess", "robust", SINCE_1_0},
    [CAP_ROBUST2] = {"robustBufferAccess2", "vk_ext_robustness2", NEVER},
    [CAP_NULL_BUFFER] = {"nullDescriptor", "null", .on_demand = true},
    [CAP_PIPELINE_ROBUSTNESS] = {"pipelineRobustness", "vk_ext_pipeline_robustness", SINCE_1_4, .on_demand = true},
    [CAP_ATTRIBUTE_ROBUSTNESS] = {"vertexAttributeRobustness", "vk_ext_vertex_attribute_robustness", NEVER},
    [CAP_LEGACY] = {"legacyVertexAttributes", "vk_ext_legacy_vertex_attributes", NEVER},
    [CAP_DEVICE_ADDRESS] = {"bufferDeviceAddress", NULL, SINCE_1_3, .on_demand = true},
    [CAP_ADDRESS_COMMANDS] = {"VK_KHR_device_address_commands", "vk_khr_device_address_commands", .on_demand = true},
    [CAP_DGC] = {"VK_EXT_device_generated_commands", "vk_ext_device_generated_commands", .on_demand = true},
    [CAP_DGC_XFB] = {"deviceGeneratedCommandsTransformFeedback", NULL, NEVER},
    [CAP_BEYOND_STRIDE] = {"vertexAttributeAccessBeyondStride", NULL, NEVER},
    [CAP_TRIANGLE_FANS] = {"triangleFans", NULL, NEVER},
    [CAP_PORTABILITY] = {"VK_KHR_portability_subset", NULL, NEVER},
    [CAP_PRESERVE16] = {"shaderSignedZeroInfNanPreserveFloat16", NULL, NEVER},
    [CAP_PRESERVE32] = {"shaderSignedZeroInfNanPreserveFloat32", NULL, NEVER},
    [CAP_FORMATS_4444] = {"VK_EXT_4444_formats", NULL, NEVER},
    [CAP_RGBA10X6] = {"formatRgba10x6WithoutYCbCrSampler", NULL, NEVER},
    [CAP_FORMAT_PACK] = {"VK_ARM_format_pack", NULL, NEVER},
    [CAP_SPARSE_BINDING] = {"sparseBinding", NULL, .on_demand = true},
    [CAP_SPARSE_RESIDENCY] = {"sparseResidencyBuffer", NULL, .on_demand = true},
    [CAP_VERSION_1_1] = {"VK_VERSION_1_1", NULL, NEVER},
    [CAP_VERSION_1_2] = {"VK_VERSION_1_2", NULL, NEVER},
    [CAP_VERSION_1_3] = {"VK_VERSION_1_3", NULL, NEVER},
    [CAP_DRAW_PARAMETERS] = {"shaderDrawParameters", NULL, NEVER},
    [CAP_MULTIVIEW] = {"multiview", NULL, NEVER},
    [CAP_SUBGROUP] = {"vertex_stage_subgroups", NULL, NEVER},
    [CAP_BALLOT] = {"VK_SUBGROUP_FEATURE_BALLOT_BIT", NULL, NEVER},
    [CAP_MEMORY_MODEL] = {"vulkanMemoryModel", NULL, NEVER},
    [CAP_INLINE_UNIFORM] = {"inlineUniformBlock", NULL, NEVER},
    [CAP_MAINTENANCE4] = {"maintenance4", NULL, .on_demand = true},
    [CAP_MAINTENANCE6] = {"maintenance6", "vk_khr_maintenance6", .on_demand = true},
    [CAP_SYNC2] = {"synchronization2", "vk_khr_synchronization2", .on_demand = true},
    [CAP_EVENTS] = {"events", NULL, NEVER},
    [CAP_TIMELINE] = {"timelineSemaphore", NULL, .on_demand = true},
    [CAP_DYNAMIC_RESTART] = {"VK_EXT_extended_dynamic_state2", "vk_ext_extended_dynamic_state2", NEVER},
    [CAP_DYNAMIC_PATCH] = {"extendedDynamicState2PatchControlPoints", NULL, .on_demand = true},
    [CAP_ANY_TOPOLOGY] = {"dynamicPrimitiveTopologyUnrestricted", NULL, .on_demand = true},
    [CAP_PATCH_RESTART] = {"primitiveTopologyPatchListRestart", NULL, .on_demand = true},
    [CAP_RESTART_INDEX] = {"primitiveRestartIndex", "vk_ext_primitive_restart_index", .on_demand = true},
    [CAP_PROVOKING] = {"provokingVertexLast", "vk_ext_provoking_vertex", .on_demand = true},
    [CAP_XFB_DRAW] = {"transformFeedbackDraw", NULL, NEVER},
    [CAP_XFB_QUERIES] = {"transformFeedbackQueries", NULL, NEVER},
    [CAP_CONDITIONAL] = {"conditionalRendering", "vk_ext_conditional_rendering", .on_demand = true},
    [CAP_STATISTICS] = {"pipelineStatisticsQuery", NULL, .on_demand = true},
    [CAP_PRIMITIVES_QUERY] = {"primitivesGeneratedQuery", NULL, .on_demand = true},
    [CAP_PRIMITIVES_QUERY_DISCARD] = {"primitivesGeneratedQueryWithRasterizerDiscard", NULL, .on_demand = true},
    [CAP_TIMESTAMPS] = {"timestampValidBits", NULL, NEVER},
    [CAP_MULTIVIEW_GEOMETRY] = {"multiviewGeometryShader", NULL, .on_demand = true},
    [CAP_MULTIVIEW_TESSELLATION] = {"multiviewTessellationShader", NULL, .on_demand = true},
    [CAP_NESTED] = {"nestedCommandBuffer", "vk_ext_nested_command_buffer", .on_demand = true},
    [CAP_NESTED_RENDERING] = {"nestedCommandBufferRendering", NULL, .on_demand = true},
    [CAP_IMAGELESS] = {"imagelessFramebuffer", NULL, .on_demand = true},
    [CAP_RENDER_TO_SINGLE] = {"multisampledRenderToSingleSampled", NULL, .on_demand = true},
    [CAP_CACHE_CONTROL] = {"pipelineCreationCacheControl", NULL, .on_demand = true},
    [CAP_PIPELINE_BINARY] = {"pipelineBinaries", "vk_khr_pipeline_binary", .on_demand = true},
    [CAP_IDENTIFIER] = {"shaderModuleIdentifier", "vk_ext_shader_module_identifier", .on_demand = true},
    [CAP_EXECUTABLE_INFO] = {"pipelineExecutableInfo", NULL, .on_demand = true},
    [CAP_PROTECTED_ACCESS] = {"pipelineProtectedAccess", NULL, .on_demand = true},
    [CAP_SUBGROUP_CONTROL] = {"subgroupSizeControl", NULL, .on_demand = true},
    [CAP_SUBGROUP_SIZE] = {"vertex_stage_required_subgroup_size", NULL, .on_demand = true},
    [CAP_PUSH_DESCRIPTOR] = {"VK_KHR_push_descriptor", "vk_khr_push_descriptor", .on_demand = true},
    [CAP_MUTABLE] = {"mutableDescriptorType", NULL, .on_demand = true},
    [CAP_DESCRIPTOR_BUFFER] = {"descriptorBuffer", "vk_ext_descriptor_buffer", .on_demand = true},
    [CAP_DESCRIPTOR_HEAP] = {"descriptorHeap", "vk_ext_descriptor_heap", .on_demand = true},
    [CAP_MESH] = {"meshShader", "vk_ext_mesh_shader", .on_demand = true},
    [CAP_ACCELERATION] = {"accelerationStructure", NULL, .on_demand = true},
    [CAP_RAY_TRACING] = {"rayTracingPipeline", NULL, .on_demand = true},
    [CAP_COPY_INDIRECT] = {"indirectMemoryCopy", NULL, .on_demand = true},
    [CAP_HOST_CACHED] = {"host_cached_memory", NULL, NEVER},
    [CAP_HOST_LOCAL] = {"host_visible_device_memory", NULL, NEVER},
    [CAP_HOST_INCOHERENT] = {"host_non_coherent_memory", NULL, NEVER},
    [CAP_SPARSE_ALIASED] = {"sparseResidencyAliased", NULL, .on_demand = true},
    [CAP_HOST_POINTER] = {"VK_EXT_external_memory_host", NULL, .on_demand = true},
    [CAP_MEMORY_FD] = {"VK_KHR_external_memory_fd", NULL, .on_demand = true},
    [CAP_DMA_BUF] = {"VK_EXT_external_memory_dma_buf", NULL, .on_demand = true},
    [CAP_CAPTURE_REPLAY] = {"bufferDeviceAddressCaptureReplay", NULL, .on_demand = true},
    [CAP_MEMORY_PRIORITY] = {"memoryPriority", NULL, .on_demand = true},
    [CAP_ZERO_MEMORY] = {"zeroInitializeDeviceMemory", NULL, .on_demand = true},
    [CAP_FLOAT16] = {"shaderFloat16", NULL, .on_demand = true},
    [CAP_INT16] = {"shaderInt16", NULL, .on_demand = true},
    [CAP_SHUFFLE] = {"VK_SUBGROUP_FEATURE_SHUFFLE_BIT", NULL, NEVER},
    [CAP_DEPTH_CLAMP] = {"depthClamp", NULL, .on_demand = true},
    [CAP_POLYGON_MODE] = {"fillModeNonSolid", NULL, .on_demand = true},
    [CAP_POINT_POLYGONS] = {"pointPolygons", NULL, NEVER},
    [CAP_WIDE_LINES] = {"wideLines", NULL, .on_demand = true},
    [CAP_STIPPLE] = {"stippledBresenhamLines", NULL, .on_demand = true},
    [CAP_BRESENHAM] = {"bresenhamLines", NULL, .on_demand = true},
    [CAP_CLIP_CONTROL] = {"depthClipControl", NULL, .on_demand = true},
    [CAP_INHERITED_CONDITION] = {"inheritedConditionalRendering", NULL, .on_demand = true},
    [CAP_INHERITED_QUERIES] = {"inheritedQueries", NULL, .on_demand = true},
    [CAP_LOCAL_READ] = {"dynamicRenderingLocalRead", NULL, .on_demand = true},
    [CAP_OTHER_QUEUE] = {"second_queue_family", NULL, .on_demand = true},
    [CAP_ISOLINES] = {"tessellationIsolines", NULL, NEVER},
    [CAP_STRICT_RESIDENCY] = {"residencyNonResidentStrict", NULL, NEVER},
    [CAP_FEEDBACK_LOOP] = {"attachmentFeedbackLoopLayout", NULL, .on_demand = true},
    [CAP_SHADING_RATE] = {"attachmentFragmentShadingRate", NULL, .on_demand = true},
    [CAP_SAMPLE_LOCATIONS] = {"variableSampleLocations", NULL, .on_demand = true},
    [CAP_COLOR_WRITE] = {"colorWriteEnable", NULL, .on_demand = true},
    [CAP_DGC_PIPELINES] = {"supportedIndirectCommandsShaderStagesPipelineBinding", NULL, NEVER},
    [CAP_DGC_SHADERS] = {"supportedIndirectCommandsShaderStagesShaderBinding", NULL, NEVER},
    [CAP_DGC_COUNT] = {"deviceGeneratedCommandsMultiDrawIndirectCount", NULL, NEVER},
    [CAP_DGC_DXGI] = {"VK_INDIRECT_COMMANDS_INPUT_MODE_DXGI_INDEX_BUFFER_EXT", NULL, NEVER},
};

const char *const limit_names[LIMIT_COUNT] = {
    [LIMIT_ATTRIBUTES] = "maxVertexInputAttributes",  [LIMIT_BINDINGS] = "maxVertexInputBindings",
    [LIMIT_OFFSET] = "maxVertexInputAttributeOffset", [LIMIT_STRIDE] = "maxVertexInputBindingStride",
    [LIMIT_DIVISOR] = "maxVertexAttribDivisor",       [LIMIT_INDEX] = "maxDrawIndexedIndexValue",
};

uint32_t profile_required_limit(const struct profile *profile, enum limit limit)
{
    switch (limit) {
    case LIMIT_ATTRIBUTES:
        return 16;
    case LIMIT_BINDINGS:
        return profile_has(profile, CAP_PORTABILITY) ? 8 : 16;
    case LIMIT_OFFSET:
        return 2047;
    case LIMIT_STRIDE:
        return 2048;
    case LIMIT_DIVISOR:
        return profile_has(profile, CAP_DIVISOR) ? 65535 : 0;
    default:
        return profile_has(profile, CAP_FULL_INDEX) ? UINT32_MAX : (1U << 24) - 1;
    }
}

bool profile_must_have(const struct profile *profile, enum capability capability)
{
    if (capability == CAP_ROBUST && profile_has(profile, CAP_PORTABILITY))
        return false;
    /* [features-requirements]: either extension demands the feature. */
    if (capability == CAP_DIVISOR && caps_have_divisor_source(profile->capabilities))
        return true;
    return profile_is_since(profile, capability_table[capability].mandatory);
}

const struct profile *profile_generic(void)
{
    static struct profile generic;
    if (!generic.api_minor) {
        generic.api_minor = 4;
        generic.conformance_version = CONFORMANCE_VERSION(1, 4, 6, 0);
        for (enum capability capability = 0; capability < CAP_COUNT; capability++)
            caps_set(&generic.capabilities, capability, capability != CAP_PORTABILITY);
        for (enum limit limit = 0; limit < LIMIT_COUNT; limit++)
            generic.limits[limit] = profile_required_limit(&generic, limit);
        generic.xfb_words = 52;
        generic.largest_allocation = generic.memory_budget = UINT64_MAX;
        generic.largest_buffer = generic.sparse_address_space = UINT64_MAX;
        memset(generic.formats, SUPPORT_VERTEX, sizeof generic.formats);
    }
    return &generic;
}
