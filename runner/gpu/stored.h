/* The forms in which a pipeline can be stored and got back: caches, identifiers and binaries. */
#ifndef VICT_RUNNER_GPU_STORED_H
#define VICT_RUNNER_GPU_STORED_H

#include "runner/gpu/description.h"

bool stored_create_cache(struct execution *run, VkPipelineCache *cache);
/* A new cache with all that the old one holds, by way of its data or by merging. */
bool stored_copy_cache(struct execution *run, VkPipelineCache old, bool by_merging, VkPipelineCache *cache);

/* One call. Up to MAX_PIPELINES * MAX_SUBPASSES at once. */
bool stored_create_pipelines(struct execution *run, VkPipelineCache cache, uint32_t count,
                             const VkGraphicsPipelineCreateInfo *infos, VkPipeline *pipelines);
/* Each of these makes the pipeline, and then makes it again from its stored form, if the driver has one. */
bool stored_create_by_probe(struct execution *run, VkPipelineCache cache, struct description *description,
                            VkPipeline *pipeline);

bool stored_create_by_binaries(struct execution *run, struct description *description, VkPipeline *pipeline);

/* Leaves the handle as it is unless the driver finds the pipeline. */
bool stored_create_by_identifiers(struct execution *run, VkPipelineCache cache, struct description *description,
                                  VkPipeline *pipeline);

#endif
