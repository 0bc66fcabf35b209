/* The Vulkan objects of one case, and the parts of the executor that make and use them. */
#ifndef VICT_RUNNER_GPU_EXECUTION_H
#define VICT_RUNNER_GPU_EXECUTION_H

#include "runner/gpu/memory.h"
#include "runner/gpu/readback.h"

enum object_kind {
    OBJECT_BUFFER,
    OBJECT_MEMORY,
    OBJECT_MODULE,
    OBJECT_SHADER,
    OBJECT_PIPELINE,
    OBJECT_COMMANDS,
    OBJECT_GENERATED_LAYOUT
};

struct object {
    enum object_kind kind;
    union {
        VkBuffer buffer;
        VkDeviceMemory memory;
        VkShaderModule module;
        VkShaderEXT shader;
        VkPipeline pipeline;
        VkCommandBuffer commands;
        VkIndirectCommandsLayoutEXT generated_layout;
    };
};

/* A buffer whose initial bytes lie in the staging pool, at the offset that a shared buffer has in the vertex pool. */
struct staged_buffer {
    VkBuffer handle;
    VkDeviceAddress address;
    VkMemoryRequirements requirements;
    enum placement placement;
    uint64_t size;
    uint64_t offset;
    uint64_t start; /* of its bytes in the VkBuffer; 0 unless that is sparse */
};

struct built_pipeline {
    VkPipeline handle;
    VkShaderEXT objects[SHADER_STAGE_COUNT];
};

/* What a step needs beside its own data. */
struct step_resources {
    VkDescriptorSet set;
    uint64_t arguments; /* offset in the argument buffer */
    VkIndirectCommandsLayoutEXT generated_layout;
    VkDeviceAddress preprocess_address;
    uint64_t preprocess_size;
};

struct execution {
    struct device *device;
    const struct VolkDeviceTable *vk;
    const struct test_case *c;
    bool dynamic_rendering;
    bool writes_buffers;
    bool uses_scratch_images;
    struct readback_plan plan;

    uint32_t object_count;
    struct object *objects;
    /* The case's buffers, then its index lists, then the arguments of its indirect draws. */
    uint32_t staged_count;
    struct staged_buffer staged[MAX_BUFFERS + MAX_INDEX_LISTS + 1];
    uint64_t staged_bytes;
    struct built_pipeline pipelines[MAX_PIPELINES];
    struct step_resources resources[MAX_STEPS];
    VkPipeline copy_pipeline;

    /* While steps are recorded. */
    VkCommandBuffer primary;
    VkCommandBuffer commands; /* the primary, or the secondary that is open */
    enum { PASS_NONE, PASS_INLINE, PASS_SECONDARIES } pass;
    uint32_t window;
};

static inline const struct staged_buffer *execution_indices(const struct execution *run, uint32_t list)
{
    return &run->staged[run->c->buffer_count + list];
}

static inline const struct staged_buffer *execution_arguments(const struct execution *run)
{
    return &run->staged[run->c->buffer_count + run->c->index_list_count];
}

/* objects.c */
/* The object is destroyed when the case ends. */
void objects_keep(struct execution *run, struct object object);
void objects_destroy(struct execution *run);
bool objects_allocate(struct execution *run, VkMemoryRequirements requirements, VkDeviceMemory *memory);
bool objects_create_commands(struct execution *run, VkCommandBufferLevel level, VkCommandBuffer *commands);
bool objects_create_set(struct execution *run, const VkDescriptorBufferInfo buffers[2], VkDescriptorSet *set);
/* Frees the code. */
bool objects_create_module(struct execution *run, struct spirv code, VkShaderModule *module);

/* buffers.c */
bool buffers_create(struct execution *run, struct observation *observation);
void buffers_record_upload(const struct execution *run, VkCommandBuffer commands);
VkDeviceAddress buffers_address(const struct execution *run, const struct bound_buffer *bound);

/* sparse.c */
/* Makes the VkBuffers of the low and the high buffer, either of which may be NULL, and gives them memory. */
bool sparse_create_far_buffers(struct execution *run, struct staged_buffer *const far[2]);

/* pipelines.c and shader_objects.c */
extern const VkShaderStageFlagBits stage_bits[SHADER_STAGE_COUNT];
bool pipelines_create(struct execution *run);
VkPrimitiveTopology pipelines_topology(const struct test_case *c, const struct pipeline *pipeline);
VkViewport pipelines_viewport(void);
bool shader_objects_create(struct execution *run, uint32_t pipeline);
void shader_objects_record_bind(const struct execution *run, uint32_t pipeline);

/* draws.c and generated.c */
uint64_t draws_argument_bytes(const struct draw *draw);
void draws_write_arguments(const struct execution *run, const struct draw *draw, uint8_t *bytes);
uint32_t draws_record_stride(const struct draw *draw);
bool draws_prepare(struct execution *run, uint32_t step);
void draws_record(const struct execution *run, uint32_t step);
bool generated_prepare(struct execution *run, uint32_t step);
void generated_record(const struct execution *run, uint32_t step);

/* transfers.c */
void record_barrier(const struct execution *run, VkCommandBuffer commands, VkPipelineStageFlags from_stages,
                    VkAccessFlags from_access, VkPipelineStageFlags to_stages, VkAccessFlags to_access);
/* Takes the image from any contents to the general layout, filled with the poison. */
void record_image_reset(const struct execution *run, VkCommandBuffer commands, VkImage image);
bool transfers_prepare(struct execution *run, uint32_t step);
void transfers_record(const struct execution *run, uint32_t step);

/* record.c */
/* Records the steps [first, end) into the primary command buffer. */
bool record_steps(struct execution *run, uint32_t first, uint32_t end);

/* execute.c */
/* `run` holds the case and its plan. `records` is a buffer that the caller keeps between cases. */
bool execute_case(struct execution *run, struct observation *observation, uint32_t **records, size_t *capacity);
/* Has the device do a little work, which ends only once the hang of any other process has been cleared. */
bool execute_probe(struct execution *run);

#endif
