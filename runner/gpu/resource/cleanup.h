/* The cleanup stack: the objects of one case, which are destroyed in reverse order when it ends. */
#ifndef VICT_RUNNER_GPU_RESOURCE_CLEANUP_H
#define VICT_RUNNER_GPU_RESOURCE_CLEANUP_H

#include "runner/gpu/execution.h"

enum object_kind {
    OBJECT_GONE,
    OBJECT_BYTES,
    OBJECT_IMAGE,
    OBJECT_BUFFER,
    OBJECT_MEMORY,
    OBJECT_MODULE,
    OBJECT_SHADER,
    OBJECT_PIPELINE,
    OBJECT_CACHE,
    OBJECT_BINARY,
    OBJECT_DGC_LAYOUT,
    OBJECT_BUFFER_VIEW,
    OBJECT_SAMPLER,
    OBJECT_SET_LAYOUT,
    OBJECT_PIPELINE_LAYOUT,
    OBJECT_DESCRIPTOR_POOL,
    OBJECT_TEMPLATE,
    OBJECT_RENDER_PASS,
    OBJECT_FRAMEBUFFER,
    OBJECT_QUERY_POOL,
    OBJECT_EVENT,
    OBJECT_SEMAPHORE,
    OBJECT_STRUCTURE,
    OBJECT_COMMAND_POOL,
    OBJECT_EXECUTION_SET,
    OBJECT_KIND_COUNT
};

/* A buffer that the executor needs for itself. */
struct own_buffer {
    VkBuffer handle;
    VkDeviceAddress address; /* on a device that has them */
};

/* Starts zeroed. */
struct cleanup {
    uint32_t count;
    struct object *objects;
};

static inline uint32_t cleanup_depth(const struct execution *run)
{
    return run->cleanup->count;
}

/* Names the objects that follow PART_INDEX, or PART if `index` is NONE. Those of the part "" get the case's name. */
void cleanup_set_subject(struct execution *run, const char *part, uint32_t index);
/* Checks the result, and has the handle that it points to destroyed when the case ends. */
bool cleanup_push(struct execution *run, VkResult result, const char *call, enum object_kind kind, const void *handle);
/* The same, for the calls that take a device, a create info, an allocator and a handle. */
#define CLEANUP_CREATE(run, call, kind, info, made)                                                                    \
    cleanup_push(run, (run)->vk->call((run)->device->handle, info, NULL, made), #call, kind, made)

/* Destroys what was pushed since the stack had this depth. */
void cleanup_unwind(struct execution *run, uint32_t first);
void cleanup_finish(struct execution *run);
/* Moves all objects of another stack onto this one. */
void cleanup_adopt(struct execution *run, struct cleanup *other);

/*
 * Call-scoped allocations are those that only one Vulkan call needs. They too last to the end of the case, unless the
 * case asks otherwise. A driver that holds on to one therefore fails the lifetime family, and not the whole suite.
 */
void *scoped_bytes(struct execution *run, size_t size);
void *scoped_copy(struct execution *run, const void *bytes, size_t size);
/* Frees the code, and returns a copy of it. */
VkShaderModuleCreateInfo scoped_code(struct execution *run, struct spirv code);
/* Marks what was pushed since the stack had this depth as call-scoped. */
void scoped_mark_from(struct execution *run, uint32_t first);
/* Destroys or overwrites the call-scoped objects above this depth, if the case's destroyEarly names their kind. */
void scoped_end(struct execution *run, uint32_t first);

/* Zeroed, and never overwritten. */
void *cleanup_create_bytes(struct execution *run, size_t size);
bool cleanup_allocate(struct execution *run, VkMemoryRequirements requirements, VkDeviceMemory *memory);
bool cleanup_create_buffer(struct execution *run, uint64_t size, VkBufferUsageFlags usage, struct own_buffer *buffer);
/* 0 on a device without addresses. */
VkDeviceAddress buffer_address(const struct execution *run, VkBuffer buffer);
bool cleanup_create_image(struct execution *run, struct image_form form, struct image *image);
bool cleanup_create_set(struct execution *run, const VkDescriptorBufferInfo buffers[2], VkDescriptorSet *set);
/* Frees the code. */
bool cleanup_create_module(struct execution *run, struct spirv code, VkShaderModule *module);

#endif
