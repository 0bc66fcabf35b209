#include "runner/gpu/description.h"

#include "generators/shaders/helpers.h"
#include "runner/gpu/fixed_state.h"
#include "runner/gpu/layouts.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/render_pass.h"
#include "runner/gpu/tables.h"

struct vertex_input {
    VkPipelineVertexInputStateCreateInfo info;
    VkPipelineVertexInputDivisorStateCreateInfo divisor_info;
    VkVertexInputBindingDescription bindings[MAX_BINDINGS];
    VkVertexInputBindingDivisorDescription divisors[MAX_BINDINGS];
    VkVertexInputAttributeDescription attributes[MAX_LOCATIONS];
};

static const struct {
    VkDynamicState state;
    VkGraphicsPipelineLibraryFlagsEXT part;
} other_states[] = {
    {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, PART_VERTEX},
    {VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT, PART_VERTEX},
    {VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE, PART_VERTEX},
    {VK_DYNAMIC_STATE_CULL_MODE, PART_VERTEX},
    {VK_DYNAMIC_STATE_FRONT_FACE, PART_VERTEX},
    {VK_DYNAMIC_STATE_LINE_WIDTH, PART_VERTEX},
    {VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, PART_VERTEX},
    {VK_DYNAMIC_STATE_DEPTH_BIAS, PART_VERTEX},
    {VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, PART_FRAGMENT},
    {VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, PART_FRAGMENT},
    {VK_DYNAMIC_STATE_DEPTH_COMPARE_OP, PART_FRAGMENT},
    {VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE, PART_FRAGMENT},
    {VK_DYNAMIC_STATE_DEPTH_BOUNDS, PART_FRAGMENT},
    {VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, PART_FRAGMENT},
    {VK_DYNAMIC_STATE_STENCIL_OP, PART_FRAGMENT},
    {VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK, PART_FRAGMENT},
    {VK_DYNAMIC_STATE_STENCIL_WRITE_MASK, PART_FRAGMENT},
    {VK_DYNAMIC_STATE_STENCIL_REFERENCE, PART_FRAGMENT},
    {VK_DYNAMIC_STATE_BLEND_CONSTANTS, PART_OUTPUT},
};

#define LEND(run, type, ...) objects_lend_copy(run, &(const type){__VA_ARGS__}, sizeof(type))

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

static bool has_same_code(const struct execution *run, uint32_t a, uint32_t b)
{
    return run->c->pipelines[a].shader == run->c->pipelines[b].shader &&
           captures_equal(&run->plan.captures[a], &run->plan.captures[b]);
}

static bool give_code(struct execution *run, uint32_t index, enum shader_stage stage, struct modules *modules,
                      VkPipelineShaderStageCreateInfo *info)
{
    const struct shader *shader = &run->c->shaders[run->c->pipelines[index].shader];
    const struct capture *capture = &run->plan.captures[index];
    if (run->c->source == FROM_INLINE_CODE) {
        const VkShaderModuleCreateInfo code = objects_lend_code(run, shaders_generate(shader, capture, stage));
        vulkan_chain(&info->pNext, objects_lend_copy(run, &code, sizeof code), code.sType);
        return true;
    }
    uint32_t owner = 0;
    while (!has_same_code(run, owner, index))
        owner++;
    VkShaderModule *module = &modules->handles[owner][stage];
    const uint32_t first = run->object_count;
    if ((!*module || run->c->lifetime == LIFETIME_MODULES) &&
        !objects_create_module(run, shaders_generate(shader, capture, stage), module))
        return false;
    objects_lend_from(run, first);
    info->module = *module;
    return true;
}

static VkPipelineShaderStageCreateInfo *add_stage(struct execution *run, struct description *d,
                                                  VkShaderStageFlagBits stage)
{
    d->info.pStages = d->stages;
    d->stages[d->info.stageCount] =
        (VkPipelineShaderStageCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                          .stage = stage,
                                          .pName = objects_lend_copy(run, "main", sizeof "main")};
    return &d->stages[d->info.stageCount++];
}

