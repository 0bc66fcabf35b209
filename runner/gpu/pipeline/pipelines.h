/* A case's pipelines and shader objects, from the source that it names. */
#ifndef VICT_RUNNER_GPU_PIPELINE_PIPELINES_H
#define VICT_RUNNER_GPU_PIPELINE_PIPELINES_H

#include "runner/gpu/execution.h"

struct built_pipeline {
    VkPipeline handles[MAX_SUBPASSES];
    VkShaderEXT objects[SHADER_STAGE_COUNT];
};

/* Makes the render pass, and all pipelines unless the case makes them anew for each submission. */
bool pipelines_prepare(struct execution *run);
/* Makes those that the steps [first, end) bind. Given all steps, it also makes those that none binds. */
bool pipelines_create(struct execution *run, uint32_t first, uint32_t end);
const struct built_pipeline *pipelines_built(const struct execution *run, uint32_t pipeline);
/* It draws nothing, and serves the meta operations. */
VkPipeline pipelines_mesh(const struct execution *run, uint32_t subpass);
void pipelines_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t pipeline, uint32_t subpass);

#endif
