/* The stages and accesses of a write, and of the draws that read it. */
#ifndef VICT_RUNNER_GPU_RESOURCE_ACCESSES_H
#define VICT_RUNNER_GPU_RESOURCE_ACCESSES_H

#include "runner/gpu/execution.h"

struct access {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 accesses;
};

/* No wider than Vulkan 1.0 demands, so that a missed flush or invalidation shows. */
static inline struct access access_of_write(enum copy_method method)
{
    if (!copy_uses_shader(method))
        return (struct access){VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT};
    return (struct access){copy_dispatches(method) ? VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT
                                                   : VK_PIPELINE_STAGE_VERTEX_SHADER_BIT,
                           VK_ACCESS_SHADER_WRITE_BIT};
}

/* `writer` is the kind of the step that writes. */
static inline struct access access_of_read(enum step_kind writer)
{
    if (writer == STEP_COPY || writer == STEP_COPY_INDICES)
        return (struct access){VK_PIPELINE_STAGE_VERTEX_INPUT_BIT,
                               writer == STEP_COPY ? VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT : VK_ACCESS_INDEX_READ_BIT};
    return (struct access){VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT, VK_ACCESS_INDIRECT_COMMAND_READ_BIT};
}

#endif
