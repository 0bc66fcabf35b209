/* Notes each pipeline's vertex input, and gives the driver below one in which all of it is dynamic. */
#include <stdlib.h>

#include "tests/layer/fault.h"

static void read_description(const VkPipelineVertexInputStateCreateInfo *info, struct description *description)
{
    const VkPipelineVertexInputDivisorStateCreateInfo *divisors =
        find_in_chain(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO);
    description->binding_count = info->vertexBindingDescriptionCount;
    description->attribute_count = info->vertexAttributeDescriptionCount;
    for (uint32_t i = 0; i < description->binding_count; i++) {
        const VkVertexInputBindingDescription *from = &info->pVertexBindingDescriptions[i];
        description->bindings[i] = (struct described_binding){from->binding, from->stride, from->inputRate, 1};
        for (uint32_t j = 0; divisors && j < divisors->vertexBindingDivisorCount; j++)
            if (divisors->pVertexBindingDivisors[j].binding == from->binding)
                description->bindings[i].divisor = divisors->pVertexBindingDivisors[j].divisor;
    }
    for (uint32_t i = 0; i < description->attribute_count; i++) {
        const VkVertexInputAttributeDescription *from = &info->pVertexAttributeDescriptions[i];
        description->attributes[i] =
            (struct described_attribute){from->location, from->binding, format_of(from->format), from->offset};
    }
}

static bool is_dynamic(const VkGraphicsPipelineCreateInfo *info, VkDynamicState state)
{
    for (uint32_t i = 0; info->pDynamicState && i < info->pDynamicState->dynamicStateCount; i++)
        if (info->pDynamicState->pDynamicStates[i] == state)
            return true;
    return false;
}

static VkPipelineCreateFlags2 flags_of(const VkGraphicsPipelineCreateInfo *info)
{
    const VkPipelineCreateFlags2CreateInfo *wide =
        find_in_chain(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO);
    return wide ? wide->flags : info->flags;
}

static uint32_t dynamic_circumstances(const VkGraphicsPipelineCreateInfo *info)
{
    return (is_dynamic(info, VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE) ? ON_DYNAMIC_STRIDE : 0) |
           (is_dynamic(info, VK_DYNAMIC_STATE_VERTEX_INPUT_EXT) ? ON_DYNAMIC_INPUT : 0);
}

static void read_vertex_input(const VkGraphicsPipelineCreateInfo *info, struct pipeline_note *note)
{
    const VkPipelineRobustnessCreateInfo *robustness =
        find_in_chain(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO);
    static const VkPipelineInputAssemblyStateCreateInfo absent = {0};
    const VkPipelineInputAssemblyStateCreateInfo *assembly =
        info->pInputAssemblyState ? info->pInputAssemblyState : &absent;
    note->circumstances |= dynamic_circumstances(info) ? dynamic_circumstances(info) : ON_STATIC;
    note->circumstances |= assembly->primitiveRestartEnable ? ON_RESTART : 0;
    note->circumstances |= assembly->topology != VK_PRIMITIVE_TOPOLOGY_POINT_LIST ? ON_NOT_POINTS : 0;
    note->robustness = robustness ? robustness->vertexInputs : 0;
    note->dynamic_assembly = (is_dynamic(info, VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE) ? ON_RESTART : 0) |
                             (is_dynamic(info, VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY) ? ON_NOT_POINTS : 0);
    note->given_attributes = info->pVertexInputState ? info->pVertexInputState->pVertexAttributeDescriptions : NULL;
    situation_set(&note->situations, IN_ADJACENCY,
                  assembly->topology >= VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY &&
                      assembly->topology < VK_PRIMITIVE_TOPOLOGY_PATCH_LIST);
    if (info->pVertexInputState)
        read_description(info->pVertexInputState, &note->description);
    else if (active_fault()->reads_null_state)
        abort();
}

/* Code that comes without a module gets one, which the caller destroys. */
static void read_stage(VkDevice device, VkPipelineShaderStageCreateInfo *stage, struct pipeline_note *note,
                       VkShaderModule *own)
{
    const VkShaderModuleCreateInfo *code = find_in_chain(stage->pNext, VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO);
    struct shader_note shader = {0};
    if (code) {
        const VkShaderModuleCreateInfo rewritten = shader_rewrite(code, &shader);
        check_below(device_of(device)->vk.vkCreateShaderModule(device, &rewritten, NULL, own));
        free((void *)rewritten.pCode);
        situation_set(&note->situations, IN_INLINE_CODE, true);
    }
    if (stage->stage == VK_SHADER_STAGE_VERTEX_BIT) {
        note->shader = code ? shader : *(const struct shader_note *)note_find(stage->module);
        note->makers[0] = stage->module;
    }
    stage->pSpecializationInfo = active_fault()->ignores_specialization ? NULL : stage->pSpecializationInfo;
    stage->module = code ? *own : stage->module;
    note->has_fragment_shader |= stage->stage == VK_SHADER_STAGE_FRAGMENT_BIT;
    note->circumstances |= stage->stage == VK_SHADER_STAGE_GEOMETRY_BIT ? ON_GEOMETRY : 0;
    note->circumstances |= stage->stage == VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT ? ON_TESSELLATION : 0;
}

