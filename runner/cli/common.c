#include "runner/cli/common.h"

#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "runner/cli/console.h"
#include "runner/results/bug_list.h"
#include "runner/results/journal.h"
#include "runner/select/case_files.h"
#include "runner/triage/known_bugs.h"

bool cli_select(const struct options *options, struct catalog *catalog, struct jobs *jobs)
{
    struct text warnings = {0};
    struct text error = {0};
    const bool good = selection_resolve(&options->selection, catalog, NULL, jobs, &warnings, &error);
    console_report(EXIT_EXPECTED, &warnings);
    console_report(EXIT_USAGE, &error);
    return good;
}

bool cli_check_inputs(const struct options *options, const struct jobs *jobs, struct text *error)
{
    const struct strings *lists[] = {&options->skips, &options->flakes, &options->selection.case_lists};
    bool good = !options->baseline || journal_check_input(options->output, options->baseline, error);
    for (uint32_t list = 0; list < COUNT_OF(lists); list++)
        for (uint32_t i = 0; good && i < lists[list]->count; i++)
            good = journal_check_input(options->output, lists[list]->items[i], error);
    for (uint32_t i = 0; good && i < jobs->count; i++)
        good = !jobs->items[i].path || journal_check_input(options->output, jobs->items[i].path, error);
    return good;
}

bool cli_find_case(const struct options *options, const struct catalog *catalog, uint32_t *index, struct test_case *c)
{
    const char *argument = options->selection.patterns.items[0];
    struct text error = {0};
    *index = NONE;
    if (is_case_file(argument))
        load_case_file(argument, c, &error);
    else if (!name_map_find(&catalog->by_name, argument, index))
        explain_unknown_name(catalog, argument, &error);
    const bool found = !error.length;
    console_report(EXIT_USAGE, &error);
    return found;
}

void cli_write_failing_case(const struct test_case *c, const struct result *result, const struct worker_pool *workers,
                            struct text *out)
{
    text_printf(out, "# %s on %s: %s\n", verdict_names[result->verdict], workers_device(workers)->identity.name,
                result->reason);
    case_write(c, out);
}

enum exit_code cli_open_workers(const struct pool_settings *settings, const struct catalog *catalog,
                                struct worker_pool **workers)
{
    const enum exit_code code = workers_open(settings, catalog, workers);
    return console_complain(code, "%s",
                            code == EXIT_EXPECTED ? workers_device_notes(*workers) : workers_error(*workers));
}

uint32_t cli_close_workers(struct worker_pool *workers)
{
    struct text complaints = {0};
    const uint32_t crashed_exits = workers_close(workers, &complaints);
    console_report(EXIT_EXPECTED, &complaints);
    return crashed_exits;
}

void cli_print_bugs(const struct bugs *bugs, const struct bug_name *names, const char *directory)
{
    struct text out = {0};
    for (const struct bug_name *name = names; name < names + bugs->count; name++) {
        const struct bug *bug = &bugs->items[name->bug];
        text_printf(&out, "%s%6u  ", name == names ? "Findings:\n" : "", bug->count);
        text_printf(&out, "%s\n        %s/" BUGS_FOLDER "/%s.md\n", name->title, directory, name->text);
    }
    console_write(&out);
}

void cli_learn_known_bugs(const struct case_files *files, struct worker_pool *workers, double timeout,
                          struct bugs *bugs)
{
    struct text notes = {0};
    known_bugs_learn(files, workers, timeout, bugs, &notes);
    console_write(&notes);
    console_flush();
}

void cli_print_known_bugs(const struct bugs *bugs)
{
    struct text out = {0};
    known_bugs_print(bugs, &out);
    console_write(&out);
}

void cli_show_examiner(const struct examiner *examiner)
{
    console_print("%u of %u failures, %u bugs\n", examiner->started, examiner->count,
                  bugs_unknown(&examiner->bugs).count);
    console_flush();
}
