#include "runner/gpu/resource/buffers.h"

#include <string.h>

#include "common/model/vertices.h"
#include "generators/data/data.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/resource/arguments.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/resource/memory_kinds.h"
#include "runner/gpu/resource/private.h"
#include "runner/gpu/resource/sparse.h"
#include "runner/gpu/trace/trace.h"

/* Noise before, between and after the buffers, so that a read just outside one finds other data. */
enum { GUARD_BYTES = 256, GUARD_SEED = 0x7fffffff };
/* A program shows all bytes of a buffer up to this size, and computes the noise of a larger one. */
enum { LITERAL_BYTES = 384 };

static VkBufferUsageFlags copy_usage(enum copy_method method)
{
    return copy_uses_shader(method) ? VK_BUFFER_USAGE_STORAGE_BUFFER_BIT : VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
}

static struct staged_buffer describe_vertices(const struct buffer *buffer)
{
    const VkBufferUsageFlags core_usages = 2 * VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT - 1;
    VkBufferUsageFlags usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
    if (buffer->usage != USAGE_LEAST)
        usage |= buffer->usage == USAGE_ALL ? core_usages : VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    if (buffer->memory == MEMORY_DESCRIPTORS)
        usage |= VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT;
    return (struct staged_buffer){.size = buffer->size,
                                  .usage = usage,
                                  .usage_in_flags2 = buffer->usage == USAGE_FLAGS_2,
                                  .placement = buffer->placement,
                                  .kind = buffer->memory};
}

/* `wanted` has the case's buffers, then its index lists, then the arguments. */
static void add_uses_of_step(const struct test_case *c, const struct step *step, struct staged_buffer *wanted)
{
    if (step->kind == STEP_DRAW && step->draw.writes_xfb)
        wanted[step->draw.xfb_buffer].usage |= VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT;
    if (!step_copies(step) || copy_binds_pages(step->copy.method))
        return;
    const bool is_arguments = step->kind == STEP_WRITE_ARGUMENTS;
    struct staged_buffer *first =
        wanted + (step->kind == STEP_COPY ? 0 : c->buffer_count + (is_arguments ? c->index_list_count : 0));
    struct staged_buffer *target = first + (is_arguments ? 0 : step->copy.target);
    first[is_arguments ? 0 : step->copy.source].usage |= copy_usage(step->copy.method);
    target->usage |= copy_usage(step->copy.method);
    target->is_concurrent |= step->copy.after.sync == SYNC_SHARED_QUEUE && step->copy.method != COPY_HOST;
}

static void take_as_subject(struct execution *run, const struct staged_buffer *staged)
{
    const uint32_t index = (uint32_t)(staged - run->resources->staged);
    if (index < run->c->buffer_count)
        cleanup_set_subject(run, "vertex_buffer", index);
    else if (index < run->c->buffer_count + run->c->index_list_count)
        cleanup_set_subject(run, "index_buffer", index - run->c->buffer_count);
    else
        cleanup_set_subject(run, "argument_buffer", NONE);
}

static bool add_buffer(struct execution *run, struct staged_buffer wanted)
{
    struct staged_buffer *staged = &run->resources->staged[run->resources->staged_count++];
    *staged = wanted;
    staged->is_device_local = true;
    if (!staged->size)
        return true;
    take_as_subject(run, staged);
    if (run->device->omits.staging) {
        staged->kind = MEMORY_HOST_COHERENT;
        staged->placement = PLACE_SHARED;
        staged->usage &= ~(VkBufferUsageFlags)VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    }
    if (device_has(run->device, CAP_DEVICE_ADDRESS))
        staged->usage |= VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
    if (!memory_kinds_create_buffer(run, staged))
        return false;
    /* A case's alignments are counted from the start of its buffers. */
    staged->offset = round_up(run->resources->staged_bytes, MAX(staged->requirements.alignment, 16));
    run->resources->staged_bytes = staged->offset + staged->requirements.size + GUARD_BYTES;
    return true;
}

