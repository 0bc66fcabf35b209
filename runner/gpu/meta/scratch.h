/* The images, buffer and queries that meta operations, copies and draws use beside the case's own buffers. */
#ifndef VICT_RUNNER_GPU_META_SCRATCH_H
#define VICT_RUNNER_GPU_META_SCRATCH_H

#include "runner/gpu/execution.h"

#define SCRATCH_FORMAT VK_FORMAT_R8G8B8A8_UNORM
enum { WORD_IMAGE_SIZE = 128, SCRATCH_BYTES = 4096 };

enum scratch_image {
    SCRATCH_DEPTH,
    SCRATCH_DEPTH_SAMPLES,
    SCRATCH_SAMPLES,
    SCRATCH_COLOR,
    SCRATCH_WORDS,
    SCRATCH_IMAGES
};
/* The pools of a draw's queries are numbered by enum query_type. */
enum { QUERIES_TIMESTAMPS = QUERY_TYPE_COUNT, QUERIES_OF_META_OPS, QUERY_POOLS };

struct scratch_query {
    VkQueryPool pool;
    uint32_t first; /* of MAX_VIEWS */
};

void scratch_start(struct execution *run);
/* Each makes the thing if the case does not have it yet. */
bool scratch_need_image(struct execution *run, enum scratch_image image);
bool scratch_need_buffer(struct execution *run);
/* Gives the step its queries. */
void scratch_need_queries(struct execution *run, uint32_t step, uint32_t pool);
/* Call it once all steps have asked for theirs. */
bool scratch_create_queries(struct execution *run);

VkImage scratch_image(const struct execution *run, enum scratch_image image);
struct scratch_query scratch_query(const struct execution *run, uint32_t step);

/* Call it before each submission. */
void scratch_record_reset(const struct execution *run, VkCommandBuffer commands);
/* Begins conditional rendering that discards, since the first half of the buffer stays zero. */
void scratch_record_discarding(const struct execution *run, VkCommandBuffer commands);

#endif
