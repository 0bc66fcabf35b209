#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "runner/os.h"
#include "runner/os/kernel.h"
#include "runner/os/posix_signals.h"

#define EMULATOR_VARIABLE "VICT_EMULATOR"

enum { INPUT, OUTPUT, ERRORS, STREAMS };

struct os_process {
    pid_t id;
    int pipes[STREAMS]; /* -1 once closed */
    struct text queued;
    size_t sent;
};

static void close_pipe(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

/* Without binfmt_misc, the kernel cannot start a program of another architecture by itself. */
static int spawn_through_emulator(pid_t *id, const posix_spawn_file_actions_t *actions,
                                  const posix_spawnattr_t *attributes, const char *const *arguments)
{
    enum { MAX_ARGUMENTS = 64 };
    const char *emulator = getenv(EMULATOR_VARIABLE);
    char *words = duplicate(emulator ? emulator : "");
    const char *all[2 * MAX_ARGUMENTS + 1] = {NULL};
    uint32_t count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(words, " ", &rest); word && count <= MAX_ARGUMENTS; word = strtok_r(NULL, " ", &rest))
        all[count++] = word;
    const bool fits = count <= MAX_ARGUMENTS;
    while (*arguments && count < 2 * MAX_ARGUMENTS)
        all[count++] = *arguments++;
    const int error =
        fits && *all ? posix_spawnp(id, *all, actions, attributes, (char *const *)all, kernel_environment()) : E2BIG;
    free(words);
    return error;
}

const char *os_spawn_advice(int cause)
{
    if (getenv(EMULATOR_VARIABLE))
        return "; it is started through " EMULATOR_VARIABLE;
    return cause == ENOEXEC ? "; under an emulator, name that in " EMULATOR_VARIABLE : "";
}

static int start_child(const char *const *arguments, const int child_ends[STREAMS], pid_t *id)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int error = posix_spawn_file_actions_init(&actions);
    if (error || (error = posix_spawnattr_init(&attributes)))
        return error;
    for (int stream = 0; !error && stream < STREAMS; stream++)
        error = posix_spawn_file_actions_adddup2(&actions, child_ends[stream], stream);
    if (!error)
        error = posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    if (!error)
        error = spawn_through_emulator(id, &actions, &attributes, arguments);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

struct os_process *os_spawn(const char *const *arguments)
{
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
    struct os_process *process = allocate(1, sizeof *process);
    int child_ends[STREAMS];
    int error = 0;
    for (int stream = 0; stream < STREAMS; stream++) {
        int ends[2] = {-1, -1};
        if (pipe(ends) != 0 || fcntl(ends[0], F_SETFD, FD_CLOEXEC) != 0 || fcntl(ends[1], F_SETFD, FD_CLOEXEC) != 0 ||
            fcntl(ends[stream == INPUT], F_SETFL, O_NONBLOCK) != 0)
            error = errno;
        process->pipes[stream] = ends[stream == INPUT];
        child_ends[stream] = ends[stream != INPUT];
    }
    if (!error)
        error = start_child(arguments, child_ends, &process->id);
    for (int stream = 0; stream < STREAMS; stream++) {
        close_pipe(&child_ends[stream]);
        if (error)
            close_pipe(&process->pipes[stream]);
    }
    if (!error)
        return process;
    free(process);
    errno = error;
    return NULL;
}

/* If the child has died, its ended output will say so. */
static void send_queued(struct os_process *process)
{
    const size_t left = process->queued.length - process->sent;
    const ssize_t written = left ? write(process->pipes[INPUT], process->queued.bytes + process->sent, left) : 0;
    process->sent += written > 0 ? (size_t)written : 0;
    if (process->sent == process->queued.length || (written < 0 && errno != EAGAIN && errno != EINTR)) {
        text_clear(&process->queued);
        process->sent = 0;
    }
}

void os_send(struct os_process *process, const char *bytes, size_t size)
{
    text_append_bytes(&process->queued, bytes, size);
    send_queued(process);
}

bool os_receive(struct os_process *process, enum os_stream stream, struct text *text)
{
    int *descriptor = &process->pipes[stream == OS_OUTPUT ? OUTPUT : ERRORS];
    char block[65536];
    const ssize_t got = *descriptor >= 0 ? read(*descriptor, block, sizeof block) : 0;
    for (ssize_t i = 0; i < got; i++)
        if (!block[i])
            block[i] = ' ';
    if (got > 0)
        text_append_bytes(text, block, (size_t)got);
    else if (got == 0 || (errno != EAGAIN && errno != EINTR))
        close_pipe(descriptor);
    return *descriptor >= 0;
}

void os_wait(struct os_process *const *processes, uint32_t count, double seconds)
{
    struct pollfd *watched = allocate((size_t)count * STREAMS, sizeof *watched);
    nfds_t watched_count = 0;
    for (uint32_t i = 0; i < count; i++)
        for (int stream = 0; processes[i] && stream < STREAMS; stream++)
            if (stream != INPUT || processes[i]->queued.length)
                watched[watched_count++] =
                    (struct pollfd){processes[i]->pipes[stream], stream == INPUT ? POLLOUT : POLLIN, 0};
    poll(watched, watched_count, seconds > 0 ? (int)(MIN(seconds, 3600) * 1000) + 1 : 0);
    free(watched);
    for (uint32_t i = 0; i < count; i++)
        if (processes[i])
            send_queued(processes[i]);
}

