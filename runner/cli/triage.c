#include "runner/cli/triage.h"

#include <stdlib.h>
#include <string.h>

#include "runner/cli/common.h"
#include "runner/cli/console.h"
#include "runner/files.h"
#include "runner/os.h"
#include "runner/report/report.h"
#include "runner/results/bug_list.h"
#include "runner/triage/bug_files.h"
#include "runner/triage/known_bugs.h"

struct triage {
    const char *directory;
    struct pool_settings settings;
    struct case_files known_files;
    struct run_log log;
    struct examiner examiner;
    struct text error;
};

static int by_name(const void *a, const void *b)
{
    return strcmp(((const struct failure *)a)->entry->name, ((const struct failure *)b)->entry->name);
}

static bool write_table(struct triage *triage, const struct bug_name *names)
{
    const uint32_t known = triage->examiner.bugs.known_count;
    struct text table = {0};
    qsort(triage->examiner.failures, triage->examiner.count, sizeof *triage->examiner.failures, by_name);
    for (const struct failure *failure = triage->examiner.failures;
         failure < triage->examiner.failures + triage->examiner.count; failure++) {
        const struct bug_name *name = names;
        if (failure->bug == NONE || failure->bug < known)
            continue;
        while (name->bug != failure->bug - known)
            name++;
        text_printf(&table, "%s,%s\n", failure->entry->name, name->text);
    }
    const bool written = files_write(triage->directory, TRIAGE_NAME, text_string(&table), table.length, &triage->error);
    text_free(&table);
    return written;
}

static void conclude(struct triage *triage, double start)
{
    const struct bug_context context = {
        triage->directory, triage->examiner.workers ? &workers_device(triage->examiner.workers)->identity : NULL,
        &triage->settings, triage->examiner.workers};
    const struct bugs bugs = bugs_unknown(&triage->examiner.bugs);
    struct bug_name *names = bugs_name(&bugs, bug_folder_last_number(triage->directory, false));
    struct text checksums = {0};
    struct file_list old_files;
    bug_folder_list_replaceable(triage->directory, &old_files);
    if (bug_files_write(&bugs, names, &context, &checksums, &triage->error) && write_table(triage, names) &&
        bug_folder_commit(triage->directory, &old_files, &checksums, &triage->error) &&
        report_write_page(&triage->log, triage->directory, &triage->error)) {
        cli_print_known_bugs(&triage->examiner.bugs);
        cli_print_bugs(&bugs, names, triage->directory);
        if (triage->examiner.slow)
            console_print("Left out: %u timeouts of cases that are only slow, and pass with a longer limit\n",
                          triage->examiner.slow);
        if (triage->examiner.left_out)
            console_print("Left out: %u unexpected results that are improvements, or errors of the suite\n",
                          triage->examiner.left_out);
        console_print("Took %.1f s\n%u failure%s, %u bug%s\n", os_seconds() - start, triage->examiner.count,
                      triage->examiner.count == 1 ? "" : "s", bugs.count, bugs.count == 1 ? "" : "s");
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
    for (uint32_t i = 0; !header->unvalidated && i < triage->examiner.count; i++) {
        const char *command = triage->examiner.failures[i].entry->command;
        tester->gpu.validate |= command && strstr(command, " --validate");
    }
    tester->gpu.device = asked ? asked : header->device.name;
    const enum exit_code code = cli_open_workers(&triage->settings, catalog, &triage->examiner.workers);
    tester->gpu.device = asked;
    if (code != EXIT_EXPECTED)
        return asked ? code
                     : console_complain(code, "the run was on %s; --device chooses another", header->device.name);
    struct text then = {0};
    struct text now = {0};
    identity_print(&header->device, &then);
    identity_print(&workers_device(triage->examiner.workers)->identity, &now);
    console_print("Device: %s\nExamining %u failure%s\n", now.bytes, triage->examiner.count,
                  triage->examiner.count == 1 ? "" : "s");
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
    triage->examiner = (struct examiner){&triage->log, triage->settings.timeout, cli_show_examiner};
    examiner_collect(&triage->examiner);
    const enum exit_code code = triage->examiner.count ? open_workers(triage, catalog) : EXIT_EXPECTED;
    if (code != EXIT_EXPECTED)
        return code;
    if (triage->examiner.count) {
        cli_learn_known_bugs(&triage->known_files, triage->examiner.workers, triage->settings.timeout,
                             &triage->examiner.bugs);
        examiner_run(&triage->examiner);
        text_append(&triage->error, text_string(&triage->examiner.error));
    }
    if (!triage->error.length)
        conclude(triage, start);
    return triage->error.length ? EXIT_ERROR : EXIT_EXPECTED;
}

enum exit_code command_triage(const struct options *options, struct catalog *catalog)
{
    struct triage triage = {.directory = options->selection.patterns.items[0], .settings = options->workers};
    os_catch_interrupts();
    const enum exit_code code = case_files_add_all(&triage.known_files, &options->known_bugs, &triage.error)
                                    ? triage_run(&triage, catalog)
                                    : EXIT_USAGE;
    cli_close_workers(triage.examiner.workers);
    examiner_free(&triage.examiner);
    case_files_free(&triage.known_files);
    run_log_free(&triage.log);
    return console_report(code, &triage.error);
}
