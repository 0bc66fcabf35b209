#include "common/validate/memory.h"
#include "common/model/part_rows.h"

#include <inttypes.h>

static bool validate_fill(const struct buffer *buffer, const struct fill *fill, struct violation *violation)
{
    const bool formatted = fill->kind == FILL_SWEEP || fill->kind == FILL_MODEST;
    if (formatted && !format_is_fetchable(fill->format))
        return violate(violation, SUITE_RULE, "%s is not a vertex format", format_name(fill->format));
    if (!fill->count || fill->count > (fill->kind == FILL_BYTES ? MAX_FILL_BYTES : buffer->size))
        return violate(violation, SUITE_RULE, "the fill is empty or too long");
    const uint64_t size = fill->kind == FILL_BYTES ? fill->count
                                                   : (uint64_t)(fill->count - 1) * fill->stride +
                                                         (formatted ? format_size(fill->format) : 4);
    if (fill->offset > buffer->size || size > buffer->size - fill->offset)
        return violate(violation, SUITE_RULE, "the fill does not fit in the buffer's %" PRIu64 " bytes", buffer->size);
    return true;
}

static bool is_touched_on_device(const struct test_case *c, uint32_t buffer)
{
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        if (step->kind == STEP_COPY ? step->copy.method != COPY_HOST && step->copy.target == buffer
                                    : step_writes_buffer(step) && step->draw.xfb_buffer == buffer)
            return true;
    return false;
}

static bool validate_memory(const struct test_case *c, uint32_t index, struct violation *violation)
{
    const struct buffer *buffer = &c->buffers[index];
    const bool shared = buffer->placement == PLACE_SHARED && buffer->memory == MEMORY_USUAL;
    if (buffer->memory != MEMORY_USUAL && buffer->placement != PLACE_SHARED)
        return violate(violation, SUITE_RULE, "a buffer with a kind of memory has no placement");
    if (buffer->usage == USAGE_LEAST &&
        ((!shared && !memory_is_mapped(buffer->memory)) || is_touched_on_device(c, index)))
        return violate(violation, SUITE_RULE, "with the least usage, no transfer can fill the buffer");
    if (buffer->usage == USAGE_ALL && !memory_allows_any_usage(buffer->memory))
        return violate(violation, SUITE_RULE, "this kind of memory need not allow every usage");
    if (buffer->memory == MEMORY_OTHER_QUEUE && (buffer->size % 4 || c->submission != SUBMISSION_USUAL))
        return violate(violation, SUITE_RULE, "another queue writes whole words, before the usual kind of submission");
    if (c->lifetime == LIFETIME_BUFFERS && !shared)
        return violate(violation, SUITE_RULE, "only shared memory keeps its bytes when its buffer is destroyed");
    if (buffer->memory == MEMORY_SPARSE_RESIDENT && case_has_free_values(c))
        return violate(violation, SUITE_RULE, "robustness could read the part of the buffer that has no memory");
    for (uint32_t i = 0; buffer->memory != MEMORY_USUAL && !memory_is_mapped(buffer->memory) && i < c->pipeline_count;
         i++)
        if (case_robustness(c, &c->pipelines[i]) == ROBUSTNESS_1)
            return violate(violation, SUITE_RULE,
                           "robustBufferAccess could read this memory's padding, which no transfer reaches");
    return true;
}

bool validate_buffer(const struct test_case *c, uint32_t index, struct violation *violation)
{
    const struct buffer *buffer = &c->buffers[index];
    uint64_t earlier = 0;
    for (const struct buffer *other = c->buffers; other < buffer; other++) {
        earlier += other->size;
        if (other->placement == buffer->placement && placement_is_far(buffer->placement))
            return violate(violation, SUITE_RULE, "only one buffer can be placed low, and one high");
    }
    if (!buffer->size)
        return violate(violation, "VUID-VkBufferCreateInfo-size-00912", "the buffer is empty");
    if (buffer->size > MAX_BUFFER_BYTES - earlier)
        return violate(violation, SUITE_RULE, "a case's buffers may hold at most %d bytes", MAX_BUFFER_BYTES);
    if (!validate_memory(c, index, violation))
        return false;
    for (uint32_t fill = 0; fill < buffer->fill_count; fill++) {
        violation->line = fill + 1;
        if (!validate_fill(buffer, &buffer->fills[fill], violation))
            return false;
    }
    return true;
}

static bool validate_host_write(const struct test_case *c, const struct state *state, uint32_t target,
                                struct violation *violation)
{
    if (!memory_is_mapped(c->buffers[target].memory) || is_touched_on_device(c, target))
        return violate(violation, SUITE_RULE,
                       "the host writes only to a buffer in host memory that the device does not write");
    return !state->has_drawn_or_written ||
           violate(violation, SUITE_RULE, "a host write comes before the draws and copies of its submission");
}

bool validate_copy(const struct test_case *c, const struct state *state, const struct copy *copy,
                   struct violation *violation)
{
    if (copy_binds_pages(copy->method))
        return true;
    const uint64_t source_size = c->buffers[copy->source].size;
    const uint64_t target_size = c->buffers[copy->target].size;
    if (!copy->size || copy->source == copy->target)
        return violate(violation, SUITE_RULE, "a copy needs some bytes and two different buffers");
    if (copy->size > source_size || copy->source_offset > source_size - copy->size)
        return violate(violation, "VUID-vkCmdCopyBuffer-size-00115", "the copy runs past the end of its source");
    if (copy->size > target_size || copy->target_offset > target_size - copy->size)
        return violate(violation, "VUID-vkCmdCopyBuffer-size-00116", "the copy runs past the end of its target");
    if (copy->method == COPY_HOST)
        return validate_host_write(c, state, copy->target, violation);
    if (copy->method != COPY_TRANSFER && copy->method != COPY_TRANSFER_2 &&
        ((copy->size | copy->source_offset | copy->target_offset) % 4 || copy->size > 65536))
        return violate(violation, copy->method == COPY_UPDATE ? "VUID-vkCmdUpdateBuffer-dataSize-00037" : SUITE_RULE,
                       "this command copies whole 32-bit words, and at most 65536 bytes");
    return true;
}
