/* The compiler's unwinder and dladdr() are in glibc, musl and bionic alike, which backtrace() is not. */
#include <dlfcn.h>
#include <inttypes.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>
#include <unwind.h>

#include "runner/os.h"
#include "runner/os/posix_signals.h"

enum { OWN_FRAMES = 2 /* the handler, and the kernel's way back */, MAX_FRAMES = 24, PATIENCE_SECONDS = 5 };

#ifdef __ANDROID__
enum { IS_ANDROID = 1 };
#else
enum { IS_ANDROID = 0 };
#endif

static struct {
    pthread_t thread;
    int replies;
    const char *other_thread_line;
} caller;

static void say_to(int descriptor, const char *line)
{
    if (write(descriptor, line, strlen(line)) < 0)
        return;
}

static void say(const char *line)
{
    say_to(STDERR_FILENO, line);
}

static _Unwind_Reason_Code print_frame(struct _Unwind_Context *context, void *user)
{
    uint32_t *depth = user;
    const uintptr_t address = (uintptr_t)_Unwind_GetIP(context);
    const void *pointer = NULL;
    char line[400];
    Dl_info place = {0};
    memcpy((void *)&pointer, &address, sizeof pointer);
    if ((*depth)++ < OWN_FRAMES || !address)
        return _URC_NO_REASON;
    if (!dladdr(pointer, &place) || !place.dli_fname)
        print_to(line, sizeof line, "  0x%" PRIxPTR ", in no library: generated code, or a wild jump\n", address);
    else
        print_to(line, sizeof line, "  %s+0x%" PRIxPTR "%s%s\n",
                 strrchr(place.dli_fname, '/') ? strrchr(place.dli_fname, '/') + 1 : place.dli_fname,
                 address - (uintptr_t)place.dli_fbase, place.dli_sname ? " in " : "",
                 place.dli_sname ? place.dli_sname : "");
    say(line);
    return *depth < OWN_FRAMES + MAX_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

static volatile sig_atomic_t first_signal;

/* The walk may itself crash or block on a damaged stack. The process must still end as it first did. */
static void end_as_at_first(int signal_number)
{
    sigset_t all;
    (void)signal_number;
    sigfillset(&all);
    sigaction(first_signal, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    sigprocmask(SIG_UNBLOCK, &all, NULL);
    (void)raise(first_signal);
}

static void print_backtrace(int signal_number)
{
    uint32_t depth = 0;
    if (!first_signal) {
        first_signal = signal_number;
        sigaction(SIGALRM, &(struct sigaction){.sa_handler = end_as_at_first}, NULL);
        alarm(PATIENCE_SECONDS);
        if (!pthread_equal(pthread_self(), caller.thread))
            say_to(caller.replies, caller.other_thread_line);
        say(OS_BACKTRACE "\n");
        _Unwind_Backtrace(print_frame, &depth);
    }
    end_as_at_first(signal_number);
}

static void print_position(int signal_number)
{
    uint32_t depth = 0;
    (void)signal_number;
    say(OS_BACKTRACE "\n");
    _Unwind_Backtrace(print_frame, &depth);
}

void os_report_crashes(FILE *replies, const char *other_thread_line)
{
    static const int signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP};
    static char stack[1 << 17];
    const struct sigaction action = {.sa_handler = print_backtrace, .sa_flags = SA_ONSTACK | SA_NODEFER};
    caller.thread = pthread_self();
    caller.replies = fileno(replies);
    caller.other_thread_line = other_thread_line;
    sigaction(BACKTRACE_SIGNAL, &(struct sigaction){.sa_handler = print_position, .sa_flags = SA_RESTART}, NULL);
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    for (uint32_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction before;
        /* A sanitizer's own report says more. Android's goes to the system's log. */
        if (sigaction(signals[i], NULL, &before) == 0 && (before.sa_handler == SIG_DFL || IS_ANDROID))
            sigaction(signals[i], &action, NULL);
    }
}

static volatile sig_atomic_t trap_has_arrived;

static void note_trap(int signal_number)
{
    (void)signal_number;
    trap_has_arrived = 1;
}

/* A debugger takes the signal for itself, so it arrives only if there is none. */
bool os_break_into_debugger(void)
{
    struct sigaction before;
    trap_has_arrived = 0;
    if (sigaction(SIGTRAP, &(struct sigaction){.sa_handler = note_trap}, &before) != 0)
        return false;
    const bool is_raised = raise(SIGTRAP) == 0;
    sigaction(SIGTRAP, &before, NULL);
    return is_raised && !trap_has_arrived;
}
