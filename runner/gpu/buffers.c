#include "runner/gpu/buffers.h"

#include <string.h>

#include "common/model/vertices.h"
#include "generators/data/data.h"
#include "runner/gpu/arguments.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"
#include "runner/gpu/sparse.h"

/* Noise before, between and after the buffers, so that a read just outside one finds other data. */
enum { GUARD_BYTES = 256, GUARD_SEED = 0x7fffffff };

static VkBufferUsageFlags vertex_buffer_usage(const struct test_case *c, uint32_t buffer)
{
    VkBufferUsageFlags usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        if (step->kind == STEP_DRAW && step->draw.feeds_back && step->draw.feedback_buffer == buffer)
            usage |= VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT;
        if (step->kind == STEP_COPY && (step->copy.source == buffer || step->copy.target == buffer))
            usage |= step->copy.method == COPY_COMPUTE ? VK_BUFFER_USAGE_STORAGE_BUFFER_BIT
                                                       : VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
    }
    return usage;
}

static bool add_buffer(struct execution *run, uint64_t size, VkBufferUsageFlags usage, enum placement placement)
{
    struct staged_buffer *staged = &run->staged[run->staged_count++];
    *staged = (struct staged_buffer){.size = size, .placement = placement};
    usage |= VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    if (device_has(run->device, CAP_DEVICE_ADDRESS))
        usage |= VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
    if (!memory_create_buffer(run->device, size, usage, &staged->handle, &staged->requirements))
        return false;
    objects_keep(run, (struct object){OBJECT_BUFFER, .buffer = staged->handle});
    /* A case's alignments are counted from the start of its buffers. */
    staged->offset = round_up(run->staged_bytes, MAX(staged->requirements.alignment, 16));
    run->staged_bytes = staged->offset + staged->requirements.size + GUARD_BYTES;
    return true;
}

static bool add_all_buffers(struct execution *run)
{
    const struct test_case *c = run->c;
    bool added = true;
    run->staged_count = 0;
    run->staged_bytes = GUARD_BYTES;
    for (uint32_t i = 0; added && i < c->buffer_count; i++)
        added = add_buffer(run, c->buffers[i].size, vertex_buffer_usage(c, i), c->buffers[i].placement);
    for (const struct index_list *list = c->index_lists; added && list < c->index_lists + c->index_list_count; list++)
        added = add_buffer(run, list->offset + index_list_length(list) * list->bits / 8,
                           VK_BUFFER_USAGE_INDEX_BUFFER_BIT, PLACE_SHARED);
    uint64_t argument_bytes = 0;
    for (uint32_t i = 0; i < c->step_count; i++) {
        const uint64_t bytes = c->steps[i].kind == STEP_DRAW ? arguments_size(&c->steps[i].draw) : 0;
        /* Never at offset 0, which a driver could get right by ignoring it. */
        run->resources[i].arguments = round_up(argument_bytes + 1, 8);
        if (bytes)
            argument_bytes = run->resources[i].arguments + bytes;
    }
    return added &&
           (!argument_bytes || add_buffer(run, argument_bytes, VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT, PLACE_SHARED));
}

static bool bind_buffer(struct execution *run, struct staged_buffer *staged, VkDeviceMemory far_memory)
{
    struct device *device = run->device;
    VkDeviceMemory memory = staged->placement == PLACE_SHARED ? device->pools[POOL_VERTICES].memory : far_memory;
    const uint64_t offsets[PLACE_COUNT] = {[PLACE_SHARED] = staged->offset, [PLACE_HIGH] = FAR_DISTANCE};
    if (staged->placement == PLACE_DEDICATED && !objects_allocate(run, staged->requirements, &memory))
        return false;
    if (!device_check(device,
                      run->vk->vkBindBufferMemory(device->handle, staged->handle, memory, offsets[staged->placement]),
                      "vkBindBufferMemory"))
        return false;
    const VkBufferDeviceAddressInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO,
                                            .buffer = staged->handle};
    if (device_has(device, CAP_DEVICE_ADDRESS))
        staged->address = run->vk->vkGetBufferDeviceAddress(device->handle, &info);
    return true;
}

static bool is_sparse(const struct execution *run, const struct staged_buffer *staged)
{
    return staged->placement >= PLACE_LOW && device_has(run->device, CAP_SPARSE_BINDING);
}

