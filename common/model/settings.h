/* Settings of a whole case: how its objects are created and its work is submitted. None changes a fetched value. */
#ifndef VICT_COMMON_MODEL_SETTINGS_H
#define VICT_COMMON_MODEL_SETTINGS_H

enum pass_style { PASS_STYLE_USUAL, PASS_STYLE_2, PASS_STYLE_IMAGELESS, PASS_STYLE_COUNT };

enum pipeline_source {
    FROM_SHARED_CACHE, /* the one that a worker keeps from case to case */
    FROM_NO_CACHE,
    /* These make everything twice, and draw with what comes from the stored form. */
    FROM_RELOADED_CACHE,
    FROM_MERGED_CACHE,
    FROM_PROBE, /* with FAIL_ON_PIPELINE_COMPILE_REQUIRED first */
    FROM_IDENTIFIERS,
    FROM_BINARIES, /* of monolithic pipelines and of shader objects */
    FROM_INLINE_CODE,
    /* Of monolithic pipelines. The stages of shader objects can be a batch too. */
    FROM_BASE, /* each is a derivative of the one before */
    FROM_BATCH,
    FROM_BASE_IN_BATCH,
    FROM_COUNT
};

static inline bool source_is_batch(enum pipeline_source source)
{
    return source == FROM_BATCH || source == FROM_BASE_IN_BATCH;
}

/* What is destroyed or overwritten at the earliest moment that the specification allows. */
enum lifetime {
    LIFETIME_USUAL,
    LIFETIME_MODULES,
    LIFETIME_LAYOUTS,
    LIFETIME_RENDER_PASS,
    LIFETIME_CACHE,
    LIFETIME_ARGUMENTS, /* the arrays, structures and code that a call was given */
    /* Made for each submission and destroyed after it, so that their handles come back for others. */
    LIFETIME_PIPELINES,
    LIFETIME_BUFFERS,
    LIFETIME_COUNT
};

enum descriptor_style {
    DESCRIPTORS_SETS,
    DESCRIPTORS_SETS_2, /* the commands of maintenance6 */
    DESCRIPTORS_ARRAYS,
    DESCRIPTORS_MUTABLE,
    DESCRIPTORS_PUSHED,
    DESCRIPTORS_TEMPLATE,

    DESCRIPTORS_BUFFER,
    DESCRIPTORS_HEAP,
    DESCRIPTORS_COUNT
};

/* These leave no descriptor set for a storage readback or a dispatch. */
static inline bool descriptors_are_in_memory(enum descriptor_style style)
{
    return style == DESCRIPTORS_BUFFER || style == DESCRIPTORS_HEAP;
}

static inline bool descriptors_are_pushed(enum descriptor_style style)
{
    return style == DESCRIPTORS_PUSHED || style == DESCRIPTORS_TEMPLATE;
}

enum submission {
    SUBMISSION_USUAL,
    SUBMISSION_2,
    SUBMISSION_BATCHES,    /* a VkSubmitInfo for each command buffer */
    SUBMISSION_GROUP,      /* with the structures of a group of one device */
    SUBMISSION_TIMELINE,   /* the host writes its memory after vkQueueSubmit, and then signals */
    SUBMISSION_SEMAPHORES, /* batches, each of which waits for the one before */
    SUBMISSION_COUNT
};

static inline bool submission_has_batches(enum submission submission)
{
    return submission == SUBMISSION_BATCHES || submission == SUBMISSION_SEMAPHORES;
}

/*
 * Under transform feedback or the storage readback, the rasterizer can be on all the same, with no fragment shader.
 * Drivers emulate these states with other indices, another vertex shader or a geometry stage.
 */
enum rasterizer {
    RASTERIZER_USUAL,
    RASTERIZER_ON,
    RASTERIZER_DEPTH_CLAMP,
    RASTERIZER_POLYGON_LINES,
    RASTERIZER_POLYGON_POINTS,
    RASTERIZER_WIDE_LINES,
    RASTERIZER_STIPPLE,
    RASTERIZER_NEGATIVE_DEPTH,
    RASTERIZER_COUNT
};

enum command_usage { COMMANDS_USUAL, COMMANDS_ONE_TIME, COMMANDS_SIMULTANEOUS, COMMANDS_USAGE_COUNT };

/* How a command buffer is made ready for the next submission. */
enum recycling {
    RECYCLE_RESET,
    RECYCLE_RELEASE,
    RECYCLE_BEGIN,
    RECYCLE_POOL,
    RECYCLE_POOL_RELEASE,
    RECYCLE_FREE,
    RECYCLE_ABANDONED, /* it is recorded, reset unsubmitted, and recorded again */
    RECYCLE_COUNT
};

#endif
