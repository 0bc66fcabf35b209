/* The pipes are served by completion routines, which run whenever this thread waits. So any number can be watched. */
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

#include "runner/os/windows_errors.h"

enum { INPUT_PIPE, OUTPUT_PIPE, ERROR_PIPE, STREAMS };
enum { BLOCK = 1 << 16, MAX_UNREAD = 1 << 20, LONGEST_WAIT_MILLISECONDS = 100 };

struct channel {
    OVERLAPPED transfer; /* first, since a completion routine gets only this */
    HANDLE pipe;
    bool is_busy;
    bool has_ended;
    bool has_news;
    struct text bytes; /* that have arrived, or are yet to be sent */
    size_t sent;
    char block[BLOCK];
};

struct os_process {
    HANDLE process;
    HANDLE job; /* closing it kills the child, so that none outlives a runner that is killed */
    struct channel channels[STREAMS];
};

static void start_reading(struct channel *channel);
static void start_writing(struct channel *channel);

static void CALLBACK finish_reading(DWORD error, DWORD size, OVERLAPPED *transfer)
{
    struct channel *channel = (struct channel *)transfer;
    for (DWORD i = 0; !error && i < size; i++)
        if (!channel->block[i])
            channel->block[i] = ' ';
    text_append_bytes(&channel->bytes, channel->block, error ? 0 : size);
    channel->is_busy = false;
    channel->has_ended |= error != 0;
    channel->has_news = true;
    start_reading(channel);
}

static void start_reading(struct channel *channel)
{
    if (channel->is_busy || channel->has_ended || channel->bytes.length >= MAX_UNREAD)
        return;
    channel->transfer = (OVERLAPPED){0};
    channel->is_busy = ReadFileEx(channel->pipe, channel->block, BLOCK, &channel->transfer, finish_reading);
    channel->has_ended = !channel->is_busy;
    channel->has_news |= channel->has_ended;
}

/* If the child has died, its ended output will say so. */
static void CALLBACK finish_writing(DWORD error, DWORD size, OVERLAPPED *transfer)
{
    struct channel *channel = (struct channel *)transfer;
    channel->is_busy = false;
    channel->has_ended |= error != 0;
    channel->sent += size;
    start_writing(channel);
}

static void start_writing(struct channel *channel)
{
    if (channel->is_busy)
        return;
    if (channel->has_ended || channel->sent == channel->bytes.length) {
        text_clear(&channel->bytes);
        channel->sent = 0;
        return;
    }
    const size_t size = MIN(channel->bytes.length - channel->sent, BLOCK);
    memcpy(channel->block, channel->bytes.bytes + channel->sent, size);
    channel->transfer = (OVERLAPPED){0};
    channel->is_busy = WriteFileEx(channel->pipe, channel->block, (DWORD)size, &channel->transfer, finish_writing);
    channel->has_ended = !channel->is_busy;
}

static void close_channel(struct channel *channel)
{
    if (!channel->pipe)
        return;
    channel->has_ended = true;
    CancelIo(channel->pipe);
    while (channel->is_busy)
        SleepEx(INFINITE, TRUE);
    CloseHandle(channel->pipe);
    channel->pipe = NULL;
}

/* An anonymous pipe cannot be overlapped. Returns the child's end, or NULL. */
static HANDLE open_channel(struct channel *channel, bool child_reads)
{
    static uint32_t serial;
    char name[64];
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    print_to(name, sizeof name, "\\\\.\\pipe\\vict-%lu-%u", GetCurrentProcessId(), serial++);
    const DWORD direction = child_reads ? PIPE_ACCESS_OUTBOUND : PIPE_ACCESS_INBOUND;
    HANDLE own = CreateNamedPipeA(name, direction | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                                  PIPE_TYPE_BYTE | PIPE_REJECT_REMOTE_CLIENTS, 1, BLOCK, BLOCK, 0, NULL);
    if (own == INVALID_HANDLE_VALUE)
        return NULL;
    channel->pipe = own;
    const DWORD access = child_reads ? GENERIC_READ : GENERIC_WRITE | FILE_READ_ATTRIBUTES;
    HANDLE other = CreateFileA(name, access, 0, &inherited, OPEN_EXISTING, 0, NULL);
    return other == INVALID_HANDLE_VALUE ? NULL : other;
}

