/* Notes each pipeline's vertex input, and gives the driver below one in which all of it is dynamic. */
#include <stdlib.h>

#include "tests/layer/fault.h"

static VkResult create_module(VkDevice device, const VkShaderModuleCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkShaderModule *module)
{
    struct shader_note note = {0};
    VkShaderModuleCreateInfo own = *info;
    /* [spirvenv-versions] */
    if (setting_number("api", 4) == 0 && !setting_has("first-is-gpu") && info->pCode[1] > 0x10000)
        return VK_ERROR_UNKNOWN;
    uint32_t *code = spirv_rewrite(own.pCode, &own.codeSize, &note);
    own.pCode = code;
    const VkResult result = device_of(device)->vk.vkCreateShaderModule(device, &own, allocator, module);
    if (result == VK_SUCCESS)
        *(struct shader_note *)note_add(*module, sizeof note) = note;
    free(code);
    return result;
}

static void destroy_module(VkDevice device, VkShaderModule module, const VkAllocationCallbacks *allocator)
{
    note_remove(module);
    device_of(device)->vk.vkDestroyShaderModule(device, module, allocator);
}

static VkResult create_shaders(VkDevice device, uint32_t count, const VkShaderCreateInfoEXT *infos,
                               const VkAllocationCallbacks *allocator, VkShaderEXT *shaders)
{
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; result == VK_SUCCESS && i < count; i++) {
        struct shader_note note = {0};
        VkShaderCreateInfoEXT own = infos[i];
        uint32_t *code = spirv_rewrite(own.pCode, &own.codeSize, &note);
        own.pCode = code;
        result = device_of(device)->vk.vkCreateShadersEXT(device, 1, &own, allocator, &shaders[i]);
        if (result == VK_SUCCESS)
            *(struct shader_note *)note_add(shaders[i], sizeof note) = note;
        free(code);
    }
    return result;
}

static void destroy_shader(VkDevice device, VkShaderEXT shader, const VkAllocationCallbacks *allocator)
{
    note_remove(shader);
    device_of(device)->vk.vkDestroyShaderEXT(device, shader, allocator);
}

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

static uint32_t dynamic_circumstances(const VkGraphicsPipelineCreateInfo *info)
{
    uint32_t circumstances = 0;
    for (uint32_t i = 0; info->pDynamicState && i < info->pDynamicState->dynamicStateCount; i++) {
        if (info->pDynamicState->pDynamicStates[i] == VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE)
            circumstances |= ON_DYNAMIC_STRIDE;
        if (info->pDynamicState->pDynamicStates[i] == VK_DYNAMIC_STATE_VERTEX_INPUT_EXT)
            circumstances |= ON_DYNAMIC_INPUT;
    }
    return circumstances;
}

static void read_vertex_input(const VkGraphicsPipelineCreateInfo *info, struct pipeline_note *note)
{
    const VkPipelineRobustnessCreateInfo *robustness =
        find_in_chain(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO);
    const VkPipelineInputAssemblyStateCreateInfo *assembly = info->pInputAssemblyState;
    note->circumstances |= dynamic_circumstances(info) ? dynamic_circumstances(info) : ON_STATIC;
    note->circumstances |= assembly->primitiveRestartEnable ? ON_RESTART : 0;
    note->circumstances |= assembly->topology != VK_PRIMITIVE_TOPOLOGY_POINT_LIST ? ON_NOT_POINTS : 0;
    note->robustness = robustness ? robustness->vertexInputs : 0;
    if (info->pVertexInputState)
        read_description(info->pVertexInputState, &note->description);
    else if (active_fault()->reads_null_state)
        abort();
}

