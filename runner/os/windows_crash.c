#include <inttypes.h>
#include <io.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "runner/os/windows_errors.h"

enum { MAX_FRAMES = 24, DISPATCHER_FRAMES = 16, HANDLER_STACK = 1 << 16 };

static struct {
    DWORD thread;
    int replies;
    const char *other_thread_line;
} caller;

static void say(const char *line)
{
    DWORD written = 0;
    WriteFile(GetStdHandle(STD_ERROR_HANDLE), line, (DWORD)strlen(line), &written, NULL);
}

static void print_frame(const void *address)
{
    char path[MAX_PATH] = "";
    char line[MAX_PATH + 64];
    HMODULE module = NULL;
    if (address &&
        GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                           address, &module) &&
        GetModuleFileNameA(module, path, sizeof path))
        print_to(line, sizeof line, "  %s+0x%" PRIxPTR "\n", strrchr(path, '\\') ? strrchr(path, '\\') + 1 : path,
                 (uintptr_t)address - (uintptr_t)module);
    else
        print_to(line, sizeof line, "  0x%" PRIxPTR ", in no library: generated code, or a wild jump\n",
                 (uintptr_t)address);
    say(line);
}

/* The frames above an exception's address are the system's way to the handler. */
static void end_with_backtrace(const EXCEPTION_RECORD *exception)
{
    static volatile LONG crashes;
    void *frames[DISPATCHER_FRAMES + MAX_FRAMES];
    if (InterlockedIncrement(&crashes) == 1) {
        if (GetCurrentThreadId() != caller.thread)
            (void)_write(caller.replies, caller.other_thread_line, (unsigned)strlen(caller.other_thread_line));
        say(OS_BACKTRACE "\n");
        if (exception)
            print_frame(exception->ExceptionAddress);
        const uint32_t count = CaptureStackBackTrace(0, COUNT_OF(frames), frames, NULL);
        uint32_t first = 0;
        while (exception && first < count && frames[first] != exception->ExceptionAddress)
            first++;
        for (uint32_t i = first + 1; i < MIN(count, first + MAX_FRAMES); i++)
            print_frame(frames[i]);
    }
    TerminateProcess(GetCurrentProcess(), exception ? exception->ExceptionCode : WINDOWS_ABORTED);
}

static LONG WINAPI take_exception(EXCEPTION_POINTERS *exception)
{
    end_with_backtrace(exception->ExceptionRecord);
    return EXCEPTION_EXECUTE_HANDLER;
}

/* abort() calls this on its own thread, like any function. */
static void take_abort(int signal_number)
{
    (void)signal_number;
    end_with_backtrace(NULL);
}

/* Drivers and layers use the system's C runtime, whichever one vict has. */
static void quieten_shared_runtime(void)
{
    enum { MESSAGE_BOX = 1, FAULT_REPORT = 2 };
    typedef void signal_handler(int);
    os_function *set_handler = os_load_function("ucrtbase.dll", "signal");
    os_function *set_mode = os_load_function("ucrtbase.dll", "_set_error_mode");
    os_function *set_behaviour = os_load_function("ucrtbase.dll", "_set_abort_behavior");
    if (!set_handler || !set_mode || !set_behaviour)
        return;
    ((signal_handler * (*)(int, signal_handler *)) set_handler)(SIGABRT, take_abort);
    ((int (*)(int))set_mode)(_OUT_TO_STDERR);
    ((unsigned (*)(unsigned, unsigned))set_behaviour)(0, MESSAGE_BOX | FAULT_REPORT);
}

void os_report_crashes(FILE *replies, const char *other_thread_line)
{
    ULONG reserve = HANDLER_STACK;
    caller.thread = GetCurrentThreadId();
    caller.replies = _fileno(replies);
    caller.other_thread_line = other_thread_line;
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
    SetThreadStackGuarantee(&reserve);
    SetUnhandledExceptionFilter(take_exception);
    void (*const handler)(int) = take_abort;
    (void)signal(SIGABRT, handler);
    _set_error_mode(_OUT_TO_STDERR);
    quieten_shared_runtime();
}

bool os_break_into_debugger(void)
{
    if (!IsDebuggerPresent())
        return false;
    DebugBreak();
    return true;
}
