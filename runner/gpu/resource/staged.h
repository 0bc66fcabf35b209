/* Where the buffers of a case lie. */
#ifndef VICT_RUNNER_GPU_RESOURCE_STAGED_H
#define VICT_RUNNER_GPU_RESOURCE_STAGED_H

#include "runner/gpu/execution.h"

/* A buffer whose initial bytes lie in the staging pool, at the offset that a shared buffer has in the vertex pool. */
struct staged_buffer {
    VkBuffer handle;
    VkDeviceAddress address;
    VkMemoryRequirements requirements;
    VkBufferUsageFlags usage;
    bool usage_in_flags2;
    enum placement placement;
    enum memory_kind kind;
    uint64_t size;
    uint64_t offset;
    uint64_t start; /* of its bytes in the VkBuffer; 0 unless that is a far one made sparse */
    bool is_device_local;
    bool is_concurrent; /* with the other queue family */
    /* With a kind of memory that the host writes. */
    VkDeviceMemory memory;
    uint8_t *mapped;
};

const struct staged_buffer *staged_vertices(const struct execution *run, uint32_t buffer);
const struct staged_buffer *staged_indices(const struct execution *run, uint32_t list);
/* One buffer holds the indirect arguments of all steps. */
const struct staged_buffer *staged_arguments(const struct execution *run);
uint64_t staged_arguments_offset(const struct execution *run, uint32_t step);
/* 0 for a null buffer. */
VkDeviceAddress staged_address(const struct execution *run, const struct bound_buffer *bound);
VkFlags staged_address_flags(const struct staged_buffer *staged);

static inline VkIndexType index_type(uint32_t bits)
{
    return bits == 8 ? VK_INDEX_TYPE_UINT8 : bits == 16 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
}

#endif