static void read_stages(const VkGraphicsPipelineCreateInfo *info, struct pipeline_note *note)
{
    for (const VkPipelineShaderStageCreateInfo *stage = info->pStages;
         stage && stage < info->pStages + info->stageCount; stage++) {
        if (stage->stage == VK_SHADER_STAGE_VERTEX_BIT)
            note->shader = *(const struct shader_note *)note_find(stage->module);
        note->has_fragment_shader |= stage->stage == VK_SHADER_STAGE_FRAGMENT_BIT;
        note->circumstances |= stage->stage == VK_SHADER_STAGE_GEOMETRY_BIT ? ON_GEOMETRY : 0;
        note->circumstances |= stage->stage == VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT ? ON_TESSELLATION : 0;
    }
}

static void read_libraries(const VkGraphicsPipelineCreateInfo *info, const VkPipelineLibraryCreateInfoKHR *libraries,
                           struct pipeline_note *note)
{
    note->circumstances |=
        info->flags & VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT ? ON_OPTIMIZED_LINK : ON_FAST_LINK;
    for (uint32_t i = 0; i < libraries->libraryCount; i++) {
        const struct pipeline_note *library = note_find(libraries->pLibraries[i]);
        note->circumstances |= library->circumstances;
        note->has_fragment_shader |= library->has_fragment_shader;
        if (library->circumstances & (ON_STATIC | ON_DYNAMIC_STRIDE | ON_DYNAMIC_INPUT)) {
            note->description = library->description;
            note->robustness = library->robustness;
        }
        for (uint32_t location = 0; location < SLOTS; location++)
            if (library->shader.locations[location].components || library->shader.forms)
                note->shader = library->shader;
    }
    if (active_fault()->obeys_link_flags)
        note->circumstances |= dynamic_circumstances(info);
}

static VkResult create_pipeline(VkDevice device, VkGraphicsPipelineCreateInfo info, VkPipeline *pipeline)
{
    static const VkDynamicState state = VK_DYNAMIC_STATE_VERTEX_INPUT_EXT;
    static const VkPipelineDynamicStateCreateInfo dynamic = {.sType =
                                                                 VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                             .dynamicStateCount = 1,
                                                             .pDynamicStates = &state};
    const VkGraphicsPipelineLibraryCreateInfoEXT *part =
        find_in_chain(info.pNext, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    const VkPipelineLibraryCreateInfoKHR *libraries =
        find_in_chain(info.pNext, VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
    const bool has_input =
        part ? part->flags & VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT : !libraries;
    struct pipeline_note note = {0};
    if (has_input)
        read_vertex_input(&info, &note);
    if (libraries)
        read_libraries(&info, libraries, &note);
    read_stages(&info, &note);
    /* Any other dynamic state would be lost here, and the application has none. */
    info.pVertexInputState = NULL;
    info.pDynamicState = has_input ? &dynamic : NULL;
    const VkResult result =
        device_of(device)->vk.vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, pipeline);
    if (result == VK_SUCCESS)
        *(struct pipeline_note *)note_add(*pipeline, sizeof note) = note;
    return result;
}

static VkResult create_pipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                 const VkGraphicsPipelineCreateInfo *infos, const VkAllocationCallbacks *allocator,
                                 VkPipeline *pipelines)
{
    (void)cache;
    (void)allocator;
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; result == VK_SUCCESS && i < count; i++)
        result = create_pipeline(device, infos[i], &pipelines[i]);
    return result;
}

static void destroy_pipeline(VkDevice device, VkPipeline pipeline, const VkAllocationCallbacks *allocator)
{
    note_remove(pipeline);
    device_of(device)->vk.vkDestroyPipeline(device, pipeline, allocator);
}

const struct hook pipeline_hooks[] = {
    HOOK(CreateShaderModule, create_module),
    HOOK(DestroyShaderModule, destroy_module),
    HOOK(CreateShadersEXT, create_shaders),
    HOOK(DestroyShaderEXT, destroy_shader),
    HOOK(CreateGraphicsPipelines, create_pipelines),
    HOOK(DestroyPipeline, destroy_pipeline),
    {NULL, NULL},
};
