/* Writes the executor's own calls down as C, so that a printed program cannot drift from what vict does. */
#ifndef VICT_RUNNER_GPU_TRACE_TRACE_H
#define VICT_RUNNER_GPU_TRACE_TRACE_H

#include "common/model/case.h"
#include "common/outcome/program.h"
#include "runner/gpu/vulkan.h"

/* Returns what to call in place of the loader's function, so that calls can be written down. */
PFN_vkGetInstanceProcAddr trace_wrap_loader(PFN_vkGetInstanceProcAddr real);
/* From now on they are. No command is recorded and nothing is submitted, since that is where drivers crash. */
void trace_start(struct program_sink sink);
void trace_stop(void);
bool trace_is_running(void);

/* These do nothing unless a trace is running. */
void trace_note_device(const char *name, const VkPhysicalDeviceMemoryProperties *memory);
void trace_note_case(const struct test_case *c);
void trace_note_step(const struct test_case *c, uint32_t step);
void trace_note_noise(const void *bytes, uint64_t size, uint64_t seed);
void trace_note_host_memory(void *bytes, uint64_t size, uint64_t alignment);
/* The records of one observed draw, in one run of the case, have come back. */
void trace_note_download(uint32_t run, uint32_t draw, const void *downloaded, uint64_t size);

#endif