/* As the C runtime takes a command line apart: backslashes are doubled only before a quote. */
static void append_quoted(struct text *line, const char *word)
{
    text_append(line, line->length ? " \"" : "\"");
    for (size_t backslashes = 0;; word++) {
        for (size_t i = 0; (!*word || *word == '"') && i < backslashes + (*word == '"'); i++)
            text_append(line, "\\");
        if (!*word)
            break;
        text_append_bytes(line, word, 1);
        backslashes = *word == '\\' ? backslashes + 1 : 0;
    }
    text_append(line, "\"");
}

static bool open_job(struct os_process *process)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    process->job = CreateJobObjectA(NULL, NULL);
    return process->job &&
           SetInformationJobObject(process->job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
}

/* The child inherits its three pipes and nothing else, and has no console whose Ctrl-C it could get. */
static bool start_child(struct os_process *process, const char *const *arguments, HANDLE ends[STREAMS])
{
    struct text line = {0};
    for (const char *const *argument = arguments; *argument; argument++)
        append_quoted(&line, *argument);
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    STARTUPINFOEXA start = {{.cb = sizeof start,
                             .dwFlags = STARTF_USESTDHANDLES,
                             .hStdInput = ends[INPUT_PIPE],
                             .hStdOutput = ends[OUTPUT_PIPE],
                             .hStdError = ends[ERROR_PIPE]},
                            allocate(1, size)};
    PROCESS_INFORMATION child = {0};
    const bool has_list = InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size);
    const bool started =
        (has_list &&
         UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, (void *)ends,
                                   STREAMS * sizeof *ends, NULL, NULL) &&
         CreateProcessA(arguments[0], line.bytes, NULL, NULL, TRUE,
                        EXTENDED_STARTUPINFO_PRESENT | CREATE_SUSPENDED | DETACHED_PROCESS, NULL, NULL,
                        &start.StartupInfo, &child) &&
         AssignProcessToJobObject(process->job, child.hProcess) && ResumeThread(child.hThread) != (DWORD)-1) ||
        windows_fail();
    process->process = child.hProcess;
    if (child.hThread)
        CloseHandle(child.hThread);
    if (child.hProcess && !started)
        TerminateProcess(child.hProcess, EXIT_ERROR);
    if (has_list)
        DeleteProcThreadAttributeList(start.lpAttributeList);
    free(start.lpAttributeList);
    text_free(&line);
    return started;
}

static void release(struct os_process *process)
{
    for (struct channel *channel = process->channels; channel < process->channels + STREAMS; channel++) {
        close_channel(channel);
        text_free(&channel->bytes);
    }
    if (process->process)
        CloseHandle(process->process);
    if (process->job)
        CloseHandle(process->job);
    free(process);
}

struct os_process *os_spawn(const char *const *arguments)
{
    struct os_process *process = allocate(1, sizeof *process);
    HANDLE ends[STREAMS] = {0};
    bool good = open_job(process);
    for (uint32_t stream = 0; good && stream < STREAMS; stream++)
        good = (ends[stream] = open_channel(&process->channels[stream], stream == INPUT_PIPE)) != NULL;
    good = good ? start_child(process, arguments, ends) : windows_fail();
    const int cause = errno;
    for (uint32_t stream = 0; stream < STREAMS && ends[stream]; stream++)
        CloseHandle(ends[stream]);
    if (!good) {
        release(process);
        errno = cause;
        return NULL;
    }
    start_reading(&process->channels[OUTPUT_PIPE]);
    start_reading(&process->channels[ERROR_PIPE]);
    return process;
}

const char *os_spawn_advice(int cause)
{
    return cause == EACCES ? "; a virus scanner or a policy may forbid it" : "";
}

void os_send(struct os_process *process, const char *bytes, size_t size)
{
    text_append_bytes(&process->channels[INPUT_PIPE].bytes, bytes, size);
    start_writing(&process->channels[INPUT_PIPE]);
}

bool os_receive(struct os_process *process, enum os_stream stream, struct text *text)
{
    struct channel *channel = &process->channels[stream == OS_OUTPUT ? OUTPUT_PIPE : ERROR_PIPE];
    SleepEx(0, TRUE);
    const bool had_bytes = channel->bytes.length > 0;
    text_append_bytes(text, text_string(&channel->bytes), channel->bytes.length);
    text_clear(&channel->bytes);
    start_reading(channel);
    /* The end is told by a call of its own, after the last bytes. */
    channel->has_news = had_bytes && channel->has_ended;
    return had_bytes || !channel->has_ended;
}

