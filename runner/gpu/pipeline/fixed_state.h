/* The one description of a pipeline's fixed-function state. Pipelines are created with it, and shader objects set it.
 */
#ifndef VICT_RUNNER_GPU_PIPELINE_FIXED_STATE_H
#define VICT_RUNNER_GPU_PIPELINE_FIXED_STATE_H

#include "runner/gpu/execution.h"

struct fixed_state {
    VkPipelineInputAssemblyStateCreateInfo assembly;
    VkPipelineTessellationStateCreateInfo tessellation; /* counts only with patches */
    VkViewport viewport;
    VkRect2D scissor;
    VkPipelineRasterizationStateCreateInfo rasterization;
    VkPipelineMultisampleStateCreateInfo multisample;
    VkPipelineDepthStencilStateCreateInfo depth_stencil;
    VkPipelineColorBlendAttachmentState blend;
    /* These come from extensions, and count only if they have an sType. */
    VkPipelineViewportDepthClipControlCreateInfoEXT clip_control;
    VkPipelineRasterizationProvokingVertexStateCreateInfoEXT provoking;
    VkPipelineRasterizationLineStateCreateInfo lines;
};

extern const VkShaderStageFlagBits stage_bits[SHADER_STAGE_COUNT];

/* `pipeline` may be NONE, for the pipeline that draws meshes. */
struct fixed_state fixed_state_of(const struct execution *run, uint32_t pipeline);

static inline bool fixed_state_has_patches(const struct fixed_state *state)
{
    return state->assembly.topology == VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
}

/* Sets the state of core Vulkan that a pipeline with dynamicRest leaves dynamic. */
void fixed_state_record_core(const struct execution *run, VkCommandBuffer commands, const struct fixed_state *state);
/* Sets the rest of the rasterizer's and the fragment stage's state, which only shader objects leave dynamic. */
void fixed_state_record_extended(const struct execution *run, VkCommandBuffer commands,
                                 const struct fixed_state *state);
/* For a vertex stage. It is call-scoped, and NULL unless the shader needs it. */
const VkSpecializationInfo *specialization_of(struct execution *run, const struct shader *shader);

#endif
