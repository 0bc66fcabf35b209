#include "common/model/part_rows.h"

#include "common/model/tags.h"
#include "common/util/text.h"

static const struct choice readbacks[READBACK_COUNT] = {[READBACK_AUTO] = {"auto"},
                                                        [READBACK_XFB] = {"xfb", {CAP_XFB}},
                                                        [READBACK_STORAGE] = {"storage", {CAP_STORES}},
                                                        [READBACK_COLOR] = {"color"},
                                                        [READBACK_POSITION] = {"position"}};
static const struct choice preferences[READBACK_COUNT] = {[READBACK_AUTO] = {"auto"},
                                                          [READBACK_XFB] = {"xfb"},
                                                          [READBACK_STORAGE] = {"storage"},
                                                          [READBACK_COLOR] = {"color"},
                                                          [READBACK_POSITION] = {"position"}};

static const struct choice pass_styles[PASS_STYLE_COUNT] = {[PASS_STYLE_USUAL] = {"usual"},
                                                            [PASS_STYLE_2] = {"version2", {CAP_VERSION_1_2}},
                                                            [PASS_STYLE_IMAGELESS] = {"imageless", {CAP_IMAGELESS}}};

enum { NOT_FOR_LIBRARIES = 1 };

/* Binaries need an extension only for pipelines. */
static const struct choice pipeline_sources[FROM_COUNT] = {
    [FROM_SHARED_CACHE] = {"shared_cache"},
    [FROM_NO_CACHE] = {"no_cache"},
    [FROM_RELOADED_CACHE] = {"reloaded_cache"},
    [FROM_MERGED_CACHE] = {"merged_cache"},
    [FROM_PROBE] = {"probe", {CAP_CACHE_CONTROL}},
    [FROM_IDENTIFIERS] = {"identifiers", {CAP_IDENTIFIER}},
    [FROM_BINARIES] = {"binaries", .traits = NOT_FOR_LIBRARIES},
    [FROM_INLINE_CODE] = {"inline_code", {CAP_MAINTENANCE5}},
    [FROM_BASE] = {"base", .traits = NOT_FOR_LIBRARIES},
    [FROM_BATCH] = {"batch", .traits = NOT_FOR_LIBRARIES},
    [FROM_BASE_IN_BATCH] = {"base_in_batch", .traits = NOT_FOR_LIBRARIES}};

static const struct choice lifetimes[LIFETIME_COUNT] = {[LIFETIME_USUAL] = {"nothing"},
                                                        [LIFETIME_MODULES] = {"modules"},
                                                        [LIFETIME_LAYOUTS] = {"layouts", {CAP_MAINTENANCE4}},
                                                        [LIFETIME_RENDER_PASS] = {"render_pass"},
                                                        [LIFETIME_CACHE] = {"cache"},
                                                        [LIFETIME_ARGUMENTS] = {"arguments"},
                                                        [LIFETIME_PIPELINES] = {"pipelines"},
                                                        [LIFETIME_BUFFERS] = {"buffers"}};

static const struct choice descriptor_styles[DESCRIPTORS_COUNT] = {
    [DESCRIPTORS_SETS] = {"sets"},
    [DESCRIPTORS_SETS_2] = {"sets2", {CAP_MAINTENANCE6}},
    [DESCRIPTORS_ARRAYS] = {"arrays"},
    [DESCRIPTORS_MUTABLE] = {"mutable", {CAP_MUTABLE}},
    [DESCRIPTORS_PUSHED] = {"pushed", {CAP_PUSH_DESCRIPTOR}},
    [DESCRIPTORS_TEMPLATE] = {"template", {CAP_PUSH_DESCRIPTOR}},
    [DESCRIPTORS_BUFFER] = {"buffer", {CAP_DESCRIPTOR_BUFFER}},
    [DESCRIPTORS_HEAP] = {"heap", {CAP_DESCRIPTOR_HEAP}}};

static const struct choice submissions[SUBMISSION_COUNT] = {[SUBMISSION_USUAL] = {"usual"},
                                                            [SUBMISSION_2] = {"version2", {CAP_SYNC2}},
                                                            [SUBMISSION_BATCHES] = {"batches"},
                                                            [SUBMISSION_GROUP] = {"device_group", {CAP_VERSION_1_1}},
                                                            [SUBMISSION_TIMELINE] = {"timeline", {CAP_TIMELINE}},
                                                            [SUBMISSION_SEMAPHORES] = {"semaphores"}};

static const struct choice command_usages[COMMANDS_USAGE_COUNT] = {
    [COMMANDS_USUAL] = {"usual"}, [COMMANDS_ONE_TIME] = {"one_time"}, [COMMANDS_SIMULTANEOUS] = {"simultaneous"}};

