#include "runner/import/pipelines.h"

#include <stdlib.h>

#define TYPE "VK_STRUCTURE_TYPE_"

enum { CREATE_LINK_OPTIMIZED = 0x400, CREATE_LIBRARY = 0x800 };

static void read_divisors(const json_t *state, struct layout *layout)
{
    const json_t *info = values_chained(state, 1000190001, TYPE "PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO");
    const json_t *divisors = values_either(info, "pVertexBindingDivisors", "vertexBindingDivisors");
    for (size_t i = 0; i < json_array_size(divisors); i++) {
        for (struct binding *binding = layout->bindings; binding < layout->bindings + layout->binding_count;
             binding++) {
            if (binding->number == values_word(json_array_get(divisors, i), "binding")) {
                binding->divided = true;
                binding->divisor = values_word(json_array_get(divisors, i), "divisor");
            }
        }
    }
}

static struct binding read_binding(const json_t *description)
{
    const bool is_per_instance =
        values_is(json_object_get(description, "inputRate"), RATE_INSTANCE, "VK_VERTEX_INPUT_RATE_INSTANCE");
    const bool is_divided = json_object_get(description, "divisor") && values_word(description, "divisor") != 1;
    return (struct binding){values_word(description, "binding"), values_word(description, "stride"),
                            is_per_instance ? RATE_INSTANCE : RATE_VERTEX, is_divided,
                            is_divided ? values_word(description, "divisor") : 0};
}

const char *pipelines_read_layout(struct import *import, const json_t *state, uint32_t *layout)
{
    const json_t *bindings = values_either(state, "pVertexBindingDescriptions", "bindings");
    const json_t *attributes = values_either(state, "pVertexAttributeDescriptions", "attributes");
    struct layout read;
    bool is_known = true;
    bool fits = json_array_size(bindings) <= MAX_BINDINGS && json_array_size(attributes) <= MAX_LOCATIONS;
    read.binding_count = fits ? (uint32_t)json_array_size(bindings) : 0;
    read.attribute_count = fits ? (uint32_t)json_array_size(attributes) : 0;
    for (uint32_t i = 0; i < read.binding_count; i++) {
        read.bindings[i] = read_binding(json_array_get(bindings, i));
        fits &= read.bindings[i].number < MAX_BINDINGS;
    }
    for (uint32_t i = 0; i < read.attribute_count; i++) {
        const json_t *attribute = json_array_get(attributes, i);
        read.attributes[i] =
            (struct attribute){values_word(attribute, "location"), values_word(attribute, "binding"),
                               values_format(json_object_get(attribute, "format")), values_word(attribute, "offset")};
        is_known &= read.attributes[i].format < FORMAT_COUNT;
        fits &= read.attributes[i].location < MAX_LOCATIONS && read.attributes[i].binding < MAX_BINDINGS;
    }
    *layout = NONE;
    if (!fits || !is_known)
        return fits ? "a format that vict does not know" : "a location or binding of 64 or more";
    read_divisors(state, &read);
    *layout = import_add_layout(import, &read);
    return *layout == NONE ? "more distinct layouts than the limit of 16,384" : NULL;
}

static bool is_dynamic(const json_t *info, uint32_t number, const char *name)
{
    const json_t *states =
        values_either(values_either(info, "pDynamicState", "dynamicState"), "pDynamicStates", "dynamicState");
    for (size_t i = 0; i < json_array_size(states); i++)
        if (values_is(json_array_get(states, i), number, name))
            return true;
    return false;
}

static void read_input_part(struct import *import, const json_t *info, struct app_pipeline *own)
{
    static const char *const behaviours[ROBUSTNESS_COUNT] = {
        [ROBUSTNESS_DISABLED] = "VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED",
        [ROBUSTNESS_1] = "VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS",
        [ROBUSTNESS_2] = "VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS_2"};
    const json_t *assembly = values_either(info, "pInputAssemblyState", "inputAssemblyState");
    const json_t *robustness = values_chained(info, 1000068000, TYPE "PIPELINE_ROBUSTNESS_CREATE_INFO");
    const uint32_t topology = assembly ? values_topology(json_object_get(assembly, "topology")) : TOPOLOGY_TRIANGLES;
    struct pipeline *pipeline = &own->pipeline;
    own->has_input = true;
    pipeline->dynamic_input = is_dynamic(info, 1000352000, "VK_DYNAMIC_STATE_VERTEX_INPUT");
    pipeline->dynamic_stride = is_dynamic(info, 1000267005, "VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE");
    pipeline->dynamic_topology = is_dynamic(info, 1000267002, "VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY");
    pipeline->dynamic_restart = is_dynamic(info, 1000377004, "VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE");
    pipeline->topology = topology < TOPOLOGY_COUNT ? (enum topology)topology : TOPOLOGY_POINTS;
    pipeline->restart = !pipeline->dynamic_restart && values_member(assembly, "primitiveRestartEnable");
    for (enum robustness level = ROBUSTNESS_DISABLED; level < ROBUSTNESS_COUNT; level++)
        if (values_is(json_object_get(robustness, "vertexInputs"), level, behaviours[level]))
            pipeline->robustness = level;
    if (!pipeline->dynamic_input)
        own->obstacle = pipelines_read_layout(import, values_either(info, "pVertexInputState", "vertexInputState"),
                                              &pipeline->layout);
    if (topology == NONE)
        own->obstacle = "a topology that vict does not know";
}

