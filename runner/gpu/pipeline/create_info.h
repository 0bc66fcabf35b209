/* Private to runner/gpu/pipeline: the create info of one graphics pipeline or library, with all that it points to. */
#ifndef VICT_RUNNER_GPU_PIPELINE_CREATE_INFO_H
#define VICT_RUNNER_GPU_PIPELINE_CREATE_INFO_H

#include "runner/gpu/execution.h"

enum { MAX_LIBRARIES = 4 };

/* What one vkCreateGraphicsPipelines call makes: a whole pipeline, a library, or a link of libraries. */
struct library_key {
    uint32_t pipeline; /* or NONE, for one that draws meshes */
    uint32_t subpass;
    VkGraphicsPipelineLibraryFlagsEXT parts; /* whose state this call gives */
    bool is_library;
    uint32_t library_count;
    VkPipeline libraries[MAX_LIBRARIES];
};

/* Pipelines with the same shader share its modules, as an application's would. Starts zeroed. */
struct modules {
    VkShaderModule handles[MAX_PIPELINES][SHADER_STAGE_COUNT];
};

struct create_info {
    VkGraphicsPipelineCreateInfo info;
    VkPipelineShaderStageCreateInfo stages[SHADER_STAGE_COUNT];
    VkPipelineCreateFlags2CreateInfo flags2; /* in the chain if it has its type */
};

/* It is call-scoped. NULL after a failed call. */
struct create_info *create_info_make(struct execution *run, const struct library_key *key, struct modules *modules);
void create_info_set_flag(struct create_info *create_info, VkPipelineCreateFlags2 flag, bool set);
/* Whether the two would describe the same library. */
bool library_keys_equal(const struct execution *run, const struct library_key *a, const struct library_key *b);

#endif
