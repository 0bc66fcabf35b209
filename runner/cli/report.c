#include "runner/cli/report.h"

#include <stdlib.h>

#include "runner/cli/common.h"
#include "runner/cli/console.h"
#include "runner/cli/expectations.h"
#include "runner/os.h"
#include "runner/report/report.h"
#include "runner/report/summary.h"
#include "runner/results/baseline.h"
#include "runner/results/journal.h"

enum { NAMED_MISSING_SHARDS = 50 };

struct merge {
    struct run_log log;
    struct run_header first;
    const char **owners; /* by shard, from 0 */
    uint32_t left_out;
    uint32_t crashed_exits;
    struct text problems;
};

static bool fits(struct merge *merge, const char *directory, const struct run_header *header)
{
    struct text why = {0};
    if (run_headers_agree(header, &merge->first, &why) && header->shard_count != merge->first.shard_count)
        text_printf(&why, "a run of %u shards, not %u", header->shard_count, merge->first.shard_count);
    const bool foreign = why.length > 0;
    if (foreign)
        text_printf(&merge->problems, "%s is left out: it is from %s\n", directory, text_string(&why));
    text_free(&why);
    if (!foreign && merge->owners[header->shard - 1])
        text_printf(&merge->problems, "shard %u/%u is doubled: %s is used and %s left out\n", header->shard,
                    header->shard_count, merge->owners[header->shard - 1], directory);
    return !foreign && !merge->owners[header->shard - 1];
}

static void add_shard(struct merge *merge, const char *directory)
{
    struct run_log shard = {0};
    if (!run_log_read(directory, &shard, &merge->problems)) {
        text_append(&merge->problems, "\n");
        run_log_free(&shard);
        return;
    }
    const struct run_header *header = &shard.header;
    if (!merge->owners) {
        merge->first = *header;
        merge->owners = allocate(header->shard_count, sizeof *merge->owners);
    }
    if (fits(merge, directory, header)) {
        merge->owners[header->shard - 1] = directory;
        merge->left_out += header->left_out;
        merge->crashed_exits += header->crashed_exits;
        merge->first.seconds = MAX(merge->first.seconds, header->seconds);
        if (run_log_missing(&shard))
            text_printf(&merge->problems,
                        "%s is unfinished: it has %u of its %u results%s; vict run --resume finishes it\n", directory,
                        shard.count, header->selected,
                        shard.damaged_lines ? ", since zeros have damaged its journal" : "");
        for (uint32_t i = 0; i < shard.count; i++)
            if (!run_log_add(&merge->log, &shard.entries[i]))
                text_printf(&merge->problems, "%s is doubled: %s has it too\n", shard.entries[i].name, directory);
    }
    run_log_free(&shard);
}

static void name_missing_shards(struct merge *merge)
{
    uint32_t missing = 0;
    /* A shard with no case has no run. */
    for (uint32_t i = 0; merge->log.count + merge->left_out < merge->first.total && i < merge->first.shard_count; i++)
        if (!merge->owners[i] && ++missing <= NAMED_MISSING_SHARDS)
            text_printf(&merge->problems, "shard %u/%u is missing\n", i + 1, merge->first.shard_count);
    if (missing > NAMED_MISSING_SHARDS)
        text_printf(&merge->problems, "%u shards in all are missing\n", missing);
}

static enum exit_code write_journal(struct run_log *log, const char *directory, enum journal_mode mode,
                                    struct text *error)
{
    struct journal journal;
    enum exit_code code = journal_open(&journal, directory, mode, log, error);
    for (uint32_t i = 0; code == EXIT_EXPECTED && i < log->count; i++)
        journal_add(&journal, &log->entries[i]);
    return journal_close(&journal, true) ? code : EXIT_ERROR;
}

