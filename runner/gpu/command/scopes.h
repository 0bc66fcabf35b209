/* Private to runner/gpu/command: conditions and queries, around one draw or over several steps. */
#ifndef VICT_RUNNER_GPU_COMMAND_SCOPES_H
#define VICT_RUNNER_GPU_COMMAND_SCOPES_H

#include "runner/gpu/command/private.h"

/* `offset` is that of the predicate in the buffer of arguments. */
void scopes_begin_condition(const struct execution *run, enum conditional condition, uint64_t offset);
/* Begins or ends the query that belongs to the step. */
void scopes_record_query(const struct execution *run, uint32_t step, enum query_type type, bool begins);

/* The first is for any step, and the second for one that begins or ends a scope. */
void scopes_prepare(struct execution *run, uint32_t step);
void scopes_record(struct execution *run, uint32_t step);

#endif
