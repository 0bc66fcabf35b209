/* Private to runner/gpu/command: its state. */
#ifndef VICT_RUNNER_GPU_COMMAND_PRIVATE_H
#define VICT_RUNNER_GPU_COMMAND_PRIVATE_H

#include "runner/gpu/command/links.h"
#include "runner/gpu/descriptor/pipeline_layout.h"
#include "runner/gpu/pipeline/render_pass.h"
#include "runner/gpu/resource/staged.h"

/* What a step needs beside its own data. */
struct step_objects {
    VkDescriptorSet readback_set;
    VkDescriptorSet copy_set;
    VkEvent events[2]; /* of the dependencies before and after its write */
};

/* Command buffers of one level, which each recording takes from the first on. */
struct command_list {
    uint32_t allocated;
    uint32_t taken;
    VkCommandBuffer *handles;
};

struct copy_shaders {
    VkPipeline pipelines[2]; /* the second allows a base group */
    VkShaderEXT object;
    VkPipeline store;
};

struct recorder {
    VkCommandBuffer commands; /* the one that is being recorded */
    uint32_t run_number;      /* which of the readback's runs this is */
    struct step_objects *steps;
    VkDescriptorSet last_readback_set;
    struct copy_shaders shaders;

    VkCommandPool pool;
    /* What is to be submitted, and how each joins the one before. */
    uint32_t recorded_count;
    VkCommandBuffer recorded[MAX_PRIMARIES];
    struct link links[MAX_PRIMARIES];
    struct recorder *threads[MAX_THREADS]; /* each with a pool of its own */
    struct command_list primaries;
    struct command_list secondaries;
    struct command_list own;  /* the executor's own, around the primaries */
    VkCommandBuffer prologue; /* runs before the primaries, if a draw is preprocessed */
    VkCommandBuffer parents[MAX_NESTING];
    uint32_t waiting; /* ended secondaries that the next one is executed with */
    VkCommandBuffer *executed;
    bool is_in_condition;
    uint32_t query_step; /* that began the active query */
    struct pass pass;    /* of the step that is being recorded */
    uint32_t pipeline;   /* the last that was bound */
    VkRenderingFlags rendering_flags;
};

#endif
