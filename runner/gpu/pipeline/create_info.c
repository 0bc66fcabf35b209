#include "runner/gpu/pipeline/create_info.h"

#include "generators/shaders/helpers.h"
#include "runner/gpu/descriptor/descriptor_heap.h"
#include "runner/gpu/descriptor/pipeline_layout.h"
#include "runner/gpu/pipeline/fixed_state.h"
#include "runner/gpu/pipeline/render_pass.h"
#include "runner/gpu/resource/cleanup.h"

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
    {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, LIBRARY_VERTEX},
    {VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT, LIBRARY_VERTEX},
    {VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE, LIBRARY_VERTEX},
    {VK_DYNAMIC_STATE_CULL_MODE, LIBRARY_VERTEX},
    {VK_DYNAMIC_STATE_FRONT_FACE, LIBRARY_VERTEX},
    {VK_DYNAMIC_STATE_LINE_WIDTH, LIBRARY_VERTEX},
    {VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, LIBRARY_VERTEX},
    {VK_DYNAMIC_STATE_DEPTH_BIAS, LIBRARY_VERTEX},
    {VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, LIBRARY_FRAGMENT},
    {VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, LIBRARY_FRAGMENT},
    {VK_DYNAMIC_STATE_DEPTH_COMPARE_OP, LIBRARY_FRAGMENT},
    {VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE, LIBRARY_FRAGMENT},
    {VK_DYNAMIC_STATE_DEPTH_BOUNDS, LIBRARY_FRAGMENT},
    {VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, LIBRARY_FRAGMENT},
    {VK_DYNAMIC_STATE_STENCIL_OP, LIBRARY_FRAGMENT},
    {VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK, LIBRARY_FRAGMENT},
    {VK_DYNAMIC_STATE_STENCIL_WRITE_MASK, LIBRARY_FRAGMENT},
    {VK_DYNAMIC_STATE_STENCIL_REFERENCE, LIBRARY_FRAGMENT},
    {VK_DYNAMIC_STATE_BLEND_CONSTANTS, LIBRARY_OUTPUT},
};

#define SCOPED(run, type, ...) scoped_copy(run, &(const type){__VA_ARGS__}, sizeof(type))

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
           captures_equal(&run->plan->captures[a], &run->plan->captures[b]);
}

static bool give_code(struct execution *run, uint32_t index, enum shader_stage stage, struct modules *modules,
                      VkPipelineShaderStageCreateInfo *info)
{
    const struct shader *shader = &run->c->shaders[run->c->pipelines[index].shader];
    const struct capture *capture = &run->plan->captures[index];
    if (run->c->source == FROM_INLINE_CODE) {
        const VkShaderModuleCreateInfo code = scoped_code(run, shaders_generate(shader, capture, stage));
        vulkan_chain(&info->pNext, scoped_copy(run, &code, sizeof code), code.sType);
        return true;
    }
    uint32_t owner = 0;
    while (!has_same_code(run, owner, index))
        owner++;
    VkShaderModule *module = &modules->handles[owner][stage];
    const uint32_t first = cleanup_depth(run);
    if ((!*module || run->c->lifetime == LIFETIME_MODULES) &&
        !cleanup_create_module(run, shaders_generate(shader, capture, stage), module))
        return false;
    scoped_mark_from(run, first);
    info->module = *module;
    return true;
}

static VkPipelineShaderStageCreateInfo *add_stage(struct execution *run, struct create_info *d,
                                                  VkShaderStageFlagBits stage)
{
    d->info.pStages = d->stages;
    d->stages[d->info.stageCount] =
        (VkPipelineShaderStageCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                          .stage = stage,
                                          .pName = scoped_copy(run, "main", sizeof "main")};
    return &d->stages[d->info.stageCount++];
}

