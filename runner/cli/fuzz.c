#include "runner/cli/fuzz.h"

#include <inttypes.h>
#include <stdlib.h>
#include <time.h>

#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "common/validate/validate.h"
#include "generators/random/random_case.h"
#include "runner/cli/common.h"
#include "runner/cli/console.h"
#include "runner/harness/run_log.h"
#include "runner/harness/schedule.h"
#include "runner/os.h"
#include "runner/report/details.h"
#include "runner/report/report.h"
#include "runner/triage/examination.h"

enum { DEFAULT_SECONDS = 60, LOG_SECONDS = 15 };

enum task { TASK_NONE, TASK_CASE, TASK_REST_OF_CASE, TASK_EXAMINE };

/* What one worker is busy with. */
struct hunt {
    enum task task;
    struct test_case *c;
    struct examination *examination;
};

struct fuzzer {
    const struct options *options;
    const char *output;
    struct crew *crew;
    uint64_t first_seed;
    uint32_t started;
    struct hunt hunts[MAX_WORKERS]; /* by seat */
    uint32_t counts[VERDICT_COUNT];
    struct bugs bugs;
    double start;
    struct text error;
};

static void announce(struct fuzzer *fuzzer, const struct bug *bug)
{
    char name[MAX_NAME + 8];
    struct text text = {0};
    print_to(name, sizeof name, "%s.vict", bug->smallest->name);
    cli_write_failing_case(bug->smallest, &bug->result, fuzzer->crew, &text);
    report_write_file(fuzzer->output, name, text.bytes, text.length, &fuzzer->error);
    text_clear(&text);

    struct text command = {0};
    text_printf(&text, "%s/%s", fuzzer->output, name);
    text_append(&command, "vict run ");
    text_append_shell_word(&command, text_string(&text));
    print_rerun_options(&fuzzer->options->crew.tester, &command);
    text_clear(&text);
    text_printf(&text, "%s %s: %s\n", verdict_names[bug->result.verdict], bug->smallest->name, bug->result.reason);
    report_details(&(struct entry){.result = bug->result, .command = command.bytes}, "    ", &text);
    console_write(&text);
    console_flush();
    text_free(&command);
}

static bool has_found_enough(const struct fuzzer *fuzzer)
{
    return fuzzer->options->max_fail && fuzzer->bugs.count >= fuzzer->options->max_fail;
}

static void submit_case(struct fuzzer *fuzzer, uint32_t seat, enum task task)
{
    struct hunt *hunt = &fuzzer->hunts[seat];
    struct text text = {0};
    hunt->task = task;
    case_write(hunt->c, &text);
    crew_set_timeout(fuzzer->crew, seat, fuzzer->options->crew.timeout);
    crew_submit(fuzzer->crew, seat, (struct request){hunt->c->name, text_string(&text)});
    text_free(&text);
}

/* A failure whose examination is cut short is kept as it stands. */
static void finish_hunt(struct fuzzer *fuzzer, struct hunt *hunt)
{
    if (hunt->examination && has_found_enough(fuzzer) && !examination_has_bug(hunt->examination)) {
        examination_abandon(hunt->examination);
    } else if (hunt->examination) {
        const uint32_t index = examination_close(hunt->examination);
        if (fuzzer->bugs.items[index].count == 1)
            announce(fuzzer, &fuzzer->bugs.items[index]);
    }
    hunt->examination = NULL;
    hunt->task = TASK_NONE;
}

static void take_result(struct fuzzer *fuzzer, uint32_t seat, struct result *result)
{
    struct hunt *hunt = &fuzzer->hunts[seat];
    struct violation violation;
    struct trial trial;
    fuzzer->counts[result->verdict] += hunt->task == TASK_CASE;
    if (hunt->task == TASK_EXAMINE) {
        examination_take(hunt->examination, result);
    } else if (!verdict_is_bad(result->verdict)) {
        result_clear(result);
    } else if (bugs_remove_broken_formats(&fuzzer->bugs, hunt->c, result)) {
        result_clear(result);
        if (case_validate(hunt->c, &violation)) {
            submit_case(fuzzer, seat, TASK_REST_OF_CASE);
            return;
        }
    } else {
        hunt->task = TASK_EXAMINE;
        hunt->examination = examination_open(&fuzzer->bugs, hunt->c, result, &crew_device(fuzzer->crew)->profile,
                                             fuzzer->options->crew.timeout);
        result_clear(result);
    }
    if (!hunt->examination || has_found_enough(fuzzer) || !examination_next(hunt->examination, &trial)) {
        finish_hunt(fuzzer, hunt);
        return;
    }
    crew_set_timeout(fuzzer->crew, seat, trial.timeout);
    crew_submit(fuzzer->crew, seat, (struct request){hunt->c->name, trial.text});
}

