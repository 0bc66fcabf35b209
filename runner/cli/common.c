/* What several commands begin and end with. */
#include "runner/cli/cli.h"

bool cli_select(const struct options *options, struct catalog *catalog, struct jobs *jobs)
{
    struct text warnings = {0};
    struct text error = {0};
    const bool good = selection_resolve(&options->selection, catalog, jobs, &warnings, &error);
    console_report(EXIT_EXPECTED, &warnings);
    console_report(EXIT_USAGE, &error);
    return good;
}

enum exit_code cli_open_crew(const struct crew_settings *settings, const struct catalog *catalog, struct crew **crew)
{
    const enum exit_code code = crew_open(settings, catalog, crew);
    return code == EXIT_EXPECTED ? code : console_complain(code, "%s", crew_error(*crew));
}

void cli_close_crew(struct crew *crew)
{
    struct text complaints = {0};
    crew_close(crew, &complaints);
    console_report(EXIT_EXPECTED, &complaints);
}