static uint64_t read_situations(const VkGraphicsPipelineCreateInfo *info, VkFlags parts, bool links)
{
    const VkPipelineCreateFlags2 flags = flags_of(info);
    const bool library = flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    const VkPipelineRasterizationStateCreateInfo *raster = info->pRasterizationState;
    uint64_t all = 0;
    situation_set(&all, IN_PROBE, flags & VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT);
    situation_set(&all, IN_DERIVATIVE, flags & VK_PIPELINE_CREATE_DERIVATIVE_BIT);
    situation_set(&all, IN_UNOPTIMIZED, flags & VK_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT);
    situation_set(&all, IN_BINDABLE, flags & VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT);
    situation_set(&all, IN_DESCRIPTOR_BUFFER, flags & VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT);
    situation_set(&all, IN_FLAGS_2, find_in_chain(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO));
    situation_set(&all, IN_NESTED_LIBRARY, library && links);
    situation_set(&all, IN_STATE_AT_LINK, parts && links);
    situation_set(&all, IN_GROUPED_LIBRARY, library && parts & (parts - 1));
    situation_set(&all, IN_PROVOKING_LAST,
                  raster &&
                      find_in_chain(raster->pNext,
                                    VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT));
    situation_set(&all, IN_RASTERIZER_STATE, raster && raster->polygonMode != VK_POLYGON_MODE_FILL);
    situation_set(&all, IN_LONG_PATCH, info->pTessellationState && info->pTessellationState->patchControlPoints > 3);
    situation_set(&all, IN_DYNAMIC_VIEWPORT, is_dynamic(info, VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT));
    return all;
}

static void read_libraries(const VkGraphicsPipelineCreateInfo *info, const VkPipelineLibraryCreateInfoKHR *libraries,
                           struct pipeline_note *note)
{
    note->circumstances |=
        flags_of(info) & VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT ? ON_OPTIMIZED_LINK : ON_FAST_LINK;
    for (uint32_t i = 0; i < libraries->libraryCount; i++) {
        struct pipeline_note *library = note_find(libraries->pLibraries[i]);
        note->situations |= library->situations | (uint64_t)(library->links++ && library->shader.forms) << IN_RELINKED;
        note->circumstances |= library->circumstances;
        note->has_fragment_shader |= library->has_fragment_shader;
        if (library->circumstances & (ON_STATIC | ON_DYNAMIC_STRIDE | ON_DYNAMIC_INPUT)) {
            note->description = library->description;
            note->robustness = library->robustness;
            note->dynamic_assembly = library->dynamic_assembly;
        }
        for (uint32_t location = 0; location < SLOTS; location++)
            if (library->shader.locations[location].components || library->shader.forms)
                note->shader = library->shader;
    }
    if (active_fault()->obeys_link_flags)
        note->circumstances |= dynamic_circumstances(info);
}

/* Vertex input is dynamic, strides come with it, and all else stays. */
static uint32_t own_dynamic_states(const VkGraphicsPipelineCreateInfo *info, bool has_input, VkDynamicState *states)
{
    uint32_t count = 0;
    for (uint32_t i = 0; info->pDynamicState && i < info->pDynamicState->dynamicStateCount; i++) {
        states[count] = info->pDynamicState->pDynamicStates[i];
        count += states[count] != VK_DYNAMIC_STATE_VERTEX_INPUT_EXT &&
                 states[count] != VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE;
    }
    states[count] = VK_DYNAMIC_STATE_VERTEX_INPUT_EXT;
    return count + has_input;
}

static void keep_note(VkPipeline pipeline, const struct pipeline_note *note)
{
    struct pipeline_note *kept = note_add(pipeline, sizeof *kept);
    *kept = *note;
    kept->thread = layer_thread();
    layer_lock();
    kept->next = live_pipelines;
    kept->rank = live_pipelines ? live_pipelines->rank + 1 : 0;
    live_pipelines = kept;
    layer_unlock();
}