static const struct choice recyclings[RECYCLE_COUNT] = {
    [RECYCLE_RESET] = {"reset"},        [RECYCLE_RELEASE] = {"release"},           [RECYCLE_BEGIN] = {"begin"},
    [RECYCLE_POOL] = {"pool"},          [RECYCLE_POOL_RELEASE] = {"pool_release"}, [RECYCLE_FREE] = {"free"},
    [RECYCLE_ABANDONED] = {"abandoned"}};

static const struct choice rasterizers[RASTERIZER_COUNT] = {
    [RASTERIZER_USUAL] = {"usual"},
    [RASTERIZER_ON] = {"on"},
    [RASTERIZER_DEPTH_CLAMP] = {"depth_clamp", {CAP_DEPTH_CLAMP}},
    [RASTERIZER_POLYGON_LINES] = {"polygon_lines", {CAP_POLYGON_MODE}},
    [RASTERIZER_POLYGON_POINTS] = {"polygon_points", {CAP_POLYGON_MODE, CAP_POINT_POLYGONS}},
    [RASTERIZER_WIDE_LINES] = {"wide_lines", {CAP_WIDE_LINES}},
    [RASTERIZER_STIPPLE] = {"stipple", {CAP_STIPPLE}},
    [RASTERIZER_NEGATIVE_DEPTH] = {"negative_depth", {CAP_CLIP_CONTROL}}};

static const struct choice argument_memories[] = {[MEMORY_USUAL] = {"usual"},
                                                  [MEMORY_HOST_COHERENT] = {"host_coherent"},
                                                  [MEMORY_HOST_CACHED] = {"host_cached", {CAP_HOST_CACHED}},
                                                  [MEMORY_HOST_INCOHERENT] = {"host_incoherent", {CAP_HOST_INCOHERENT}},
                                                  [MEMORY_HOST_LOCAL] = {"host_local", {CAP_HOST_LOCAL}},
                                                  [MEMORY_LAST_TYPE] = {"last_type"},
                                                  [MEMORY_DEDICATED] = {"dedicated", {CAP_VERSION_1_1}},
                                                  [MEMORY_SPARSE] = {"sparse", {CAP_SPARSE_BINDING}}};

static bool has_views(const struct item *item)
{
    const struct test_case *c = item->data;
    return c->view_mask != 0;
}

static const struct field options_fields[] = {
    {"readback", TYPE_CHOICE, AT(test_case, readback), CHOICES(readbacks)},
    {"prefer", TYPE_CHOICE, AT(test_case, preferred), CHOICES(preferences)},
    {"dynamicRendering", TYPE_FLAG, AT(test_case, dynamic_rendering), .needs = {CAP_DYNAMIC_RENDERING}},
    {"viewMask", TYPE_NUMBER, AT(test_case, view_mask), .needs = {CAP_MULTIVIEW}, .tags = TAG_BIT(TAG_MULTIVIEW)},
    {"view", TYPE_NUMBER, AT(test_case, view), .applies = has_views},
    {"mixedContents", TYPE_FLAG, AT(test_case, mixed_contents), .needs = {CAP_NESTED}},
    {"provokingLast", TYPE_FLAG, AT(test_case, provoking_last), .needs = {CAP_PROVOKING}},
    {"sharedLibraries", TYPE_FLAG, AT(test_case, shared_libraries)},
    {"independentSets", TYPE_FLAG, AT(test_case, independent_sets), .needs = {CAP_LIBRARY}},
    {"renderPass", TYPE_CHOICE, AT(test_case, pass_style), CHOICES(pass_styles)},
    {"clearedPass", TYPE_FLAG, AT(test_case, clears_pass)},
    {"pipelinesFrom", TYPE_CHOICE, AT(test_case, source), CHOICES(pipeline_sources)},
    {"destroyEarly", TYPE_CHOICE, AT(test_case, lifetime), CHOICES(lifetimes)},
    {"descriptors", TYPE_CHOICE, AT(test_case, descriptors), CHOICES(descriptor_styles)},
    {"submit", TYPE_CHOICE, AT(test_case, submission), CHOICES(submissions)},
    {"commandUsage", TYPE_CHOICE, AT(test_case, command_usage), CHOICES(command_usages)},
    {"recycle", TYPE_CHOICE, AT(test_case, recycling), CHOICES(recyclings)},
    {"rasterizer", TYPE_CHOICE, AT(test_case, rasterizer), CHOICES(rasterizers)},
    {"argumentMemory", TYPE_CHOICE, AT(test_case, argument_memory), CHOICES(argument_memories)},
    {"threads", TYPE_NUMBER, AT(test_case, threads)},
};

static const struct choice stages[STAGE_COUNT] = {[STAGE_NONE] = {"none"},
                                                  [STAGE_GEOMETRY] = {"geometry", {CAP_GEOMETRY}},
                                                  [STAGE_TESSELLATION] = {"tessellation", {CAP_TESSELLATION}}};

