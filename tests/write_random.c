/*
 * Writes the cases of `vict fuzz` for the device as case files, into the working directory.
 * usage: write_random FIRST_SEED COUNT
 */
#include <inttypes.h>
#include <stdlib.h>

#include "common/case_text.h"
#include "generators/random_case.h"
#include "runner/gpu/gpu.h"
#include "runner/report/report.h"

int main(int count, char **arguments)
{
    uint64_t first = 0;
    uint64_t cases = 0;
    struct gpu *gpu = NULL;
    struct text error = {0};
    if (count != 3 || !string_to_number(arguments[1], &first) || !string_to_number(arguments[2], &cases))
        fatal("usage: write_random FIRST_SEED COUNT");
    if (gpu_open(&(struct gpu_options){0}, &gpu, &error) != EXIT_EXPECTED)
        fatal("%s", text_string(&error));
    struct test_case *c = case_create();
    for (uint64_t seed = first; seed < first + cases; seed++) {
        char name[MAX_NAME];
        struct text text = {0};
        print_to(name, sizeof name, "fuzz.%09" PRIu64, seed);
        case_reset(c, name);
        random_fuzz_case(c, seed, &gpu_description(gpu)->profile);
        case_write(c, &text);
        print_to(name, sizeof name, "%s.vict", c->name);
        if (!report_write_file(".", name, text.bytes, text.length, &error))
            fatal("%s", text_string(&error));
        text_free(&text);
    }
    free(c);
    gpu_close(gpu);
    return 0;
}
