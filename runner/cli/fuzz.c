/* vict fuzz */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "common/case_text.h"
#include "common/hash.h"
#include "generators/random_case.h"
#include "runner/cli/cli.h"
#include "runner/harness/run_log.h"
#include "runner/harness/schedule.h"
#include "runner/harness/shrink.h"
#include "runner/os.h"
#include "runner/report/report.h"

enum { DEFAULT_SECONDS = 60, LOG_SECONDS = 15 };

/* Failures that shrink to the same thing. */
struct discovery {
    uint64_t signature;
    char *path;
    char format[64]; /* if shrinking could not do without one optional format */
    char title[128];
    uint32_t count;
};

struct fuzzer {
    const struct options *options;
    const char *output;
    struct crew *crew;
    struct test_case *c;
    uint64_t first_seed;
    uint32_t started;
    uint64_t seeds[MAX_WORKERS]; /* by seat */
    bool busy[MAX_WORKERS];
    uint32_t counts[VERDICT_COUNT];
    uint32_t discovery_count;
    struct discovery *discoveries;
    double start;
    struct text error;
};

static void build_case(struct fuzzer *fuzzer, uint64_t seed)
{
    char name[MAX_NAME + 1];
    print_to(name, sizeof name, "fuzz.%" PRIu64, seed);
    case_reset(fuzzer->c, name);
    random_case(fuzzer->c, seed, &crew_device(fuzzer->crew)->profile, ANY_PATH);
}

/* Of a line of a case file, without its comment or the value of any number but 0. */
static uint64_t hash_shape(const char *line)
{
    uint64_t hash = 0;
    for (const char *at = line; *at != '\n' && *at != '#';) {
        const size_t digits = at > line && strchr("=, -", at[-1]) ? strspn(at, "0123456789") : 0;
        hash = hash_pair(hash, digits && *at != '0' ? 'N' : (uint8_t)*at);
        at += MAX(digits, 1);
    }
    return hash;
}

/* The same for failures whose cases differ only in name, data, the size of numbers and the order of lines. */
static uint64_t make_signature(const struct test_case *c, const struct result *result)
{
    struct text text = {0};
    uint64_t signature = hash_pair(result->verdict, hash_string(*result->rule ? result->rule : result->kind));
    case_write(c, &text);
    for (const char *line = text_string(&text); *line; line += strcspn(line, "\n") + 1)
        if (!string_starts_with(line, "name") && !string_starts_with(line, "buffer") &&
            !string_starts_with(line, "  fill") && !string_starts_with(line, "  values"))
            signature += hash_shape(line);
    text_free(&text);
    return signature;
}

static struct discovery *find_by_format(const struct fuzzer *fuzzer, const struct result *result)
{
    for (uint32_t i = 0; *result->format && i < fuzzer->discovery_count; i++)
        if (strcmp(fuzzer->discoveries[i].format, result->format) == 0)
            return &fuzzer->discoveries[i];
    return NULL;
}

static bool is_one_plain_draw(const struct test_case *c)
{
    return c->step_count <= 3 && !c->enabled && c->layout_count == 1 && c->layouts[0].attribute_count == 1 &&
           !format_is_mandatory(c->layouts[0].attributes[0].format);
}

static void announce(struct fuzzer *fuzzer, struct discovery *discovery, const struct result *result)
{
    char name[MAX_NAME + 8];
    struct text text = {0};
    print_to(name, sizeof name, "%s.vict", fuzzer->c->name);
    cli_write_failing_case(fuzzer->c, result, fuzzer->crew, &text);
    report_write_file(fuzzer->output, name, text.bytes, text.length, &fuzzer->error);
    text_clear(&text);
    text_printf(&text, "%s/%s", fuzzer->output, name);
    discovery->path = text_take(&text);
    print_to(discovery->title, sizeof discovery->title, "%s%s%s", result->kind, *result->format ? ", " : "",
             result->format);
    if (is_one_plain_draw(fuzzer->c))
        print_to(discovery->format, sizeof discovery->format, "%s", result->format);

    struct text command = {0};
    text_append(&command, "vict run ");
    text_append_shell_word(&command, discovery->path);
    print_rerun_options(&fuzzer->options->crew.tester, &command);
    text_printf(&text, "%s %s: %s\n", verdict_names[result->verdict], fuzzer->c->name, result->reason);
    report_details(&(struct entry){.result = *result, .command = command.bytes}, "    ", &text);
    console_write(&text);
    console_flush();
    text_free(&command);
}

static enum crew_event take_failure(struct fuzzer *fuzzer, uint32_t seat, struct result *result)
{
    /* A format that fails in the plainest draw fails in every other, and shrinking each of those would take the run. */
    struct discovery *discovery = find_by_format(fuzzer, result);
    enum crew_event event = CREW_RESULT;
    if (!discovery) {
        build_case(fuzzer, fuzzer->seeds[seat]);
        event = shrink(fuzzer->crew, seat, fuzzer->options->crew.timeout, fuzzer->c, result);
        const uint64_t signature = make_signature(fuzzer->c, result);
        discovery = find_by_format(fuzzer, result);
        for (uint32_t i = 0; !discovery && i < fuzzer->discovery_count; i++)
            discovery = fuzzer->discoveries[i].signature == signature ? &fuzzer->discoveries[i] : NULL;
        if (!discovery) {
            fuzzer->discoveries = grow(fuzzer->discoveries, fuzzer->discovery_count, sizeof *discovery);
            discovery = &fuzzer->discoveries[fuzzer->discovery_count++];
            *discovery = (struct discovery){.signature = signature};
            announce(fuzzer, discovery, result);
        }
    }
    discovery->count++;
    return event;
}

