/*
 * Runs random cases under the validation layer, and prints each one that draws a message. No value is judged, so the
 * test layer may keep the commands from the driver, whose compiler would take most of the time.
 * usage: random_usage FIRST_SEED COUNT
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/validate.h"
#include "generators/random_case.h"
#include "runner/gpu/gpu.h"
#include "runner/os.h"

static bool is_silent(struct gpu *gpu, struct test_case *c, uint64_t seed)
{
    struct violation violation;
    struct needs needs;
    struct result result = {0};
    case_reset(c, "random");
    random_fuzz_case(c, seed, &gpu_description(gpu)->profile);
    if (!case_validate(c, &violation))
        fatal("seed %" PRIu64 " gives an invalid case: %s", seed, violation.message);
    needs_derive(c, &needs);
    const bool ran = gpu_run(gpu, c, &needs, READBACK_AUTO, &result) != NULL;
    gpu_report_validation(gpu, c, &result);
    const bool silent = ran && result.verdict == VERDICT_NONE;
    if (!silent && printf("seed %" PRIu64 ": %s\n%s", seed, result.reason, result.details ? result.details : "") < 0)
        fatal("cannot write");
    result_clear(&result);
    return silent;
}

int main(int count, char **arguments)
{
    uint64_t first = 0;
    uint64_t cases = 0;
    struct gpu *gpu = NULL;
    struct text error = {0};
    if (count != 3 || !string_to_number(arguments[1], &first) || !string_to_number(arguments[2], &cases))
        fatal("usage: random_usage FIRST_SEED COUNT");
    os_keep_freed_memory();
    if (gpu_open(&(struct gpu_options){.validate = true}, &gpu, &error) != EXIT_EXPECTED)
        fatal("%s", text_string(&error));
    struct test_case *c = case_create();
    uint64_t silent = 0;
    for (uint64_t seed = first; seed < first + cases; seed++)
        silent += is_silent(gpu, c, seed);
    free(c);
    gpu_close(gpu);
    return printf("%" PRIu64 " of %" PRIu64 " cases drew no message\n", silent, cases) < 0 || silent != cases;
}
