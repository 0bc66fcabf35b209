/* The two commands that judge stored runs by the rules. */
#include "runner/cli/rules.h"

#include <stdlib.h>

#include "runner/cli/console.h"
#include "runner/files.h"
#include "runner/os.h"
#include "runner/report/comparison.h"
#include "runner/report/rule_report.h"

#define PAGE_NAME "compare.html"

static enum exit_code warn_of_gaps(const struct judged_run *run, enum exit_code code)
{
    if (run->attribution.errors)
        code =
            console_complain(EXIT_ERROR, "%s has %u errors of the suite or of validation, which no rule accounts for",
                             run->path, run->attribution.errors);
    if (run_log_missing(&run->log))
        code =
            console_complain(code == EXIT_EXPECTED ? EXIT_USAGE : code, "%s is unfinished: it has %u of its %u results",
                             run->path, run->log.count, run->log.header.selected);
    return code;
}

enum exit_code command_rules(const struct options *options, struct catalog *catalog)
{
    struct text out = {0};
    struct judged_run run;
    (void)catalog;
    if (!options->selection.patterns.count) {
        rule_report_catalogue(options->is_long, &out);
        console_write(&out);
        return EXIT_EXPECTED;
    }
    enum exit_code code = EXIT_USAGE;
    if (judged_run_read(options->selection.patterns.items[0], &run, &out)) {
        rule_report_run(&run.log, &run.bugs, &run.attribution, options->is_long, &out);
        console_write(&out);
        code = warn_of_gaps(&run, run.attribution.counts[RULE_BROKEN] ? EXIT_UNEXPECTED : EXIT_EXPECTED);
    }
    judged_run_free(&run);
    return console_report(code, &out);
}

static enum exit_code write_page(const struct comparison *comparison, const struct options *options)
{
    const char *output = options->output;
    const bool is_file = string_ends_with(output, ".html");
    const char *name = is_file ? files_base_name(output) : PAGE_NAME;
    struct text directory = {0};
    struct text path = {0};
    struct text page = {0};
    struct text error = {0};
    text_printf(&directory, "%.*s", is_file ? (int)(name - output) : INT32_MAX, output);
    text_append(&directory, directory.length ? "" : ".");
    text_printf(&path, "%s%s", output, is_file ? "" : "/" PAGE_NAME);
    enum exit_code code = EXIT_EXPECTED;
    comparison_write_page(comparison, &page);
    if (os_exists(path.bytes) && !options->overwrite)
        code = console_complain(EXIT_USAGE, "%s exists; --overwrite replaces it", path.bytes);
    else if (files_write(directory.bytes, name, page.bytes, page.length, &error))
        console_print("The page is %s\n", path.bytes);
    else
        code = console_report(EXIT_ERROR, &error);
    text_free(&directory);
    text_free(&path);
    text_free(&page);
    return code;
}

enum exit_code command_compare(const struct options *options, struct catalog *catalog)
{
    const struct strings *paths = &options->selection.patterns;
    struct text text = {0};
    (void)catalog;
    if (paths->count > MAX_COMPARED_RUNS)
        return console_complain(EXIT_USAGE, "the limit is %d runs", MAX_COMPARED_RUNS);
    struct judged_run *runs = allocate(paths->count, sizeof *runs);
    enum exit_code code = EXIT_EXPECTED;
    for (uint32_t i = 0; code == EXIT_EXPECTED && i < paths->count; i++)
        code = judged_run_read(paths->items[i], &runs[i], &text) ? EXIT_EXPECTED : EXIT_USAGE;
    if (code == EXIT_EXPECTED) {
        struct comparison comparison;
        comparison_make(runs, paths->count, &comparison);
        comparison_write_text(&comparison, options->is_long, &text);
        console_write(&text);
        code = options->output ? write_page(&comparison, options) : code;
        comparison_free(&comparison);
        for (uint32_t i = 0; i < paths->count; i++)
            warn_of_gaps(&runs[i], EXIT_EXPECTED);
    }
    for (uint32_t i = 0; i < paths->count; i++)
        judged_run_free(&runs[i]);
    free(runs);
    return console_report(code, &text);
}
