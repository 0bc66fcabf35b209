#include "runner/gpu/arguments.h"

#include <string.h>

enum { COUNT_BYTES = 4 };

uint32_t arguments_stride(const struct draw *draw)
{
    const size_t arguments = draw->indexed ? sizeof(VkDrawIndexedIndirectCommand) : sizeof(VkDrawIndirectCommand);
    if (draw->command == DRAW_GENERATED)
        return (uint32_t)round_up(sizeof(VkBindVertexBufferIndirectCommandEXT) + arguments + draw->record_padding, 8);
    return (uint32_t)arguments + draw->record_padding;
}

/* The records, and behind them the count. */
uint64_t arguments_size(const struct draw *draw)
{
    if (draw->command == DRAW_DIRECT || draw->command == DRAW_MULTI)
        return 0;
    return (uint64_t)draw->record_count * arguments_stride(draw) + COUNT_BYTES;
}

void arguments_write(const struct execution *run, const struct draw *draw, uint8_t *bytes)
{
    for (const struct draw_record *record = draw->records; record < draw->records + draw->record_count; record++) {
        const VkDrawIndirectCommand plain = {record->count, record->instances, record->first, record->first_instance};
        const VkDrawIndexedIndirectCommand indexed = {record->count, record->instances, record->first,
                                                      record->vertex_offset, record->first_instance};
        uint8_t *at = bytes;
        if (draw->command == DRAW_GENERATED) {
            const VkBindVertexBufferIndirectCommandEXT token = {execution_address(run, &record->token),
                                                                (uint32_t)case_bound_size(run->c, &record->token),
                                                                record->token.stride};
            memcpy(at, &token, sizeof token);
            at += sizeof token;
        }
        if (draw->indexed)
            memcpy(at, &indexed, sizeof indexed);
        else
            memcpy(at, &plain, sizeof plain);
        bytes += arguments_stride(draw);
    }
    memcpy(bytes, &draw->stored_count, COUNT_BYTES);
}
