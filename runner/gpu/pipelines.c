#include "runner/gpu/pipelines.h"

#include "generators/shaders/shaders.h"
#include "runner/gpu/fixed_state.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"
#include "runner/gpu/shader_objects.h"

struct vertex_input {
    VkPipelineVertexInputStateCreateInfo info;
    VkPipelineVertexInputDivisorStateCreateInfo divisor_info;
    VkVertexInputBindingDescription bindings[MAX_BINDINGS];
    VkVertexInputBindingDivisorDescription divisors[MAX_BINDINGS];
    VkVertexInputAttributeDescription attributes[MAX_LOCATIONS];
};

/* A complete create info with everything that it points to. */
struct description {
    VkGraphicsPipelineCreateInfo info;
    struct vertex_input input;
    VkPipelineShaderStageCreateInfo stages[SHADER_STAGE_COUNT];
    VkPipelineInputAssemblyStateCreateInfo assembly;
    VkViewport viewport;
    VkRect2D scissor;
    VkPipelineViewportStateCreateInfo viewports;
    VkPipelineRasterizationStateCreateInfo rasterization;
    VkDynamicState dynamic_states[2];
    VkPipelineDynamicStateCreateInfo dynamic;
    VkPipelineRenderingCreateInfo rendering;
    VkPipelineRobustnessCreateInfo robustness;
};

static void describe_input(const struct layout *layout, struct vertex_input *input)
{
    uint32_t divisors = 0;
    for (uint32_t i = 0; i < layout->binding_count; i++) {
        const struct binding *binding = &layout->bindings[i];
        input->bindings[i] =
            (VkVertexInputBindingDescription){binding->number, binding->stride, (VkVertexInputRate)binding->rate};
        if (binding->divided)
            input->divisors[divisors++] = (VkVertexInputBindingDivisorDescription){binding->number, binding->divisor};
    }
    for (uint32_t i = 0; i < layout->attribute_count; i++) {
        const struct attribute *attribute = &layout->attributes[i];
        input->attributes[i] =
            (VkVertexInputAttributeDescription){attribute->location, attribute->binding,
                                                (VkFormat)format_table[attribute->format].value, attribute->offset};
    }
    input->divisor_info = (VkPipelineVertexInputDivisorStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO,
        .vertexBindingDivisorCount = divisors,
        .pVertexBindingDivisors = input->divisors};
    input->info = (VkPipelineVertexInputStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .pNext = divisors ? &input->divisor_info : NULL,
        .vertexBindingDescriptionCount = layout->binding_count,
        .pVertexBindingDescriptions = layout->binding_count ? input->bindings : NULL,
        .vertexAttributeDescriptionCount = layout->attribute_count,
        .pVertexAttributeDescriptions = layout->attribute_count ? input->attributes : NULL};
}

/* Pipelines with the same shader share its modules, as an application's would. */
static bool describe_stages(struct execution *run, uint32_t index, VkShaderModule modules[][SHADER_STAGE_COUNT],
                            struct description *description)
{
    const struct pipeline *pipelines = run->c->pipelines;
    const struct shader *shader = &run->c->shaders[pipelines[index].shader];
    const struct capture *capture = &run->plan.captures[index];
    uint32_t owner = 0;
    while (pipelines[owner].shader != pipelines[index].shader || run->plan.captures[owner].keyed != capture->keyed ||
           run->plan.captures[owner].sparse != capture->sparse ||
           pipelines[owner].topology != pipelines[index].topology)
        owner++;
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++) {
        VkShaderModule *module = &modules[owner][stage];
        if (!shaders_have_stage(shader, capture, stage))
            continue;
        if (!*module && !objects_create_module(run, shaders_generate(shader, capture, stage), module))
            return false;
        description->stages[description->info.stageCount++] =
            (VkPipelineShaderStageCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                              .stage = stage_bits[stage],
                                              .module = *module,
                                              .pName = "main"};
    }
    return true;
}