static bool add_all_buffers(struct execution *run)
{
    const struct test_case *c = run->c;
    struct staged_buffer *wanted = run->resources->staged;
    const uint32_t arguments = c->buffer_count + c->index_list_count;
    for (uint32_t i = 0; i < c->buffer_count; i++)
        wanted[i] = describe_vertices(&c->buffers[i]);
    for (uint32_t i = 0; i < c->index_list_count; i++) {
        const struct index_list *list = &c->index_lists[i];
        wanted[c->buffer_count + i] = (struct staged_buffer){
            .size = list->in_vertex_buffer ? 0 : list->offset + index_list_length(list) * list->bits / 8,
            .usage = VK_BUFFER_USAGE_INDEX_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
        if (list->in_vertex_buffer)
            wanted[list->vertex_buffer].usage |= VK_BUFFER_USAGE_INDEX_BUFFER_BIT;
    }
    wanted[arguments] = arguments_lay_out(run);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        add_uses_of_step(c, step, wanted);
    bool added = true;
    run->resources->staged_bytes = GUARD_BYTES;
    for (uint32_t i = 0; added && i <= arguments; i++)
        added = add_buffer(run, wanted[i]);
    return added;
}

static bool bind_buffer(struct execution *run, struct staged_buffer *staged, VkDeviceMemory far_memory)
{
    VkDeviceMemory memory = staged->placement == PLACE_SHARED ? run->device->pools[POOL_VERTICES].memory : far_memory;
    const uint64_t offsets[PLACE_COUNT] = {[PLACE_SHARED] = staged->offset, [PLACE_HIGH] = FAR_DISTANCE};
    take_as_subject(run, staged);
    if (staged->kind != MEMORY_USUAL)
        return memory_kinds_allocate(run, staged);
    return (staged->placement != PLACE_DEDICATED || cleanup_allocate(run, staged->requirements, &memory)) &&
           memory_kinds_bind(run, staged, memory, offsets[staged->placement]);
}

static bool is_far_by_sparse(const struct execution *run, const struct staged_buffer *staged)
{
    return placement_is_far(staged->placement) && run->resources->far_by_sparse;
}

static bool bind_all_buffers(struct execution *run)
{
    VkMemoryRequirements far = {.memoryTypeBits = ANY_MEMORY_TYPE};
    struct staged_buffer *sparse[2] = {NULL, NULL};
    for (struct staged_buffer *staged = run->resources->staged;
         staged < run->resources->staged + run->resources->staged_count; staged++) {
        if (staged->size && staged->kind == MEMORY_USUAL)
            far.memoryTypeBits &= staged->requirements.memoryTypeBits;
        if (is_far_by_sparse(run, staged))
            sparse[staged->placement == PLACE_HIGH] = staged;
        else if (placement_is_far(staged->placement))
            far.size = MAX(far.size, FAR_DISTANCE + staged->requirements.size);
    }
    VkDeviceMemory far_memory = VK_NULL_HANDLE;
    bool bound = pool_reserve(run->device, POOL_VERTICES, run->resources->staged_bytes, far.memoryTypeBits) &&
                 pool_reserve(run->device, POOL_STAGING, run->resources->staged_bytes, ANY_MEMORY_TYPE) &&
                 (!far.size || cleanup_allocate(run, far, &far_memory)) && sparse_create_far_buffers(run, sparse);
    for (uint32_t i = 0; bound && i < run->resources->staged_count; i++)
        bound = !run->resources->staged[i].size || is_far_by_sparse(run, &run->resources->staged[i]) ||
                bind_buffer(run, &run->resources->staged[i], far_memory);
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

static void write_guard(uint8_t *staging, uint64_t first, uint64_t end)
{
    trace_note_noise(staging + first, end - first, GUARD_SEED + first);
    data_write_noise(staging + first, end - first, GUARD_SEED + first);
}

static void write_staging(const struct execution *run, struct observation *observation)
{
    const struct test_case *c = run->c;
    uint8_t *staging = run->device->pools[POOL_STAGING].mapped;
    uint64_t written = 0;
    for (uint32_t i = 0; i < c->buffer_count; i++) {
        const struct staged_buffer *staged = &run->resources->staged[i];
        write_guard(staging, written, staged->offset);
        observation->buffers[i] = (struct memory){staging + staged->offset, staged->requirements.size};
        trace_note_noise(staging + staged->offset, staged->requirements.size, c->buffers[i].seed);
        data_write_buffer(&c->buffers[i], staging + staged->offset, staged->requirements.size);
        written = staged->offset + staged->requirements.size;
    }
    write_guard(staging, written, run->resources->staged_bytes);
    for (uint32_t i = 0; i < c->index_list_count; i++)
        write_indices(&c->index_lists[i], staging + staged_indices(run, i)->offset + c->index_lists[i].offset);
    arguments_write(run, staging + staged_arguments(run)->offset, false);
}

bool buffers_create(struct execution *run, bool far_by_sparse, struct observation *observation)
{
    run->resources = cleanup_create_bytes(run, sizeof *run->resources);
    run->resources->far_by_sparse = far_by_sparse;
    if (!add_all_buffers(run) || !bind_all_buffers(run))
        return false;
    cleanup_set_subject(run, "", NONE);
    write_staging(run, observation);
    return pool_flush(run->device, POOL_STAGING);
}

/* The pool's own buffer aliases the shared ones, and so reaches their padding and the guards too. */
void buffers_record_upload(const struct execution *run, VkCommandBuffer commands)
{
    const struct pool *pools = run->device->pools;
    const VkBufferCopy everything = {.size = run->resources->staged_bytes};
    run->vk->vkCmdCopyBuffer(commands, pools[POOL_STAGING].buffer, pools[POOL_VERTICES].buffer, 1, &everything);
    for (const struct staged_buffer *staged = run->resources->staged;
         staged < run->resources->staged + run->resources->staged_count; staged++) {
        const VkBufferCopy own = {staged->offset, staged->start, staged->size};
        if (staged->placement != PLACE_SHARED ||
            (staged->kind != MEMORY_USUAL && staged->kind != MEMORY_OTHER_QUEUE && !staged->mapped))
            run->vk->vkCmdCopyBuffer(commands, pools[POOL_STAGING].buffer, staged->handle, 1, &own);
    }
}

static bool is_resubmitted_otherwise(const struct step *step)
{
    return step->kind == STEP_DRAW && step->draw.resubmit_advance;
}

bool buffers_stage_arguments(struct execution *run, bool is_again)
{
    if (!case_has_step(run->c, is_resubmitted_otherwise))
        return true;
    arguments_write(run, run->device->pools[POOL_STAGING].mapped + staged_arguments(run)->offset, is_again);
    return pool_flush(run->device, POOL_STAGING);
}

static VkBufferCopy changed_arguments(const struct execution *run, uint32_t step)
{
    const uint64_t offset = staged_arguments_offset(run, step);
    return (VkBufferCopy){staged_arguments(run)->offset + offset, offset, arguments_size(&run->c->steps[step].draw)};
}

void buffers_record_new_arguments(const struct execution *run, VkCommandBuffer commands, uint32_t first, uint32_t end)
{
    for (uint32_t step = first; step < end && !staged_arguments(run)->mapped; step++) {
        if (!is_resubmitted_otherwise(&run->c->steps[step]))
            continue;
        const VkBufferCopy region = changed_arguments(run, step);
        run->vk->vkCmdCopyBuffer(commands, run->device->pools[POOL_STAGING].buffer, staged_arguments(run)->handle, 1,
                                 &region);
    }
}

bool buffers_renew(struct execution *run, uint32_t turn)
{
    for (uint32_t i = 0; i < run->c->buffer_count; i++) {
        struct staged_buffer *staged = &run->resources->staged[(i + turn) % run->c->buffer_count];
        take_as_subject(run, staged);
        if (!memory_kinds_create_buffer(run, staged) || !bind_buffer(run, staged, VK_NULL_HANDLE))
            return false;
    }
    cleanup_set_subject(run, "", NONE);
    return true;
}

static bool write_mapped(struct execution *run, const struct staged_buffer *target, VkBufferCopy bytes)
{
    const VkMappedMemoryRange range = {
        .sType = VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, .memory = target->memory, .size = VK_WHOLE_SIZE};
    const bool coherent = target->kind == MEMORY_HOST_COHERENT;
    memcpy(target->mapped + bytes.dstOffset, run->device->pools[POOL_STAGING].mapped + bytes.srcOffset,
           (size_t)bytes.size);
    return coherent || device_check(run->device, run->vk->vkFlushMappedMemoryRanges(run->device->handle, 1, &range),
                                    "vkFlushMappedMemoryRanges");
}

static bool write_whole(struct execution *run, const struct staged_buffer *staged)
{
    const uint32_t index = (uint32_t)(staged - run->resources->staged);
    if (index < run->c->buffer_count && staged->size > LITERAL_BYTES)
        trace_note_noise(staged->mapped, staged->size, run->c->buffers[index].seed);
    return write_mapped(run, staged, (VkBufferCopy){staged->offset, 0, staged->requirements.size});
}

bool buffers_write_from_host(struct execution *run, uint32_t first, uint32_t end, bool upload, bool is_again)
{
    bool written = true;
    for (const struct staged_buffer *staged = run->resources->staged;
         written && staged < run->resources->staged + run->resources->staged_count; staged++)
        if (upload && staged->mapped)
            written = write_whole(run, staged);
    for (const struct step *step = run->c->steps + first; written && step < run->c->steps + end; step++) {
        const struct copy *copy = &step->copy;
        if (is_again && is_resubmitted_otherwise(step) && staged_arguments(run)->mapped)
            written =
                write_mapped(run, staged_arguments(run), changed_arguments(run, (uint32_t)(step - run->c->steps)));
        if (step->kind == STEP_COPY && copy->method == COPY_HOST)
            written = write_mapped(run, &run->resources->staged[copy->target],
                                   (VkBufferCopy){run->resources->staged[copy->source].offset + copy->source_offset,
                                                  copy->target_offset, copy->size});
    }
    return written;
}