static void describe_ending(int status, struct os_ending *ending)
{
    static const char *const names[] = {
        [SIGABRT] = "SIGABRT", [SIGBUS] = "SIGBUS",   [SIGFPE] = "SIGFPE",   [SIGILL] = "SIGILL",
        [SIGKILL] = "SIGKILL", [SIGSEGV] = "SIGSEGV", [SIGTERM] = "SIGTERM", [SIGTRAP] = "SIGTRAP"};
    ending->exited = WIFEXITED(status);
    ending->code = ending->exited ? WEXITSTATUS(status) : WTERMSIG(status);
    ending->killed = !ending->exited && (ending->code == SIGKILL || ending->code == SIGTERM ||
                                         ending->code == SIGXCPU || ending->code == SIGHUP || ending->code == SIGINT);
    if (ending->exited)
        print_to(ending->text, sizeof ending->text, "exit code %d", ending->code);
    else
        print_to(ending->text, sizeof ending->text, "signal %d (%s)", ending->code,
                 ending->code < (int)COUNT_OF(names) && names[ending->code] ? names[ending->code]
                                                                            : strsignal(ending->code));
}

static bool reap(struct os_process *process, double patience, struct text *errors, struct os_ending *ending)
{
    const double deadline = os_seconds() + patience;
    do {
        int status = 0;
        if (errors->length < 1 << 20)
            os_receive(process, OS_ERRORS, errors);
        if (waitpid(process->id, &status, WNOHANG) == process->id) {
            describe_ending(status, ending);
            return true;
        }
        nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
    } while (os_seconds() < deadline);
    return false;
}

struct thread_list {
    struct os_process *process;
    struct text *errors;
    uint32_t asked;
};

static bool is_running(pid_t process, pid_t thread)
{
    char path[64];
    char line[128] = "";
    print_to(path, sizeof path, "/proc/%d/task/%d/stat", (int)process, (int)thread);
    FILE *file = fopen(path, "r");
    const bool has_line = file && fgets(line, sizeof line, file);
    return file && fclose(file) == 0 && has_line && strstr(line, ") R ");
}

/* One thread at a time, so that their lines do not mix. */
static void ask_thread(struct thread_list *list, pid_t thread)
{
    enum { PATIENCE_STEPS = 100, QUIET_STEPS = 5, STEP_NANOSECONDS = 10000000 };
    const size_t start = list->errors->length;
    list->asked++;
    if (!kernel_signal_thread(list->process->id, thread, BACKTRACE_SIGNAL))
        return;
    for (uint32_t step = 0, quiet = 0; step < PATIENCE_STEPS && quiet < QUIET_STEPS; step++) {
        const size_t before = list->errors->length;
        nanosleep(&(struct timespec){.tv_nsec = STEP_NANOSECONDS}, NULL);
        os_receive(list->process, OS_ERRORS, list->errors);
        quiet = list->errors->length > start && list->errors->length == before ? quiet + 1 : 0;
    }
}

static void ask_if_running(const char *name, void *user)
{
    enum { MAX_THREADS = 3 };
    struct thread_list *list = user;
    const pid_t thread = (pid_t)strtol(name, NULL, 10);
    if (thread > 0 && thread != list->process->id && list->asked < MAX_THREADS && is_running(list->process->id, thread))
        ask_thread(list, thread);
}

/* The main thread shows which call hangs, and a driver's thread that spins shows why. */
void os_ask_for_backtraces(struct os_process *process, struct text *errors)
{
    char threads[64];
    struct thread_list list = {process, errors};
    print_to(threads, sizeof threads, "/proc/%d/task", (int)process->id);
    ask_thread(&list, process->id);
    (void)os_list_directory(threads, ask_if_running, &list);
}

struct os_ending os_end(struct os_process *process, double patience, struct text *errors)
{
    /* A process that is stuck in a GPU's kernel driver cannot be killed, and must not hold up the run. */
    enum { KILL_PATIENCE = 5 };
    struct os_ending ending = {.text = "a process that cannot be killed"};
    close_pipe(&process->pipes[INPUT]);
    if (!reap(process, patience, errors, &ending)) {
        kill(-process->id, SIGKILL);
        reap(process, KILL_PATIENCE, errors, &ending);
    }
    os_receive(process, OS_ERRORS, errors);
    close_pipe(&process->pipes[OUTPUT]);
    close_pipe(&process->pipes[ERRORS]);
    text_free(&process->queued);
    free(process);
    return ending;
}

/* A process gets another parent when its own has died. Unlike PR_SET_PDEATHSIG, this works on every POSIX system. */
static void *watch_parent(void *parent)
{
    enum { STEP_NANOSECONDS = 100000000 };
    while (getppid() == *(const pid_t *)parent)
        nanosleep(&(struct timespec){.tv_nsec = STEP_NANOSECONDS}, NULL);
    kill(getpid(), SIGKILL);
    return NULL;
}

/* The thread takes no signal, so that a request for a backtrace reaches one that does the work. */
static bool die_with_parent(void)
{
    static pid_t parent;
    pthread_t thread;
    sigset_t all;
    sigset_t before;
    parent = getppid();
    sigfillset(&all);
    if (pthread_sigmask(SIG_SETMASK, &all, &before) != 0)
        return false;
    const bool is_started = pthread_create(&thread, NULL, watch_parent, &parent) == 0 && pthread_detach(thread) == 0;
    return pthread_sigmask(SIG_SETMASK, &before, NULL) == 0 && is_started;
}

FILE *os_become_worker(void)
{
    const int replies = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STREAMS);
    if (!die_with_parent() || replies < 0 || dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
        return NULL;
    /* The parent may have gone before it was watched. */
    struct pollfd parent = {replies, POLLOUT, 0};
    return poll(&parent, 1, 0) < 0 || parent.revents & (POLLERR | POLLHUP) ? NULL : fdopen(replies, "w");
}
