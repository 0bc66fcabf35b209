#include "runner/os/kernel.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef __APPLE__

#include <crt_externs.h>
#include <mach-o/dyld.h>

bool kernel_executable_path(char path[KERNEL_PATH_BYTES])
{
    char given[KERNEL_PATH_BYTES];
    uint32_t size = sizeof given;
    return _NSGetExecutablePath(given, &size) == 0 && realpath(given, path);
}

char **kernel_environment(void)
{
    return *_NSGetEnviron();
}

/* No thread of another process can be named, so the kernel chooses one that does not block the signal. */
bool kernel_signal_thread(pid_t process, pid_t thread, int signal_number)
{
    return thread == process && kill(process, signal_number) == 0;
}

bool kernel_sync(int descriptor)
{
    return fsync(descriptor) == 0;
}

#else

#include <sys/syscall.h>

bool kernel_executable_path(char path[KERNEL_PATH_BYTES])
{
    return readlink("/proc/self/exe", path, KERNEL_PATH_BYTES - 1) > 0;
}

char **kernel_environment(void)
{
    return environ;
}

bool kernel_signal_thread(pid_t process, pid_t thread, int signal_number)
{
    return syscall(SYS_tgkill, process, thread, signal_number) == 0;
}

bool kernel_sync(int descriptor)
{
    return fdatasync(descriptor) == 0;
}

#endif