/* [spirvenv-versions] */
static const struct choice versions[SPIRV_COUNT] = {[SPIRV_USUAL] = {"usual"},
                                                    [SPIRV_1_0] = {"1.0"},
                                                    [SPIRV_1_1] = {"1.1", {CAP_VERSION_1_1}},
                                                    [SPIRV_1_2] = {"1.2", {CAP_VERSION_1_1}},
                                                    [SPIRV_1_3] = {"1.3", {CAP_VERSION_1_1}},
                                                    [SPIRV_1_4] = {"1.4", {CAP_VERSION_1_2}},
                                                    [SPIRV_1_5] = {"1.5", {CAP_VERSION_1_2}},
                                                    [SPIRV_1_6] = {"1.6", {CAP_VERSION_1_3}}};

static const struct choice positions[POSITION_COUNT] = {
    [POSITION_VARIABLE] = {"variable"}, [POSITION_IN_BLOCK] = {"block"}, [POSITION_ABSENT] = {"absent"}};

static bool tessellates(const struct item *item)
{
    const struct shader *shader = item->data;
    return shader->stage == STAGE_TESSELLATION;
}

static const struct choice domains[DOMAIN_COUNT] = {
    [DOMAIN_TRIANGLES] = {"triangles"}, [DOMAIN_QUADS] = {"quads"}, [DOMAIN_ISOLINES] = {"isolines", {CAP_ISOLINES}}};

static const struct field shader_fields[] = {
    {"stage", TYPE_CHOICE, AT(shader, stage), CHOICES(stages)},
    {"readsIndices", TYPE_FLAG, AT(shader, reads_indices)},
    {"readsVertexIndex", TYPE_FLAG, AT(shader, reads[VALUE_VERTEX_INDEX])},
    {"readsInstanceIndex", TYPE_FLAG, AT(shader, reads[VALUE_INSTANCE_INDEX])},
    {"readsBaseVertex", TYPE_FLAG, AT(shader, reads[VALUE_BASE_VERTEX]), .needs = {CAP_DRAW_PARAMETERS}},
    {"readsBaseInstance", TYPE_FLAG, AT(shader, reads[VALUE_BASE_INSTANCE]), .needs = {CAP_DRAW_PARAMETERS}},
    {"readsDrawIndex", TYPE_FLAG, AT(shader, reads[VALUE_DRAW_INDEX]), .needs = {CAP_DRAW_PARAMETERS}},
    {"readsViewIndex", TYPE_FLAG, AT(shader, reads[VALUE_VIEW_INDEX]), .needs = {CAP_MULTIVIEW}},
    {"readsDeviceIndex", TYPE_FLAG, AT(shader, reads[VALUE_DEVICE_INDEX]), .needs = {CAP_VERSION_1_1}},
    {"readsSubgroup", TYPE_FLAG, AT(shader, reads[VALUE_SUBGROUP]), .needs = {CAP_SUBGROUP}},
    {"readsSubgroupMasks", TYPE_FLAG, AT(shader, reads[VALUE_SUBGROUP_MASKS]), .needs = {CAP_SUBGROUP, CAP_BALLOT}},
    {"uniformBuffer", TYPE_FLAG, AT(shader, reads[VALUE_UNIFORM])},
    {"dynamicUniformBuffer", TYPE_FLAG, AT(shader, reads[VALUE_DYNAMIC_UNIFORM])},
    {"inlineUniformBlock", TYPE_FLAG, AT(shader, reads[VALUE_INLINE_UNIFORM]), .needs = {CAP_INLINE_UNIFORM}},
    {"storageBuffer", TYPE_FLAG, AT(shader, reads[VALUE_STORAGE])},
    {"dynamicStorageBuffer", TYPE_FLAG, AT(shader, reads[VALUE_DYNAMIC_STORAGE])},
    {"storageBufferLength", TYPE_FLAG, AT(shader, reads[VALUE_STORAGE_LENGTH])},
    {"uniformTexelBuffer", TYPE_FLAG, AT(shader, reads[VALUE_UNIFORM_TEXEL])},
    {"storageTexelBuffer", TYPE_FLAG, AT(shader, reads[VALUE_STORAGE_TEXEL])},
    {"sampledImage", TYPE_FLAG, AT(shader, reads[VALUE_SAMPLED_IMAGE])},
    {"combinedImageSampler", TYPE_FLAG, AT(shader, reads[VALUE_COMBINED_IMAGE])},
    {"storageImage", TYPE_FLAG, AT(shader, reads[VALUE_STORAGE_IMAGE])},
    {"signedBuiltIns", TYPE_FLAG, AT(shader, signed_builtins)},
    {"spirv", TYPE_CHOICE, AT(shader, spirv), CHOICES(versions)},
    {"vulkanMemoryModel", TYPE_FLAG, AT(shader, memory_model), .needs = {CAP_MEMORY_MODEL}},
    {"otherEntryPoint", TYPE_FLAG, AT(shader, other_entry_point)},
    {"position", TYPE_CHOICE, AT(shader, position), CHOICES(positions)},
    {"noPointSize", TYPE_FLAG, AT(shader, omits_point_size)},
    {"domain", TYPE_CHOICE, AT(shader, domain), CHOICES(domains), .applies = tessellates},
};