static bool describe_stages(struct execution *run, const struct library_key *key, struct modules *modules,
                            struct create_info *d)
{
    if (key->pipeline == NONE)
        return cleanup_create_module(run, helpers_generate_mesh(),
                                     &add_stage(run, d, VK_SHADER_STAGE_MESH_BIT_EXT)->module);
    const struct pipeline *pipeline = &run->c->pipelines[key->pipeline];
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++)
        if (key->parts & (stage == SHADER_FRAGMENT ? LIBRARY_FRAGMENT : LIBRARY_VERTEX) &&
            shaders_have_stage(&run->c->shaders[pipeline->shader], &run->plan->captures[key->pipeline], stage) &&
            !give_code(run, key->pipeline, stage, modules, add_stage(run, d, stage_bits[stage])))
            return false;
    if (!(key->parts & LIBRARY_VERTEX))
        return true;
    d->stages[0].pSpecializationInfo = specialization_of(run, &run->c->shaders[pipeline->shader]);
    descriptor_heap_add_mapping(run, &d->stages[0].pNext);
    if (pipeline->creation == CREATION_VARYING_SUBGROUPS)
        d->stages[0].flags = VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT;
    if (pipeline->creation == CREATION_SMALLEST_SUBGROUPS)
        vulkan_chain(&d->stages[0].pNext,
                     SCOPED(run, VkPipelineShaderStageRequiredSubgroupSizeCreateInfo,
                            .requiredSubgroupSize = run->device->physical->subgroup_sizes.minSubgroupSize),
                     VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO);
    return true;
}

static void describe_input_part(struct execution *run, const struct pipeline *pipeline, const struct fixed_state *state,
                                VkGraphicsPipelineCreateInfo *info)
{
    if (pipeline->layout != NONE) {
        struct vertex_input *input = scoped_bytes(run, sizeof *input);
        describe_input(&run->c->layouts[pipeline->layout], input);
        info->pVertexInputState = &input->info;
    }
    info->pInputAssemblyState = pipeline->topology == TOPOLOGY_ABSENT ? NULL : &state->assembly;
    if (pipeline->robustness != ROBUSTNESS_DEFAULT)
        vulkan_chain(&info->pNext,
                     SCOPED(run, VkPipelineRobustnessCreateInfo,
                            .vertexInputs = (VkPipelineRobustnessBufferBehavior)pipeline->robustness),
                     VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO);
}

static void describe_vertex_part(struct execution *run, const struct pipeline *pipeline, struct fixed_state *state,
                                 VkGraphicsPipelineCreateInfo *info)
{
    const uint32_t viewports = pipeline->dynamic_rest ? 0 : 1;
    if (fixed_state_has_patches(state))
        info->pTessellationState = &state->tessellation;
    info->pViewportState =
        SCOPED(run, VkPipelineViewportStateCreateInfo, .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
               .pNext = state->clip_control.sType ? &state->clip_control : NULL, .viewportCount = viewports,
               .pViewports = &state->viewport, .scissorCount = viewports, .pScissors = &state->scissor);
    info->pRasterizationState = &state->rasterization;
    if (state->provoking.sType)
        vulkan_chain(&state->rasterization.pNext, &state->provoking, state->provoking.sType);
    if (state->lines.sType)
        vulkan_chain(&state->rasterization.pNext, &state->lines, state->lines.sType);
}

static void describe_later_parts(struct execution *run, enum creation creation, VkGraphicsPipelineLibraryFlagsEXT parts,
                                 struct fixed_state *state, VkGraphicsPipelineCreateInfo *info)
{
    static const VkSampleLocationEXT centre = {0.5F, 0.5F};
    static const VkPipelineSampleLocationsStateCreateInfoEXT locations = {
        VK_STRUCTURE_TYPE_PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT,
        NULL,
        VK_TRUE,
        {VK_STRUCTURE_TYPE_SAMPLE_LOCATIONS_INFO_EXT, NULL, VK_SAMPLE_COUNT_1_BIT, {1, 1}, 1, &centre}};
    static const VkBool32 off = VK_FALSE;
    static const VkPipelineColorWriteCreateInfoEXT writes = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT,
                                                             NULL, 1, &off};
    state->multisample.pNext = creation == CREATION_SAMPLE_LOCATIONS ? &locations : NULL;
    info->pMultisampleState = parts & (LIBRARY_FRAGMENT | LIBRARY_OUTPUT) ? &state->multisample : NULL;
    info->pDepthStencilState = parts & LIBRARY_FRAGMENT ? &state->depth_stencil : NULL;
    if (parts & LIBRARY_OUTPUT)
        info->pColorBlendState = SCOPED(
            run, VkPipelineColorBlendStateCreateInfo, .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
            .pNext = creation == CREATION_COLOR_WRITES_OFF ? &writes : NULL,
            .attachmentCount = device_color_count(run->device), .pAttachments = &state->blend);
}

