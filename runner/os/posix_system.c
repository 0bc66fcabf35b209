#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "runner/os.h"
#include "runner/os/kernel.h"

const char os_separators[] = "/";

void os_start(void)
{
    /* Opened the wrong way round, so that a closed stream still fails, and no file takes its number. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) != stream)
            _exit(EXIT_ERROR);
}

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

bool os_terminal_has_color(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

const char *os_executable_path(void)
{
    static char path[KERNEL_PATH_BYTES];
    if (!*path && !kernel_executable_path(path))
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
        fatal_out_of_memory();
}

os_function *os_load_function(const char *library, const char *name)
{
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    void *symbol = handle ? dlsym(handle, name) : NULL;
    os_function *function = NULL;
    memcpy(&function, &symbol, sizeof function);
    return function;
}

uint64_t os_file_size(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? (uint64_t)status.st_size : 0;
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

bool os_list_directory(const char *directory, void (*visit)(const char *name, void *user), void *user)
{
    DIR *listing = opendir(directory);
    if (!listing)
        return false;
    errno = 0;
    for (const struct dirent *entry = NULL; (entry = readdir(listing)); errno = 0)
        visit(entry->d_name, user);
    const int cause = errno;
    closedir(listing);
    errno = cause;
    return !cause;
}

bool os_replace(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool os_sync(FILE *file)
{
    return fflush(file) == 0 && (kernel_sync(fileno(file)) || errno == EINVAL);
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

/*
 * A second signal ends the process, so that a run which will not stop can still be killed from the keyboard. One that
 * follows at once is the same request: timeout(1) signals the process, and then its group.
 */
static void note_interrupt(int signal_number)
{
    enum { SAME_REQUEST_MILLISECONDS = 500 };
    static volatile long long first;
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    const long long now = time.tv_sec * 1000LL + time.tv_nsec / 1000000;
    if (first && now - first < SAME_REQUEST_MILLISECONDS)
        return;
    if (interrupted) {
        sigaction(signal_number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
        (void)raise(signal_number);
    }
    first = now;
    interrupted = 1;
}

void os_catch_interrupts(void)
{
    const struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    interrupted = 0;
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
