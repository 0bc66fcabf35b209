#include "runner/cli/fuzz.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "common/validate/validate.h"
#include "generators/random/neighbour.h"
#include "generators/random/random_case.h"
#include "runner/cli/common.h"
#include "runner/cli/console.h"
#include "runner/files.h"
#include "runner/os.h"
#include "runner/report/details.h"
#include "runner/report/report.h"
#include "runner/results/bug_folder.h"
#include "runner/results/run_log.h"
#include "runner/triage/examination.h"
#include "runner/triage/known_bugs.h"
#include "runner/workers/schedule.h"

enum { DEFAULT_SECONDS = 60, LOG_SECONDS = 15 };
/* How long after its time is up a search may go on to examine what it has found. */
enum { GRACE_SECONDS = 10 };
/* With known bugs, a failure that has not been examined would turn the search red. */
enum { KNOWN_GRACE_SECONDS = 300 };

enum task { TASK_NONE, TASK_CASE, TASK_REST_OF_CASE, TASK_EXAMINE };

/* What one worker is busy with. */
struct hunt {
    enum task task;
    bool is_counted_timeout;
    struct test_case *c;
    struct examination *examination;
};

struct fuzzer {
    const struct options *options;
    const char *output;
    struct worker_pool *workers;
    struct case_files around;
    uint64_t first_seed;
    uint32_t started;
    struct hunt hunts[MAX_WORKERS]; /* by worker */
    uint32_t counts[VERDICT_COUNT];
    uint32_t crashed_exits;
    struct bugs bugs;
    double start;
    struct text error;
};

/* The same seed may have been found before, and its file edited since. */
static bool would_replace(const char *directory, const char *name, const struct text *contents)
{
    struct text path = {0};
    struct text old = {0};
    text_printf(&path, "%s/%s", directory, name);
    const bool differs = os_exists(path.bytes) && (!files_read(path.bytes, contents->length, &old) ||
                                                   strcmp(text_string(&old), contents->bytes) != 0);
    text_free(&old);
    text_free(&path);
    return differs;
}

static void announce(struct fuzzer *fuzzer, const struct bug *bug)
{
    char name[MAX_NAME + 24];
    struct text text = {0};
    cli_write_failing_case(bug->smallest, &bug->result, fuzzer->workers, &text);
    print_to(name, sizeof name, "%s.vict", bug->smallest->name);
    for (uint32_t copy = 2; would_replace(fuzzer->output, name, &text); copy++)
        print_to(name, sizeof name, "%s-%u.vict", bug->smallest->name, copy);
    files_write(fuzzer->output, name, text.bytes, text.length, &fuzzer->error);
    text_clear(&text);

    struct text command = {0};
    text_printf(&text, "%s/%s", fuzzer->output, name);
    text_append(&command, "vict run ");
    text_append_shell_word(&command, text_string(&text));
    print_rerun_options(&fuzzer->options->workers.tester, &command);
    text_clear(&text);
    text_printf(&text, "%s %s: %s\n", verdict_names[bug->result.verdict], bug->smallest->name, bug->result.reason);
    report_details(&(struct entry){.result = bug->result, .command = command.bytes}, "    ", &text);
    console_write(&text);
    console_flush();
    text_free(&command);
}

static bool has_found_enough(const struct fuzzer *fuzzer)
{
    return fuzzer->options->max_fail && bugs_unknown(&fuzzer->bugs).count >= fuzzer->options->max_fail;
}

static void submit_case(struct fuzzer *fuzzer, uint32_t worker, enum task task)
{
    struct hunt *hunt = &fuzzer->hunts[worker];
    struct text text = {0};
    hunt->task = task;
    case_write(hunt->c, &text);
    workers_set_timeout(fuzzer->workers, worker, fuzzer->options->workers.timeout);
    workers_submit(fuzzer->workers, worker, (struct request){hunt->c->name, text_string(&text)});
    text_free(&text);
}

/* A failure whose examination is cut short is kept as it stands. */
static void finish_hunt(struct fuzzer *fuzzer, struct hunt *hunt)
{
    if (hunt->examination && examination_was_only_slow(hunt->examination)) {
        fuzzer->counts[VERDICT_TIMEOUT] -= hunt->is_counted_timeout;
        fuzzer->counts[VERDICT_PASS] += hunt->is_counted_timeout;
        examination_abandon(hunt->examination);
    } else if (hunt->examination && has_found_enough(fuzzer) && !examination_has_bug(hunt->examination)) {
        examination_abandon(hunt->examination);
    } else if (hunt->examination) {
        const uint32_t index = examination_close(hunt->examination);
        if (index >= fuzzer->bugs.known_count && fuzzer->bugs.items[index].count == 1)
            announce(fuzzer, &fuzzer->bugs.items[index]);
    }
    hunt->examination = NULL;
    hunt->task = TASK_NONE;
}

