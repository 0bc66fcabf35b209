/* State that pipelines and shader objects have in common. */
#ifndef VICT_RUNNER_GPU_FIXED_STATE_H
#define VICT_RUNNER_GPU_FIXED_STATE_H

#include "runner/gpu/execution.h"

extern const VkShaderStageFlagBits stage_bits[SHADER_STAGE_COUNT];
VkPrimitiveTopology fixed_topology(const struct test_case *c, const struct pipeline *pipeline);
VkViewport fixed_viewport(void);

/* Sets all the state that `dynamic_rest` leaves dynamic. */
void fixed_record_rest(const struct execution *run);

#endif