static const struct choice row_sets[SKIP_ALL + 1] = {{"none"}, {"x"},   {"y"},   {"xy"},  {"z"},  {"xz"},
                                                     {"yz"},   {"xyz"}, {"w"},   {"xw"},  {"yw"}, {"xyw"},
                                                     {"zw"},   {"xzw"}, {"yzw"}, {"xyzw"}};

static const struct choice declarations[DECLARE_COUNT] = {
    [DECLARE_PLAIN] = {"plain"},    [DECLARE_GROUP] = {"group"},         [DECLARE_SPEC_LENGTH] = {"spec_length"},
    [DECLARE_NESTED] = {"nested"},  [DECLARE_INVARIANT] = {"invariant"}, [DECLARE_SEMANTIC] = {"semantic"},
    [DECLARE_RELAXED] = {"relaxed"}};

enum { COPIES_VARIABLE = 1 };

static const struct choice loads[LOAD_COUNT] = {[LOAD_PLAIN] = {"plain"},
                                                [LOAD_COMPONENTS] = {"components"},
                                                [LOAD_DYNAMIC_COMPONENT] = {"dynamic_component"},
                                                [LOAD_IN_BOUNDS] = {"in_bounds"},
                                                [LOAD_CHAINED] = {"chained"},
                                                [LOAD_VOLATILE] = {"volatile"},
                                                [LOAD_CALLEE] = {"callee"},
                                                [LOAD_BRANCH] = {"branch"},
                                                [LOAD_SPECIALIZED] = {"specialized"},
                                                [LOAD_REGISTERS] = {"registers"},
                                                [LOAD_WHOLE] = {"whole"},
                                                [LOAD_PRIVATE] = {"private", .traits = COPIES_VARIABLE},
                                                [LOAD_ARGUMENT] = {"argument", .traits = COPIES_VARIABLE},
                                                [LOAD_COPY] = {"copy_memory", .traits = COPIES_VARIABLE},
                                                [LOAD_LOOP] = {"loop", .traits = COPIES_VARIABLE},
                                                [LOAD_LOGICAL] = {"copy_logical", .traits = COPIES_VARIABLE}};

static const struct choice uses[USE_COUNT] = {[USE_PLAIN] = {"plain"},
                                              [USE_SHUFFLE] = {"shuffle"},
                                              [USE_EXTRACT_DYNAMIC] = {"extract_dynamic"},
                                              [USE_INSERT] = {"insert"},
                                              [USE_COPY] = {"copy_object"},
                                              [USE_SELECT] = {"select"},
                                              [USE_BITCAST] = {"bitcast"},
                                              [USE_TRANSPOSE] = {"transpose"},
                                              [USE_SUBGROUP] = {"subgroup", {CAP_SUBGROUP, CAP_SHUFFLE}},
                                              [USE_NARROW] = {"narrow", {CAP_FLOAT16, CAP_INT16}}};

static const struct choice destinations[FEEDS_COUNT] = {
    [FEEDS_BOTH] = {"both"}, [FEEDS_VARYINGS] = {"varyings"}, [FEEDS_POSITION] = {"position"}};
static const struct choice stand_ins[STANDS_FOR_COUNT] = {[STANDS_FOR_NOTHING] = {"nothing"},
                                                          [STANDS_FOR_VERTEX] = {"VertexIndex"},
                                                          [STANDS_FOR_INSTANCE] = {"InstanceIndex"}};

static const struct field input_fields[] = {
    {"type", TYPE_SHAPE, {0, offsetof(struct input, location)}, REQUIRED, .bare = true},
    {"location", TYPE_NUMBER, AT(input, location), REQUIRED, .is_name = true},
    {"component", TYPE_NUMBER, AT(input, component), .given = AT(input, decorate_zero)},
    {"skip", TYPE_CHOICE, AT(input, skipped_rows), CHOICES(row_sets)},
    {"skipElements", TYPE_NUMBER, AT(input, skipped_vectors)},
    {"dynamicIndex", TYPE_FLAG, AT(input, dynamic_index)},
    {"declare", TYPE_CHOICE, AT(input, declaration), CHOICES(declarations)},
    {"load", TYPE_CHOICE, AT(input, load), CHOICES(loads)},
    {"use", TYPE_CHOICE, AT(input, use), CHOICES(uses)},
    {"feeds", TYPE_CHOICE, AT(input, feeds), CHOICES(destinations)},
    {"standsFor", TYPE_CHOICE, AT(input, stands_for), CHOICES(stand_ins)},
};

static const struct choice rates[RATE_COUNT] = {[RATE_VERTEX] = {"VERTEX"}, [RATE_INSTANCE] = {"INSTANCE"}};

