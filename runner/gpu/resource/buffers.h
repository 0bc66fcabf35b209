/* A case's vertex, index and argument buffers: created, placed in device memory, and staged. */
#ifndef VICT_RUNNER_GPU_RESOURCE_BUFFERS_H
#define VICT_RUNNER_GPU_RESOURCE_BUFFERS_H

#include "runner/gpu/execution.h"

/* `far_by_sparse`: buffers that lie 4 GiB apart come from sparse binding. */
bool buffers_create(struct execution *run, bool far_by_sparse, struct observation *observation);
void buffers_record_upload(const struct execution *run, VkCommandBuffer commands);

/* New VkBuffers over the same memory, made in another order each turn so that old handles go to other buffers. */
bool buffers_renew(struct execution *run, uint32_t turn);
/* What the host writes through mappings for the submission of the steps [first, end). */
bool buffers_write_from_host(struct execution *run, uint32_t first, uint32_t end, bool upload, bool is_again);
/* Puts the arguments of a command buffer's first or second run into the staging memory. */
bool buffers_stage_arguments(struct execution *run, bool is_again);
/* Uploads those that differ in the second run of the steps [first, end). */
void buffers_record_new_arguments(const struct execution *run, VkCommandBuffer commands, uint32_t first, uint32_t end);

#endif
