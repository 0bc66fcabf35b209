/* Private to runner/gpu/pipeline: the forms in which a pipeline can be stored and got back: caches, identifiers and
 * binaries. */
#ifndef VICT_RUNNER_GPU_PIPELINE_CACHES_H
#define VICT_RUNNER_GPU_PIPELINE_CACHES_H

#include "runner/gpu/pipeline/create_info.h"

bool cache_create(struct execution *run, VkPipelineCache *cache);
/* A new cache with all that the old one holds, by way of its data or by merging. */
bool cache_copy(struct execution *run, VkPipelineCache old, bool by_merging, VkPipelineCache *cache);

/* One call. Up to MAX_PIPELINES * MAX_SUBPASSES at once. */
bool cache_create_pipelines(struct execution *run, VkPipelineCache cache, uint32_t count,
                            const VkGraphicsPipelineCreateInfo *infos, VkPipeline *pipelines);
/* Each of these makes the pipeline, and then makes it again from its stored form, if the driver has one. */
bool cache_create_by_probe(struct execution *run, VkPipelineCache cache, struct create_info *create_info,
                           VkPipeline *pipeline);

bool cache_create_by_binaries(struct execution *run, struct create_info *create_info, VkPipeline *pipeline);

/* Leaves the handle as it is unless the driver finds the pipeline. */
bool cache_create_by_identifiers(struct execution *run, VkPipelineCache cache, struct create_info *create_info,
                                 VkPipeline *pipeline);

#endif
