#ifndef VICT_RUNNER_OS_POSIX_SIGNALS_H
#define VICT_RUNNER_OS_POSIX_SIGNALS_H

#include <signal.h>

/* The thread of a worker that gets it prints its calls, and goes on. */
#define BACKTRACE_SIGNAL SIGUSR2

#endif
