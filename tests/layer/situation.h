/* How a pipeline, command buffer, buffer or submission came to be. A fault may demand one of these. */
#ifndef VICT_TESTS_LAYER_SITUATION_H
#define VICT_TESTS_LAYER_SITUATION_H

#include "common/util/base.h"

enum situation {
    IN_NONE,
    /* Of a pipeline or shader. */
    IN_RELOADED_CACHE,
    IN_MERGED_CACHE,
    IN_PROBE,
    IN_INLINE_CODE,
    IN_DERIVATIVE,
    IN_BATCH,
    IN_SHADER_BINARY,
    IN_LINKED_STAGES,
    IN_RELINKED,
    IN_NESTED_LIBRARY,
    IN_STATE_AT_LINK,
    IN_GROUPED_LIBRARY,
    IN_UNOPTIMIZED,
    IN_FLAGS_2,
    IN_BINDABLE,
    IN_DESCRIPTOR_BUFFER,
    IN_PROVOKING_LAST,
    IN_DYNAMIC_VIEWPORT,
    IN_RASTERIZER_STATE,
    IN_MODULE_GONE,
    IN_LAYOUT_GONE,
    IN_RENDER_PASS_GONE,
    IN_CACHE_GONE,
    /* Of a command buffer, at a draw. */
    IN_ADJACENCY,
    IN_LONG_PATCH,
    IN_MULTIVIEW,
    IN_LATER_SUBPASS,
    IN_RENDER_PASS_2,
    IN_IMAGELESS,
    IN_RESUMED,
    IN_MIXED_CONTENTS,
    IN_HAS_NESTED,
    IN_OWN_RENDERING,
    IN_CONDITIONAL,
    IN_QUERY,
    IN_INHERITANCE,
    IN_ONE_TIME,
    IN_SIMULTANEOUS,
    IN_POOL_RESET,
    IN_BYTE_COUNT,
    IN_BY_ADDRESS,
    IN_PREPROCESSED,
    /* Of a buffer. */
    IN_SPARSE,
    IN_HOST_POINTER,
    IN_IMPORTED,
    IN_DEDICATED,
    IN_BOUND_2,
    IN_PRIORITY,
    IN_USAGE_2,
    IN_LEAST_USAGE,
    IN_INDICES_TOO,
    IN_MAPPED,
    /* Of a submission. */
    IN_SUBMIT_2,
    IN_SUBMIT_BATCHES,
    IN_SUBMIT_GROUP,
    IN_SUBMIT_TIMELINE,
    IN_SUBMIT_SEMAPHORES,
    SITUATION_COUNT
};

_Static_assert(SITUATION_COUNT <= 64, "a set of situations is the bits of one word");

static inline void situation_set(uint64_t *situations, enum situation situation, bool holds)
{
    *situations = (*situations & ~(UINT64_C(1) << situation)) | (uint64_t)holds << situation;
}

#endif
