/* How much a case can hold. */
#ifndef VICT_COMMON_MODEL_LIMITS_H
#define VICT_COMMON_MODEL_LIMITS_H

#include "common/util/base.h"

enum {
    MAX_NAME = 200,
    MAX_DESCRIPTION = 300,
    MAX_BINDINGS = 64,
    MAX_SHADERS = 32,
    MAX_LAYOUTS = 64,
    MAX_PIPELINES = 64,
    MAX_BUFFERS = 160,
    MAX_FILLS = 32,
    MAX_FILL_BYTES = 32,
    MAX_INDEX_LISTS = 16,
    MAX_INDEX_RUNS = 256,
    MAX_RECORDS = 32,
    MAX_STEPS = 512,
    MAX_SUBPASSES = 4,
    MAX_VIEWS = 6,                /* the smallest maxMultiviewViewCount */
    MAX_PATCH_POINTS = 32,        /* the smallest maxTessellationPatchSize */
    MAX_NESTING = 2,              /* of secondaries; the smallest maxCommandBufferNestingLevel allows that */
    MAX_PRIMARIES = 16,           /* of one submission */
    MAX_BUFFER_BYTES = 80 << 20,  /* of all buffers together */
    MAX_INVOCATIONS = 1 << 22,    /* vertices times instances of one draw; also the indices of one list */
    MAX_CAPTURED_WORDS = 1 << 24, /* of all draws together */
};

_Static_assert(MAX_PIPELINES <= 64 && MAX_BINDINGS <= 64, "sets of these are the bits of one word");
_Static_assert(MAX_INDEX_LISTS <= 256, "struct state numbers index lists in bytes");

/* In place of an index: no layout (a NULL pVertexInputState), or no buffer (VK_NULL_HANDLE). */
#define NONE UINT32_MAX
#define WHOLE_SIZE UINT64_MAX

#endif
