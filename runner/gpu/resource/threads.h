/* Work of one case on several threads at once. */
#ifndef VICT_RUNNER_GPU_RESOURCE_THREADS_H
#define VICT_RUNNER_GPU_RESOURCE_THREADS_H

#include "runner/gpu/execution.h"

/* `run` is the thread's own copy, with its own cleanup stack and its own note of a failed call. */
typedef void thread_work(struct execution *run, uint32_t thread, void *user);

/* Runs the work on each of the case's threads, and takes over what they made. False if a call failed on any. */
bool threads_run(struct execution *run, thread_work *work, void *user);

#endif
