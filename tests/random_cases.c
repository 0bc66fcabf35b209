/*
 * The cases of `vict fuzz` for the device.
 * usage: random_cases write|validate FIRST_SEED COUNT
 *   write      as case files, into the working directory
 *   validate   under the validation layer, printing each that draws a message. No value is judged, so the test layer
 *              may keep the commands from the driver, whose compiler would take most of the time.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "common/validate/validate.h"
#include "generators/random/random_case.h"
#include "runner/files.h"
#include "runner/gpu/gpu.h"
#include "runner/os.h"
#include "runner/report/report.h"

static bool is_silent(struct gpu *gpu, const struct test_case *c)
{
    struct violation violation;
    struct needs needs;
    struct result result = {0};
    if (!case_validate(c, &violation))
        fatal("%s is invalid: %s", c->name, violation.message);
    needs_derive(c, &needs);
    const bool ran = gpu_run(gpu, &(struct gpu_job){.c = c, .needs = &needs}, &result) != NULL;
    gpu_trim(gpu);
    gpu_report_validation(gpu, c, &result);
    const bool silent = ran && result.verdict == VERDICT_NONE;
    if (!silent && printf("%s: %s\n%s", c->name, result.reason, result.details ? result.details : "") < 0)
        fatal("cannot write");
    result_clear(&result);
    return silent;
}

static void write_file(const struct test_case *c)
{
    char name[MAX_NAME + 8];
    struct text text = {0};
    struct text error = {0};
    case_write(c, &text);
    print_to(name, sizeof name, "%s.vict", c->name);
    if (!files_write(".", name, text.bytes, text.length, &error))
        fatal("%s", text_string(&error));
    text_free(&text);
}

int main(int count, char **arguments)
{
    uint64_t first = 0;
    uint64_t cases = 0;
    struct gpu *gpu = NULL;
    struct gpu_news news = {0};
    const bool validates = count > 1 && strcmp(arguments[1], "validate") == 0;
    if (count != 4 || (!validates && strcmp(arguments[1], "write") != 0) || !string_to_number(arguments[2], &first) ||
        !string_to_number(arguments[3], &cases))
        fatal("usage: random_cases write|validate FIRST_SEED COUNT");
    os_keep_freed_memory();
    if (gpu_open(&(struct gpu_options){.validate = validates}, &gpu, &news) != EXIT_EXPECTED)
        fatal("%s", text_string(&news.text));
    struct test_case *c = case_create();
    uint64_t silent = 0;
    for (uint64_t seed = first; seed < first + cases; seed++) {
        char name[MAX_NAME];
        print_to(name, sizeof name, "fuzz.%09" PRIu64, seed);
        case_reset(c, name);
        random_fuzz_case(c, seed, &gpu_description(gpu)->profile);
        if (validates)
            silent += is_silent(gpu, c);
        else
            write_file(c);
    }
    free(c);
    gpu_close(gpu);
    text_free(&news.text);
    return validates &&
           (printf("%" PRIu64 " of %" PRIu64 " cases drew no message\n", silent, cases) < 0 || silent != cases);
}
