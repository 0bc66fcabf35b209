#include "runner/cli/triage.h"

#include <stdlib.h>
#include <string.h>

#include "common/text/case_read.h"
#include "runner/cli/common.h"
#include "runner/cli/console.h"
#include "runner/files.h"
#include "runner/os.h"
#include "runner/report/report.h"
#include "runner/results/bug_list.h"
#include "runner/triage/bug_files.h"
#include "runner/triage/examination.h"
#include "runner/triage/history.h"

enum { LOG_SECONDS = 15 };

struct failure {
    const struct entry *entry;
    size_t size;
    uint32_t bug;
};

struct triage {
    const char *directory;
    struct pool_settings settings;
    struct worker_pool *workers;
    struct run_log log;
    uint32_t count;
    struct failure *failures;
    uint32_t left_out; /* unexpected results that are no failure of the driver */
    uint32_t started;
    uint32_t slow; /* timeouts that passed with a longer limit */
    struct bugs bugs;
    /* By worker. */
    struct examination *examinations[MAX_WORKERS];
    struct failure *examined[MAX_WORKERS];
    struct text error;
};

static int by_size(const void *a, const void *b)
{
    const struct failure *first = a;
    const struct failure *second = b;
    return first->size != second->size ? (first->size > second->size) - (first->size < second->size)
                                       : strcmp(first->entry->name, second->entry->name);
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const struct failure *)a)->entry->name, ((const struct failure *)b)->entry->name);
}

/* Bugs are learnt from the plainest cases, which shrink soonest and seldom hold two. */
static void collect_failures(struct triage *triage)
{
    triage->failures = allocate(triage->log.count, sizeof *triage->failures);
    for (const struct entry *entry = triage->log.entries; entry < triage->log.entries + triage->log.count; entry++) {
        const bool is_failure =
            verdict_is_bad(entry->result.verdict) && entry->result.verdict != VERDICT_ERROR && entry->case_text;
        if (status_is_unexpected(entry->status) && is_failure)
            triage->failures[triage->count++] =
                (struct failure){entry, entry->history.count ? entry->history.count : strlen(entry->case_text), NONE};
        else
            triage->left_out += status_is_unexpected(entry->status);
    }
    qsort(triage->failures, triage->count, sizeof *triage->failures, by_size);
}

static void start_failure(struct triage *triage, uint32_t worker)
{
    struct failure *failure = &triage->failures[triage->started++];
    struct test_case *c = case_create();
    if (failure->bug == NONE && case_read_string(failure->entry->case_text, c, &triage->error)) {
        triage->examined[worker] = failure;
        triage->examinations[worker] =
            examination_open(&triage->bugs, c, &failure->entry->result, &workers_device(triage->workers)->profile,
                             triage->settings.timeout);
    }
    free(c);
}

/* Gives the worker its next trial, if there is any. */
static void keep_busy(struct triage *triage, uint32_t worker)
{
    struct examination **examination = &triage->examinations[worker];
    struct trial trial;
    while (!*examination || !examination_next(*examination, &trial)) {
        if (*examination && examination_was_only_slow(*examination)) {
            examination_abandon(*examination);
            triage->slow++;
        } else if (*examination) {
            triage->examined[worker]->bug = examination_close(*examination);
        }
        *examination = NULL;
        if (triage->started == triage->count || triage->error.length || !workers_is_usable(triage->workers, worker))
            return;
        start_failure(triage, worker);
    }
    workers_set_timeout(triage->workers, worker, trial.timeout);
    workers_submit(triage->workers, worker, (struct request){triage->examined[worker]->entry->name, trial.text});
}

static bool is_busy(const struct triage *triage)
{
    for (uint32_t worker = 0; worker < workers_count(triage->workers); worker++)
        if (triage->examinations[worker])
            return true;
    return false;
}

/* The shortest history comes first. A failure that does not come again is left for the usual examination. */
static void examine_histories(struct triage *triage)
{
    struct failure *end = triage->failures + triage->count;
    workers_set_timeout(triage->workers, 0, HANG_CONFIRMATION_FACTOR * triage->settings.timeout);
    for (struct failure *failure = triage->failures; failure < end && !os_interrupted(); failure++) {
        if (!failure->entry->history.count || failure->bug != NONE)
            continue;
        failure->bug = history_examine(triage->workers, failure->entry, &triage->bugs);
        for (struct failure *other = failure + 1; failure->bug != NONE && other < end && !os_interrupted(); other++) {
            struct bug *bug = &triage->bugs.items[failure->bug];
            if (other->entry->history.count && other->bug == NONE &&
                history_explains(triage->workers, bug, other->entry)) {
                other->bug = failure->bug;
                bug->count++;
            }
        }
        workers_replace(triage->workers, 0);
    }
}

static void examine_all(struct triage *triage)
{
    enum pool_event event = POOL_RESULT;
    examine_histories(triage);
    for (uint32_t worker = 0; worker < workers_count(triage->workers); worker++)
        keep_busy(triage, worker);
    for (double last_line = os_seconds(); event != POOL_INTERRUPTED && event != POOL_BROKEN && is_busy(triage);) {
        struct result result = {0};
        uint32_t worker = NONE;
        event = workers_wait(triage->workers, 1, &worker, &result);
        if (event == POOL_RESULT) {
            examination_take(triage->examinations[worker], &result);
            keep_busy(triage, worker);
        }
        if (os_seconds() - last_line > LOG_SECONDS) {
            last_line = os_seconds();
            console_print("%u of %u failures, %u bugs\n", triage->started, triage->count, triage->bugs.count);
            console_flush();
        }
    }
    for (uint32_t worker = 0; worker < workers_count(triage->workers); worker++)
        if (triage->examinations[worker])
            examination_abandon(triage->examinations[worker]);
    if (event == POOL_BROKEN || os_interrupted())
        text_append(&triage->error,
                    event == POOL_BROKEN ? workers_error(triage->workers) : "interrupted; nothing was written");
}

