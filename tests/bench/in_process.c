/*
 * Runs cases in this process, to see where its time and memory go. A timer samples the CPU time; a sample is the
 * suite's own if it falls on the main thread with no library on the stack but the C library.
 */
#include <execinfo.h>
#include <link.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "runner/results/baseline.h"
#include "runner/workers/tester.h"
#include "tests/bench/bench.h"

enum { SAMPLE_MICROSECONDS = 4000, MAX_RANGES = 32, MAX_FRAMES = 64, SMOKE_ROUNDS = 10, PROFILED_EVERY = 16 };

static struct {
    uintptr_t start;
    uintptr_t size;
} own_code[MAX_RANGES];
static uint32_t own_range_count;
static _Atomic uint32_t own_samples;
static _Atomic uint32_t all_samples;

static int note_own_code(struct dl_phdr_info *object, size_t size, void *user)
{
    (void)size;
    (void)user;
    const bool own = !*object->dlpi_name || strstr(object->dlpi_name, "/libc.so") || strstr(object->dlpi_name, "vdso");
    for (uint32_t i = 0; own && i < object->dlpi_phnum && own_range_count < MAX_RANGES; i++) {
        if (object->dlpi_phdr[i].p_flags & PF_X) {
            own_code[own_range_count].start = object->dlpi_addr + object->dlpi_phdr[i].p_vaddr;
            own_code[own_range_count++].size = object->dlpi_phdr[i].p_memsz;
        }
    }
    return 0;
}

static void take_sample(int signal_number)
{
    (void)signal_number;
    void *frames[MAX_FRAMES];
    bool own = gettid() == getpid();
    for (int frame = own ? backtrace(frames, MAX_FRAMES) : 0; own && frame-- > 0;) {
        own = false;
        for (uint32_t i = 0; i < own_range_count; i++)
            own |= (uintptr_t)frames[frame] - own_code[i].start < own_code[i].size;
    }
    own_samples += own;
    all_samples++;
}

static void set_sampling(long microseconds)
{
    void *frame = NULL;
    backtrace(&frame, 1); /* its first call loads a library, which a signal handler must not */
    const struct sigaction action = {.sa_handler = take_sample, .sa_flags = SA_RESTART};
    const struct itimerval timer = {{0, microseconds}, {0, microseconds}};
    if (sigaction(SIGPROF, &action, NULL) != 0 || setitimer(ITIMER_PROF, &timer, NULL) != 0)
        fatal("cannot set the timer");
}

struct bench {
    struct catalog catalog;
    struct jobs jobs;
    struct tester tester;
};

/* $BENCH_BASELINE names the driver's baseline, whose crashes and hangs would end this process. */
static void open_bench(struct bench *bench, const char *tags)
{
    struct text error = {0};
    struct lines lines;
    const char *baseline = getenv("BENCH_BASELINE");
    catalog_open(&bench->catalog);
    if (!selection_resolve(&(struct selection){.tags = {tags != NULL, &tags}}, &bench->catalog, NULL, &bench->jobs,
                           &error, &error) ||
        (baseline && (!lines_open(&lines, baseline, &error) ||
                      !baseline_read(&lines, &bench->catalog, &bench->jobs, &error) || !lines_close(&lines))))
        fatal("%s", text_string(&error));
    struct gpu_news news = {0};
    if (tester_open(&bench->tester, &(struct tester_settings){0}, &bench->catalog, &news) != EXIT_EXPECTED)
        fatal("%s", text_string(&news.text));
    text_free(&news.text);
}

static void run_jobs(struct bench *bench, uint32_t every)
{
    for (uint32_t i = 0; i < bench->jobs.count; i += every) {
        const struct job *job = &bench->jobs.items[i];
        struct result result = {0};
        if (job->baseline != STATUS_CRASH && job->baseline != STATUS_TIMEOUT)
            tester_run(&bench->tester, job_request(job), &result);
        result_clear(&result);
    }
}

void bench_profile(void)
{
    static struct bench bench;
    open_bench(&bench, NULL);
    dl_iterate_phdr(note_own_code, NULL);
    set_sampling(SAMPLE_MICROSECONDS);
    run_jobs(&bench, PROFILED_EVERY);
    set_sampling(0);
    const double seconds = PROFILED_EVERY * SAMPLE_MICROSECONDS / 1e6;
    print_figures("%.0f %.0f", own_samples * seconds, all_samples * seconds);
}

void bench_peak(void)
{
    static struct bench bench;
    open_bench(&bench, NULL);
    run_jobs(&bench, 1);
    print_figures("%.0f", own_peak_megabytes());
}

void bench_memory(void)
{
    static struct bench bench;
    open_bench(&bench, "smoke");
    run_jobs(&bench, 1);
    const double own_first = own_peak_megabytes();
    const double first = peak_megabytes();
    for (uint32_t round = 1; round < SMOKE_ROUNDS; round++)
        run_jobs(&bench, 1);
    print_figures("%.1f %.1f %.0f %.0f", own_first, own_peak_megabytes(), first, peak_megabytes());
}