/* The counts of descriptions (00613, 00614, 04791, 04792) follow from their numbers being distinct and in range. */
static const struct field binding_fields[] = {
    {"binding", TYPE_NUMBER, AT(binding, number), REQUIRED, .bare = true, .is_name = true,
     .ceiling = {LIMIT_BINDINGS, "VUID-VkVertexInputBindingDescription-binding-00618",
                 "VUID-VkVertexInputBindingDescription2EXT-binding-04796", .exclusive = true}},
    {"stride", TYPE_NUMBER, AT(binding, stride), REQUIRED,
     .ceiling = {LIMIT_STRIDE, "VUID-VkVertexInputBindingDescription-stride-00619",
                 "VUID-VkVertexInputBindingDescription2EXT-stride-04797"}},
    {"inputRate", TYPE_CHOICE, AT(binding, rate), SHOWN, CHOICES(rates), .prefix = "VK_VERTEX_INPUT_RATE_",
     .tags = TAG_BIT(TAG_INSTANCED)},
    /* 02229, 04799 */
    {"divisor", TYPE_NUMBER, AT(binding, divisor), WHEN_GIVEN, .given = AT(binding, divided), .needs = {CAP_DIVISOR},
     .ceiling = {LIMIT_DIVISOR, "VUID-VkVertexInputBindingDivisorDescription-divisor-01870",
                 "VUID-VkVertexInputBindingDescription2EXT-divisor-06226"}},
};

static const struct field attribute_fields[] = {
    {"location", TYPE_NUMBER, AT(attribute, location), REQUIRED, .is_name = true},
    {"binding", TYPE_NUMBER, AT(attribute, binding), SHOWN, .is_name = true},
    {"format", TYPE_FORMAT, AT(attribute, format), REQUIRED},
    {"offset", TYPE_NUMBER, AT(attribute, offset), SHOWN,
     .ceiling = {LIMIT_OFFSET, "VUID-VkVertexInputAttributeDescription-offset-00622",
                 "VUID-VkVertexInputAttributeDescription2EXT-offset-06230"}},
};

static const struct choice builds[BUILD_COUNT] = {[BUILD_MONOLITHIC] = {"monolithic"},
                                                  [BUILD_FAST_LINKED] = {"fast-linked", {CAP_LIBRARY}},
                                                  [BUILD_OPTIMIZED_LINK] = {"optimized", {CAP_LIBRARY}},
                                                  [BUILD_OBJECTS] = {"objects", {CAP_OBJECT, CAP_DYNAMIC_RENDERING}}};

/* Only a pipeline can have the last. */
const struct choice topology_choices[TOPOLOGY_COUNT + 1] = {
    [TOPOLOGY_ABSENT] = {"null", {CAP_ANY_TOPOLOGY}},
    [TOPOLOGY_POINTS] = {"POINT_LIST"},
    [TOPOLOGY_LINES] = {"LINE_LIST"},
    [TOPOLOGY_LINE_STRIP] = {"LINE_STRIP"},
    [TOPOLOGY_TRIANGLES] = {"TRIANGLE_LIST"},
    [TOPOLOGY_TRIANGLE_STRIP] = {"TRIANGLE_STRIP"},
    [TOPOLOGY_TRIANGLE_FAN] = {"TRIANGLE_FAN", {CAP_TRIANGLE_FANS}},
    [TOPOLOGY_LINES_ADJACENT] = {"LINE_LIST_WITH_ADJACENCY", {CAP_GEOMETRY}},
    [TOPOLOGY_LINE_STRIP_ADJACENT] = {"LINE_STRIP_WITH_ADJACENCY", {CAP_GEOMETRY}},
    [TOPOLOGY_TRIANGLES_ADJACENT] = {"TRIANGLE_LIST_WITH_ADJACENCY", {CAP_GEOMETRY}},
    [TOPOLOGY_TRIANGLE_STRIP_ADJACENT] = {"TRIANGLE_STRIP_WITH_ADJACENCY", {CAP_GEOMETRY}}};

static const struct choice groupings[GROUPING_COUNT] = {[GROUPING_FOUR] = {"four"},
                                                        [GROUPING_INPUT_WITH_VERTEX] = {"input_with_vertex"},
                                                        [GROUPING_SHADERS_TOGETHER] = {"shaders_together"},
                                                        [GROUPING_INPUT_AT_LINK] = {"input_at_link"},
                                                        [GROUPING_SHADERS_AT_LINK] = {"shaders_at_link"},
                                                        [GROUPING_NESTED] = {"nested"},
                                                        [GROUPING_ALL_BUT_OUTPUT] = {"all_but_output"}};

enum { FOR_OBJECTS_TOO = 1, FOR_OBJECTS_ONLY = 2 };