static VkResult create_pipeline(VkDevice device, VkGraphicsPipelineCreateInfo info, struct pipeline_note note,
                                VkPipeline *pipeline)
{
    const VkGraphicsPipelineLibraryCreateInfoEXT *part =
        find_in_chain(info.pNext, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    const VkPipelineLibraryCreateInfoKHR *libraries =
        find_in_chain(info.pNext, VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
    const bool takes_input =
        part ? part->flags & VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT : !libraries;
    const bool has_input =
        info.pInputAssemblyState || (takes_input && is_dynamic(&info, VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY));
    VkPipelineShaderStageCreateInfo stages[MAX_STAGES];
    VkShaderModule modules[MAX_STAGES] = {VK_NULL_HANDLE};
    VkDynamicState states[64];
    const VkPipelineDynamicStateCreateInfo dynamic = {VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, NULL, 0,
                                                      own_dynamic_states(&info, has_input, states), states};
    note.situations |= read_situations(&info, part ? part->flags : 0, libraries != NULL);
    if (has_input)
        read_vertex_input(&info, &note);
    if (libraries)
        read_libraries(&info, libraries, &note);
    for (uint32_t i = 0; i < info.stageCount; i++) {
        stages[i] = info.pStages[i];
        read_stage(device, &stages[i], &note, &modules[i]);
    }
    for (const struct pipeline_note *earlier = live_pipelines; earlier && active_fault()->twin; earlier = earlier->next)
        active_fault()->twin(active_fault(), earlier, &note);
    info.pStages = stages;
    info.pVertexInputState = NULL;
    info.pDynamicState = &dynamic;
    /* Each is made alone, and with no cache. */
    info.flags &=
        ~(VkFlags)(VK_PIPELINE_CREATE_DERIVATIVE_BIT | VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT);
    const VkResult result =
        device_of(device)->vk.vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, pipeline);
    for (uint32_t i = 0; i < info.stageCount; i++)
        device_of(device)->vk.vkDestroyShaderModule(device, modules[i], NULL);
    if (result == VK_SUCCESS)
        keep_note(*pipeline, &note);
    return result;
}

static VkResult create_pipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                 const VkGraphicsPipelineCreateInfo *infos, const VkAllocationCallbacks *allocator,
                                 VkPipeline *pipelines)
{
    (void)allocator;
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; result == VK_SUCCESS && i < count; i++) {
        struct pipeline_note note = {.situations = cache ? *(const uint64_t *)note_find(cache) : 0,
                                     .birth = submission_count,
                                     .makers = {NULL, infos[i].layout, infos[i].renderPass, cache}};
        situation_set(&note.situations, IN_BATCH, i > 0);
        if ((result = accident_at_pipeline()) == VK_SUCCESS)
            result = create_pipeline(device, infos[i], note, &pipelines[i]);
    }
    return result;
}

static void destroy_pipeline(VkDevice device, VkPipeline pipeline, const VkAllocationCallbacks *allocator)
{
    struct pipeline_note **link = &live_pipelines;
    while (*link && *link != note_find(pipeline))
        link = &(*link)->next;
    *link = *link ? (*link)->next : NULL;
    note_remove(pipeline);
    device_of(device)->vk.vkDestroyPipeline(device, pipeline, allocator);
}

static VkResult create_cache(VkDevice device, const VkPipelineCacheCreateInfo *info,
                             const VkAllocationCallbacks *allocator, VkPipelineCache *cache)
{
    const VkResult result = device_of(device)->vk.vkCreatePipelineCache(device, info, allocator, cache);
    if (result == VK_SUCCESS)
        situation_set(note_add(*cache, sizeof(uint64_t)), IN_RELOADED_CACHE, info->initialDataSize);
    return result;
}

static VkResult merge_caches(VkDevice device, VkPipelineCache target, uint32_t count, const VkPipelineCache *sources)
{
    situation_set(note_find(target), IN_MERGED_CACHE, true);
    return device_of(device)->vk.vkMergePipelineCaches(device, target, count, sources);
}

static void destroy_cache(VkDevice device, VkPipelineCache cache, const VkAllocationCallbacks *allocator)
{
    pipelines_note_loss(cache, IN_CACHE_GONE);
    note_remove(cache);
    device_of(device)->vk.vkDestroyPipelineCache(device, cache, allocator);
}

static void destroy_layout(VkDevice device, VkPipelineLayout layout, const VkAllocationCallbacks *allocator)
{
    pipelines_note_loss(layout, IN_LAYOUT_GONE);
    device_of(device)->vk.vkDestroyPipelineLayout(device, layout, allocator);
}

const struct hook pipeline_hooks[] = {
    HOOK(CreatePipelineCache, create_cache),
    HOOK(MergePipelineCaches, merge_caches),
    HOOK(DestroyPipelineCache, destroy_cache),
    HOOK(DestroyPipelineLayout, destroy_layout),
    HOOK(CreateGraphicsPipelines, create_pipelines),
    HOOK(DestroyPipeline, destroy_pipeline),
    {NULL, NULL},
};
