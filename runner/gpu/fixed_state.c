#include "runner/gpu/fixed_state.h"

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
