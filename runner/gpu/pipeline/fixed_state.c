#include "runner/gpu/pipeline/fixed_state.h"

#include "runner/gpu/resource/cleanup.h"

enum { STIPPLE_PATTERN = 0x35a6 };

const VkShaderStageFlagBits stage_bits[SHADER_STAGE_COUNT] = {
    [SHADER_VERTEX] = VK_SHADER_STAGE_VERTEX_BIT,
    [SHADER_CONTROL] = VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
    [SHADER_EVALUATION] = VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
    [SHADER_GEOMETRY] = VK_SHADER_STAGE_GEOMETRY_BIT,
    [SHADER_FRAGMENT] = VK_SHADER_STAGE_FRAGMENT_BIT};

static void describe_rasterizer(const struct execution *run, struct fixed_state *state)
{
    static const VkPolygonMode modes[RASTERIZER_COUNT] = {
        [RASTERIZER_POLYGON_LINES] = VK_POLYGON_MODE_LINE, [RASTERIZER_POLYGON_POINTS] = VK_POLYGON_MODE_POINT};
    const enum rasterizer rasterizer = run->c->rasterizer;
    state->rasterization.depthClampEnable = rasterizer == RASTERIZER_DEPTH_CLAMP;
    state->rasterization.rasterizerDiscardEnable =
        !readback_rasterizes(run->plan->readback) && rasterizer == RASTERIZER_USUAL;
    state->rasterization.polygonMode = modes[rasterizer];
    state->rasterization.lineWidth = rasterizer == RASTERIZER_WIDE_LINES ? 3.0F : 1.0F;
    if (rasterizer == RASTERIZER_NEGATIVE_DEPTH)
        state->clip_control = (VkPipelineViewportDepthClipControlCreateInfoEXT){
            VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT, .negativeOneToOne = VK_TRUE};
    if (rasterizer == RASTERIZER_STIPPLE)
        state->lines = (VkPipelineRasterizationLineStateCreateInfo){
            VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO,
            NULL,
            VK_LINE_RASTERIZATION_MODE_BRESENHAM,
            VK_TRUE,
            1,
            STIPPLE_PATTERN};
    if (run->c->provoking_last)
        state->provoking = (VkPipelineRasterizationProvokingVertexStateCreateInfoEXT){
            VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT, NULL,
            VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT};
}

struct fixed_state fixed_state_of(const struct execution *run, uint32_t pipeline)
{
    static const struct pipeline mesh = {0};
    const struct pipeline *own = pipeline == NONE ? &mesh : &run->c->pipelines[pipeline];
    const bool patches = pipeline != NONE && run->c->shaders[own->shader].stage == STAGE_TESSELLATION;
    struct fixed_state state = {
        .assembly = {VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                     .topology =
                         patches ? VK_PRIMITIVE_TOPOLOGY_PATCH_LIST : (VkPrimitiveTopology)pipeline_topology(own),
                     .primitiveRestartEnable = own->restart},
        .tessellation = {VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO,
                         .patchControlPoints = own->more_patch_points + 1},
        /* It is the same for every target, so that a pixel's position is a constant of the shader. */
        .viewport = {.width = COLOR_WIDTH, .height = COLOR_HEIGHT, .maxDepth = 1.0F},
        .scissor = {.extent = run->device->target.extent},
        .rasterization = {VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO},
        .multisample = {VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT},
        .depth_stencil = {VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO},
        .blend = {.colorWriteMask = 0xf},
    };
    describe_rasterizer(run, &state);
    state.rasterization.cullMode = own->cull_mode;
    return state;
}

