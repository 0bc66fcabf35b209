#include "runner/os.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <regex.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

extern char **environ;

double os_seconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

uint32_t os_processor_count(void)
{
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (uint32_t)count : 1;
}

uint32_t os_terminal_width(void)
{
    struct winsize size = {0};
    if (!isatty(STDOUT_FILENO))
        return 0;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}

const char *os_executable_path(void)
{
    static char path[4096];
    if (!*path && readlink("/proc/self/exe", path, sizeof path - 1) <= 0)
        fatal("cannot find this program's own file: %s", strerror(errno));
    return path;
}

void os_keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

void os_set_default_variable(const char *name, const char *value)
{
    if (setenv(name, value, 0) != 0)
        fatal("out of memory");
}

os_function *os_load_function(const char *library, const char *name)
{
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    void *symbol = handle ? dlsym(handle, name) : NULL;
    os_function *function = NULL;
    memcpy(&function, &symbol, sizeof function);
    return function;
}

bool os_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool os_is_directory(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool os_is_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool os_make_directories(const char *path)
{
    char *prefix = duplicate(path);
    for (char *slash = prefix; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(prefix, 0777); /* if this one fails, so does the last */
        *slash = '/';
    }
    free(prefix);
    if (os_is_directory(path) || mkdir(path, 0777) == 0)
        return true;
    errno = errno == EEXIST ? ENOTDIR : errno;
    return false;
}

bool os_remove_files(const char *directory, const char *suffix)
{
    DIR *listing = opendir(directory);
    if (!listing)
        return errno == ENOENT;
    bool removed = true;
    for (const struct dirent *entry = NULL; removed && (entry = readdir(listing));)
        removed = !string_ends_with(entry->d_name, suffix) || unlinkat(dirfd(listing), entry->d_name, 0) == 0;
    const int cause = errno;
    closedir(listing);
    errno = cause;
    return removed;
}

bool os_sync(FILE *file)
{
    return fflush(file) == 0 && (fdatasync(fileno(file)) == 0 || errno == EINVAL);
}

bool os_lock(FILE *file)
{
    /* A file system without locks is no reason to refuse a run. */
    fcntl(fileno(file), F_SETFD, FD_CLOEXEC);
    return flock(fileno(file), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool os_truncate(FILE *file, uint64_t size)
{
    return fflush(file) == 0 && ftruncate(fileno(file), (off_t)size) == 0;
}

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal_number)
{
    (void)signal_number;
    interrupted = 1;
}

void os_catch_interrupts(void)
{
    /* A second one is not caught, so a run that will not stop can still be killed from the keyboard. */
    const struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    /* Past a limit on file size, a write should fail like on a full disk. */
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
}

bool os_interrupted(void)
{
    return interrupted;
}

void os_set_watchdog(uint32_t seconds)
{
    alarm(seconds);
}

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
        error = posix_spawn(id, arguments[0], &actions, &attributes, (char *const *)arguments, environ);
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
    ending->killed = !ending->exited && ending->code == SIGKILL;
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

FILE *os_become_worker(void)
{
    const int replies = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STREAMS);
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || replies < 0 || dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
        return NULL;
    /* The parent may have gone before the request above was made. */
    struct pollfd parent = {replies, POLLOUT, 0};
    return poll(&parent, 1, 0) < 0 || parent.revents & POLLERR ? NULL : fdopen(replies, "w");
}

struct os_regex {
    regex_t compiled;
};

struct os_regex *os_regex_compile(const char *pattern, char *error, size_t size)
{
    struct os_regex *regex = allocate(1, sizeof *regex);
    const int code = regcomp(&regex->compiled, pattern, REG_EXTENDED | REG_NOSUB);
    if (code == 0)
        return regex;
    regerror(code, &regex->compiled, error, size);
    free(regex);
    return NULL;
}

bool os_regex_search(const struct os_regex *regex, const char *string)
{
    return regexec(&regex->compiled, string, 0, NULL, 0) == 0;
}

void os_regex_free(struct os_regex *regex)
{
    if (regex)
        regfree(&regex->compiled);
    free(regex);
}
