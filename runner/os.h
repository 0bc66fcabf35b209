/* Every call to the operating system that standard C lacks. runner/os/ has the files of each system. */
#ifndef VICT_RUNNER_OS_H
#define VICT_RUNNER_OS_H

#include <stdio.h>

#include "common/util/text.h"

/* Functions that return false leave the cause in errno. */

/* The characters that end the name of a folder or drive in a path. */
extern const char os_separators[];

/* Before anything else: makes the standard streams behave alike everywhere. */
void os_start(void);
double os_seconds(void);
uint32_t os_processor_count(void);
/* The width of the terminal on standard output; 0 if it is not a terminal. */
uint32_t os_terminal_width(void);
/* Whether that terminal takes escape sequences. */
bool os_terminal_has_color(void);
/* Valid for the life of the process. */
const char *os_executable_path(void);
/* Leaves a variable alone that is set already. */
void os_set_default_variable(const char *name, const char *value);
/* A driver's compiler frees and allocates megabytes for each case, and giving them back each time is slow. */
void os_keep_freed_memory(void);

/* Calls `work` with each number below `count`, all at once, and waits. False if a thread could not be started. */
bool os_run_threads(uint32_t count, void (*work)(uint32_t thread, void *user), void *user);

typedef void os_function(void);
os_function *os_load_function(const char *library, const char *name);

bool os_exists(const char *path);
bool os_is_directory(const char *path);
/* 0 if it is not known. */
uint64_t os_file_size(const char *path);
bool os_is_same_file(const char *a, const char *b);
bool os_make_directories(const char *path);
bool os_list_directory(const char *directory, void (*visit)(const char *name, void *user), void *user);
/* Renames a file, over another if that exists. */
bool os_replace(const char *from, const char *to);
/* Flushes the file through to the disk. */
bool os_sync(FILE *file);
/* Holds until the file is closed or the process ends. False if another process holds it. */
bool os_lock(FILE *file);
bool os_truncate(FILE *file, uint64_t size);

/* From now on the first Ctrl-C or request to terminate only makes os_interrupted() true. Forgets earlier ones. */
void os_catch_interrupts(void);
bool os_interrupted(void);
/* Returns when the debugger goes on, or at once with false if there is none. */
bool os_break_into_debugger(void);
/* Kills this process after so many seconds, unless called again before. 0 turns it off. */
void os_set_watchdog(uint32_t seconds);

/* A child with its three standard streams on pipes that never block. */
struct os_process;

enum os_stream { OS_OUTPUT, OS_ERRORS };

struct os_ending {
    bool exited;
    bool killed; /* from outside, as when the system runs out of memory or a limit on CPU time is reached */
    int code;
    char text[64]; /* "signal 11 (SIGSEGV)", "exception 0xC0000005 (ACCESS_VIOLATION)" or "exit code 1" */
};

/* `arguments` ends with NULL. The child does not get the terminal's Ctrl-C. */
struct os_process *os_spawn(const char *const *arguments);
/* What may help when that has failed with this errno: "; ...", or "". */
const char *os_spawn_advice(int cause);
/* Queues bytes for the child's input. */
void os_send(struct os_process *process, const char *bytes, size_t size);
/* Appends what has arrived. Returns false once the stream has ended. */
bool os_receive(struct os_process *process, enum os_stream stream, struct text *text);
/* Returns when there is something to receive, on an interrupt, or after the time. NULL entries are passed over. */
void os_wait(struct os_process *const *processes, uint32_t count, double seconds);
/* Has a child that seems to hang print where its threads are. Not on Windows. */
void os_ask_for_backtraces(struct os_process *process, struct text *errors);
/* Ends the child's input, gives it `patience` seconds, kills what is left, and releases it. */
struct os_ending os_end(struct os_process *process, double patience, struct text *errors);
/* In a child: dies with its parent, and returns the only way to its output, so that a driver's prints cannot get in. */
FILE *os_become_worker(void);

#define OS_BACKTRACE "backtrace:"
/*
 * A crash first prints that line and the calls that led to it on standard error, and opens no dialog box.
 * If it is on another thread than the caller's, it also writes `other_thread_line` to `replies`.
 */
void os_report_crashes(FILE *replies, const char *other_thread_line);

#endif