static DWORD milliseconds_until(double deadline)
{
    const double left = 1000 * (deadline - os_seconds());
    return left > 0 ? (DWORD)MIN(left + 1, LONGEST_WAIT_MILLISECONDS) : 0;
}

void os_wait(struct os_process *const *processes, uint32_t count, double seconds)
{
    const double deadline = os_seconds() + seconds;
    /* Ctrl-C arrives on another thread, and does not end a wait. */
    while (os_seconds() < deadline && !os_interrupted()) {
        for (uint32_t i = 0; i < count; i++)
            if (processes[i] &&
                (processes[i]->channels[OUTPUT_PIPE].has_news || processes[i]->channels[ERROR_PIPE].has_news))
                return;
        SleepEx(milliseconds_until(deadline), TRUE);
    }
}

static void describe_ending(DWORD code, struct os_ending *ending)
{
    static const struct {
        DWORD code;
        const char *name;
    } exceptions[] = {{0xC0000005, "ACCESS_VIOLATION"},
                      {0xC0000006, "IN_PAGE_ERROR"},
                      {0xC0000008, "INVALID_HANDLE"},
                      {0xC0000017, "NO_MEMORY"},
                      {0xC000001D, "ILLEGAL_INSTRUCTION"},
                      {0xC000008E, "FLT_DIVIDE_BY_ZERO"},
                      {0xC0000094, "INT_DIVIDE_BY_ZERO"},
                      {0xC0000095, "INT_OVERFLOW"},
                      {0xC0000096, "PRIV_INSTRUCTION"},
                      {0xC00000FD, "STACK_OVERFLOW"},
                      {0xC0000135, "DLL_NOT_FOUND"},
                      {0xC0000374, "HEAP_CORRUPTION"},
                      {0xC0000409, "STACK_BUFFER_OVERRUN, or a fast fail"},
                      {0xC0000420, "ASSERTION_FAILURE"},
                      {0x80000002, "DATATYPE_MISALIGNMENT"},
                      {0x80000003, "BREAKPOINT"},
                      {0xE06D7363, "C++ exception"},
                      {WINDOWS_ABORTED, "abort"}};
    const char *name = "unknown";
    for (uint32_t i = 0; i < COUNT_OF(exceptions); i++)
        name = exceptions[i].code == code ? exceptions[i].name : name;
    ending->exited = code < 1U << 30;
    ending->killed = strcmp(name, "NO_MEMORY") == 0;
    ending->code = ending->exited ? (int)code : 0;
    if (ending->exited)
        print_to(ending->text, sizeof ending->text, "exit code %d", ending->code);
    else
        print_to(ending->text, sizeof ending->text, "exception 0x%08lX (%s)", code, name);
}

static bool reap(struct os_process *process, double patience, struct text *errors, struct os_ending *ending)
{
    const double deadline = os_seconds() + patience;
    do {
        DWORD code = 0;
        if (errors->length < MAX_UNREAD)
            os_receive(process, OS_ERRORS, errors);
        if (WaitForSingleObjectEx(process->process, milliseconds_until(deadline), TRUE) == WAIT_OBJECT_0 &&
            GetExitCodeProcess(process->process, &code)) {
            describe_ending(code, ending);
            return true;
        }
    } while (os_seconds() < deadline);
    return false;
}

void os_ask_for_backtraces(struct os_process *process, struct text *errors)
{
    (void)process;
    (void)errors;
}

struct os_ending os_end(struct os_process *process, double patience, struct text *errors)
{
    /* A process that is stuck in a GPU's kernel driver cannot be killed, and must not hold up the run. */
    enum { KILL_PATIENCE = 5 };
    struct os_ending ending = {.text = "a process that cannot be killed"};
    close_channel(&process->channels[INPUT_PIPE]);
    if (!reap(process, patience, errors, &ending)) {
        TerminateJobObject(process->job, EXIT_ERROR);
        if (reap(process, KILL_PATIENCE, errors, &ending))
            ending = (struct os_ending){.killed = true, .text = "a kill by the runner"};
    }
    os_receive(process, OS_ERRORS, errors);
    release(process);
    return ending;
}

FILE *os_become_worker(void)
{
    const int replies = _dup(_fileno(stdout));
    if (replies < 0 || _dup2(_fileno(stderr), _fileno(stdout)) != 0)
        return NULL;
    /* A driver with a C runtime of its own asks the system for the handle. */
    return SetStdHandle(STD_OUTPUT_HANDLE, GetStdHandle(STD_ERROR_HANDLE)) ? _fdopen(replies, "wb") : NULL;
}
