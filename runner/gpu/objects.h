/* Objects that live as long as one case, on a stack that destroys them in reverse. */
#ifndef VICT_RUNNER_GPU_OBJECTS_H
#define VICT_RUNNER_GPU_OBJECTS_H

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
    OBJECT_GENERATED_LAYOUT,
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

/* Checks the result, and has the handle that it points to destroyed when the case ends. */
bool objects_keep(struct execution *run, VkResult result, const char *call, enum object_kind kind, const void *handle);
/* The same, for the calls that take a device, a create info, an allocator and a handle. */
#define OBJECTS_CREATE(run, call, kind, info, made)                                                                    \
    objects_keep(run, (run)->vk->call((run)->device->handle, info, NULL, made), #call, kind, made)

/* Those that were kept after `first` others. */
void objects_destroy_from(struct execution *run, uint32_t first);
void objects_destroy(struct execution *run);

/*
 * What only one call needs is lent. It too lasts to the end of the case, so that a driver that holds on to it fails
 * only the cases whose lifetime says otherwise.
 */
void *objects_lend_bytes(struct execution *run, size_t size);
void *objects_lend_copy(struct execution *run, const void *bytes, size_t size);
/* Frees the code, and returns a copy of it. */
VkShaderModuleCreateInfo objects_lend_code(struct execution *run, struct spirv code);
/* Marks all that was kept after `first` others as lent. */
void objects_lend_from(struct execution *run, uint32_t first);
/* Destroys or overwrites what was lent since then, as far as the case's lifetime names it. */
void objects_end_loans(struct execution *run, uint32_t first);

/* Zeroed, and never overwritten. */
void *objects_create_bytes(struct execution *run, size_t size);
bool objects_allocate(struct execution *run, VkMemoryRequirements requirements, VkDeviceMemory *memory);
bool objects_create_buffer(struct execution *run, uint64_t size, VkBufferUsageFlags usage, struct own_buffer *buffer);
/* 0 on a device without addresses. */
VkDeviceAddress objects_buffer_address(const struct execution *run, VkBuffer buffer);
bool objects_create_image(struct execution *run, struct image_form form, struct image *image);
bool objects_create_set(struct execution *run, const VkDescriptorBufferInfo buffers[2], VkDescriptorSet *set);
/* Frees the code. */
bool objects_create_module(struct execution *run, struct spirv code, VkShaderModule *module);

#endif