static const struct choice creations[CREATION_COUNT] = {
    [CREATION_USUAL] = {"usual", .traits = FOR_OBJECTS_TOO},
    [CREATION_UNOPTIMIZED] = {"unoptimized"},
    [CREATION_FLAGS_2] = {"flags2", {CAP_MAINTENANCE5}},
    [CREATION_FEEDBACK] = {"feedback", {CAP_VERSION_1_3}},
    [CREATION_STATISTICS] = {"statistics", {CAP_EXECUTABLE_INFO}},
    [CREATION_UNPROTECTED] = {"unprotected", {CAP_PROTECTED_ACCESS}},
    [CREATION_VIEW_FROM_DEVICE] = {"view_from_device", {CAP_VERSION_1_1}},
    [CREATION_BINDABLE] = {"bindable", {CAP_DGC}, FOR_OBJECTS_TOO},
    [CREATION_VARYING_SUBGROUPS] = {"varying_subgroups", {CAP_SUBGROUP_CONTROL}, FOR_OBJECTS_TOO},
    [CREATION_SMALLEST_SUBGROUPS] = {"smallest_subgroups", {CAP_SUBGROUP_SIZE}, FOR_OBJECTS_TOO},
    [CREATION_LINKED_STAGES] = {"linked_stages", .traits = FOR_OBJECTS_ONLY},
    [CREATION_FEEDBACK_LOOP] = {"feedback_loop", {CAP_FEEDBACK_LOOP}},
    [CREATION_SHADING_RATE] = {"shading_rate", {CAP_SHADING_RATE, CAP_DYNAMIC_RENDERING}},
    [CREATION_SAMPLE_LOCATIONS] = {"sample_locations", {CAP_SAMPLE_LOCATIONS}},
    [CREATION_COLOR_WRITES_OFF] = {"color_writes_off", {CAP_COLOR_WRITE}}};
static const struct choice cull_modes[CULL_COUNT] = {
    [CULL_NONE] = {"NONE"}, [CULL_FRONT] = {"FRONT"}, [CULL_BACK] = {"BACK"}};

static const struct choice behaviours[ROBUSTNESS_COUNT] = {[ROBUSTNESS_DEFAULT] = {"DEVICE_DEFAULT"},
                                                           [ROBUSTNESS_DISABLED] = {"DISABLED"},
                                                           [ROBUSTNESS_1] = {"ROBUST_BUFFER_ACCESS", {CAP_ROBUST}},
                                                           [ROBUSTNESS_2] = {"ROBUST_BUFFER_ACCESS_2", {CAP_ROBUST2}}};

#define ONLY_IN(parts) .ignored_by = (LIBRARY_ALL & ~(parts))

static const struct field pipeline_fields[] = {
    {"shader", TYPE_REFERENCE, AT(pipeline, shader), SHOWN, .part = PART_SHADER,
     ONLY_IN(LIBRARY_VERTEX | LIBRARY_FRAGMENT)},
    {"layout", TYPE_REFERENCE, AT(pipeline, layout), SHOWN, .part = PART_LAYOUT, .may_be_null = true,
     ONLY_IN(LIBRARY_INPUT)},
    {"build", TYPE_CHOICE, AT(pipeline, build), CHOICES(builds)},
    {"dynamicStride", TYPE_FLAG, AT(pipeline, dynamic_stride), .needs = {CAP_BIND2}, ONLY_IN(LIBRARY_INPUT)},
    {"dynamicInput", TYPE_FLAG, AT(pipeline, dynamic_input), .needs = {CAP_DYNAMIC_INPUT}, ONLY_IN(LIBRARY_INPUT)},
    {"misleadingLibraries", TYPE_FLAG, AT(pipeline, misleading_libraries), .needs = {CAP_BIND2, CAP_DYNAMIC_INPUT}},
    {"topology", TYPE_CHOICE, AT(pipeline, topology), CHOICES(topology_choices), .prefix = "VK_PRIMITIVE_TOPOLOGY_",
     ONLY_IN(LIBRARY_INPUT)},
    {"primitiveRestart", TYPE_FLAG, AT(pipeline, restart), .tags = TAG_BIT(TAG_RESTART), ONLY_IN(LIBRARY_INPUT)},
    {"robustness", TYPE_CHOICE, AT(pipeline, robustness), CHOICES(behaviours),
     .prefix = "VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_", .needs = {CAP_PIPELINE_ROBUSTNESS}, ONLY_IN(LIBRARY_INPUT)},
    {"morePatchPoints", TYPE_NUMBER, AT(pipeline, more_patch_points), ONLY_IN(LIBRARY_VERTEX)},
    {"dynamicTopology", TYPE_FLAG, AT(pipeline, dynamic_topology), .needs = {CAP_BIND2}, ONLY_IN(LIBRARY_INPUT)},
    {"dynamicRestart", TYPE_FLAG, AT(pipeline, dynamic_restart), .needs = {CAP_DYNAMIC_RESTART},
     ONLY_IN(LIBRARY_INPUT)},
    {"dynamicPatchPoints", TYPE_FLAG, AT(pipeline, dynamic_patch_points), .needs = {CAP_DYNAMIC_PATCH},
     ONLY_IN(LIBRARY_VERTEX)},
    {"dynamicRest", TYPE_FLAG, AT(pipeline, dynamic_rest), .needs = {CAP_VERSION_1_3}, .ignored_by = LIBRARY_INPUT},
    {"libraries", TYPE_CHOICE, AT(pipeline, grouping), CHOICES(groupings), .ignored_by = LIBRARY_ALL},
    {"creation", TYPE_CHOICE, AT(pipeline, creation), CHOICES(creations)},
    {"cullMode", TYPE_CHOICE, AT(pipeline, cull_mode), CHOICES(cull_modes), .prefix = "VK_CULL_MODE_",
     ONLY_IN(LIBRARY_VERTEX)},
};