/* Without --flakes or the shipped ones, what was a known flake stays one. */
static enum exit_code judge_again(struct run_log *log, const struct options *options, const struct catalog *catalog,
                                  bool in_place, struct text *error)
{
    struct jobs jobs = {log->count, allocate(log->count, sizeof *jobs.items)};
    for (uint32_t i = 0; i < log->count; i++) {
        jobs.items[i] =
            (struct job){duplicate(log->entries[i].name),
                         .known_flake = !options->flakes.count && log->entries[i].status == STATUS_KNOWN_FLAKE};
        name_map_add(&jobs.by_name, jobs.items[i].name, i);
    }
    const bool read = expectations_read(options, catalog, &jobs, error) &&
                      expectations_read_shipped(options, catalog, &log->header.device, &jobs, error);
    const bool changed = read && baseline_judge_again(&jobs, log);
    jobs_free(&jobs);
    string_copy_printable(log->header.baseline, sizeof log->header.baseline, options->baseline);
    if (!changed || !in_place)
        return read ? EXIT_EXPECTED : EXIT_USAGE;
    struct journal journal;
    const enum exit_code code = journal_open(&journal, options->output, JOURNAL_KEEP, log, error);
    if (code == EXIT_EXPECTED)
        journal_rewrite(&journal, log);
    return journal_close(&journal, false) ? code : EXIT_ERROR;
}

static enum exit_code write_merged(struct merge *merge, const struct options *options, const struct catalog *catalog,
                                   bool in_place)
{
    struct text text = {0};
    merge->log.header = merge->first;
    if (!in_place) {
        merge->log.header.shard = merge->log.header.shard_count = 1;
        merge->log.header.selected = merge->first.total;
        merge->log.header.left_out = merge->left_out;
        merge->log.header.crashed_exits = merge->crashed_exits;
        name_missing_shards(merge);
    }
    run_log_sort(&merge->log);
    enum exit_code code =
        options->baseline ? judge_again(&merge->log, options, catalog, in_place, &text) : EXIT_EXPECTED;
    if (code == EXIT_EXPECTED && !in_place)
        code = write_journal(&merge->log, options->output, options->overwrite ? JOURNAL_OVERWRITE : JOURNAL_NEW, &text);
    if (code != EXIT_EXPECTED || !report_write_all(&merge->log, options->output, &text))
        return console_report(code != EXIT_EXPECTED ? code : EXIT_ERROR, &text);
    code = merge->problems.length ? console_report(EXIT_USAGE, &merge->problems) : run_log_exit_code(&merge->log);
    summary_findings(&merge->log, console_has_color(), &text);
    summary_totals(&merge->log, &text);
    console_write(&text);
    return code;
}

enum exit_code command_report(const struct options *given, struct catalog *catalog)
{
    struct options completed = *given;
    const struct options *options = &completed;
    const struct strings *inputs = &options->selection.patterns;
    if (!options->output && options->baseline && inputs->count == 1 && os_is_directory(inputs->items[0]))
        completed.output = inputs->items[0];
    if (options->flakes.count && !options->baseline)
        return console_complain(EXIT_USAGE, "--flakes needs --baseline, since it judges the run anew");
    if (!options->output)
        return console_complain(EXIT_USAGE, "report needs --output DIR");
    bool in_place = false;
    for (uint32_t i = 0; i < inputs->count; i++)
        in_place |= os_is_same_file(inputs->items[i], options->output);
    if (in_place && inputs->count > 1)
        return console_complain(EXIT_USAGE, "%s is one of the runs to merge; choose another --output", options->output);

    struct merge merge = {0};
    if (!cli_check_inputs(options, &(struct jobs){0}, &merge.problems))
        return console_report(EXIT_USAGE, &merge.problems);
    enum exit_code code =
        in_place || options->overwrite ? EXIT_EXPECTED : journal_check(options->output, JOURNAL_NEW, &merge.problems);
    for (uint32_t i = 0; code == EXIT_EXPECTED && i < inputs->count; i++)
        add_shard(&merge, inputs->items[i]);
    code = merge.owners ? write_merged(&merge, options, catalog, in_place) : EXIT_USAGE;
    free((void *)merge.owners);
    run_log_free(&merge.log);
    return console_report(code, &merge.problems);
}
