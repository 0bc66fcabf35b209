#include <windows.h>

#include <stdlib.h>

#include "common/util/base.h"
#include "runner/os.h"

/* As much as the first thread has, since a driver's compiler runs on it. */
enum { STACK_BYTES = 8 << 20 };

struct thread {
    HANDLE handle;
    uint32_t number;
    void (*work)(uint32_t thread, void *user);
    void *user;
};

static DWORD WINAPI start(void *argument)
{
    const struct thread *thread = argument;
    thread->work(thread->number, thread->user);
    return 0;
}

bool os_run_threads(uint32_t count, void (*work)(uint32_t thread, void *user), void *user)
{
    struct thread *threads = allocate(count, sizeof *threads);
    uint32_t started = 0;
    for (bool good = true; good && started < count; started += good) {
        threads[started] = (struct thread){.number = started, .work = work, .user = user};
        threads[started].handle =
            CreateThread(NULL, STACK_BYTES, start, &threads[started], STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
        good = threads[started].handle != NULL;
    }
    for (uint32_t i = 0; i < started; i++)
        if (WaitForSingleObject(threads[i].handle, INFINITE) != WAIT_OBJECT_0 || !CloseHandle(threads[i].handle))
            fatal("cannot wait for a thread");
    free(threads);
    return started == count;
}
