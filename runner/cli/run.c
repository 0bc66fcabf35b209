#include "runner/cli/run.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "common/text/case_read.h"
#include "runner/cli/common.h"
#include "runner/cli/console.h"
#include "runner/cli/expectations.h"
#include "runner/cli/progress.h"
#include "runner/os.h"
#include "runner/report/report.h"
#include "runner/report/summary.h"
#include "runner/results/baseline.h"
#include "runner/triage/known_bugs.h"
#include "runner/version.h"
#include "runner/workers/schedule.h"

/* A run this short is a look at single cases, so each gets its line. */
enum { FEW_CASES = 5 };

struct run {
    const struct options *options;
    struct catalog *catalog;
    struct jobs jobs;
    struct worker_pool *workers;
    struct journal journal;
    struct run_log log;
    struct case_files known_files;
    struct text error;
    double start;
    bool lacks_device;
};

static void describe_run(const struct options *options, struct run_header *header)
{
    struct text command = {0};
    const time_t now = time(NULL);
    const struct tm *date = gmtime(&now);
    if (!date || !strftime(header->started, sizeof header->started, "%Y-%m-%d %H:%M:%S UTC", date))
        *header->started = '\0';
    text_append(&command, "vict run");
    for (char *const *at = options->arguments; *at; at++) {
        text_append(&command, " ");
        text_append_shell_word(&command, *at);
    }
    /* Half a command would run other cases. */
    string_copy_printable(header->command, sizeof header->command,
                          command.length < sizeof header->command ? command.bytes : "");
    text_free(&command);
    string_copy_printable(header->baseline, sizeof header->baseline, options->baseline ? options->baseline : "");
    memcpy(header->without, options->workers.tester.gpu.without, sizeof header->without);
}

static void fill_header(struct run *run)
{
    const struct options *options = run->options;
    struct run_header *header = &run->log.header;
    *header = (struct run_header){.device = workers_device(run->workers)->identity,
                                  .readback = options->workers.tester.readback,
                                  .strict = options->workers.tester.strict,
                                  .no_compare = options->workers.tester.no_compare,
                                  .unvalidated = !options->workers.tester.gpu.validate,
                                  .total = run->jobs.total,
                                  .shard = MAX(options->selection.shard, 1),
                                  .shard_count = MAX(options->selection.shard_count, 1),
                                  .selected = run->jobs.count};
    describe_run(options, header);
    print_to(header->suite, sizeof header->suite, "%s", vict_version);
    print_to(header->selection, sizeof header->selection, "%016" PRIx64, run->jobs.fingerprint);
}

static enum exit_code open_journal(struct run *run, enum journal_mode mode)
{
    const enum exit_code code = journal_open(&run->journal, run->options->output, mode, &run->log, &run->error);
    if (code != EXIT_EXPECTED)
        return code;
    if (run->log.damaged_lines)
        console_complain(code, "zeros had damaged %u lines of the journal; the results that were lost run again",
                         run->log.damaged_lines);
    const uint32_t changed = baseline_judge_again(&run->jobs, &run->log);
    if (changed)
        console_print("%u earlier results have another status under this baseline and these flakes\n", changed);
    /* What an earlier budget has left out is due again. */
    const bool had_budget = run->log.header.left_out > 0;
    run->log.header.left_out = 0;
    return (!changed && !had_budget) || journal_rewrite(&run->journal, &run->log) ? EXIT_EXPECTED : EXIT_ERROR;
}

/* Only the device's limits tell whether a copy of a case with the tag `maximum` has been edited. */
static bool select_for_device(struct run *run)
{
    struct jobs jobs;
    struct text warnings = {0};
    bool good = selection_resolve(&run->options->selection, run->catalog, &workers_device(run->workers)->profile, &jobs,
                                  &warnings, &run->error);
    if (good && jobs.fingerprint != run->jobs.fingerprint) {
        const struct jobs earlier = run->jobs;
        run->jobs = jobs;
        jobs = earlier;
        good = expectations_read(run->options, run->catalog, &run->jobs, &run->error);
    }
    jobs_free(&jobs);
    text_free(&warnings);
    return good;
}

