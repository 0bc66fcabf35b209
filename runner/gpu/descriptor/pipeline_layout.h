/* The descriptor set layouts and the pipeline layout of a case, in each style of descriptors. */
#ifndef VICT_RUNNER_GPU_DESCRIPTOR_PIPELINE_LAYOUT_H
#define VICT_RUNNER_GPU_DESCRIPTOR_PIPELINE_LAYOUT_H

#include "runner/gpu/execution.h"

/* With a descriptor heap it is empty. */
struct pipeline_layout {
    uint32_t set_count;
    VkDescriptorSetLayout sets[2]; /* the readback's, then the case's */
    VkPipelineLayout handle;
};

extern const VkDescriptorType descriptor_types[VALUE_SOURCE_COUNT];

enum { INLINE_BYTES = 16 };

/* How the case's set layout has this source. */
VkDescriptorSetLayoutBinding set_layout_binding(const struct execution *run, uint32_t source);
/* The list is empty unless that binding is mutable.  */
VkMutableDescriptorTypeListEXT set_layout_mutable_types(const struct execution *run, uint32_t source);
/* The device's own will do for most cases, unless `fresh`. Without sets, it suits a library with no vertex stage. */
bool pipeline_layout_create(struct execution *run, bool fresh, bool without_sets, struct pipeline_layout *layout);
const struct pipeline_layout *pipeline_layout_of_case(const struct execution *run);
/* For one call that creates a pipeline or shader: the case's own, or an equal one that is call-scoped. */
bool pipeline_layout_for_call(struct execution *run, bool has_vertex_stage, struct pipeline_layout *layout);

#endif
