#include "common/model/part_rows.h"

#include "common/model/tags.h"
#include "common/util/text.h"

static const struct choice readbacks[READBACK_COUNT] = {
    {"auto"}, {"xfb", {CAP_XFB}}, {"storage", {CAP_STORES}}, {"color"}, {"position"}};
static const struct choice preferences[READBACK_COUNT] = {{"auto"}, {"xfb"}, {"storage"}, {"color"}, {"position"}};

static const struct choice pass_styles[PASS_STYLE_COUNT] = {
    {"usual"}, {"version2", {CAP_VERSION_1_2}}, {"imageless", {CAP_IMAGELESS}}};

/* Binaries need an extension only for pipelines. */
static const struct choice pipeline_sources[FROM_COUNT] = {{"shared_cache"},
                                                           {"no_cache"},
                                                           {"reloaded_cache"},
                                                           {"merged_cache"},
                                                           {"probe", {CAP_CACHE_CONTROL}},
                                                           {"identifiers", {CAP_IDENTIFIER}},
                                                           {"binaries"},
                                                           {"inline_code", {CAP_MAINTENANCE5}},
                                                           {"base"},
                                                           {"batch"},
                                                           {"base_in_batch"}};

static const struct choice lifetimes[LIFETIME_COUNT] = {{"nothing"},     {"modules"}, {"layouts", {CAP_MAINTENANCE4}},
                                                        {"render_pass"}, {"cache"},   {"arguments"},
                                                        {"pipelines"},   {"buffers"}};

static const struct choice descriptor_styles[DESCRIPTORS_COUNT] = {{"sets"},
                                                                   {"sets2", {CAP_MAINTENANCE6}},
                                                                   {"arrays"},
                                                                   {"mutable", {CAP_MUTABLE}},
                                                                   {"pushed", {CAP_PUSH_DESCRIPTOR}},
                                                                   {"template", {CAP_PUSH_DESCRIPTOR}},
                                                                   {"buffer", {CAP_DESCRIPTOR_BUFFER}},
                                                                   {"heap", {CAP_DESCRIPTOR_HEAP}}};

static const struct choice submissions[SUBMISSION_COUNT] = {{"usual"},
                                                            {"version2", {CAP_SYNC2}},
                                                            {"batches"},
                                                            {"device_group", {CAP_VERSION_1_1}},
                                                            {"timeline", {CAP_TIMELINE}},
                                                            {"semaphores"}};

static const struct choice command_usages[COMMANDS_USAGE_COUNT] = {{"usual"}, {"one_time"}, {"simultaneous"}};

static const struct choice recyclings[RECYCLE_COUNT] = {{"reset"},        {"release"}, {"begin"},    {"pool"},
                                                        {"pool_release"}, {"free"},    {"abandoned"}};

static const struct choice rasterizers[RASTERIZER_COUNT] = {{"usual"},
                                                            {"on"},
                                                            {"depth_clamp", {CAP_DEPTH_CLAMP}},
                                                            {"polygon_lines", {CAP_POLYGON_MODE}},
                                                            {"polygon_points", {CAP_POLYGON_MODE, CAP_POINT_POLYGONS}},
                                                            {"wide_lines", {CAP_WIDE_LINES}},
                                                            {"stipple", {CAP_STIPPLE}},
                                                            {"negative_depth", {CAP_CLIP_CONTROL}}};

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
    {"pipelinesFrom", TYPE_CHOICE, AT(test_case, source), CHOICES(pipeline_sources)},
    {"destroyEarly", TYPE_CHOICE, AT(test_case, lifetime), CHOICES(lifetimes)},
    {"descriptors", TYPE_CHOICE, AT(test_case, descriptors), CHOICES(descriptor_styles)},
    {"submit", TYPE_CHOICE, AT(test_case, submission), CHOICES(submissions)},
    {"commandUsage", TYPE_CHOICE, AT(test_case, command_usage), CHOICES(command_usages)},
    {"recycle", TYPE_CHOICE, AT(test_case, recycling), CHOICES(recyclings)},
    {"rasterizer", TYPE_CHOICE, AT(test_case, rasterizer), CHOICES(rasterizers)},
};

static const struct choice stages[STAGE_COUNT] = {
    {"none"}, {"geometry", {CAP_GEOMETRY}}, {"tessellation", {CAP_TESSELLATION}}};