static void read_vertex_part(const json_t *info, struct app_pipeline *own)
{
    const json_t *stages = values_either(info, "pStages", "stages");
    const uint32_t points =
        values_word(values_either(info, "pTessellationState", "tessellationState"), "patchControlPoints");
    for (size_t i = 0; i < json_array_size(stages); i++) {
        const json_t *stage = json_object_get(json_array_get(stages, i), "stage");
        if (values_has_bit(stage, 0x2, "TESSELLATION"))
            own->stage = STAGE_TESSELLATION;
        if (values_has_bit(stage, 0x8, "GEOMETRY") && own->stage == STAGE_NONE)
            own->stage = STAGE_GEOMETRY;
        if (values_has_bit(stage, 0x80, "MESH"))
            own->obstacle = "a mesh shader, which has no vertex input";
    }
    if (own->stage != STAGE_TESSELLATION)
        return;
    own->pipeline.dynamic_patch_points = is_dynamic(info, 1000377000, "VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS");
    own->pipeline.more_patch_points = own->pipeline.dynamic_patch_points ? 0 : MAX(points, 1) - 1;
}

/* Fossilize writes its hashes in hexadecimal with no prefix. */
static uint64_t read_handle(const json_t *handle)
{
    return json_is_string(handle) ? strtoull(json_string_value(handle), NULL, 16) : values_number(handle);
}

void pipelines_read(struct import *import, const json_t *info, struct read_pipeline *read)
{
    const json_t *flags2 = values_chained(info, 1000470005, TYPE "PIPELINE_CREATE_FLAGS_2_CREATE_INFO");
    const json_t *flags = json_object_get(flags2 ? flags2 : info, "flags");
    const json_t *parts =
        json_object_get(values_chained(info, 1000320002, TYPE "GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO"), "flags");
    const json_t *libraries =
        values_either(values_chained(info, 1000290000, TYPE "PIPELINE_LIBRARY_CREATE_INFO"), "pLibraries", "libraries");
    *read = (struct read_pipeline){
        {.pipeline.layout = NONE, .is_library = values_has_bit(flags, CREATE_LIBRARY, "LIBRARY_BIT")}};
    read->library_count = (uint32_t)MIN(json_array_size(libraries), COUNT_OF(read->libraries));
    for (uint32_t i = 0; i < read->library_count; i++)
        read->libraries[i] = read_handle(json_array_get(libraries, i));
    const bool is_whole = !read->own.is_library && !read->library_count;
    if (is_whole || values_has_bit(parts, LIBRARY_INPUT, "VERTEX_INPUT"))
        read_input_part(import, info, &read->own);
    if (is_whole || values_has_bit(parts, LIBRARY_VERTEX, "PRE_RASTERIZATION"))
        read_vertex_part(info, &read->own);
    if (!read->own.is_library && read->library_count) {
        const bool is_optimized = values_has_bit(flags, CREATE_LINK_OPTIMIZED, "LINK_TIME_OPTIMIZATION_BIT");
        read->own.pipeline.build = is_optimized ? BUILD_OPTIMIZED_LINK : BUILD_FAST_LINKED;
        read->own.pipeline.grouping = read->own.has_input ? GROUPING_INPUT_AT_LINK
                                      : values_has_bit(parts, LIBRARY_VERTEX, "PRE_RASTERIZATION")
                                          ? GROUPING_SHADERS_AT_LINK
                                          : GROUPING_FOUR;
    }
}

static void take_from_library(struct app_pipeline *own, const struct app_pipeline *library)
{
    const struct pipeline before = own->pipeline;
    if (library->has_input) {
        own->has_input = true;
        own->pipeline = library->pipeline;
        own->pipeline.build = before.build;
        own->pipeline.grouping = before.grouping;
    }
    const struct pipeline *patches = library->stage ? &library->pipeline : &before;
    own->pipeline.dynamic_patch_points = patches->dynamic_patch_points;
    own->pipeline.more_patch_points = patches->more_patch_points;
    own->stage = library->stage ? library->stage : own->stage;
    own->obstacle = own->obstacle ? own->obstacle : library->obstacle;
}

uint32_t pipelines_link(struct import *import, struct read_pipeline read, const struct id_map *known)
{
    for (uint32_t i = 0; i < read.library_count; i++) {
        const uint64_t library = id_map_get(known, read.libraries[i], NONE);
        if (library == NONE)
            read.own.obstacle = "a pipeline library that is not in the input";
        else
            take_from_library(&read.own, &import->pipelines[library]);
    }
    if (!read.own.is_library && !read.own.has_input && !read.own.obstacle)
        read.own.obstacle = "a pipeline with no vertex input state";
    return import_add_pipeline(import, &read.own);
}
