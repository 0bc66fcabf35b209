#include "tests/bench/bench.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*measure)(void);
    } measurements[] = {{"bare", bench_bare_loop},
                        {"comparison", bench_comparison},
                        {"profile", bench_profile},
                        {"peak", bench_peak},
                        {"memory", bench_memory}};
    for (uint32_t i = 0; argc == 2 && i < COUNT_OF(measurements); i++) {
        if (strcmp(argv[1], measurements[i].name) == 0) {
            measurements[i].measure();
            return EXIT_EXPECTED;
        }
    }
    fatal("usage: bench bare|comparison|profile|peak|memory");
}
