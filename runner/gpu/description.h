/* The create info of one graphics pipeline or library, with everything that it points to. */
#ifndef VICT_RUNNER_GPU_DESCRIPTION_H
#define VICT_RUNNER_GPU_DESCRIPTION_H

#include "runner/gpu/execution.h"

#define PART_INPUT VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT
#define PART_VERTEX VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT
#define PART_FRAGMENT VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT
#define PART_OUTPUT VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT
#define ALL_PARTS (PART_INPUT | PART_VERTEX | PART_FRAGMENT | PART_OUTPUT)

enum { MOST_LIBRARIES = 4 };

struct recipe {
    uint32_t pipeline; /* or NONE, for one that draws meshes */
    uint32_t subpass;
    VkGraphicsPipelineLibraryFlagsEXT parts; /* whose state this call gives */
    bool is_library;
    uint32_t library_count;
    VkPipeline libraries[MOST_LIBRARIES];
};

/* Pipelines with the same shader share its modules, as an application's would. Starts zeroed. */
struct modules {
    VkShaderModule handles[MAX_PIPELINES][SHADER_STAGE_COUNT];
};

struct description {
    VkGraphicsPipelineCreateInfo info;
    VkPipelineShaderStageCreateInfo stages[SHADER_STAGE_COUNT];
    VkPipelineCreateFlags2CreateInfo flags2; /* in the chain if it has its type */
};

/* It is lent. NULL after a failed call. */
struct description *description_lend(struct execution *run, const struct recipe *recipe, struct modules *modules);
void description_set_flag(struct description *description, VkPipelineCreateFlags2 flag, bool set);
/* Whether the two would describe the same library. */
bool recipes_equal(const struct execution *run, const struct recipe *a, const struct recipe *b);

#endif
