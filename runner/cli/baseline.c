/* Brings a baseline up to date with a run. Every line that the run says nothing about stays as it is. */
#include "runner/cli/baseline.h"

#include <stdlib.h>
#include <string.h>

#include "runner/cli/console.h"
#include "runner/harness/baseline.h"
#include "runner/harness/files.h"
#include "runner/os.h"
#include "runner/report/bug_list.h"
#include "runner/report/report.h"

struct update {
    struct run_log log;
    bool *listed; /* by entry */
    struct text out;
    char separator;
    uint32_t added;
    uint32_t changed;
    uint32_t removed;
};

/* A flake or an error of the suite says nothing lasting about a case. */
static bool is_telling(const struct entry *entry)
{
    return entry->status != STATUS_FLAKE && entry->status != STATUS_KNOWN_FLAKE &&
           entry->result.verdict != VERDICT_ERROR;
}

static void update_line(struct update *update, const char *text, const struct baseline_line *line)
{
    uint32_t index = 0;
    const struct entry *entry =
        *line->name && name_map_find(&update->log.by_name, line->name, &index) ? &update->log.entries[index] : NULL;
    if (entry)
        update->listed[index] = true;
    if (*line->name && strchr(text, ';') && strchr(text, ';') < text + line->status_at)
        update->separator = ';';
    if (!entry || !is_telling(entry) ||
        !status_is_unexpected(baseline_judge(&(struct job){.baseline = line->status}, &entry->result, false))) {
        text_printf(&update->out, "%s\n", text);
    } else if (entry->result.verdict >= VERDICT_WARN) {
        text_printf(&update->out, "%.*s%s%s\n", (int)line->status_at, text, verdict_names[entry->result.verdict],
                    text + line->status_at + line->status_length);
        update->changed++;
    } else {
        const char *comment = strstr(text, " #");
        if (comment)
            text_printf(&update->out, "%s\n", comment + 1);
        update->removed++;
    }
}

static bool update_lines(struct update *update, const char *path, struct text *error)
{
    struct lines lines;
    struct baseline_line line;
    lines_open(&lines, path, error);
    while (lines_next(&lines) && baseline_read_line(&lines, &update->log.by_name, &line))
        update_line(update, lines.line, &line);
    return lines_close(&lines);
}

/* Under the title of their bug, if the run has been through triage. */
static void add_new_failures(struct update *update, const char *directory)
{
    struct bug_list bugs;
    bug_list_read(directory, &update->log, &bugs);
    for (uint32_t bug = 0; bug <= bugs.count; bug++) {
        const uint32_t before = update->added;
        for (uint32_t i = 0; i < update->log.count; i++) {
            const struct entry *entry = &update->log.entries[i];
            if (update->listed[i] || !verdict_is_bad(entry->result.verdict) || !is_telling(entry) ||
                MIN(bugs.of_entry[i], bugs.count) != bug)
                continue;
            if (update->added++ == before) {
                text_printf(&update->out, "%s# %s", update->out.length ? "\n" : "",
                            bug < bugs.count ? bugs.items[bug].title : "New on ");
                if (bug == bugs.count)
                    identity_print(&update->log.header.device, &update->out);
                text_append(&update->out, "\n");
            }
            text_printf(&update->out, "%s%c%s\n", entry->name, update->separator, verdict_names[entry->result.verdict]);
        }
    }
    bug_list_free(&bugs);
}

enum exit_code command_baseline(const struct options *options, struct catalog *catalog)
{
    (void)catalog;
    const char *run = options->selection.patterns.items[0];
    const char *path = options->selection.patterns.items[1];
    struct update update = {.separator = ','};
    struct text error = {0};
    struct text folder = {0};
    bool good = run_log_read(run, &update.log, &error);
    run_log_sort(&update.log);
    update.listed = allocate(update.log.count, sizeof *update.listed);
    good = good && (!os_exists(path) || update_lines(&update, path, &error));
    enum exit_code code = good ? EXIT_EXPECTED : EXIT_USAGE;
    if (good)
        add_new_failures(&update, run);
    text_printf(&folder, "%.*s.", (int)(files_base_name(path) - path), path);
    const bool is_stale = update.added || update.changed || update.removed || !os_exists(path);
    if (good && is_stale &&
        !report_write_file(text_string(&folder), files_base_name(path), text_string(&update.out), update.out.length,
                           &error))
        code = EXIT_ERROR;
    if (code == EXIT_EXPECTED)
        console_print("%u added, %u changed, %u removed\n", update.added, update.changed, update.removed);
    if (good && run_log_missing(&update.log))
        console_complain(code, "%s is unfinished, so the lines of the cases that it lacks stay as they were", run);
    free(update.listed);
    text_free(&folder);
    text_free(&update.out);
    run_log_free(&update.log);
    return console_report(code, &error);
}
