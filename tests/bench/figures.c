#include <stdarg.h>
#include <stdio.h>
#include <sys/resource.h>

#include "tests/bench/bench.h"

double peak_megabytes(void)
{
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) != 0)
        fatal("getrusage failed");
    return (double)usage.ru_maxrss / 1024;
}

void print_figures(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vprintf(format, arguments);
    va_end(arguments);
    if (length < 0 || puts("") < 0 || fflush(stdout) != 0)
        fatal("cannot write the figures");
}
