/* Raw memory in the program: arrays, and what the host writes through a mapping. */
#ifndef VICT_RUNNER_GPU_TRACE_BYTES_H
#define VICT_RUNNER_GPU_TRACE_BYTES_H

#include "runner/gpu/trace/symbols.h"

/* Declares an array with these bytes, and gives its name. With `patches`, handles and addresses in it are the program's
 * own. */
void bytes_declare(struct symbols *symbols, const void *bytes, size_t size, bool patches, char name[64]);
void bytes_add_mapping(struct symbols *symbols, const char *name, void *bytes, uint64_t size, uint64_t memory);
/* Imported host memory, whose `memory` is 0, goes with the first allocation that does. */
void bytes_forget_mappings(struct symbols *symbols, uint64_t memory);
/* Has the program write what the executor has written to its mappings since the last call. */
void bytes_catch_up(struct symbols *symbols);

#endif
