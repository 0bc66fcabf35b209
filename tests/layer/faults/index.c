/* Faults in index buffers and input assembly. */
#include "tests/layer/freeze.h"

static bool is_same_start(const struct vertex_state *state, const struct bound_range *range)
{
    return range->buffer == state->indices.buffer && range->offset == state->indices.offset;
}

static bool ignore_size(const struct vertex_state *state, struct bound_range *range, uint32_t bytes)
{
    (void)state;
    (void)bytes;
    range->size = VK_WHOLE_SIZE;
    return true;
}

static bool filter_without_size(const struct vertex_state *state, struct bound_range *range, uint32_t bytes)
{
    return !is_same_start(state, range) || bytes != state->index_bytes;
}

static bool filter_without_type(const struct vertex_state *state, struct bound_range *range, uint32_t bytes)
{
    (void)bytes;
    return !state->index_bytes || !is_same_start(state, range) || range->size != state->indices.size;
}

static bool ignore_null(const struct vertex_state *state, struct bound_range *range, uint32_t bytes)
{
    (void)bytes;
    return range->buffer || !state->indices.buffer;
}

static void wrap_first_index(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    const uint32_t skipped = (uint32_t)draw->indices.offset / draw->index_bytes;
    for (uint32_t i = 0; draw->records && i < draw->record_count; i++)
        if (draw->records[i].first > UINT32_MAX - skipped)
            draw->records[i].first = 0;
}

/* The hardware's own counter meets the restart value of the last index type. */
static void restart_without_indices(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    if (draw->records && !(draw->circumstances & ON_INDEXED) && draw->index_bytes == 2)
        draw->records->count = MIN(draw->records->count, 0xffff);
}

const struct fault index_faults[] = {
    {"index-size-ignored", "the size of an index binding is ignored", .bind_indices = ignore_size},
    {"index-size-filtered", "an index binding that differs only in size is redundant",
     .bind_indices = filter_without_size},
    {"index-type-filtered", "an index binding that differs only in type is redundant",
     .bind_indices = filter_without_type},
    {"index-null-ignored", "a null index buffer leaves the one before", .bind_indices = ignore_null},
    {"index-widened-at-bind", "8-bit indices are widened when bound, so a later write is missed",
     .widens_at_bind = true},
    {"first-index-wraps", "firstIndex plus the binding's offset wraps back into range", ON_INDEXED,
     .draw = wrap_first_index},
    {"restart-without-indices", "restart stays active in a draw without indices", ON_RESTART,
     .draw = restart_without_indices},
    {"restart-switch-missed", "a change of restart alone is missed", .misses_setting = true, .number = SETTING_RESTART},
    {"topology-change-missed", "a change of topology alone is missed", .misses_setting = true,
     .number = SETTING_TOPOLOGY},
    {"patch-size-missed", "a change of patch size alone is missed", .misses_setting = true,
     .number = SETTING_PATCH_POINTS},
    {"adjacency-stride", "a topology with adjacency loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_ADJACENCY},
    {"long-patch-stride", "patches of over three vertices lose a stride", .draw = fault_freeze_in_situation,
     .situation = IN_LONG_PATCH},
    {"provoking-last-stride", "the last provoking vertex loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_PROVOKING_LAST},
    {NULL},
};
