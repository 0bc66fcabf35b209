/* Private to runner/gpu/pipeline: VK_EXT_shader_object. */
#ifndef VICT_RUNNER_GPU_PIPELINE_SHADER_OBJECTS_H
#define VICT_RUNNER_GPU_PIPELINE_SHADER_OBJECTS_H

#include "runner/gpu/pipeline/fixed_state.h"

bool shader_objects_create(struct execution *run, uint32_t pipeline);
/* Also sets the state that no pipeline could leave dynamic. */
void shader_objects_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t pipeline,
                                const struct fixed_state *state);

#endif
