#include "tests/bench/bench.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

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

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*measure)(void);
    } measurements[] = {{"bare", bench_bare_loop},
                        {"comparison", bench_comparison},
                        {"profile", bench_profile},
                        {"memory", bench_memory}};
    for (uint32_t i = 0; argc == 2 && i < COUNT_OF(measurements); i++) {
        if (strcmp(argv[1], measurements[i].name) == 0) {
            measurements[i].measure();
            return EXIT_EXPECTED;
        }
    }
    fatal("usage: bench bare|comparison|profile|memory");
}