static void take_result(struct fuzzer *fuzzer, uint32_t worker, struct result *result)
{
    struct hunt *hunt = &fuzzer->hunts[worker];
    struct violation violation;
    struct trial trial;
    fuzzer->counts[result->verdict] += hunt->task == TASK_CASE;
    if (hunt->task != TASK_EXAMINE)
        hunt->is_counted_timeout = hunt->task == TASK_CASE && result->verdict == VERDICT_TIMEOUT;
    if (hunt->task == TASK_EXAMINE) {
        examination_take(hunt->examination, result);
    } else if (!verdict_is_bad(result->verdict)) {
        result_clear(result);
    } else if (bugs_remove_broken_formats(&fuzzer->bugs, hunt->c, result)) {
        result_clear(result);
        if (case_validate(hunt->c, &violation)) {
            submit_case(fuzzer, worker, TASK_REST_OF_CASE);
            return;
        }
    } else {
        hunt->task = TASK_EXAMINE;
        hunt->examination = examination_open(&fuzzer->bugs, hunt->c, result, &workers_device(fuzzer->workers)->profile,
                                             fuzzer->options->workers.timeout);
        result_clear(result);
    }
    if (!hunt->examination || has_found_enough(fuzzer) || !examination_next(hunt->examination, &trial)) {
        finish_hunt(fuzzer, hunt);
        return;
    }
    workers_set_timeout(fuzzer->workers, worker, trial.timeout);
    workers_submit(fuzzer->workers, worker, (struct request){hunt->c->name, trial.text});
}

static double seconds_left(const struct fuzzer *fuzzer)
{
    const struct options *options = fuzzer->options;
    return fuzzer->start +
           (options->seconds > 0 ? options->seconds
            : options->count     ? 1e9
                                 : (double)DEFAULT_SECONDS) -
           os_seconds();
}

/* A case that is running gets its full limit, or a hang in it would go unreported. */
static bool is_overdue(const struct fuzzer *fuzzer)
{
    for (const struct hunt *hunt = fuzzer->hunts; hunt < fuzzer->hunts + MAX_WORKERS; hunt++)
        if (hunt->task == TASK_CASE)
            return false;
    return seconds_left(fuzzer) < -(fuzzer->bugs.known_count ? KNOWN_GRACE_SECONDS : GRACE_SECONDS);
}

static bool wants_more(const struct fuzzer *fuzzer)
{
    const struct options *options = fuzzer->options;
    return (!options->count || fuzzer->started < options->count) && (!fuzzer->started || seconds_left(fuzzer) > 0) &&
           !has_found_enough(fuzzer) && !fuzzer->error.length;
}

static void make_case(const struct fuzzer *fuzzer, uint64_t seed, struct test_case *c)
{
    const struct profile *profile = &workers_device(fuzzer->workers)->profile;
    char name[MAX_NAME + 1];
    print_to(name, sizeof name, "fuzz.%" PRIu64, seed);
    if (fuzzer->around.count) {
        case_file_read(&fuzzer->around.items[seed % fuzzer->around.count], c);
        memcpy(c->name, name, sizeof name);
        random_neighbour(c, seed, profile);
    } else {
        case_reset(c, name);
        random_fuzz_case(c, seed, profile);
    }
}

/* Returns whether any worker is busy. */
static bool start_cases(struct fuzzer *fuzzer)
{
    bool running = false;
    for (uint32_t worker = 0; worker < workers_count(fuzzer->workers); worker++) {
        struct hunt *hunt = &fuzzer->hunts[worker];
        if (hunt->task == TASK_NONE && workers_is_usable(fuzzer->workers, worker) && wants_more(fuzzer)) {
            const uint64_t seed = fuzzer->first_seed + fuzzer->started++;
            hunt->c = hunt->c ? hunt->c : case_create();
            make_case(fuzzer, seed, hunt->c);
            submit_case(fuzzer, worker, TASK_CASE);
        }
        running |= hunt->task != TASK_NONE;
    }
    return running;
}

static void run_cases(struct fuzzer *fuzzer)
{
    enum pool_event event = POOL_RESULT;
    for (double last_line = fuzzer->start;
         event != POOL_INTERRUPTED && event != POOL_BROKEN && start_cases(fuzzer) && !is_overdue(fuzzer);) {
        struct result result = {0};
        uint32_t worker = NONE;
        event = workers_wait(fuzzer->workers, 1, &worker, &result);
        if (event == POOL_RESULT)
            take_result(fuzzer, worker, &result);
        if (os_seconds() - last_line > (double)LOG_SECONDS) {
            last_line = os_seconds();
            console_print("%u cases, %u distinct failures\n", fuzzer->started, bugs_unknown(&fuzzer->bugs).count);
            console_flush();
        }
    }
    for (struct hunt *hunt = fuzzer->hunts; hunt < fuzzer->hunts + MAX_WORKERS; hunt++) {
        finish_hunt(fuzzer, hunt);
        free(hunt->c);
    }
    if (event == POOL_BROKEN)
        text_append(&fuzzer->error, workers_error(fuzzer->workers));
}