static void describe_output(const struct execution *run, struct description *d)
{
    static const VkFormat format = TARGET_FORMAT;
    static const VkPipelineMultisampleStateCreateInfo multisample = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    static const VkPipelineDepthStencilStateCreateInfo depth = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO};
    static const VkPipelineColorBlendAttachmentState attachment = {.colorWriteMask = 0xf};
    static const VkPipelineColorBlendStateCreateInfo blend = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &attachment};
    d->viewport = fixed_viewport();
    d->scissor.extent = run->device->target.extent;
    d->viewports = (VkPipelineViewportStateCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                                                       .viewportCount = 1,
                                                       .pViewports = &d->viewport,
                                                       .scissorCount = 1,
                                                       .pScissors = &d->scissor};
    d->rasterization =
        (VkPipelineRasterizationStateCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                                                 .rasterizerDiscardEnable = !readback_rasterizes(run->plan.readback),
                                                 .lineWidth = 1.0F};
    d->rendering = (VkPipelineRenderingCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                                   .colorAttachmentCount = 1,
                                                   .pColorAttachmentFormats = &format};
    d->info.pViewportState = &d->viewports;
    d->info.pRasterizationState = &d->rasterization;
    d->info.pMultisampleState = &multisample;
    d->info.pDepthStencilState = &depth;
    d->info.pColorBlendState = &blend;
    if (run->dynamic_rendering)
        d->info.pNext = &d->rendering;
    else
        d->info.renderPass = run->device->render_pass;
}

static void describe(const struct execution *run, const struct pipeline *pipeline, struct description *d)
{
    static const VkPipelineTessellationStateCreateInfo tessellation = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO, .patchControlPoints = 1};
    *d = (struct description){
        .info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                 .pStages = d->stages,
                 .pInputAssemblyState = &d->assembly,
                 .layout = run->layout},
        .assembly = {.sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                     .topology = fixed_topology(run->c, pipeline),
                     .primitiveRestartEnable = pipeline->restart},
        .dynamic = {.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, .pDynamicStates = d->dynamic_states},
        .robustness = {.sType = VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO,
                       .vertexInputs = (VkPipelineRobustnessBufferBehavior)pipeline->robustness},
    };
    if (pipeline->layout != NONE) {
        describe_input(&run->c->layouts[pipeline->layout], &d->input);
        d->info.pVertexInputState = &d->input.info;
    }
    if (d->assembly.topology == VK_PRIMITIVE_TOPOLOGY_PATCH_LIST)
        d->info.pTessellationState = &tessellation;
    if (pipeline->dynamic_stride)
        d->dynamic_states[d->dynamic.dynamicStateCount++] = VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE;
    if (pipeline->dynamic_input)
        d->dynamic_states[d->dynamic.dynamicStateCount++] = VK_DYNAMIC_STATE_VERTEX_INPUT_EXT;
    if (d->dynamic.dynamicStateCount)
        d->info.pDynamicState = &d->dynamic;
    describe_output(run, d);
    if (pipeline->robustness != ROBUSTNESS_DEFAULT) {
        d->robustness.pNext = d->info.pNext;
        d->info.pNext = &d->robustness;
    }
}

static bool create(struct execution *run, const VkGraphicsPipelineCreateInfo *info, VkPipeline *pipeline)
{
    if (!device_check(run->device,
                      run->vk->vkCreateGraphicsPipelines(run->device->handle, run->device->pipeline_cache, 1, info,
                                                         NULL, pipeline),
                      "vkCreateGraphicsPipelines"))
        return false;
    objects_keep(run, (struct object){OBJECT_PIPELINE, .pipeline = *pipeline});
    return true;
}

/* [pipelines-graphics-subsets-dynamic-state]: only the vertex input library has a say in vertex input. */
static void mislead(const struct pipeline *pipeline, VkGraphicsPipelineCreateInfo *info)
{
    static const VkDynamicState states[] = {VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE,
                                            VK_DYNAMIC_STATE_VERTEX_INPUT_EXT};
    static const VkPipelineDynamicStateCreateInfo dynamic = {.sType =
                                                                 VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                             .dynamicStateCount = COUNT_OF(states),
                                                             .pDynamicStates = states};
    static const VkPipelineVertexInputStateCreateInfo empty = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    if (pipeline->misleading_libraries) {
        info->pVertexInputState = &empty;
        info->pDynamicState = &dynamic;
    }
}

