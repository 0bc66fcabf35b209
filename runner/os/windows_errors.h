/* What the files of this system share. */
#ifndef VICT_RUNNER_OS_WINDOWS_ERRORS_H
#define VICT_RUNNER_OS_WINDOWS_ERRORS_H

#define WIN32_LEAN_AND_MEAN
#define NOMINMAX
#include <windows.h>

#include "runner/os.h"

/* STATUS_FATAL_APP_EXIT. The exit code of abort() itself is 3, which means something else here. */
#define WINDOWS_ABORTED 0x40000015U

/* Leaves the cause of the last failed call in errno, and returns false. */
bool windows_fail(void);

#endif
