/* How much a case can hold. */
#ifndef VICT_COMMON_MODEL_LIMITS_H
#define VICT_COMMON_MODEL_LIMITS_H

#include "common/util/base.h"

enum {
    MAX_NAME = 200,
    MAX_DESCRIPTION = 300,
    MAX_BINDINGS = 64,
    MAX_SHADERS = 64,
    MAX_LAYOUTS = 1024,
    MAX_PIPELINES = 1024,
    MAX_BUFFERS = 512,
    MAX_PARTS = 1024, /* of any one kind */
    MAX_FILLS = 128,
    MAX_FILL_BYTES = 128,
    MAX_INDEX_LISTS = 16,
    MAX_INDEX_RUNS = 4096,
    MAX_RECORDS = 32,
    MAX_STEPS = 4096,
    MAX_UNROLLED_STEPS = 1 << 17, /* with every turn of each repeat, and twice for a command buffer that runs twice */
    MAX_REPEAT_DEPTH = 3,
    MAX_THREADS = 8,
    MAX_SUBPASSES = 4,
    MAX_VIEWS = 6,                /* the smallest maxMultiviewViewCount */
    MAX_PATCH_POINTS = 32,        /* the smallest maxTessellationPatchSize */
    MAX_NESTING = 2,              /* of secondaries; the smallest maxCommandBufferNestingLevel allows that */
    MAX_PRIMARIES = 64,           /* of one submission */
    MAX_BUFFER_BYTES = 80 << 20,  /* of all buffers together */
    MAX_INVOCATIONS = 1 << 22,    /* vertices times instances of one draw; also the indices of one list */
    MAX_CAPTURED_WORDS = 1 << 24, /* of all draws together */
};

_Static_assert(MAX_BINDINGS <= 64, "a set of bindings is the bits of one word");
_Static_assert(MAX_LAYOUTS <= MAX_PARTS && MAX_PIPELINES <= MAX_PARTS && MAX_BUFFERS <= MAX_PARTS,
               "tables of labels have MAX_PARTS entries");
_Static_assert(MAX_INDEX_LISTS <= 256, "struct state numbers index lists in bytes");

/* In place of an index: no layout (a NULL pVertexInputState), or no buffer (VK_NULL_HANDLE). */
#define NONE UINT32_MAX
#define WHOLE_SIZE UINT64_MAX

#endif