void fixed_state_record_core(const struct execution *run, VkCommandBuffer commands, const struct fixed_state *state)
{
    const struct VolkDeviceTable *vk = run->vk;
    const VkPipelineRasterizationStateCreateInfo *raster = &state->rasterization;
    const VkPipelineDepthStencilStateCreateInfo *depth = &state->depth_stencil;
    const VkStencilOpState *stencil = &depth->front;
    const VkStencilFaceFlags faces = VK_STENCIL_FACE_FRONT_AND_BACK;
    const float blend_constants[4] = {0};
    vk->vkCmdSetViewportWithCount(commands, 1, &state->viewport);
    vk->vkCmdSetScissorWithCount(commands, 1, &state->scissor);
    vk->vkCmdSetRasterizerDiscardEnable(commands, raster->rasterizerDiscardEnable);
    vk->vkCmdSetCullMode(commands, raster->cullMode);
    vk->vkCmdSetFrontFace(commands, raster->frontFace);
    vk->vkCmdSetLineWidth(commands, raster->lineWidth);
    vk->vkCmdSetDepthBiasEnable(commands, raster->depthBiasEnable);
    vk->vkCmdSetDepthBias(commands, raster->depthBiasConstantFactor, raster->depthBiasClamp,
                          raster->depthBiasSlopeFactor);
    /* A test that is off is given the values that pass everything. */
    vk->vkCmdSetDepthTestEnable(commands, depth->depthTestEnable);
    vk->vkCmdSetDepthWriteEnable(commands, depth->depthWriteEnable);
    vk->vkCmdSetDepthCompareOp(commands, depth->depthTestEnable ? depth->depthCompareOp : VK_COMPARE_OP_ALWAYS);
    vk->vkCmdSetDepthBoundsTestEnable(commands, depth->depthBoundsTestEnable);
    vk->vkCmdSetDepthBounds(commands, depth->minDepthBounds,
                            depth->depthBoundsTestEnable ? depth->maxDepthBounds : 1.0F);
    vk->vkCmdSetStencilTestEnable(commands, depth->stencilTestEnable);
    vk->vkCmdSetStencilOp(commands, faces, stencil->failOp, stencil->passOp, stencil->depthFailOp,
                          depth->stencilTestEnable ? stencil->compareOp : VK_COMPARE_OP_ALWAYS);
    vk->vkCmdSetStencilCompareMask(commands, faces, stencil->compareMask);
    vk->vkCmdSetStencilWriteMask(commands, faces, stencil->writeMask);
    vk->vkCmdSetStencilReference(commands, faces, stencil->reference);
    vk->vkCmdSetBlendConstants(commands, blend_constants);
}

void fixed_state_record_extended(const struct execution *run, VkCommandBuffer commands, const struct fixed_state *state)
{
    const struct VolkDeviceTable *vk = run->vk;
    const VkSampleCountFlagBits samples = state->multisample.rasterizationSamples;
    const VkSampleMask mask = (VkSampleMask)low_bits(samples);
    vk->vkCmdSetPolygonModeEXT(commands, state->rasterization.polygonMode);
    vk->vkCmdSetRasterizationSamplesEXT(commands, samples);
    vk->vkCmdSetSampleMaskEXT(commands, samples, &mask);
    vk->vkCmdSetAlphaToCoverageEnableEXT(commands, state->multisample.alphaToCoverageEnable);
    vk->vkCmdSetColorBlendEnableEXT(commands, 0, 1, &state->blend.blendEnable);
    vk->vkCmdSetColorWriteMaskEXT(commands, 0, 1, &state->blend.colorWriteMask);
    /* Each of these may be set only if its feature is enabled. */
    if (device_has(run->device, CAP_DEPTH_CLAMP))
        vk->vkCmdSetDepthClampEnableEXT(commands, state->rasterization.depthClampEnable);
    if (state->clip_control.sType)
        vk->vkCmdSetDepthClipNegativeOneToOneEXT(commands, state->clip_control.negativeOneToOne);
    if (state->lines.sType) {
        vk->vkCmdSetLineRasterizationModeEXT(commands, state->lines.lineRasterizationMode);
        vk->vkCmdSetLineStippleEnableEXT(commands, state->lines.stippledLineEnable);
        vk->vkCmdSetLineStippleEXT(commands, state->lines.lineStippleFactor, state->lines.lineStipplePattern);
    }
    if (state->provoking.sType)
        vk->vkCmdSetProvokingVertexModeEXT(commands, state->provoking.provokingVertexMode);
}

const VkSpecializationInfo *specialization_of(struct execution *run, const struct shader *shader)
{
    static const VkBool32 values[] = {VK_FALSE, VK_TRUE};
    static const VkSpecializationMapEntry entry = {SPECIALIZED_ID, sizeof *values, sizeof *values};
    bool wanted = false;
    for (uint32_t i = 0; i < shader->input_count; i++)
        wanted |= shader->inputs[i].load == LOAD_SPECIALIZED;
    if (!wanted)
        return NULL;
    const VkSpecializationInfo info = {1, scoped_copy(run, &entry, sizeof entry), sizeof values,
                                       scoped_copy(run, values, sizeof values)};
    return scoped_copy(run, &info, sizeof info);
}