/*
 * The reports are written at once, in case the process is killed, and again when they have their programs. Those need a
 * new pool: Ctrl-C is a usual way to end the search, and leaves workers in the middle of their cases.
 */
static void write_bugs(struct fuzzer *fuzzer, const struct catalog *catalog)
{
    const struct device_identity device = workers_device(fuzzer->workers)->identity;
    struct pool_settings settings = fuzzer->options->workers;
    struct bug_context context = {fuzzer->output, &device, &settings};
    const struct bugs bugs = bugs_unknown(&fuzzer->bugs);
    struct bug_name *names = bugs_name(&bugs, bug_folder_last_number(fuzzer->output, true));
    struct text checksums = {0};
    struct text write_error = {0};
    const bool is_written = bug_files_write(&bugs, names, &context, &checksums, &write_error);
    text_append(&fuzzer->error, text_string(&write_error));
    if (!fuzzer->error.length) {
        settings.size = 1;
        fuzzer->crashed_exits += cli_close_workers(fuzzer->workers);
        os_catch_interrupts();
        const bool is_open = workers_open(&settings, catalog, &fuzzer->workers) == EXIT_EXPECTED;
        context.workers = fuzzer->workers;
        if (is_open)
            bug_files_write(&bugs, names, &context, &checksums, &fuzzer->error);
        else
            text_append(&fuzzer->error, workers_error(fuzzer->workers));
    }
    if (is_written)
        cli_print_bugs(&bugs, names, fuzzer->output);
    text_free(&write_error);
    text_free(&checksums);
    free(names);
}

static enum exit_code conclude(const struct fuzzer *fuzzer)
{
    const uint32_t *counts = fuzzer->counts;
    const uint32_t failed =
        counts[VERDICT_FAIL] + counts[VERDICT_CRASH] + counts[VERDICT_TIMEOUT] + counts[VERDICT_ERROR];
    const uint32_t distinct = bugs_unknown(&fuzzer->bugs).count;
    cli_print_known_bugs(&fuzzer->bugs);
    console_print("Took %.1f s; the next seed is %" PRIu64
                  "\n%u passed, %u failed, %u skipped, %u warned, %u distinct\n",
                  os_seconds() - fuzzer->start, fuzzer->first_seed + fuzzer->started, counts[VERDICT_PASS], failed,
                  counts[VERDICT_SKIP], counts[VERDICT_WARN], distinct);
    const bool is_red = fuzzer->bugs.known_count ? distinct > 0 : failed > 0;
    return fuzzer->error.length || counts[VERDICT_ERROR] ? EXIT_ERROR : is_red ? EXIT_UNEXPECTED : EXIT_EXPECTED;
}

enum exit_code command_fuzz(const struct options *options, struct catalog *catalog)
{
    struct fuzzer fuzzer = {.options = options, .output = options->output ? options->output : "vict-fuzz"};
    if (!options->seed || !string_to_number(options->seed, &fuzzer.first_seed))
        fuzzer.first_seed = (uint64_t)time(NULL) * 1000000;
    os_catch_interrupts();
    struct case_files known_files = {0};
    enum exit_code code = case_files_add_all(&known_files, &options->known_bugs, &fuzzer.error) &&
                                  case_files_add_all(&fuzzer.around, &options->selection.patterns, &fuzzer.error)
                              ? cli_open_workers(&options->workers, catalog, &fuzzer.workers)
                              : EXIT_USAGE;
    if (code == EXIT_EXPECTED && options->output && !os_make_directories(options->output))
        code = console_complain(EXIT_ERROR, "cannot write to %s", options->output);
    if (code == EXIT_EXPECTED) {
        struct text device = {0};
        identity_print(&workers_device(fuzzer.workers)->identity, &device);
        console_print("Device: %s\nFuzzing from seed %" PRIu64 "\n", text_string(&device), fuzzer.first_seed);
        console_flush();
        text_free(&device);
        cli_learn_known_bugs(&known_files, fuzzer.workers, options->workers.timeout, &fuzzer.bugs);
        fuzzer.start = os_seconds();
        run_cases(&fuzzer);
        if (bugs_unknown(&fuzzer.bugs).count)
            write_bugs(&fuzzer, catalog);
        code = conclude(&fuzzer);
    }
    if (fuzzer.crashed_exits + cli_close_workers(fuzzer.workers) && code == EXIT_EXPECTED)
        code = EXIT_UNEXPECTED;
    bugs_free(&fuzzer.bugs);
    case_files_free(&known_files);
    case_files_free(&fuzzer.around);
    return console_report(code, &fuzzer.error);
}
