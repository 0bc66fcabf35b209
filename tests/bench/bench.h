/* The measurements of `make bench` that need to be inside a process. Each prints its figures on one line. */
#ifndef VICT_TESTS_BENCH_BENCH_H
#define VICT_TESTS_BENCH_BENCH_H

#include "common/util/base.h"

/* Milliseconds for each pipeline built and drawn with. */
void bench_bare_loop(void);
/* Millions of values a second, through the reference and the comparison: the slowest format and the mean. */
void bench_comparison(void);
/* From a sample of the default suite: the CPU seconds of all of it outside the driver, and those in all. */
void bench_profile(void);
/* Runs the default suite here: its own memory in MB. */
void bench_peak(void);
/* Runs the smoke tier ten times: its own memory in MB after the first time and the last, then the whole process's. */
void bench_memory(void);

double peak_megabytes(void);
double own_peak_megabytes(void);
void print_figures(const char *format, ...) PRINTF_LIKE(1);

#endif
