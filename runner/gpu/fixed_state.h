/* State that pipelines and shader objects have in common. */
#ifndef VICT_RUNNER_GPU_FIXED_STATE_H
#define VICT_RUNNER_GPU_FIXED_STATE_H

#include "runner/gpu/execution.h"

enum { STIPPLE_PATTERN = 0x35a6 };

extern const VkShaderStageFlagBits stage_bits[SHADER_STAGE_COUNT];
VkPrimitiveTopology fixed_topology(const struct test_case *c, const struct pipeline *pipeline);
VkViewport fixed_viewport(void);

/* Sets all the state that `dynamic_rest` leaves dynamic. */
void fixed_record_rest(const struct execution *run);

/* For a vertex stage. NULL unless the shader needs it. */
const VkSpecializationInfo *fixed_lend_specialization(struct execution *run, const struct shader *shader);
VkPolygonMode fixed_polygon_mode(const struct test_case *c);
float fixed_line_width(const struct test_case *c);
bool fixed_discards(const struct execution *run);

#endif