/* Takes from the whole description what belongs to one library. */
static VkGraphicsPipelineCreateInfo library_info(const struct description *d, const struct pipeline *pipeline,
                                                 VkGraphicsPipelineLibraryFlagsEXT part)
{
    const VkGraphicsPipelineCreateInfo *all = &d->info;
    const uint32_t fragment_stages = d->stages[all->stageCount - 1].stage == VK_SHADER_STAGE_FRAGMENT_BIT;
    VkGraphicsPipelineCreateInfo info = {.sType = all->sType};
    if (part == VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT) {
        info.pNext = all->pNext;
        info.pVertexInputState = all->pVertexInputState;
        info.pInputAssemblyState = all->pInputAssemblyState;
        info.pDynamicState = all->pDynamicState;
        return info;
    }
    info.pNext = all->renderPass ? NULL : &d->rendering;
    info.renderPass = all->renderPass;
    mislead(pipeline, &info);
    if (part == VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT) {
        info.layout = all->layout;
        info.stageCount = all->stageCount - fragment_stages;
        info.pStages = all->pStages;
        info.pTessellationState = all->pTessellationState;
        info.pViewportState = all->pViewportState;
        info.pRasterizationState = all->pRasterizationState;
    } else if (part == VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT) {
        info.layout = all->layout;
        info.stageCount = fragment_stages;
        info.pStages = fragment_stages ? &all->pStages[all->stageCount - 1] : NULL;
        info.pMultisampleState = all->pMultisampleState;
        info.pDepthStencilState = all->pDepthStencilState;
    } else {
        info.pMultisampleState = all->pMultisampleState;
        info.pColorBlendState = all->pColorBlendState;
    }
    return info;
}

static bool link_libraries(struct execution *run, const struct description *description,
                           const struct pipeline *pipeline, VkPipeline *linked)
{
    const bool optimized = pipeline->build == BUILD_OPTIMIZED_LINK;
    VkPipeline libraries[4];
    for (uint32_t i = 0; i < COUNT_OF(libraries); i++) {
        VkGraphicsPipelineCreateInfo info = library_info(description, pipeline, 1U << i);
        const VkGraphicsPipelineLibraryCreateInfoEXT part = {
            .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT,
            .pNext = (void *)info.pNext,
            .flags = 1U << i};
        info.pNext = &part;
        info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR |
                     (optimized ? VK_PIPELINE_CREATE_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT : 0U);
        if (!create(run, &info, &libraries[i]))
            return false;
    }
    const VkPipelineLibraryCreateInfoKHR parts = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR,
                                                  .libraryCount = COUNT_OF(libraries),
                                                  .pLibraries = libraries};
    VkGraphicsPipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                         .pNext = &parts,
                                         .flags = optimized ? VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT : 0U,
                                         .layout = run->layout};
    mislead(pipeline, &info);
    return create(run, &info, linked);
}

bool pipelines_create(struct execution *run)
{
    VkShaderModule modules[MAX_PIPELINES][SHADER_STAGE_COUNT] = {{VK_NULL_HANDLE}};
    bool created = true;
    for (uint32_t i = 0; created && i < run->c->pipeline_count; i++) {
        const struct pipeline *pipeline = &run->c->pipelines[i];
        VkPipeline *handle = &run->pipelines[i].handle;
        if (pipeline->build == BUILD_OBJECTS) {
            created = shader_objects_create(run, i);
            continue;
        }
        struct description description;
        describe(run, pipeline, &description);
        created = describe_stages(run, i, modules, &description) &&
                  (pipeline->build == BUILD_MONOLITHIC ? create(run, &description.info, handle)
                                                       : link_libraries(run, &description, pipeline, handle));
    }
    return created;
}