static bool wants_more(const struct fuzzer *fuzzer)
{
    const struct options *options = fuzzer->options;
    const double seconds = options->seconds > 0 ? options->seconds : options->count ? 1e9 : DEFAULT_SECONDS;
    return (!options->count || fuzzer->started < options->count) &&
           (!fuzzer->started || os_seconds() - fuzzer->start < seconds) &&
           (!options->max_fail || fuzzer->discovery_count < options->max_fail) && !fuzzer->error.length;
}

/* Returns whether any case is running. */
static bool start_cases(struct fuzzer *fuzzer)
{
    bool running = false;
    for (uint32_t seat = 0; seat < crew_size(fuzzer->crew); seat++) {
        if (!fuzzer->busy[seat] && wants_more(fuzzer)) {
            struct text text = {0};
            fuzzer->seeds[seat] = fuzzer->first_seed + fuzzer->started++;
            build_case(fuzzer, fuzzer->seeds[seat]);
            case_write(fuzzer->c, &text);
            crew_submit(fuzzer->crew, seat, (struct request){fuzzer->c->name, text_string(&text)});
            text_free(&text);
            fuzzer->busy[seat] = true;
        }
        running |= fuzzer->busy[seat];
    }
    return running;
}

static void run_cases(struct fuzzer *fuzzer)
{
    enum crew_event event = CREW_RESULT;
    for (double last_line = fuzzer->start; event != CREW_INTERRUPTED && event != CREW_BROKEN && start_cases(fuzzer);) {
        struct result result = {0};
        uint32_t seat = NONE;
        event = crew_wait(fuzzer->crew, 1, &seat, &result);
        if (event == CREW_RESULT) {
            const bool full = fuzzer->options->max_fail && fuzzer->discovery_count >= fuzzer->options->max_fail;
            fuzzer->busy[seat] = false;
            fuzzer->counts[result.verdict]++;
            if (verdict_is_bad(result.verdict) && !full)
                event = take_failure(fuzzer, seat, &result);
        }
        result_clear(&result);
        if (os_seconds() - last_line > LOG_SECONDS) {
            last_line = os_seconds();
            console_print("%u cases, %u distinct failures\n", fuzzer->started, fuzzer->discovery_count);
            console_flush();
        }
    }
    if (event == CREW_BROKEN)
        text_append(&fuzzer->error, crew_error(fuzzer->crew));
}

static enum exit_code conclude(const struct fuzzer *fuzzer)
{
    const uint32_t *counts = fuzzer->counts;
    const uint32_t failed =
        counts[VERDICT_FAIL] + counts[VERDICT_CRASH] + counts[VERDICT_TIMEOUT] + counts[VERDICT_ERROR];
    for (const struct discovery *found = fuzzer->discoveries; found < fuzzer->discoveries + fuzzer->discovery_count;
         found++)
        console_print("%s  %u time%s: %s: %s\n", found == fuzzer->discoveries ? "Findings:\n" : "", found->count,
                      found->count == 1 ? "" : "s", found->title, found->path);
    console_print("Took %.1f s; the next seed is %" PRIu64
                  "\n%u passed, %u failed, %u skipped, %u warned, %u distinct\n",
                  os_seconds() - fuzzer->start, fuzzer->first_seed + fuzzer->started, counts[VERDICT_PASS], failed,
                  counts[VERDICT_SKIP], counts[VERDICT_WARN], fuzzer->discovery_count);
    return fuzzer->error.length || counts[VERDICT_ERROR] ? EXIT_ERROR : failed ? EXIT_UNEXPECTED : EXIT_EXPECTED;
}

enum exit_code command_fuzz(const struct options *options, struct catalog *catalog)
{
    struct fuzzer fuzzer = {
        .options = options, .output = options->output ? options->output : "vict-fuzz", .c = case_create()};
    if (!options->seed || !string_to_number(options->seed, &fuzzer.first_seed))
        fuzzer.first_seed = (uint64_t)time(NULL) * 1000000;
    os_catch_interrupts();
    enum exit_code code = cli_open_crew(&options->crew, catalog, &fuzzer.crew);
    if (code == EXIT_EXPECTED && options->output && !os_make_directories(options->output))
        code = console_complain(EXIT_ERROR, "cannot write to %s", options->output);
    if (code == EXIT_EXPECTED) {
        struct text device = {0};
        identity_print(&crew_device(fuzzer.crew)->identity, &device);
        console_print("Device: %s\nFuzzing from seed %" PRIu64 "\n", text_string(&device), fuzzer.first_seed);
        console_flush();
        text_free(&device);
        fuzzer.start = os_seconds();
        run_cases(&fuzzer);
        code = conclude(&fuzzer);
    }
    cli_close_crew(fuzzer.crew);
    for (uint32_t i = 0; i < fuzzer.discovery_count; i++)
        free(fuzzer.discoveries[i].path);
    free(fuzzer.discoveries);
    free(fuzzer.c);
    return console_report(code, &fuzzer.error);
}