static void describe_dynamic_state(struct execution *run, const struct pipeline *pipeline,
                                   VkGraphicsPipelineLibraryFlagsEXT parts, VkGraphicsPipelineCreateInfo *info)
{
    static const VkPipelineVertexInputStateCreateInfo empty = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    const bool input = parts & LIBRARY_INPUT;
    /* [pipelines-graphics-subsets-dynamic-state]: only the vertex input library has a say in vertex input. */
    const bool misleads = pipeline->misleading_libraries && !input;
    const struct {
        VkDynamicState state;
        bool wanted;
    } own[] = {{VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE, misleads || (input && pipeline->dynamic_stride)},
               {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, misleads || (input && pipeline->dynamic_input)},
               {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, input && pipeline->dynamic_topology},
               {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, input && pipeline->dynamic_restart},
               {VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT, parts & LIBRARY_VERTEX && pipeline->dynamic_patch_points}};
    VkDynamicState *states = scoped_bytes(run, (COUNT_OF(own) + COUNT_OF(other_states)) * sizeof *states);
    uint32_t count = 0;
    for (uint32_t i = 0; i < COUNT_OF(own); i++)
        if (own[i].wanted)
            states[count++] = own[i].state;
    for (uint32_t i = 0; pipeline->dynamic_rest && i < COUNT_OF(other_states); i++)
        if (parts & other_states[i].part)
            states[count++] = other_states[i].state;
    if (count)
        info->pDynamicState =
            SCOPED(run, VkPipelineDynamicStateCreateInfo, .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                   .dynamicStateCount = count, .pDynamicStates = states);
    if (misleads)
        info->pVertexInputState = &empty;
}

static void move_to_flags2(struct create_info *d)
{
    if (d->flags2.sType)
        return;
    d->flags2.flags = d->info.flags;
    d->info.flags = 0;
    vulkan_chain(&d->info.pNext, &d->flags2, VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO);
}

void create_info_set_flag(struct create_info *create_info, VkPipelineCreateFlags2 flag, bool set)
{
    /* Bit 31 and above have no place in the create info itself. */
    if (flag >> 31)
        move_to_flags2(create_info);
    if (create_info->flags2.sType)
        create_info->flags2.flags = (create_info->flags2.flags & ~flag) | (set ? flag : 0);
    else
        create_info->info.flags = (VkFlags)((create_info->info.flags & ~flag) | (set ? flag : 0));
}

static void describe_creation(struct execution *run, enum creation creation, struct create_info *d)
{
    const VkPipelineCreateFlags2 flags[CREATION_COUNT] = {
        [CREATION_UNOPTIMIZED] = VK_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT,
        [CREATION_STATISTICS] =
            VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR | VK_PIPELINE_CREATE_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR,
        [CREATION_UNPROTECTED] = VK_PIPELINE_CREATE_NO_PROTECTED_ACCESS_BIT,
        [CREATION_VIEW_FROM_DEVICE] = VK_PIPELINE_CREATE_VIEW_INDEX_FROM_DEVICE_INDEX_BIT,
        [CREATION_BINDABLE] = VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT,
        [CREATION_FEEDBACK_LOOP] = VK_PIPELINE_CREATE_COLOR_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT,
        [CREATION_SHADING_RATE] = VK_PIPELINE_CREATE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR};
    const VkPipelineCreateFlags2 styles[DESCRIPTORS_COUNT] = {
        [DESCRIPTORS_BUFFER] = VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT,
        [DESCRIPTORS_HEAP] = VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT};
    create_info_set_flag(d, flags[creation] | styles[run->c->descriptors], true);
    if (creation == CREATION_FLAGS_2)
        move_to_flags2(d);
    if (creation != CREATION_FEEDBACK)
        return;
    VkPipelineCreationFeedback *feedback = scoped_bytes(run, (1 + SHADER_STAGE_COUNT) * sizeof *feedback);
    vulkan_chain(&d->info.pNext,
                 SCOPED(run, VkPipelineCreationFeedbackCreateInfo, .pPipelineCreationFeedback = feedback,
                        .pipelineStageCreationFeedbackCount = d->info.stageCount,
                        .pPipelineStageCreationFeedbacks = feedback + 1),
                 VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO);
}