static bool wants_more(const struct fuzzer *fuzzer)
{
    const struct options *options = fuzzer->options;
    const double seconds = options->seconds > 0 ? options->seconds : options->count ? 1e9 : DEFAULT_SECONDS;
    return (!options->count || fuzzer->started < options->count) &&
           (!fuzzer->started || os_seconds() - fuzzer->start < seconds) && !has_found_enough(fuzzer) &&
           !fuzzer->error.length;
}

/* Returns whether any worker is busy. */
static bool start_cases(struct fuzzer *fuzzer)
{
    bool running = false;
    for (uint32_t seat = 0; seat < crew_size(fuzzer->crew); seat++) {
        struct hunt *hunt = &fuzzer->hunts[seat];
        if (hunt->task == TASK_NONE && crew_seat_is_open(fuzzer->crew, seat) && wants_more(fuzzer)) {
            char name[MAX_NAME + 1];
            const uint64_t seed = fuzzer->first_seed + fuzzer->started++;
            print_to(name, sizeof name, "fuzz.%" PRIu64, seed);
            hunt->c = hunt->c ? hunt->c : case_create();
            case_reset(hunt->c, name);
            random_fuzz_case(hunt->c, seed, &crew_device(fuzzer->crew)->profile);
            submit_case(fuzzer, seat, TASK_CASE);
        }
        running |= hunt->task != TASK_NONE;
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
        if (event == CREW_RESULT)
            take_result(fuzzer, seat, &result);
        if (os_seconds() - last_line > LOG_SECONDS) {
            last_line = os_seconds();
            console_print("%u cases, %u distinct failures\n", fuzzer->started, fuzzer->bugs.count);
            console_flush();
        }
    }
    for (struct hunt *hunt = fuzzer->hunts; hunt < fuzzer->hunts + MAX_WORKERS; hunt++) {
        finish_hunt(fuzzer, hunt);
        free(hunt->c);
    }
    if (event == CREW_BROKEN)
        text_append(&fuzzer->error, crew_error(fuzzer->crew));
}

/* Ctrl-C is a usual way to end the search, and leaves workers in the middle of their cases. */
static void write_bugs(struct fuzzer *fuzzer, const struct catalog *catalog)
{
    struct crew_settings settings = fuzzer->options->crew;
    settings.size = 1;
    cli_close_crew(fuzzer->crew);
    os_catch_interrupts();
    if (crew_open(&settings, catalog, &fuzzer->crew) != EXIT_EXPECTED) {
        text_append(&fuzzer->error, crew_error(fuzzer->crew));
        return;
    }
    struct bug_name *names = bugs_name(&fuzzer->bugs, fuzzer->output);
    if (bug_files_write(&fuzzer->bugs, names, fuzzer->crew, &settings, fuzzer->output, &fuzzer->error))
        cli_print_bugs(&fuzzer->bugs, names, fuzzer->output);
    free(names);
}

static enum exit_code conclude(const struct fuzzer *fuzzer)
{
    const uint32_t *counts = fuzzer->counts;
    const uint32_t failed =
        counts[VERDICT_FAIL] + counts[VERDICT_CRASH] + counts[VERDICT_TIMEOUT] + counts[VERDICT_ERROR];
    console_print("Took %.1f s; the next seed is %" PRIu64
                  "\n%u passed, %u failed, %u skipped, %u warned, %u distinct\n",
                  os_seconds() - fuzzer->start, fuzzer->first_seed + fuzzer->started, counts[VERDICT_PASS], failed,
                  counts[VERDICT_SKIP], counts[VERDICT_WARN], fuzzer->bugs.count);
    return fuzzer->error.length || counts[VERDICT_ERROR] ? EXIT_ERROR : failed ? EXIT_UNEXPECTED : EXIT_EXPECTED;
}

enum exit_code command_fuzz(const struct options *options, struct catalog *catalog)
{
    struct fuzzer fuzzer = {.options = options, .output = options->output ? options->output : "vict-fuzz"};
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
        if (fuzzer.bugs.count && !fuzzer.error.length)
            write_bugs(&fuzzer, catalog);
        code = conclude(&fuzzer);
    }
    cli_close_crew(fuzzer.crew);
    bugs_free(&fuzzer.bugs);
    return console_report(code, &fuzzer.error);
}
