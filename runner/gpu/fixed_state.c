#include "runner/gpu/fixed_state.h"

#include "runner/gpu/objects.h"

const VkShaderStageFlagBits stage_bits[SHADER_STAGE_COUNT] = {
    VK_SHADER_STAGE_VERTEX_BIT, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
    VK_SHADER_STAGE_GEOMETRY_BIT, VK_SHADER_STAGE_FRAGMENT_BIT};

VkPrimitiveTopology fixed_topology(const struct test_case *c, const struct pipeline *pipeline)
{
    const bool patches = c->shaders[pipeline->shader].stage == STAGE_TESSELLATION;
    return patches ? VK_PRIMITIVE_TOPOLOGY_PATCH_LIST : (VkPrimitiveTopology)pipeline->topology;
}

/* The same for every target, so that a pixel's position is a constant of the shader. */
VkViewport fixed_viewport(void)
{
    return (VkViewport){.width = COLOR_WIDTH, .height = COLOR_HEIGHT, .maxDepth = 1.0F};
}

void fixed_record_rest(const struct execution *run)
{
    const struct VolkDeviceTable *vk = run->vk;
    const VkViewport viewport = fixed_viewport();
    const VkRect2D scissor = {.extent = run->device->target.extent};
    const VkStencilFaceFlags faces = VK_STENCIL_FACE_FRONT_AND_BACK;
    const float blend_constants[4] = {0};
    VkCommandBuffer commands = run->commands;
    vk->vkCmdSetViewportWithCount(commands, 1, &viewport);
    vk->vkCmdSetScissorWithCount(commands, 1, &scissor);
    vk->vkCmdSetRasterizerDiscardEnable(commands, fixed_discards(run));
    vk->vkCmdSetCullMode(commands, VK_CULL_MODE_NONE);
    vk->vkCmdSetFrontFace(commands, VK_FRONT_FACE_COUNTER_CLOCKWISE);
    vk->vkCmdSetLineWidth(commands, fixed_line_width(run->c));
    vk->vkCmdSetDepthBiasEnable(commands, VK_FALSE);
    vk->vkCmdSetDepthBias(commands, 0.0F, 0.0F, 0.0F);
    vk->vkCmdSetDepthTestEnable(commands, VK_FALSE);
    vk->vkCmdSetDepthWriteEnable(commands, VK_FALSE);
    vk->vkCmdSetDepthCompareOp(commands, VK_COMPARE_OP_ALWAYS);
    vk->vkCmdSetDepthBoundsTestEnable(commands, VK_FALSE);
    vk->vkCmdSetDepthBounds(commands, 0.0F, 1.0F);
    vk->vkCmdSetStencilTestEnable(commands, VK_FALSE);
    vk->vkCmdSetStencilOp(commands, faces, VK_STENCIL_OP_KEEP, VK_STENCIL_OP_KEEP, VK_STENCIL_OP_KEEP,
                          VK_COMPARE_OP_ALWAYS);
    vk->vkCmdSetStencilCompareMask(commands, faces, 0);
    vk->vkCmdSetStencilWriteMask(commands, faces, 0);
    vk->vkCmdSetStencilReference(commands, faces, 0);
    vk->vkCmdSetBlendConstants(commands, blend_constants);
}

const VkSpecializationInfo *fixed_lend_specialization(struct execution *run, const struct shader *shader)
{
    static const VkBool32 values[] = {VK_FALSE, VK_TRUE};
    static const VkSpecializationMapEntry entry = {SPECIALIZED_ID, sizeof *values, sizeof *values};
    bool wanted = false;
    for (uint32_t i = 0; i < shader->input_count; i++)
        wanted |= shader->inputs[i].load == LOAD_SPECIALIZED;
    if (!wanted)
        return NULL;
    const VkSpecializationInfo info = {1, objects_lend_copy(run, &entry, sizeof entry), sizeof values,
                                       objects_lend_copy(run, values, sizeof values)};
    return objects_lend_copy(run, &info, sizeof info);
}

VkPolygonMode fixed_polygon_mode(const struct test_case *c)
{
    return c->rasterizer == RASTERIZER_POLYGON_LINES    ? VK_POLYGON_MODE_LINE
           : c->rasterizer == RASTERIZER_POLYGON_POINTS ? VK_POLYGON_MODE_POINT
                                                        : VK_POLYGON_MODE_FILL;
}

float fixed_line_width(const struct test_case *c)
{
    return c->rasterizer == RASTERIZER_WIDE_LINES ? 3.0F : 1.0F;
}

bool fixed_discards(const struct execution *run)
{
    return !readback_rasterizes(run->plan.readback) && !run->c->rasterizer;
}