static bool check_debugging(struct run *run)
{
    const struct debugging *debugging = &run->options->workers.tester.gpu.debugging;
    uint32_t index = 0;
    if (!debugging->captures && !debugging->break_at)
        return true;
    if (run->jobs.count != 1) {
        text_printf(&run->error, "--capture and --break-at take one case, and %u are selected", run->jobs.count);
        return false;
    }
    struct test_case *c = case_create();
    if (run->jobs.items->text)
        case_read_string(run->jobs.items->text, c, &run->error);
    else if (name_map_find(&run->catalog->by_name, run->jobs.items->name, &index))
        catalog_build(run->catalog, index, profile_generic(), c);
    if (!c->pipeline_count)
        text_printf(&run->error, "%s only asks the device a question, and records no command", c->name);
    else if (debugging->break_at > c->step_count)
        text_printf(&run->error, "--break-at %u: %s has %u steps", debugging->break_at, c->name, c->step_count);
    else if (debugging->break_at && (step_submits(&c->steps[debugging->break_at - 1])))
        text_printf(&run->error, "--break-at %u: that step is not recorded; set a breakpoint on vkQueueSubmit",
                    debugging->break_at);
    free(c);
    return !run->error.length;
}

static enum exit_code prepare(struct run *run)
{
    const struct options *options = run->options;
    const enum journal_mode mode = options->resume      ? JOURNAL_RESUME
                                   : options->overwrite ? JOURNAL_OVERWRITE
                                                        : JOURNAL_NEW;
    if (!cli_select(options, run->catalog, &run->jobs) ||
        !expectations_read(options, run->catalog, &run->jobs, &run->error) || !check_debugging(run) ||
        !case_files_add_all(&run->known_files, &options->known_bugs, &run->error))
        return EXIT_USAGE;
    if (mode != JOURNAL_NEW && !cli_check_inputs(options, &run->jobs, &run->error))
        return EXIT_USAGE;
    enum exit_code code = options->output ? journal_check(options->output, mode, &run->error) : EXIT_EXPECTED;
    if (code != EXIT_EXPECTED)
        return code;
    struct pool_settings settings = options->workers;
    settings.size = MIN(settings.size, run->jobs.count);
    os_catch_interrupts();
    code = cli_open_workers(&settings, run->catalog, &run->workers);
    run->lacks_device = code != EXIT_EXPECTED;
    if (run->lacks_device)
        return code;
    if (run->jobs.depend_on_device && !select_for_device(run))
        return EXIT_USAGE;
    fill_header(run);
    struct text line = {0};
    identity_print(&run->log.header.device, &line);
    console_print("Device: %s, Vulkan %s\n", text_string(&line), run->log.header.device.api_version);
    text_free(&line);
    if (!expectations_read_shipped(options, run->catalog, &run->log.header.device, &run->jobs, &run->error))
        return EXIT_ERROR;
    return options->output ? open_journal(run, mode) : EXIT_EXPECTED;
}

static void excuse(struct entry *entry, const struct bug *bug)
{
    struct text line = {0};
    text_printf(&line, "known bug: %s", bug->path);
    entry->status = STATUS_EXPECTED_FAIL;
    if (!entry->result.details || !strstr(entry->result.details, line.bytes))
        result_add_details(&entry->result, line.bytes);
    text_free(&line);
}

/* The failures were held back as they came, and those that remain unexpected are printed now. */
static bool charge_to_known_bugs(struct run *run, struct progress *progress)
{
    struct examiner examiner = {&run->log, run->options->workers.timeout, cli_show_examiner, run->workers};
    examiner_collect(&examiner);
    console_print("Holding %u failure%s against the known bugs\n", examiner.count, examiner.count == 1 ? "" : "s");
    cli_learn_known_bugs(&run->known_files, run->workers, examiner.timeout, examiner.count ? &examiner.bugs : NULL);
    if (examiner.bugs.known_count)
        examiner_run(&examiner);
    for (const struct failure *failure = examiner.failures; failure < examiner.failures + examiner.count; failure++)
        if (failure->bug < examiner.bugs.known_count)
            excuse(failure->entry, &examiner.bugs.items[failure->bug]);
    progress_print_held(progress, &run->log);
    cli_print_known_bugs(&examiner.bugs);
    text_append(&run->error, text_string(&examiner.error));
    examiner_free(&examiner);
    return !run->error.length;
}

