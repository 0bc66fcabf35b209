/* Private to runner/os: the few calls in which Linux and macOS differ. */
#ifndef VICT_RUNNER_OS_KERNEL_H
#define VICT_RUNNER_OS_KERNEL_H

#include <stdbool.h>
#include <sys/types.h>

enum { KERNEL_PATH_BYTES = 4096 };

/* `path` starts zeroed. */
bool kernel_executable_path(char path[KERNEL_PATH_BYTES]);
char **kernel_environment(void);
/* The main thread has the id of its process. */
bool kernel_signal_thread(pid_t process, pid_t thread, int signal_number);
bool kernel_sync(int descriptor);

#endif
