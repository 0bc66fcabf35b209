/* The descriptor set layouts and the pipeline layout of a case, in each style of descriptors. */
#ifndef VICT_RUNNER_GPU_LAYOUTS_H
#define VICT_RUNNER_GPU_LAYOUTS_H

#include "runner/gpu/execution.h"

extern const VkDescriptorType descriptor_types[VALUE_SOURCE_COUNT];

enum { INLINE_BYTES = 16 };

/* How the case's set layout has this source. */
VkDescriptorSetLayoutBinding layouts_binding(const struct execution *run, uint32_t source);
/* The list is empty unless that binding is mutable.  */
VkMutableDescriptorTypeListEXT layouts_mutable_types(const struct execution *run, uint32_t source);
/* The device's own will do for most cases, unless `fresh`. Without sets, it suits a library with no vertex stage. */
bool layouts_create(struct execution *run, bool fresh, bool without_sets, struct layouts *layouts);
/* For one call that creates a pipeline or shader: the case's own, or equal ones that are lent. */
bool layouts_lend(struct execution *run, bool has_vertex_stage, struct layouts *layouts);

#endif
