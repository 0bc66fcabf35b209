/* Private to runner/gpu/pipeline: its state. */
#ifndef VICT_RUNNER_GPU_PIPELINE_PRIVATE_H
#define VICT_RUNNER_GPU_PIPELINE_PRIVATE_H

#include "runner/gpu/pipeline/pipelines.h"
#include "runner/gpu/pipeline/render_pass.h"

struct pipelines {
    struct render_pass render_pass;
    struct built_pipeline built[MAX_PIPELINES];
    VkPipeline mesh_pipelines[MAX_SUBPASSES];
};

#endif
