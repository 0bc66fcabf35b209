#include "runner/cli/report.h"

#include <stdlib.h>

#include "runner/cli/console.h"
#include "runner/harness/journal.h"
#include "runner/os.h"
#include "runner/report/report.h"
#include "runner/report/summary.h"

enum { NAMED_MISSING_SHARDS = 50 };

struct merge {
    struct run_log log;
    struct run_header first;
    const char **owners; /* by shard, from 0 */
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
    uint64_t whole_bytes = 0;
    if (!run_log_read(directory, &shard, &whole_bytes, &merge->problems)) {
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
        if (shard.count < header->selected)
            text_printf(&merge->problems, "%s is unfinished: it has %u of its %u results\n", directory, shard.count,
                        header->selected);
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
    for (uint32_t i = 0; merge->log.count < merge->first.total && i < merge->first.shard_count; i++)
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

static enum exit_code write_merged(struct merge *merge, const struct options *options, bool in_place)
{
    struct text text = {0};
    merge->log.header = merge->first;
    if (!in_place) {
        merge->log.header.shard = merge->log.header.shard_count = 1;
        merge->log.header.selected = merge->first.total;
        name_missing_shards(merge);
    }
    run_log_sort(&merge->log);
    enum exit_code code = EXIT_EXPECTED;
    if (!in_place)
        code = write_journal(&merge->log, options->output, options->overwrite ? JOURNAL_OVERWRITE : JOURNAL_NEW, &text);
    if (code != EXIT_EXPECTED || !report_write_all(&merge->log, options->output, &text))
        return console_report(code != EXIT_EXPECTED ? code : EXIT_ERROR, &text);
    code = merge->problems.length ? console_report(EXIT_USAGE, &merge->problems) : run_log_exit_code(&merge->log);
    summary_findings(&merge->log, console_has_color(), &text);
    summary_totals(&merge->log, &text);
    console_write(&text);
    return code;
}

enum exit_code command_report(const struct options *options, struct catalog *catalog)
{
    (void)catalog;
    const struct strings *inputs = &options->selection.patterns;
    if (!options->output)
        return console_complain(EXIT_USAGE, "report needs --output DIR");
    bool in_place = false;
    for (uint32_t i = 0; i < inputs->count; i++)
        in_place |= os_is_same_file(inputs->items[i], options->output);
    if (in_place && inputs->count > 1)
        return console_complain(EXIT_USAGE, "%s is one of the runs to merge; choose another --output", options->output);

    struct merge merge = {0};
    enum exit_code code =
        in_place || options->overwrite ? EXIT_EXPECTED : journal_check(options->output, JOURNAL_NEW, &merge.problems);
    for (uint32_t i = 0; code == EXIT_EXPECTED && i < inputs->count; i++)
        add_shard(&merge, inputs->items[i]);
    code = merge.owners ? write_merged(&merge, options, in_place) : EXIT_USAGE;
    free((void *)merge.owners);
    run_log_free(&merge.log);
    return console_report(code, &merge.problems);
}
