#include <pthread.h>
#include <stdlib.h>

#include "common/util/base.h"
#include "runner/os.h"

/* As much as the first thread has, since a driver's compiler runs on it. */
enum { STACK_BYTES = 8 << 20 };

struct thread {
    pthread_t handle;
    uint32_t number;
    void (*work)(uint32_t thread, void *user);
    void *user;
};

static void *start(void *argument)
{
    const struct thread *thread = argument;
    thread->work(thread->number, thread->user);
    return NULL;
}

bool os_run_threads(uint32_t count, void (*work)(uint32_t thread, void *user), void *user)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    struct thread *threads = allocate(count, sizeof *threads);
    uint32_t started = 0;
    for (bool good = pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0; good && started < count;
         started += good) {
        threads[started] = (struct thread){.number = started, .work = work, .user = user};
        good = pthread_create(&threads[started].handle, &attributes, start, &threads[started]) == 0;
    }
    for (uint32_t i = 0; i < started; i++)
        if (pthread_join(threads[i].handle, NULL) != 0)
            fatal("cannot wait for a thread");
    pthread_attr_destroy(&attributes);
    free(threads);
    return started == count;
}
