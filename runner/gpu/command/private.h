/* Private to runner/gpu/command: its state. */
#ifndef VICT_RUNNER_GPU_COMMAND_PRIVATE_H
#define VICT_RUNNER_GPU_COMMAND_PRIVATE_H

#include "runner/gpu/descriptor/pipeline_layout.h"
#include "runner/gpu/pipeline/render_pass.h"
#include "runner/gpu/resource/staged.h"

/* What a step needs beside its own data. */
struct step_objects {
    VkDescriptorSet readback_set;
    VkDescriptorSet copy_set;
    VkEvent event;
};

/* Command buffers of one level, which each recording takes from the first on. */
struct command_list {
    uint32_t allocated;
    uint32_t taken;
    VkCommandBuffer handles[MAX_STEPS];
};

struct recorder {
    VkCommandBuffer commands; /* the one that is being recorded */
    uint32_t run_number;      /* which of the readback's runs this is */
    struct step_objects steps[MAX_STEPS];
    VkPipeline copy_pipelines[2]; /* the second allows a base group */
    VkShaderEXT copy_object;

    struct command_list primaries;
    struct command_list secondaries;
    struct command_list own;  /* the executor's own, around the primaries */
    VkCommandBuffer prologue; /* runs before the primaries, if a draw is preprocessed */
    VkCommandBuffer parents[MAX_NESTING];
    uint32_t waiting; /* ended secondaries that the next one is executed with */
    VkCommandBuffer executed[MAX_STEPS];
    struct pass pass;  /* of the step that is being recorded */
    uint32_t pipeline; /* the last that was bound */
    VkRenderingFlags rendering_flags;
};

#endif