static bool describe_stages(struct execution *run, const struct recipe *recipe, struct modules *modules,
                            struct description *d)
{
    if (recipe->pipeline == NONE)
        return objects_create_module(run, helpers_generate_mesh(),
                                     &add_stage(run, d, VK_SHADER_STAGE_MESH_BIT_EXT)->module);
    const struct pipeline *pipeline = &run->c->pipelines[recipe->pipeline];
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++)
        if (recipe->parts & (stage == SHADER_FRAGMENT ? PART_FRAGMENT : PART_VERTEX) &&
            shaders_have_stage(&run->c->shaders[pipeline->shader], &run->plan.captures[recipe->pipeline], stage) &&
            !give_code(run, recipe->pipeline, stage, modules, add_stage(run, d, stage_bits[stage])))
            return false;
    if (!(recipe->parts & PART_VERTEX))
        return true;
    d->stages[0].pSpecializationInfo = fixed_lend_specialization(run, &run->c->shaders[pipeline->shader]);
    tables_lend_mapping(run, &d->stages[0].pNext);
    if (pipeline->creation == CREATION_VARYING_SUBGROUPS)
        d->stages[0].flags = VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT;
    if (pipeline->creation == CREATION_SMALLEST_SUBGROUPS)
        vulkan_chain(&d->stages[0].pNext,
                     LEND(run, VkPipelineShaderStageRequiredSubgroupSizeCreateInfo,
                          .requiredSubgroupSize = run->device->physical->subgroup_sizes.minSubgroupSize),
                     VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO);
    return true;
}

static void describe_input_part(struct execution *run, const struct pipeline *pipeline,
                                VkGraphicsPipelineCreateInfo *info)
{
    if (pipeline->layout != NONE) {
        struct vertex_input *input = objects_lend_bytes(run, sizeof *input);
        describe_input(&run->c->layouts[pipeline->layout], input);
        info->pVertexInputState = &input->info;
    }
    info->pInputAssemblyState =
        LEND(run, VkPipelineInputAssemblyStateCreateInfo,
             .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
             .topology = fixed_topology(run->c, pipeline), .primitiveRestartEnable = pipeline->restart);
    if (pipeline->robustness != ROBUSTNESS_DEFAULT)
        vulkan_chain(&info->pNext,
                     LEND(run, VkPipelineRobustnessCreateInfo,
                          .vertexInputs = (VkPipelineRobustnessBufferBehavior)pipeline->robustness),
                     VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO);
}

static const VkPipelineRasterizationStateCreateInfo *lend_rasterization(struct execution *run)
{
    const struct test_case *c = run->c;
    VkPipelineRasterizationStateCreateInfo *info = LEND(
        run, VkPipelineRasterizationStateCreateInfo,
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .depthClampEnable = c->rasterizer == RASTERIZER_DEPTH_CLAMP, .rasterizerDiscardEnable = fixed_discards(run),
        .polygonMode = fixed_polygon_mode(c), .lineWidth = fixed_line_width(c));
    if (c->provoking_last)
        vulkan_chain(&info->pNext,
                     LEND(run, VkPipelineRasterizationProvokingVertexStateCreateInfoEXT,
                          .provokingVertexMode = VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT),
                     VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT);
    if (c->rasterizer == RASTERIZER_STIPPLE)
        vulkan_chain(&info->pNext,
                     LEND(run, VkPipelineRasterizationLineStateCreateInfo,
                          .lineRasterizationMode = VK_LINE_RASTERIZATION_MODE_BRESENHAM, .stippledLineEnable = VK_TRUE,
                          .lineStippleFactor = 1, .lineStipplePattern = STIPPLE_PATTERN),
                     VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO);
    return info;
}

static void describe_vertex_part(struct execution *run, const struct pipeline *pipeline, bool mesh,
                                 VkGraphicsPipelineCreateInfo *info)
{
    static const VkPipelineViewportDepthClipControlCreateInfoEXT negative = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT, .negativeOneToOne = VK_TRUE};
    const VkViewport viewport = fixed_viewport();
    const uint32_t viewports = pipeline->dynamic_rest ? 0 : 1;
    if (!mesh && fixed_topology(run->c, pipeline) == VK_PRIMITIVE_TOPOLOGY_PATCH_LIST)
        info->pTessellationState = LEND(run, VkPipelineTessellationStateCreateInfo,
                                        .sType = VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO,
                                        .patchControlPoints = pipeline->more_patch_points + 1);
    info->pViewportState =
        LEND(run, VkPipelineViewportStateCreateInfo, .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
             .pNext = run->c->rasterizer == RASTERIZER_NEGATIVE_DEPTH ? &negative : NULL, .viewportCount = viewports,
             .pViewports = objects_lend_copy(run, &viewport, sizeof viewport), .scissorCount = viewports,
             .pScissors = LEND(run, VkRect2D, .extent = run->device->target.extent));
    info->pRasterizationState = lend_rasterization(run);
}

