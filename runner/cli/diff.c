#include "runner/cli/diff.h"

#include <string.h>

#include "runner/cli/console.h"
#include "runner/results/run_log.h"

enum change {
    REGRESSION,
    NOW_SKIPPED,
    FAILS_DIFFERENTLY,
    FIX,
    OTHER_CHANGE,
    ONLY_BEFORE,
    ONLY_AFTER,
    CHANGE_COUNT,
    NO_CHANGE
};

static bool fails_differently(const struct result *before, const struct result *after)
{
    return verdict_is_bad(before->verdict) && verdict_is_bad(after->verdict) &&
           (before->verdict != after->verdict || strcmp(before->kind, after->kind) != 0 ||
            before->step != after->step || before->wrong != after->wrong);
}

/* Verdicts, not statuses: a baseline does not change what the driver did. */
static enum change classify(enum verdict before, enum verdict after)
{
    if (before == after)
        return NO_CHANGE;
    if (!after)
        return ONLY_BEFORE;
    if (verdict_is_bad(after) && !verdict_is_bad(before) && before)
        return REGRESSION;
    if (!before)
        return ONLY_AFTER;
    if (after == VERDICT_SKIP)
        return NOW_SKIPPED;
    return verdict_is_bad(before) && !verdict_is_bad(after) ? FIX : OTHER_CHANGE;
}

struct comparison {
    uint32_t common;
    uint32_t counts[CHANGE_COUNT];
    struct text lines[CHANGE_COUNT];
};

static const struct entry *find_entry(const struct run_log *log, const char *name)
{
    uint32_t index = 0;
    return name_map_find(&log->by_name, name, &index) ? &log->entries[index] : NULL;
}

static void note(struct comparison *comparison, const char *name, const struct entry *before, const struct entry *after)
{
    const enum verdict was = before ? before->result.verdict : VERDICT_NONE;
    const enum verdict is = after ? after->result.verdict : VERDICT_NONE;
    const enum change change =
        before && after && fails_differently(&before->result, &after->result) ? FAILS_DIFFERENTLY : classify(was, is);
    comparison->common += before && after;
    if (change == NO_CHANGE)
        return;
    comparison->counts[change]++;
    if (before && after)
        text_printf(&comparison->lines[change], "  %s: %s -> %s%s%s\n", name, verdict_names[was], verdict_names[is],
                    *after->result.reason ? ": " : "", after->result.reason);
    else if (verdict_is_bad(MAX(was, is)))
        text_printf(&comparison->lines[change], "  %s: %s\n", name, verdict_names[MAX(was, is)]);
    if (change == FAILS_DIFFERENTLY)
        text_printf(&comparison->lines[change], "    before: %s\n", before->result.reason);
}

static enum exit_code print_changes(const struct run_log *before, const struct run_log *after, bool fail_on_new_skip)
{
    static const char *const titles[CHANGE_COUNT] = {[REGRESSION] = "Regressions",
                                                     [NOW_SKIPPED] = "NO LONGER TESTED",
                                                     [FAILS_DIFFERENTLY] = "Failures that now fail differently",
                                                     [FIX] = "Fixes",
                                                     [OTHER_CHANGE] = "Other changes",
                                                     [ONLY_BEFORE] = "Failures only in the first run",
                                                     [ONLY_AFTER] = "Failures only in the second run"};
    struct comparison comparison = {0};
    struct text out = {0};
    for (const struct entry *entry = before->entries; entry < before->entries + before->count; entry++)
        note(&comparison, entry->name, entry, find_entry(after, entry->name));
    for (const struct entry *entry = after->entries; entry < after->entries + after->count; entry++)
        if (!find_entry(before, entry->name))
            note(&comparison, entry->name, NULL, entry);
    text_append(&out, "Before: ");
    identity_print(&before->header.device, &out);
    text_append(&out, "\nAfter:  ");
    identity_print(&after->header.device, &out);
    text_append(&out, "\n");
    for (enum change change = 0; change < CHANGE_COUNT; change++) {
        if (comparison.lines[change].length)
            text_printf(&out, "%s:\n%s", titles[change], text_string(&comparison.lines[change]));
        text_free(&comparison.lines[change]);
    }
    const uint32_t *counts = comparison.counts;
    text_printf(&out, "%u regressed, %u fixed, %u changed otherwise, %u only before, %u only after\n",
                counts[REGRESSION], counts[FIX], counts[OTHER_CHANGE] + counts[NOW_SKIPPED] + counts[FAILS_DIFFERENTLY],
                counts[ONLY_BEFORE], counts[ONLY_AFTER]);
    console_write(&out);
    if (counts[NOW_SKIPPED])
        console_complain(EXIT_EXPECTED,
                         "warning: %u cases ran before and are skipped now, so a regression in them would not show",
                         counts[NOW_SKIPPED]);
    if (!comparison.common)
        return console_complain(EXIT_USAGE, "the two runs have no case in common, so nothing was compared");
    return counts[REGRESSION] || (fail_on_new_skip && counts[NOW_SKIPPED]) ? EXIT_UNEXPECTED : EXIT_EXPECTED;
}

enum exit_code command_diff(const struct options *options, struct catalog *catalog)
{
    (void)catalog;
    struct run_log logs[2] = {0};
    struct text error = {0};
    bool good = true;
    for (uint32_t i = 0; good && i < COUNT_OF(logs); i++) {
        good = run_log_read(options->selection.patterns.items[i], &logs[i], &error);
        run_log_sort(&logs[i]);
    }
    enum exit_code code =
        good ? print_changes(&logs[0], &logs[1], options->fail_on_new_skip) : console_report(EXIT_USAGE, &error);
    for (uint32_t i = 0; good && i < COUNT_OF(logs); i++)
        if (run_log_missing(&logs[i]))
            code = console_complain(code == EXIT_EXPECTED ? EXIT_USAGE : code,
                                    "%s is unfinished: it has %u of its %u results",
                                    options->selection.patterns.items[i], logs[i].count, logs[i].header.selected);
    run_log_free(&logs[0]);
    run_log_free(&logs[1]);
    return code;
}