static enum schedule_end run_cases(struct run *run)
{
    const struct options *options = run->options;
    struct progress progress = progress_start(run->jobs.count, run->log.count, options->budget,
                                              options->verbose || run->jobs.count <= FEW_CASES);
    struct schedule schedule = {.catalog = run->catalog,
                                .jobs = &run->jobs,
                                .workers = run->workers,
                                .journal = &run->journal,
                                .log = &run->log,
                                .settings = &options->workers.tester,
                                .timeout = options->workers.timeout,
                                .retry = !options->no_retry && !options->workers.in_process,
                                .max_fail = options->max_fail,
                                .budget = options->budget,
                                .progress = progress_update,
                                .user = &progress};
    progress.holds_failures = run->known_files.count > 0;
    schedule.shuffle = options->shuffle && string_to_number(options->shuffle, &schedule.seed);
    const uint32_t left = run->jobs.count - MIN(run->log.count, run->jobs.count);
    console_print("Running %u case%s", left, left == 1 ? "" : "s");
    if (options->budget > 0)
        console_print(", or as many as %g s allow", options->budget);
    if (options->resume)
        console_print(", with %u done before", run->log.count);
    console_print("\n");
    console_flush();
    const enum schedule_end end = schedule_run(&schedule);
    progress_finish(&progress);
    if (end == SCHEDULE_OUT_OF_TIME) {
        run->log.header.left_out = run->jobs.count - run->log.count;
        if (options->output && !journal_rewrite(&run->journal, &run->log))
            return SCHEDULE_BROKEN;
    }
    if (end == SCHEDULE_BROKEN && !run->journal.failed)
        text_append(&run->error, workers_error(run->workers));
    return schedule_is_finished(end) && progress.holds_failures && !charge_to_known_bugs(run, &progress)
               ? SCHEDULE_BROKEN
               : end;
}

static bool has_flake(const struct run_log *log)
{
    for (uint32_t i = 0; i < log->count; i++)
        if (log->entries[i].status == STATUS_FLAKE)
            return true;
    return false;
}

static enum exit_code conclude(struct run *run, enum schedule_end end)
{
    const struct options *options = run->options;
    const bool is_finished = schedule_is_finished(end);
    const bool flaked = workers_had_unexplained_reset(run->workers) || has_flake(&run->log);
    const uint32_t crashed_exits = cli_close_workers(run->workers);
    run->workers = NULL;
    run->log.header.crashed_exits += crashed_exits;
    run->log.header.seconds += os_seconds() - run->start;
    if ((is_finished || crashed_exits) && options->output && !run->journal.failed)
        journal_rewrite(&run->journal, &run->log);
    run_log_sort(&run->log);
    const bool journal_failed = run->journal.failed;
    console_report(EXIT_ERROR, &run->error);
    const bool written =
        options->output && !journal_failed && report_write_all(&run->log, options->output, &run->error);
    console_report(EXIT_ERROR, &run->error);
    const bool closed = journal_close(&run->journal, is_finished);
    console_report(EXIT_ERROR, &run->error);

    struct text out = {0};
    summary_findings(&run->log, console_has_color(), &out);
    if (end == SCHEDULE_OUT_OF_TIME && options->output)
        text_append(&out, "The budget is spent; the same command with --resume goes on with the next best cases\n");
    if (!is_finished)
        text_printf(&out, "Stopped %s%s\n",
                    end == SCHEDULE_MAX_FAIL      ? "by --max-fail"
                    : end == SCHEDULE_INTERRUPTED ? "by an interrupt"
                                                  : "by an error",
                    options->output ? "; the same command with --resume finishes the run" : "");
    text_printf(&out, "Took %.1f s", os_seconds() - run->start);
    if (written) {
        text_append(&out, "; the report is ");
        text_append_printable(&out, options->output, false);
        text_append(&out, "/report.html");
    }
    text_append(&out, "\n");
    if (summary_tested_nothing(&run->log))
        console_complain(EXIT_EXPECTED, "warning: every case was skipped, so this run says nothing about the driver");
    summary_totals(&run->log, &out);
    console_write(&out);
    if (end == SCHEDULE_BROKEN || end == SCHEDULE_INTERRUPTED || !closed || (options->output && !written))
        return EXIT_ERROR;
    const enum exit_code code = run_log_exit_code(&run->log);
    return code == EXIT_EXPECTED && options->fail_on_flake && flaked ? EXIT_UNEXPECTED : code;
}

/* A commit whose driver cannot be tested says nothing, and a wrong command would be wrong for every commit. */
static enum exit_code code_for_bisect(const struct run *run, enum exit_code code)
{
    if (os_interrupted() || (code == EXIT_USAGE && !run->lacks_device))
        return EXIT_STOP_BISECTING;
    return code == EXIT_ERROR || run->lacks_device || summary_tested_nothing(&run->log) ? EXIT_UNTESTABLE : code;
}

enum exit_code command_run(const struct options *options, struct catalog *catalog)
{
    struct run run = {.options = options, .catalog = catalog, .start = os_seconds()};
    enum exit_code code = prepare(&run);
    if (code == EXIT_EXPECTED)
        code = conclude(&run, run_cases(&run));
    code = options->bisect ? code_for_bisect(&run, code) : code;
    case_files_free(&run.known_files);
    cli_close_workers(run.workers);
    journal_close(&run.journal, false);
    run_log_free(&run.log);
    jobs_free(&run.jobs);
    return console_report(code, &run.error);
}