static void describe_later_parts(VkGraphicsPipelineLibraryFlagsEXT parts, VkGraphicsPipelineCreateInfo *info)
{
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
    info->pMultisampleState = parts & (PART_FRAGMENT | PART_OUTPUT) ? &multisample : NULL;
    info->pDepthStencilState = parts & PART_FRAGMENT ? &depth : NULL;
    info->pColorBlendState = parts & PART_OUTPUT ? &blend : NULL;
}

static void describe_dynamic_state(struct execution *run, const struct pipeline *pipeline,
                                   VkGraphicsPipelineLibraryFlagsEXT parts, VkGraphicsPipelineCreateInfo *info)
{
    static const VkPipelineVertexInputStateCreateInfo empty = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    const bool input = parts & PART_INPUT;
    /* [pipelines-graphics-subsets-dynamic-state]: only the vertex input library has a say in vertex input. */
    const bool misleads = pipeline->misleading_libraries && !input;
    const struct {
        VkDynamicState state;
        bool wanted;
    } own[] = {{VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE, misleads || (input && pipeline->dynamic_stride)},
               {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, misleads || (input && pipeline->dynamic_input)},
               {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, input && pipeline->dynamic_topology},
               {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, input && pipeline->dynamic_restart},
               {VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT, parts & PART_VERTEX && pipeline->dynamic_patch_points}};
    VkDynamicState *states = objects_lend_bytes(run, (COUNT_OF(own) + COUNT_OF(other_states)) * sizeof *states);
    uint32_t count = 0;
    for (uint32_t i = 0; i < COUNT_OF(own); i++)
        if (own[i].wanted)
            states[count++] = own[i].state;
    for (uint32_t i = 0; pipeline->dynamic_rest && i < COUNT_OF(other_states); i++)
        if (parts & other_states[i].part)
            states[count++] = other_states[i].state;
    if (count)
        info->pDynamicState =
            LEND(run, VkPipelineDynamicStateCreateInfo, .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                 .dynamicStateCount = count, .pDynamicStates = states);
    if (misleads)
        info->pVertexInputState = &empty;
}

static void move_to_flags2(struct description *d)
{
    if (d->flags2.sType)
        return;
    d->flags2.flags = d->info.flags;
    d->info.flags = 0;
    vulkan_chain(&d->info.pNext, &d->flags2, VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO);
}

void description_set_flag(struct description *description, VkPipelineCreateFlags2 flag, bool set)
{
    /* Bit 31 and above have no place in the create info itself. */
    if (flag >> 31)
        move_to_flags2(description);
    if (description->flags2.sType)
        description->flags2.flags = (description->flags2.flags & ~flag) | (set ? flag : 0);
    else
        description->info.flags = (VkFlags)((description->info.flags & ~flag) | (set ? flag : 0));
}

static void describe_creation(struct execution *run, enum creation creation, struct description *d)
{
    const VkPipelineCreateFlags2 flags[CREATION_COUNT] = {
        [CREATION_UNOPTIMIZED] = VK_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT,
        [CREATION_STATISTICS] =
            VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR | VK_PIPELINE_CREATE_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR,
        [CREATION_UNPROTECTED] = VK_PIPELINE_CREATE_NO_PROTECTED_ACCESS_BIT,
        [CREATION_VIEW_FROM_DEVICE] = VK_PIPELINE_CREATE_VIEW_INDEX_FROM_DEVICE_INDEX_BIT,
        [CREATION_BINDABLE] = VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT};
    const VkPipelineCreateFlags2 styles[DESCRIPTORS_COUNT] = {
        [DESCRIPTORS_BUFFER] = VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT,
        [DESCRIPTORS_HEAP] = VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT};
    description_set_flag(d, flags[creation] | styles[run->c->descriptors], true);
    if (creation == CREATION_FLAGS_2)
        move_to_flags2(d);
    if (creation != CREATION_FEEDBACK)
        return;
    VkPipelineCreationFeedback *feedback = objects_lend_bytes(run, (1 + SHADER_STAGE_COUNT) * sizeof *feedback);
    vulkan_chain(&d->info.pNext,
                 LEND(run, VkPipelineCreationFeedbackCreateInfo, .pPipelineCreationFeedback = feedback,
                      .pipelineStageCreationFeedbackCount = d->info.stageCount,
                      .pPipelineStageCreationFeedbacks = feedback + 1),
                 VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO);
}