static void describe_linking(struct execution *run, const struct library_key *key, enum build build,
                             VkGraphicsPipelineCreateInfo *info)
{
    if (key->is_library)
        info->flags |= VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    if (build == BUILD_OPTIMIZED_LINK)
        info->flags |= key->is_library ? VK_PIPELINE_CREATE_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT
                                       : VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT;
    if (build != BUILD_MONOLITHIC && key->parts)
        vulkan_chain(&info->pNext, SCOPED(run, VkGraphicsPipelineLibraryCreateInfoEXT, .flags = key->parts),
                     VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    if (key->library_count)
        vulkan_chain(&info->pNext,
                     SCOPED(run, VkPipelineLibraryCreateInfoKHR, .libraryCount = key->library_count,
                            .pLibraries = scoped_copy(run, key->libraries, sizeof key->libraries)),
                     VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
}

static bool has_render_pass(const struct library_key *key)
{
    return (key->parts & (LIBRARY_VERTEX | LIBRARY_FRAGMENT | LIBRARY_OUTPUT)) != 0;
}

static bool describe_layout_and_pass(struct execution *run, const struct library_key *key,
                                     VkGraphicsPipelineCreateInfo *info)
{
    struct pipeline_layout layout = {0};
    if ((key->parts & (LIBRARY_VERTEX | LIBRARY_FRAGMENT) || key->library_count) &&
        !pipeline_layout_for_call(run, key->parts & LIBRARY_VERTEX || key->library_count, &layout))
        return false;
    info->layout = layout.handle;
    if (case_uses_dynamic_rendering(run->c) && (key->parts || key->is_library))
        vulkan_chain(&info->pNext,
                     SCOPED(run, VkPipelineRenderingCreateInfo, .viewMask = run->c->view_mask,
                            .colorAttachmentCount = device_color_count(run->device),
                            .pColorAttachmentFormats = SCOPED(run, VkFormat, TARGET_FORMAT)),
                     VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    if (!has_render_pass(key))
        return true;
    info->subpass = key->subpass;
    return render_pass_for_call(run, &info->renderPass);
}

struct create_info *create_info_make(struct execution *run, const struct library_key *key, struct modules *modules)
{
    static const struct pipeline mesh = {0};
    const struct pipeline *pipeline = key->pipeline == NONE ? &mesh : &run->c->pipelines[key->pipeline];
    struct create_info *d = scoped_bytes(run, sizeof *d);
    struct fixed_state *state = scoped_bytes(run, sizeof *state);
    *state = fixed_state_of(run, key->pipeline);
    d->info = (VkGraphicsPipelineCreateInfo){.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                             .basePipelineIndex = -1};
    if (!describe_stages(run, key, modules, d) || !describe_layout_and_pass(run, key, &d->info))
        return NULL;
    if (key->parts & LIBRARY_INPUT)
        describe_input_part(run, pipeline, state, &d->info);
    if (key->parts & LIBRARY_VERTEX)
        describe_vertex_part(run, pipeline, state, &d->info);
    /* A whole pipeline that discards its primitives may leave the later state out. */
    if (run->device->omits.attachment && key->parts == LIBRARY_ALL && !pipeline->dynamic_rest)
        d->info.pViewportState = NULL;
    else
        describe_later_parts(run, pipeline->creation, key->parts, state, &d->info);
    describe_dynamic_state(run, pipeline, key->parts, &d->info);
    describe_linking(run, key, pipeline->build, &d->info);
    describe_creation(run, pipeline->creation, d);
    return d;
}

bool library_keys_equal(const struct execution *run, const struct library_key *a, const struct library_key *b)
{
    const struct item first = item_of(&pipeline_table, &run->c->pipelines[a->pipeline], NULL);
    const struct item second = item_of(&pipeline_table, &run->c->pipelines[b->pipeline], NULL);
    bool equal = a->parts == b->parts && a->library_count == b->library_count &&
                 (!has_render_pass(a) || a->subpass == b->subpass);
    for (uint32_t i = 0; equal && i < a->library_count; i++)
        equal = a->libraries[i] == b->libraries[i];
    for (const struct field *field = NULL; equal && (field = item_next_field(&first, field));)
        if (!field->ignored_by || a->parts & ~field->ignored_by)
            equal = field_get(field, first) == field_get(field, second);
    /* The shader decides whether the topology is patches, and the readback decides its code. */
    if (a->parts & LIBRARY_INPUT)
        equal &=
            fixed_state_of(run, a->pipeline).assembly.topology == fixed_state_of(run, b->pipeline).assembly.topology;
    return equal && (!(a->parts & (LIBRARY_VERTEX | LIBRARY_FRAGMENT)) || has_same_code(run, a->pipeline, b->pipeline));
}
