#include "runner/gpu/resource/staged.h"

#include "runner/gpu/resource/private.h"

const struct staged_buffer *staged_vertices(const struct execution *run, uint32_t buffer)
{
    return &run->resources->staged[buffer];
}

const struct staged_buffer *staged_indices(const struct execution *run, uint32_t list)
{
    const struct index_list *indices = &run->c->index_lists[list];
    return &run->resources->staged[indices->in_vertex_buffer ? indices->vertex_buffer : run->c->buffer_count + list];
}

const struct staged_buffer *staged_arguments(const struct execution *run)
{
    return &run->resources->staged[run->c->buffer_count + run->c->index_list_count];
}

uint64_t staged_arguments_offset(const struct execution *run, uint32_t step)
{
    return run->resources->argument_offsets[step];
}

VkDeviceAddress staged_address(const struct execution *run, const struct bound_buffer *bound)
{
    return bound->buffer == NONE ? 0 : staged_vertices(run, bound->buffer)->address + bound->offset;
}

/* The pool's own buffer lies over the same memory with another usage, so a command cannot be told it outright. */
VkFlags staged_address_flags(const struct staged_buffer *staged)
{
    return VK_ADDRESS_COMMAND_FULLY_BOUND_BIT_KHR |
           (staged->usage & VK_BUFFER_USAGE_STORAGE_BUFFER_BIT ? VK_ADDRESS_COMMAND_UNKNOWN_STORAGE_BUFFER_USAGE_BIT_KHR
                                                               : 0U) |
           (staged->usage & VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT
                ? VK_ADDRESS_COMMAND_UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE_BIT_KHR
                : 0U);
}