/* [spirvenv-versions] */
static const struct choice versions[SPIRV_COUNT] = {
    {"usual"},
    {"1.0"},
    {"1.1", {CAP_VERSION_1_1}},
    {"1.2", {CAP_VERSION_1_1}},
    {"1.3", {CAP_VERSION_1_1}},
    {"1.4", {CAP_VERSION_1_2}},
    {"1.5", {CAP_VERSION_1_2}},
    {"1.6", {CAP_VERSION_1_3}},
};

static const struct choice positions[POSITION_COUNT] = {{"variable"}, {"block"}, {"absent"}};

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
};

static const struct choice row_sets[SKIP_ALL + 1] = {{"none"}, {"x"},   {"y"},   {"xy"},  {"z"},  {"xz"},
                                                     {"yz"},   {"xyz"}, {"w"},   {"xw"},  {"yw"}, {"xyw"},
                                                     {"zw"},   {"xzw"}, {"yzw"}, {"xyzw"}};

static const struct choice declarations[DECLARE_COUNT] = {{"plain"},     {"group"},    {"spec_length"}, {"nested"},
                                                          {"invariant"}, {"semantic"}, {"relaxed"}};

static const struct choice loads[LOAD_COUNT] = {
    {"plain"},  {"components"},  {"dynamic_component"}, {"in_bounds"}, {"chained"}, {"volatile"}, {"callee"},
    {"branch"}, {"specialized"}, {"registers"},         {"whole"},     {"private"}, {"argument"}, {"copy_memory"},
    {"loop"},   {"copy_logical"}};

static const struct choice uses[USE_COUNT] = {{"plain"},
                                              {"shuffle"},
                                              {"extract_dynamic"},
                                              {"insert"},
                                              {"copy_object"},
                                              {"select"},
                                              {"bitcast"},
                                              {"transpose"},
                                              {"subgroup", {CAP_SUBGROUP, CAP_SHUFFLE}},
                                              {"narrow", {CAP_FLOAT16, CAP_INT16}}};

static const struct choice destinations[FEEDS_COUNT] = {{"both"}, {"varyings"}, {"position"}};
static const struct choice stand_ins[STANDS_FOR_COUNT] = {{"nothing"}, {"VertexIndex"}, {"InstanceIndex"}};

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

static const struct choice rates[RATE_COUNT] = {{"VERTEX"}, {"INSTANCE"}};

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

static const struct choice builds[BUILD_COUNT] = {
    {"monolithic"},
    {"fast-linked", {CAP_LIBRARY}},
    {"optimized", {CAP_LIBRARY}},
    {"objects", {CAP_OBJECT, CAP_DYNAMIC_RENDERING}},
};

const struct choice topology_choices[TOPOLOGY_COUNT] = {
    {"POINT_LIST"},
    {"LINE_LIST"},
    {"LINE_STRIP"},
    {"TRIANGLE_LIST"},
    {"TRIANGLE_STRIP"},
    {"TRIANGLE_FAN", {CAP_TRIANGLE_FANS}},
    {"LINE_LIST_WITH_ADJACENCY", {CAP_GEOMETRY}},
    {"LINE_STRIP_WITH_ADJACENCY", {CAP_GEOMETRY}},
    {"TRIANGLE_LIST_WITH_ADJACENCY", {CAP_GEOMETRY}},
    {"TRIANGLE_STRIP_WITH_ADJACENCY", {CAP_GEOMETRY}},
};

static const struct choice groupings[GROUPING_COUNT] = {{"four"},          {"input_with_vertex"}, {"shaders_together"},
                                                        {"input_at_link"}, {"shaders_at_link"},   {"nested"},
                                                        {"all_but_output"}};

static const struct choice creations[CREATION_COUNT] = {
    {"usual"},
    {"unoptimized"},
    {"flags2", {CAP_MAINTENANCE5}},
    {"feedback", {CAP_VERSION_1_3}},
    {"statistics", {CAP_EXECUTABLE_INFO}},
    {"unprotected", {CAP_PROTECTED_ACCESS}},
    {"view_from_device", {CAP_VERSION_1_1}},
    {"bindable", {CAP_GENERATED}},
    {"varying_subgroups", {CAP_SUBGROUP_CONTROL}},
    {"smallest_subgroups", {CAP_SUBGROUP_SIZE}},
    {"linked_stages"},
};

