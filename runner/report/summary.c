#include "runner/report/summary.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "runner/report/details.h"
#include "runner/report/findings.h"
#include "runner/report/report.h"

enum { SHOWN_FINDINGS = 20, SHOWN_SKIP_REASONS = 5 };

static void append_colored(struct text *out, const char *word, bool color, enum status status)
{
    const char *code = status_is_unexpected(status) ? "1;31" : status == STATUS_PASS ? "32" : "33";
    if (color)
        text_printf(out, "\033[%sm%s\033[0m", code, word);
    else
        text_append(out, word);
}

void summary_entry(const struct entry *entry, bool details, bool color, struct text *out)
{
    const struct result *result = &entry->result;
    append_colored(out,
                   result->verdict == VERDICT_ERROR ? verdict_names[VERDICT_ERROR] : status_rows[entry->status].name,
                   color, entry->status);
    text_printf(out, " %s: ", entry->name);
    if (*result->reason)
        text_printf(out, "%s\n", result->reason);
    else
        text_printf(out, "%" PRIu64 " values checked, %" PRIu64 " ideal, largest error %" PRIu64 " ULP\n",
                    result->checked, result->ideal, result->max_ulp);
    if (details)
        report_details(entry, "    ", out);
}

static void print_finding(const struct run_log *log, const struct finding *finding, bool color, struct text *out)
{
    const struct entry *example = &log->entries[finding->example];
    text_append(out, "  ");
    append_colored(out, finding_class_names[finding->class], color, example->status);
    text_printf(out, ", %u case%s: %s\n      %s%s%s\n", finding->count, finding->count == 1 ? "" : "s",
                finding->class == FINDING_IMPROVEMENT ? "take them out of the baseline" : finding->title, example->name,
                *example->result.reason ? ": " : "", example->result.reason);
}

static void print_skips(const struct run_log *log, struct text *out)
{
    struct name_map firsts = {0};
    uint32_t *counts = allocate(log->count, sizeof *counts);
    for (uint32_t i = 0; i < log->count; i++) {
        uint32_t first = i;
        const char *reason = log->entries[i].result.reason;
        if (log->entries[i].status != STATUS_SKIP)
            continue;
        /* These would crowd the others out, and `vict devices` lists the formats. */
        reason = string_starts_with(reason, "needs vertex format") ? "needs an optional vertex format" : reason;
        if (!name_map_find(&firsts, reason, &first))
            name_map_add(&firsts, reason, i);
        counts[first]++;
    }
    for (uint32_t shown = 0; shown < MIN(firsts.count, SHOWN_SKIP_REASONS); shown++) {
        uint32_t most = 0;
        for (uint32_t i = 0; i < log->count; i++)
            most = counts[i] > counts[most] ? i : most;
        const char *reason = log->entries[most].result.reason;
        text_printf(out, "%s  %u: %s\n", shown ? "" : "Skipped most often:\n", counts[most],
                    counts[most] > 1 && string_starts_with(reason, "needs vertex format")
                        ? "needs an optional vertex format"
                        : reason);
        counts[most] = 0;
    }
    free(counts);
    name_map_free(&firsts);
}

bool summary_tested_nothing(const struct run_log *log)
{
    for (const struct entry *entry = log->entries; entry < log->entries + log->count; entry++)
        if (entry->result.verdict != VERDICT_SKIP || entry->result.cause == CAUSE_NOT_COMPARED)
            return false;
    return log->count > 0;
}

static void print_unjudged(const struct run_log *log, struct text *out)
{
    uint32_t starved = 0;
    uint32_t submitted = 0;
    for (const struct entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        submitted += entry->result.cause == CAUSE_NOT_COMPARED;
        if (entry->result.cause == CAUSE_SHORTAGE && starved++ < SHOWN_SKIP_REASONS)
            text_printf(out, "Not tested: %s %s\n", entry->name, entry->result.reason);
    }
    if (starved > SHOWN_SKIP_REASONS)
        text_printf(out, "Not tested: %u cases in all, for lack of memory or objects\n", starved);
    if (summary_tested_nothing(log))
        text_append(out, "NOTHING WAS TESTED: every case was skipped\n");
    if (log->header.no_compare)
        text_printf(out, "No fetched value was checked: %u cases were only submitted (--no-compare)\n", submitted);
}

void summary_findings(const struct run_log *log, bool color, struct text *out)
{
    struct findings findings;
    findings_group(log, &findings);
    uint32_t news = 0;
    for (const struct finding *finding = findings.items; finding < findings.items + findings.count; finding++) {
        if (finding->class == FINDING_KNOWN || ++news > SHOWN_FINDINGS)
            continue;
        text_append(out, news == 1 ? "Findings:\n" : "");
        print_finding(log, finding, color, out);
    }
    if (news > SHOWN_FINDINGS)
        text_printf(out, "  and %u more, which report.html lists\n", news - SHOWN_FINDINGS);
    findings_free(&findings);
    print_skips(log, out);
    print_unjudged(log, out);

    struct result all = {0};
    for (const struct entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        all.checked += entry->result.checked;
        all.ideal += entry->result.ideal;
        all.max_ulp = MAX(all.max_ulp, entry->result.verdict == VERDICT_PASS ? entry->result.max_ulp : 0);
    }
    text_printf(
        out, "%" PRIu64 " values checked, %" PRIu64 " ideal; passing cases were at most %" PRIu64 " ULP from ideal\n",
        all.checked, all.ideal, all.max_ulp);
}

void summary_totals(const struct run_log *log, struct text *out)
{
    uint32_t counts[STATUS_COUNT] = {0};
    uint32_t failed = 0;
    for (const struct entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        counts[entry->status]++;
        failed += status_is_unexpected(entry->status);
    }
    if (log->header.crashed_exits)
        text_printf(out, "Crash: %u worker%s died of a signal after the last case, which fails the run\n",
                    log->header.crashed_exits, log->header.crashed_exits == 1 ? "" : "s");
    text_printf(out, "%u passed, %u failed, %u skipped, %u warned, %u known to fail, %u flaky", counts[STATUS_PASS],
                failed, counts[STATUS_SKIP], counts[STATUS_WARN], counts[STATUS_EXPECTED_FAIL],
                counts[STATUS_FLAKE] + counts[STATUS_KNOWN_FLAKE]);
    if (log->header.left_out)
        text_printf(out, ", %u left out by --budget (%.1f%%)", log->header.left_out,
                    100.0 * log->header.left_out / MAX(log->header.selected, 1));
    if (run_log_missing(log))
        text_printf(out, ", %u not run", run_log_missing(log));
    text_append(out, "\n");
}