static const struct choice placements[PLACE_COUNT] = {
    [PLACE_SHARED] = {"shared"}, [PLACE_DEDICATED] = {"dedicated"}, [PLACE_LOW] = {"low"}, [PLACE_HIGH] = {"high"}};

enum { IS_MAPPED = 1, IS_SPARSE = 2, ALLOWS_ANY_USAGE = 4 };

static const struct choice memory_kinds[MEMORY_KIND_COUNT] = {
    [MEMORY_USUAL] = {"usual", .traits = ALLOWS_ANY_USAGE},
    [MEMORY_HOST_COHERENT] = {"host_coherent", .traits = IS_MAPPED | ALLOWS_ANY_USAGE},
    [MEMORY_HOST_CACHED] = {"host_cached", {CAP_HOST_CACHED}, IS_MAPPED | ALLOWS_ANY_USAGE},
    [MEMORY_HOST_INCOHERENT] = {"host_incoherent", {CAP_HOST_INCOHERENT}, IS_MAPPED | ALLOWS_ANY_USAGE},
    [MEMORY_HOST_LOCAL] = {"host_local", {CAP_HOST_LOCAL}, IS_MAPPED | ALLOWS_ANY_USAGE},
    [MEMORY_HOST_POINTER] = {"host_pointer", {CAP_HOST_POINTER}, IS_MAPPED},
    [MEMORY_LAST_TYPE] = {"last_type"},
    [MEMORY_DEDICATED] = {"dedicated", {CAP_VERSION_1_1}, ALLOWS_ANY_USAGE},
    [MEMORY_BOUND_2] = {"bound2", {CAP_VERSION_1_1}},
    [MEMORY_IMPORTED] = {"imported", {CAP_MEMORY_FD}},
    [MEMORY_DMA_BUF] = {"dma_buf", {CAP_DMA_BUF}},
    [MEMORY_CAPTURE_REPLAY] = {"capture_replay", {CAP_CAPTURE_REPLAY}},
    [MEMORY_LOW_PRIORITY] = {"low_priority", {CAP_MEMORY_PRIORITY}},
    [MEMORY_ZEROED] = {"zeroed", {CAP_ZERO_MEMORY}},
    [MEMORY_OTHER_QUEUE] = {"other_queue", {CAP_OTHER_QUEUE}},
    [MEMORY_SPARSE] = {"sparse", {CAP_SPARSE_BINDING}, IS_SPARSE},
    [MEMORY_SPARSE_ALIASED] = {"sparse_aliased", {CAP_SPARSE_BINDING, CAP_SPARSE_ALIASED}, IS_SPARSE},
    [MEMORY_SPARSE_RESIDENT] = {"sparse_resident", {CAP_SPARSE_BINDING, CAP_SPARSE_RESIDENCY}, IS_SPARSE},
    [MEMORY_DESCRIPTORS] = {"descriptors", {CAP_DESCRIPTOR_BUFFER}}};

static const struct choice usages[USAGE_COUNT] = {[USAGE_NEEDED] = {"needed"},
                                                  [USAGE_LEAST] = {"least"},
                                                  [USAGE_ALL] = {"all"},
                                                  [USAGE_FLAGS_2] = {"flags2", {CAP_MAINTENANCE5}}};

static const struct field buffer_fields[] = {
    {"size", TYPE_NUMBER, AT(buffer, size), REQUIRED, .may_be_implied = true},
    {"seed", TYPE_NUMBER, AT(buffer, seed), SHOWN},
    {"placement", TYPE_CHOICE, AT(buffer, placement), CHOICES(placements)},
    {"memory", TYPE_CHOICE, AT(buffer, memory), CHOICES(memory_kinds)},
    {"usage", TYPE_CHOICE, AT(buffer, usage), CHOICES(usages)},
};

static bool has_format(const struct item *item)
{
    const struct fill *fill = item->data;
    return fill->kind == FILL_SWEEP || fill->kind == FILL_MODEST;
}

static bool is_literal(const struct item *item)
{
    const struct fill *fill = item->data;
    return fill->kind == FILL_BYTES;
}

static bool is_pattern(const struct item *item)
{
    return !is_literal(item);
}