static const struct choice behaviours[ROBUSTNESS_COUNT] = {
    {"DEVICE_DEFAULT"},
    {"DISABLED"},
    {"ROBUST_BUFFER_ACCESS", {CAP_ROBUST}},
    {"ROBUST_BUFFER_ACCESS_2", {CAP_ROBUST2}},
};

static const struct field pipeline_fields[] = {
    {"shader", TYPE_REFERENCE, AT(pipeline, shader), SHOWN, .part = PART_SHADER},
    {"layout", TYPE_REFERENCE, AT(pipeline, layout), SHOWN, .part = PART_LAYOUT, .may_be_null = true},
    {"build", TYPE_CHOICE, AT(pipeline, build), CHOICES(builds)},
    {"dynamicStride", TYPE_FLAG, AT(pipeline, dynamic_stride), .needs = {CAP_BIND2}},
    {"dynamicInput", TYPE_FLAG, AT(pipeline, dynamic_input), .needs = {CAP_DYNAMIC_INPUT}},
    {"misleadingLibraries", TYPE_FLAG, AT(pipeline, misleading_libraries), .needs = {CAP_BIND2, CAP_DYNAMIC_INPUT}},
    {"topology", TYPE_CHOICE, AT(pipeline, topology), CHOICES(topology_choices), .prefix = "VK_PRIMITIVE_TOPOLOGY_"},
    {"primitiveRestart", TYPE_FLAG, AT(pipeline, restart), .tags = TAG_BIT(TAG_RESTART)},
    {"robustness", TYPE_CHOICE, AT(pipeline, robustness), CHOICES(behaviours),
     .prefix = "VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_", .needs = {CAP_PIPELINE_ROBUSTNESS}},
    {"morePatchPoints", TYPE_NUMBER, AT(pipeline, more_patch_points)},
    {"dynamicTopology", TYPE_FLAG, AT(pipeline, dynamic_topology), .needs = {CAP_BIND2}},
    {"dynamicRestart", TYPE_FLAG, AT(pipeline, dynamic_restart), .needs = {CAP_DYNAMIC_RESTART}},
    {"dynamicPatchPoints", TYPE_FLAG, AT(pipeline, dynamic_patch_points), .needs = {CAP_DYNAMIC_PATCH}},
    {"dynamicRest", TYPE_FLAG, AT(pipeline, dynamic_rest), .needs = {CAP_VERSION_1_3}},
    {"libraries", TYPE_CHOICE, AT(pipeline, grouping), CHOICES(groupings)},
    {"creation", TYPE_CHOICE, AT(pipeline, creation), CHOICES(creations)},
};

static const struct choice placements[PLACE_COUNT] = {{"shared"}, {"dedicated"}, {"low"}, {"high"}};

static const struct choice memory_kinds[MEMORY_KIND_COUNT] = {
    {"usual"},
    {"host_coherent"},
    {"host_cached", {CAP_HOST_CACHED}},
    {"host_incoherent", {CAP_HOST_INCOHERENT}},
    {"host_local", {CAP_HOST_LOCAL}},
    {"host_pointer", {CAP_HOST_POINTER}},
    {"last_type"},
    {"dedicated", {CAP_VERSION_1_1}},
    {"bound2", {CAP_VERSION_1_1}},
    {"imported", {CAP_MEMORY_FD}},
    {"dma_buf", {CAP_DMA_BUF}},
    {"capture_replay", {CAP_CAPTURE_REPLAY}},
    {"low_priority", {CAP_MEMORY_PRIORITY}},
    {"zeroed", {CAP_ZERO_MEMORY}},
    {"other_queue", {CAP_OTHER_QUEUE}},
    {"sparse", {CAP_SPARSE_BINDING}},
    {"sparse_aliased", {CAP_SPARSE_BINDING, CAP_SPARSE_ALIASED}},
    {"sparse_resident", {CAP_SPARSE_BINDING, CAP_SPARSE_RESIDENCY}},
};

static const struct choice usages[USAGE_COUNT] = {{"needed"}, {"least"}, {"all"}, {"flags2", {CAP_MAINTENANCE5}}};

static const struct field buffer_fields[] = {
    {"size", TYPE_NUMBER, AT(buffer, size), REQUIRED},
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

static const struct choice fill_kinds[FILL_KIND_COUNT] = {{"sweep"}, {"modest"}, {"count"}, {"bytes"}};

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
    {"inBuffer", TYPE_REFERENCE, AT(index_list, host), WHEN_GIVEN, .given = AT(index_list, is_guest),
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
