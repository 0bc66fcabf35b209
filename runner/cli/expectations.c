#include "runner/cli/expectations.h"

#include <string.h>

#include "runner/cli/console.h"
#include "runner/results/baseline.h"
#include "runner/select/patterns.h"

/* Closes the lines. */
static bool read_baseline(struct lines *lines, const struct catalog *catalog, struct jobs *jobs)
{
    struct text warnings = {0};
    baseline_read(lines, catalog, jobs, &warnings);
    console_report(EXIT_EXPECTED, &warnings);
    return lines_close(lines);
}

static bool read_patterns(const char *path, enum pattern_use use, struct jobs *jobs, struct text *error)
{
    struct lines lines;
    if (lines_open(&lines, path, error))
        patterns_read(&lines, use, jobs);
    return lines_close(&lines);
}

static bool wants_shipped_baseline(const struct options *options)
{
    return options->baseline && strcmp(options->baseline, "auto") == 0;
}

bool expectations_read(const struct options *options, const struct catalog *catalog, struct jobs *jobs,
                       struct text *error)
{
    struct lines lines;
    bool good = true;
    if (options->baseline && !wants_shipped_baseline(options)) {
        lines_open(&lines, options->baseline, error);
        good = read_baseline(&lines, catalog, jobs);
    }
    for (uint32_t i = 0; good && i < options->skips.count; i++)
        good = read_patterns(options->skips.items[i], PATTERNS_SKIP, jobs, error);
    for (uint32_t i = 0; good && i < options->flakes.count; i++)
        good = read_patterns(options->flakes.items[i], PATTERNS_FLAKE, jobs, error);
    return good;
}

bool expectations_read_shipped(const struct options *options, const struct catalog *catalog,
                               const struct device_identity *identity, struct jobs *jobs, struct text *error)
{
    struct text path = {0};
    struct lines lines;
    char name[128];
    if (!wants_shipped_baseline(options))
        return true;
    baseline_file_name(identity, "fails", name, sizeof name);
    const bool found = baseline_open_shipped(name, &lines, &path, error);
    if (found)
        console_print("Baseline: %s, as shipped\n", name);
    else
        console_print("Baseline: none is shipped for this driver and version (%s), so every failure counts\n", name);
    bool good = !found || read_baseline(&lines, catalog, jobs);
    baseline_file_name(identity, "flakes", name, sizeof name);
    if (good && baseline_open_shipped(name, &lines, &path, error)) {
        console_print("Flakes: %s, as shipped\n", name);
        patterns_read(&lines, PATTERNS_FLAKE, jobs);
        good = lines_close(&lines);
    }
    text_free(&path);
    return good;
}