static const struct choice fill_kinds[FILL_KIND_COUNT] = {
    [FILL_SWEEP] = {"sweep"}, [FILL_MODEST] = {"modest"}, [FILL_COUNT] = {"count"}, [FILL_BYTES] = {"bytes"}};

static const struct field fill_fields[] = {
    {"kind", TYPE_CHOICE, AT(fill, kind), REQUIRED, CHOICES(fill_kinds), .bare = true},
    {"format", TYPE_FORMAT, AT(fill, format), REQUIRED, .applies = has_format},
    {"offset", TYPE_NUMBER, AT(fill, offset), SHOWN},
    {"hex", TYPE_BYTES, AT(fill, bytes), REQUIRED, .applies = is_literal},
    {"stride", TYPE_NUMBER, AT(fill, stride), REQUIRED, .applies = is_pattern},
    {"count", TYPE_NUMBER, AT(fill, count), REQUIRED, .applies = is_pattern},
    {"first", TYPE_NUMBER, AT(fill, first), .applies = is_pattern},
};

static const struct choice index_types[] = {[8] = {"UINT8", {CAP_INDEX8}}, [16] = {"UINT16"}, [32] = {"UINT32"}};

static const struct field index_list_fields[] = {
    {"indexType", TYPE_CHOICE, AT(index_list, bits), REQUIRED, .initial = 32, CHOICES(index_types),
     .prefix = "VK_INDEX_TYPE_"},
    {"offset", TYPE_NUMBER, AT(index_list, offset)},
    {"inBuffer", TYPE_REFERENCE, AT(index_list, vertex_buffer), WHEN_GIVEN, .given = AT(index_list, in_vertex_buffer),
     .part = PART_BUFFER},
};

const struct table options_table = {"options", options_fields, COUNT_OF(options_fields)};
const struct table shader_table = {"shader", shader_fields, COUNT_OF(shader_fields)};
const struct table input_table = {"input", input_fields, COUNT_OF(input_fields)};
const struct table binding_table = {"binding", binding_fields, COUNT_OF(binding_fields)};
const struct table attribute_table = {"attribute", attribute_fields, COUNT_OF(attribute_fields)};
const struct table pipeline_table = {"pipeline", pipeline_fields, COUNT_OF(pipeline_fields)};
const struct table buffer_table = {"buffer", buffer_fields, COUNT_OF(buffer_fields)};
const struct table fill_table = {"fill", fill_fields, COUNT_OF(fill_fields)};
const struct table index_list_table = {"indices", index_list_fields, COUNT_OF(index_list_fields)};

const struct part_row part_rows[PART_COUNT] = {
    [PART_SHADER] = {"shader", "shaders", AT(test_case, shader_count), AT(test_case, shaders[0]), MAX_SHADERS},
    [PART_LAYOUT] = {"layout", "layouts", AT(test_case, layout_count), AT(test_case, layouts[0]), MAX_LAYOUTS},
    [PART_PIPELINE] = {"pipeline", "pipelines", AT(test_case, pipeline_count), AT(test_case, pipelines[0]),
                       MAX_PIPELINES},
    [PART_BUFFER] = {"buffer", "buffers", AT(test_case, buffer_count), AT(test_case, buffers[0]), MAX_BUFFERS},
    [PART_INDEX_LIST] = {"index list", "index lists", AT(test_case, index_list_count), AT(test_case, index_lists[0]),
                         MAX_INDEX_LISTS},
    [PART_STEP] = {"step", "steps", AT(test_case, step_count), AT(test_case, steps[0]), MAX_STEPS},
};

void *part_at(struct test_case *c, enum part part, uint32_t index)
{
    return (char *)c + part_rows[part].first.offset + (size_t)index * part_rows[part].first.size;
}

const char *readback_name(enum readback readback)
{
    return readbacks[readback].word;
}

enum readback readback_find(const char *name)
{
    enum readback readback = READBACK_AUTO;
    while (readback < READBACK_COUNT && !string_equal_any_case(name, readbacks[readback].word))
        readback++;
    return readback;
}

bool memory_is_mapped(enum memory_kind kind)
{
    return memory_kinds[kind].traits & IS_MAPPED;
}

bool memory_is_sparse(enum memory_kind kind)
{
    return memory_kinds[kind].traits & IS_SPARSE;
}

bool memory_allows_any_usage(enum memory_kind kind)
{
    return memory_kinds[kind].traits & ALLOWS_ANY_USAGE;
}

bool creation_suits(enum creation creation, bool is_object)
{
    return is_object ? creations[creation].traits != 0 : !(creations[creation].traits & FOR_OBJECTS_ONLY);
}

bool source_suits_libraries(enum pipeline_source source)
{
    return !(pipeline_sources[source].traits & NOT_FOR_LIBRARIES);
}

bool load_copies_variable(enum load_form load)
{
    return loads[load].traits & COPIES_VARIABLE;
}
