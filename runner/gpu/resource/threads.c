#include "runner/gpu/resource/threads.h"

#include <stdlib.h>

#include "runner/gpu/device/queue.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/trace/trace.h"
#include "runner/os.h"

struct threads {
    thread_work *work;
    void *user;
    struct {
        struct execution run;
        struct device device;
        struct cleanup cleanup;
    } each[MAX_THREADS];
};

static void work_on(uint32_t thread, void *user)
{
    struct threads *threads = user;
    threads->work(&threads->each[thread].run, thread, threads->user);
}

bool threads_run(struct execution *run, thread_work *work, void *user)
{
    struct threads *threads = allocate(1, sizeof *threads);
    const uint32_t count = run->c->threads;
    threads->work = work;
    threads->user = user;
    for (uint32_t i = 0; i < count; i++) {
        threads->each[i].device = *run->device;
        threads->each[i].run = *run;
        threads->each[i].run.device = &threads->each[i].device;
        threads->each[i].run.cleanup = &threads->each[i].cleanup;
    }
    /* A program is one sequence of calls. */
    for (uint32_t i = 0; trace_is_running() && i < count; i++)
        work_on(i, threads);
    if (!trace_is_running() && !os_run_threads(count, work_on, threads))
        device_decline(run->device, "more threads than the system grants");
    for (uint32_t i = 0; i < count; i++) {
        const struct device *own = &threads->each[i].device;
        cleanup_adopt(run, &threads->each[i].cleanup);
        run->device->failed_to_compile |= own->failed_to_compile && !run->device->failed_call;
        if (own->failed_call)
            device_check(run->device, own->failure, own->failed_call);
    }
    free(threads);
    return !run->device->failed_call;
}
