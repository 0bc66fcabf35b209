/* Writes the executor's own calls down as C, so that a printed program cannot drift from what vict does. */
#ifndef VICT_RUNNER_GPU_TRACE_TRACE_H
#define VICT_RUNNER_GPU_TRACE_TRACE_H

#include "common/model/case.h"
#include "common/outcome/program.h"
#include "runner/gpu/vulkan.h"

/* Returns what to call in place of the loader's function, so that calls can be written down. */
PFN_vkGetInstanceProcAddr trace_wrap_loader(PFN_vkGetInstanceProcAddr real);
/* From now on they are. No command is recorded and nothing is submitted, since that is where drivers crash. */
void trace_start(struct program_sink sink, bool omits_teardown);
void trace_stop(void);
bool trace_is_running(void);

/* These do nothing unless a trace is running. */
void trace_note_device(const char *name, const VkPhysicalDeviceMemoryProperties *memory, uint32_t queue_family);
/* With `has_own_mappings`, each mapping holds one buffer, all of which the host writes. */
void trace_note_case(const struct test_case *c, bool has_own_mappings);
/* What the next variables are named after, or "". */
void trace_note_subject(const char *subject);
/* The type has been chosen for these properties. */
void trace_note_memory_type(uint32_t type, VkMemoryPropertyFlags wanted);
void trace_note_step(const char *description);
void trace_note_teardown(void);
void trace_note_noise(const void *bytes, uint64_t size, uint64_t seed);
void trace_note_host_memory(void *bytes, uint64_t size, uint64_t alignment);
/* The records of one observed draw, in one run of the case, have come back. */
void trace_note_download(uint32_t run, uint32_t draw, const void *downloaded, uint64_t size);

#endif