static bool write_table(struct triage *triage, const struct bug_name *names)
{
    struct text table = {0};
    qsort(triage->failures, triage->count, sizeof *triage->failures, by_name);
    for (const struct failure *failure = triage->failures; failure < triage->failures + triage->count; failure++) {
        const struct bug_name *name = names;
        if (failure->bug == NONE)
            continue;
        while (name->bug != failure->bug)
            name++;
        text_printf(&table, "%s,%s\n", failure->entry->name, name->text);
    }
    const bool written = files_write(triage->directory, TRIAGE_NAME, text_string(&table), table.length, &triage->error);
    text_free(&table);
    return written;
}

static void conclude(struct triage *triage, double start)
{
    const struct bug_context context = {triage->directory,
                                        triage->workers ? &workers_device(triage->workers)->identity : NULL,
                                        &triage->settings, triage->workers};
    struct bug_name *names = bugs_name(&triage->bugs, bug_folder_last_number(triage->directory, false));
    struct text checksums = {0};
    struct file_list old_files;
    bug_folder_list_replaceable(triage->directory, &old_files);
    if (bug_files_write(&triage->bugs, names, &context, &checksums, &triage->error) && write_table(triage, names) &&
        bug_folder_commit(triage->directory, &old_files, &checksums, &triage->error) &&
        report_write_page(&triage->log, triage->directory, &triage->error)) {
        cli_print_bugs(&triage->bugs, names, triage->directory);
        if (triage->slow)
            console_print("Left out: %u timeouts of cases that are only slow, and pass with a longer limit\n",
                          triage->slow);
        if (triage->left_out)
            console_print("Left out: %u unexpected results that are improvements, or errors of the suite\n",
                          triage->left_out);
        console_print("Took %.1f s\n%u failure%s, %u bug%s\n", os_seconds() - start, triage->count,
                      triage->count == 1 ? "" : "s", triage->bugs.count, triage->bugs.count == 1 ? "" : "s");
    }
    files_free(&old_files);
    text_free(&checksums);
    free(names);
}

/* The experiments are made as the run was, on its device. */
static enum exit_code open_workers(struct triage *triage, const struct catalog *catalog)
{
    const struct run_header *header = &triage->log.header;
    struct tester_settings *tester = &triage->settings.tester;
    const char *asked = tester->gpu.device;
    tester->readback = header->readback;
    tester->strict = header->strict;
    memcpy(tester->gpu.without, header->without, sizeof header->without);
    tester->no_compare = header->no_compare;
    /* The header of an older journal does not say that a run was not validated, but its commands do. */
    for (uint32_t i = 0; !header->unvalidated && i < triage->count; i++) {
        const char *command = triage->failures[i].entry->command;
        tester->gpu.validate |= command && strstr(command, " --validate");
    }
    tester->gpu.device = asked ? asked : header->device.name;
    const enum exit_code code = cli_open_workers(&triage->settings, catalog, &triage->workers);
    tester->gpu.device = asked;
    if (code != EXIT_EXPECTED)
        return asked ? code
                     : console_complain(code, "the run was on %s; --device chooses another", header->device.name);
    struct text then = {0};
    struct text now = {0};
    identity_print(&header->device, &then);
    identity_print(&workers_device(triage->workers)->identity, &now);
    console_print("Device: %s\nExamining %u failure%s\n", now.bytes, triage->count, triage->count == 1 ? "" : "s");
    console_flush();
    if (strcmp(then.bytes, now.bytes) != 0)
        console_complain(EXIT_EXPECTED, "the run was on another device or driver: %s", then.bytes);
    text_free(&then);
    text_free(&now);
    return code;
}

static enum exit_code triage_run(struct triage *triage, const struct catalog *catalog)
{
    const double start = os_seconds();
    struct text journal = {0};
    text_printf(&journal, "%s/" JOURNAL_NAME, triage->directory);
    if (!os_exists(journal.bytes))
        text_printf(&triage->error, "%s is not the folder of a run: it has no " JOURNAL_NAME, triage->directory);
    text_free(&journal);
    if (triage->error.length || !run_log_read(triage->directory, &triage->log, &triage->error))
        return EXIT_USAGE;
    run_log_sort(&triage->log);
    collect_failures(triage);
    const enum exit_code code = triage->count ? open_workers(triage, catalog) : EXIT_EXPECTED;
    if (code != EXIT_EXPECTED)
        return code;
    if (triage->count)
        examine_all(triage);
    if (!triage->error.length)
        conclude(triage, start);
    return triage->error.length ? EXIT_ERROR : EXIT_EXPECTED;
}

enum exit_code command_triage(const struct options *options, struct catalog *catalog)
{
    struct triage triage = {.directory = options->selection.patterns.items[0], .settings = options->workers};
    os_catch_interrupts();
    const enum exit_code code = triage_run(&triage, catalog);
    cli_close_workers(triage.workers);
    bugs_free(&triage.bugs);
    run_log_free(&triage.log);
    free(triage.failures);
    return console_report(code, &triage.error);
}