static void describe_linking(struct execution *run, const struct recipe *recipe, enum build build,
                             VkGraphicsPipelineCreateInfo *info)
{
    if (recipe->is_library)
        info->flags |= VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    if (build == BUILD_OPTIMIZED_LINK)
        info->flags |= recipe->is_library ? VK_PIPELINE_CREATE_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT
                                          : VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT;
    if (build != BUILD_MONOLITHIC && recipe->parts)
        vulkan_chain(&info->pNext, LEND(run, VkGraphicsPipelineLibraryCreateInfoEXT, .flags = recipe->parts),
                     VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    if (recipe->library_count)
        vulkan_chain(&info->pNext,
                     LEND(run, VkPipelineLibraryCreateInfoKHR, .libraryCount = recipe->library_count,
                          .pLibraries = objects_lend_copy(run, recipe->libraries, sizeof recipe->libraries)),
                     VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
}

static bool describe_surroundings(struct execution *run, const struct recipe *recipe,
                                  VkGraphicsPipelineCreateInfo *info)
{
    struct layouts layouts = {0};
    if ((recipe->parts & (PART_VERTEX | PART_FRAGMENT) || recipe->library_count) &&
        !layouts_lend(run, recipe->parts & PART_VERTEX || recipe->library_count, &layouts))
        return false;
    info->layout = layouts.pipeline;
    if (run->dynamic_rendering && (recipe->parts || recipe->is_library))
        vulkan_chain(&info->pNext,
                     LEND(run, VkPipelineRenderingCreateInfo, .viewMask = run->c->view_mask, .colorAttachmentCount = 1,
                          .pColorAttachmentFormats = LEND(run, VkFormat, TARGET_FORMAT)),
                     VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    if (recipe->parts <= PART_INPUT)
        return true;
    info->subpass = recipe->subpass;
    return render_pass_lend(run, &info->renderPass);
}

struct description *description_lend(struct execution *run, const struct recipe *recipe, struct modules *modules)
{
    static const struct pipeline mesh = {0};
    const struct pipeline *pipeline = recipe->pipeline == NONE ? &mesh : &run->c->pipelines[recipe->pipeline];
    struct description *d = objects_lend_bytes(run, sizeof *d);
    d->info = (VkGraphicsPipelineCreateInfo){.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                             .basePipelineIndex = -1};
    if (!describe_stages(run, recipe, modules, d) || !describe_surroundings(run, recipe, &d->info))
        return NULL;
    if (recipe->parts & PART_INPUT)
        describe_input_part(run, pipeline, &d->info);
    if (recipe->parts & PART_VERTEX)
        describe_vertex_part(run, pipeline, pipeline == &mesh, &d->info);
    describe_later_parts(recipe->parts, &d->info);
    describe_dynamic_state(run, pipeline, recipe->parts, &d->info);
    describe_linking(run, recipe, pipeline->build, &d->info);
    describe_creation(run, pipeline->creation, d);
    return d;
}

bool recipes_equal(const struct execution *run, const struct recipe *a, const struct recipe *b)
{
    const struct pipeline *p = &run->c->pipelines[a->pipeline];
    const struct pipeline *q = &run->c->pipelines[b->pipeline];
    bool equal = a->parts == b->parts && a->library_count == b->library_count && p->build == q->build &&
                 p->creation == q->creation && p->misleading_libraries == q->misleading_libraries;
    for (uint32_t i = 0; equal && i < a->library_count; i++)
        equal = a->libraries[i] == b->libraries[i];
    if (a->parts & PART_INPUT)
        equal &= p->layout == q->layout && p->dynamic_stride == q->dynamic_stride &&
                 p->dynamic_input == q->dynamic_input && fixed_topology(run->c, p) == fixed_topology(run->c, q) &&
                 p->restart == q->restart && p->robustness == q->robustness &&
                 p->dynamic_topology == q->dynamic_topology && p->dynamic_restart == q->dynamic_restart;
    if (a->parts & PART_VERTEX)
        equal &= p->more_patch_points == q->more_patch_points && p->dynamic_patch_points == q->dynamic_patch_points;
    if (a->parts & (PART_VERTEX | PART_FRAGMENT))
        equal &= has_same_code(run, a->pipeline, b->pipeline);
    return equal && (a->parts <= PART_INPUT || (a->subpass == b->subpass && p->dynamic_rest == q->dynamic_rest));
}