static bool bind_all_buffers(struct execution *run)
{
    VkMemoryRequirements far = {.memoryTypeBits = ANY_MEMORY_TYPE};
    struct staged_buffer *sparse[2] = {NULL, NULL};
    for (struct staged_buffer *staged = run->staged; staged < run->staged + run->staged_count; staged++) {
        far.memoryTypeBits &= staged->requirements.memoryTypeBits;
        if (is_sparse(run, staged))
            sparse[staged->placement == PLACE_HIGH] = staged;
        else if (staged->placement >= PLACE_LOW)
            far.size = MAX(far.size, FAR_DISTANCE + staged->requirements.size);
    }
    VkDeviceMemory far_memory = VK_NULL_HANDLE;
    bool bound = pool_reserve(run->device, POOL_VERTICES, run->staged_bytes, far.memoryTypeBits) &&
                 pool_reserve(run->device, POOL_STAGING, run->staged_bytes, ANY_MEMORY_TYPE) &&
                 (!far.size || objects_allocate(run, far, &far_memory)) && sparse_create_far_buffers(run, sparse);
    for (uint32_t i = 0; bound && i < run->staged_count; i++)
        bound = is_sparse(run, &run->staged[i]) || bind_buffer(run, &run->staged[i], far_memory);
    return bound;
}

static void write_indices(const struct index_list *list, uint8_t *bytes)
{
    uint32_t indices[1024];
    const uint32_t length = (uint32_t)index_list_length(list);
    for (uint32_t first = 0; first < length; first += COUNT_OF(indices)) {
        const uint32_t count = MIN(length - first, COUNT_OF(indices));
        index_list_read(list, first, count, indices);
        for (uint32_t i = 0; i < count; i++, bytes += list->bits / 8) {
            const uint16_t half = (uint16_t)indices[i];
            if (list->bits == 8)
                *bytes = (uint8_t)half;
            else
                memcpy(bytes, list->bits == 16 ? (const void *)&half : &indices[i], list->bits / 8);
        }
    }
}

static void write_staging(const struct execution *run, struct observation *observation)
{
    const struct test_case *c = run->c;
    uint8_t *staging = run->device->pools[POOL_STAGING].mapped;
    uint64_t written = 0;
    for (uint32_t i = 0; i < c->buffer_count; i++) {
        const struct staged_buffer *staged = &run->staged[i];
        data_write_noise(staging + written, staged->offset - written, GUARD_SEED + written);
        observation->buffers[i] = (struct memory){staging + staged->offset, staged->requirements.size};
        data_write_buffer(&c->buffers[i], staging + staged->offset, staged->requirements.size);
        written = staged->offset + staged->requirements.size;
    }
    data_write_noise(staging + written, run->staged_bytes - written, GUARD_SEED + written);
    for (uint32_t i = 0; i < c->index_list_count; i++)
        write_indices(&c->index_lists[i], staging + execution_indices(run, i)->offset + c->index_lists[i].offset);
    for (uint32_t i = 0; i < c->step_count; i++)
        if (c->steps[i].kind == STEP_DRAW && arguments_size(&c->steps[i].draw))
            arguments_write(run, &c->steps[i].draw,
                            staging + execution_arguments(run)->offset + run->resources[i].arguments);
}

bool buffers_create(struct execution *run, struct observation *observation)
{
    if (!add_all_buffers(run) || !bind_all_buffers(run))
        return false;
    write_staging(run, observation);
    return pool_flush(run->device, POOL_STAGING);
}

/* The pool's own buffer aliases the shared ones, and so reaches their padding and the guards too. */
void buffers_record_upload(const struct execution *run, VkCommandBuffer commands)
{
    const struct pool *pools = run->device->pools;
    const VkBufferCopy everything = {.size = run->staged_bytes};
    run->vk->vkCmdCopyBuffer(commands, pools[POOL_STAGING].buffer, pools[POOL_VERTICES].buffer, 1, &everything);
    for (const struct staged_buffer *staged = run->staged; staged < run->staged + run->staged_count; staged++) {
        const VkBufferCopy own = {staged->offset, staged->start, staged->size};
        if (staged->placement != PLACE_SHARED)
            run->vk->vkCmdCopyBuffer(commands, pools[POOL_STAGING].buffer, staged->handle, 1, &own);
    }
}
