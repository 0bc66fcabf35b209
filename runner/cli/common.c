#include "runner/cli/common.h"

#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "runner/cli/console.h"
#include "runner/harness/case_files.h"
#include "runner/report/bug_list.h"

bool cli_select(const struct options *options, struct catalog *catalog, struct jobs *jobs)
{
    struct text warnings = {0};
    struct text error = {0};
    const bool good = selection_resolve(&options->selection, catalog, NULL, jobs, &warnings, &error);
    console_report(EXIT_EXPECTED, &warnings);
    console_report(EXIT_USAGE, &error);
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

void cli_write_failing_case(const struct test_case *c, const struct result *result, const struct crew *crew,
                            struct text *out)
{
    text_printf(out, "# %s on %s: %s\n", verdict_names[result->verdict], crew_device(crew)->identity.name,
                result->reason);
    case_write(c, out);
}

enum exit_code cli_open_crew(const struct crew_settings *settings, const struct catalog *catalog, struct crew **crew)
{
    const enum exit_code code = crew_open(settings, catalog, crew);
    return console_complain(code, "%s", code == EXIT_EXPECTED ? crew_device_notes(*crew) : crew_error(*crew));
}

void cli_close_crew(struct crew *crew)
{
    struct text complaints = {0};
    crew_close(crew, &complaints);
    console_report(EXIT_EXPECTED, &complaints);
}

void cli_print_bugs(const struct bugs *bugs, const struct bug_name *names, const char *directory)
{
    struct text out = {0};
    for (const struct bug_name *name = names; name < names + bugs->count; name++) {
        const struct bug *bug = &bugs->items[name->bug];
        text_printf(&out, "%s%6u  ", name == names ? "Findings:\n" : "", bug->count);
        bug_print_title(bug, &out);
        text_printf(&out, "\n        %s/" BUGS_FOLDER "/%s.md\n", directory, name->text);
    }
    console_write(&out);
}
