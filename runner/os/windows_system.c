#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

#include "runner/os/windows_errors.h"

#ifdef __MINGW32__
/* Some builds of mingw's runtime would expand a glob of case names against the files of the folder. */
int _dowildcard = 0; /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

static UINT first_code_page;
static DWORD first_console_mode;
static bool has_escapes;

/* The console outlives the process. */
static void restore_console(void)
{
    (void)fflush(stdout);
    SetConsoleOutputCP(first_code_page);
    if (has_escapes)
        SetConsoleMode(GetStdHandle(STD_OUTPUT_HANDLE), first_console_mode);
}

void os_start(void)
{
    FILE *const streams[] = {stdin, stdout, stderr};
    for (uint32_t i = 0; i < COUNT_OF(streams); i++) {
        /* Opened the wrong way round, so that a closed stream still fails, and no file takes its number. */
        if (_fileno(streams[i]) < 0 && !freopen("NUL", i ? "rb" : "wb", streams[i]))
            _exit(EXIT_ERROR);
        (void)_setmode(_fileno(streams[i]), _O_BINARY);
    }
    HANDLE output = GetStdHandle(STD_OUTPUT_HANDLE);
    first_code_page = GetConsoleOutputCP();
    if (!first_code_page || atexit(restore_console) != 0)
        return;
    SetConsoleOutputCP(CP_UTF8);
    has_escapes = GetConsoleMode(output, &first_console_mode) &&
                  SetConsoleMode(output, first_console_mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    /* A console decodes each write alone, so none may end inside a character. */
    (void)setvbuf(stdout, NULL, _IOFBF, 1 << 16);
}

double os_seconds(void)
{
    LARGE_INTEGER ticks;
    LARGE_INTEGER frequency;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&frequency);
    return (double)ticks.QuadPart / (double)frequency.QuadPart;
}

uint32_t os_processor_count(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return MAX(system.dwNumberOfProcessors, 1);
}

uint32_t os_terminal_width(void)
{
    CONSOLE_SCREEN_BUFFER_INFO screen;
    if (!GetConsoleScreenBufferInfo(GetStdHandle(STD_OUTPUT_HANDLE), &screen))
        return 0;
    return (uint32_t)(screen.srWindow.Right - screen.srWindow.Left + 1);
}

bool os_terminal_has_color(void)
{
    return has_escapes;
}

const char *os_executable_path(void)
{
    static char path[4096];
    if (!*path && GetModuleFileNameA(NULL, path, sizeof path) % sizeof path == 0)
        fatal("cannot find this program's own file");
    return path;
}

/* The system's heap has no such setting. */
void os_keep_freed_memory(void)
{
}

void os_set_default_variable(const char *name, const char *value)
{
    if (!GetEnvironmentVariableA(name, NULL, 0) && !SetEnvironmentVariableA(name, value))
        fatal_out_of_memory();
}

os_function *os_load_function(const char *library, const char *name)
{
    HMODULE module = LoadLibraryA(library);
    return module ? (os_function *)GetProcAddress(module, name) : NULL;
}

static volatile LONG interrupts;

/* A second one is not caught, so a run that will not stop can still be killed from the keyboard. */
static BOOL WINAPI note_interrupt(DWORD event)
{
    enum { CLOSING_MILLISECONDS = 4000 };
    const bool is_first = InterlockedIncrement(&interrupts) == 1;
    /* When its window is closed, the process ends as soon as this returns. */
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        Sleep(CLOSING_MILLISECONDS);
    return is_first;
}

void os_catch_interrupts(void)
{
    static bool is_set;
    interrupts = 0;
    is_set = is_set || SetConsoleCtrlHandler(note_interrupt, TRUE);
}

bool os_interrupted(void)
{
    return interrupts != 0;
}

static void CALLBACK bite(void *user, BOOLEAN fired)
{
    (void)user;
    (void)fired;
    TerminateProcess(GetCurrentProcess(), ERROR_TIMEOUT);
}

void os_set_watchdog(uint32_t seconds)
{
    static HANDLE timer;
    if (timer)
        DeleteTimerQueueTimer(NULL, timer, NULL);
    timer = NULL;
    if (seconds && !CreateTimerQueueTimer(&timer, NULL, bite, NULL, 1000 * seconds, 0, WT_EXECUTEONLYONCE))
        fatal("cannot set the watchdog");
}
