#include "runner/report/rule_report.h"

#include <stdlib.h>

enum { ID_WIDTH = 27, SHOWN_CASES = 3 };

void rule_report_catalogue(bool is_long, struct text *out)
{
    char name[MAX_NAME + 1];
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++) {
        const struct spec_row *row = &spec_rows[rule];
        text_printf(out, "%-*s %s\n", ID_WIDTH, row->id, row->sentence);
        if (!is_long)
            continue;
        text_printf(out, "    " SPECIFICATION_URL "#%s\n", row->anchor);
        for (const enum spec_rule *other = row->presupposed; *other != SPEC_COUNT; other++)
            text_printf(out, "    presupposes %s\n", spec_rows[*other].id);
        for (uint32_t i = 0; rule_witness(rule, i, name, sizeof name); i++)
            text_printf(out, "    witness %s\n", name);
    }
}

static void print_bugs(const struct run_log *log, const struct bug_list *bugs, const struct attribution *attribution,
                       enum spec_rule rule, struct text *out)
{
    bool *is_named = allocate(bugs->count, sizeof *is_named);
    for (uint32_t i = 0; i < log->count; i++)
        if (attribution->of_entry[i] == rule && bugs->of_entry[i] != NONE)
            is_named[bugs->of_entry[i]] = true;
    for (uint32_t i = 0; i < bugs->count; i++)
        if (is_named[i])
            text_printf(out, "    bug %s: %s\n", bugs->items[i].name, bugs->items[i].title);
    free(is_named);
}

/* The witnesses come first, since they are the plainest. */
static void print_cases(const struct run_log *log, const struct attribution *attribution, enum spec_rule rule,
                        uint32_t most, struct text *out)
{
    uint32_t shown = 0;
    for (uint32_t round = 0; round < 2; round++) {
        for (uint32_t i = 0; i < log->count && shown < most; i++) {
            const struct entry *entry = &log->entries[i];
            if (attribution->of_entry[i] != rule || rule_has_witness(rule, entry->name) != (round == 0))
                continue;
            text_printf(out, "    %s: %s\n", entry->name, entry->result.reason);
            shown++;
        }
    }
    if (attribution->rules[rule].failures > shown)
        text_printf(out, "    and %u more, which --long lists\n", attribution->rules[rule].failures - shown);
    if (!shown)
        text_append(out, "    a worker died of a signal after its last case\n");
}

void rule_report_task(const struct run_log *log, const struct attribution *attribution, enum spec_rule rule,
                      struct text *out)
{
    bool is_missing[FORMAT_COUNT] = {false};
    const char *separator = "Advertise the mandatory formats ";
    for (uint32_t i = 0; rule == SPEC_SUPPORT_FORMATS && i < log->count; i++)
        for (enum format_id format = 0; attribution->of_entry[i] == rule && format < FORMAT_COUNT; format++)
            is_missing[format] |= string_equal_any_case(log->entries[i].result.format, format_name(format));
    const size_t start = out->length;
    for (enum format_id format = 0; format < FORMAT_COUNT; format++) {
        if (is_missing[format]) {
            text_printf(out, "%s%s", separator, format_name(format));
            separator = ", ";
        }
    }
    text_append(out, out->length > start ? "." : spec_rows[rule].sentence);
}

static void print_to_do(const struct run_log *log, const struct attribution *attribution, struct text *out)
{
    text_append(out, attribution->counts[RULE_BROKEN] ? "\nTo do, by the cases that each holds up:\n" : "");
    for (uint32_t i = 0; i < attribution->counts[RULE_BROKEN]; i++) {
        const enum spec_rule rule = attribution->to_do[i];
        const uint32_t failures = attribution->rules[rule].failures;
        uint32_t blocked = 0;
        for (const struct rule_outcome *other = attribution->rules; other < attribution->rules + SPEC_COUNT; other++)
            blocked += other->status == RULE_BLOCKED && other->blocker == rule;
        text_printf(out, "%3u. %s, %u case%s", i + 1, spec_rows[rule].id, failures, failures == 1 ? "" : "s");
        if (blocked)
            text_printf(out, " and %u other rule%s", blocked, blocked == 1 ? "" : "s");
        text_append(out, ": ");
        rule_report_task(log, attribution, rule, out);
        text_append(out, "\n");
    }
}

void rule_report_run(const struct run_log *log, const struct bug_list *bugs, const struct attribution *attribution,
                     bool is_long, struct text *out)
{
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++) {
        const struct rule_outcome *outcome = &attribution->rules[rule];
        text_printf(out, "%-*s %-11s %s\n", ID_WIDTH, spec_rows[rule].id, rule_status_words[outcome->status],
                    spec_rows[rule].sentence);
        if (outcome->status == RULE_BROKEN) {
            print_bugs(log, bugs, attribution, rule, out);
            print_cases(log, attribution, rule, is_long ? UINT32_MAX : SHOWN_CASES, out);
        }
        if (outcome->status == RULE_BLOCKED)
            text_printf(out, "    by %s\n", spec_rows[outcome->blocker].id);
        if (outcome->status == RULE_UNSUPPORTED && is_long)
            text_printf(out, "    %s\n", log->entries[outcome->skip].result.reason);
    }
    text_append(out, "\n");
    identity_print(&log->header.device, out);
    for (enum rule_status status = 0; status < RULE_STATUS_COUNT; status++)
        text_printf(out, "%s%u %s", status ? ", " : ": ", attribution->counts[status], rule_status_words[status]);
    text_append(out, "\n");
    print_to_do(log, attribution, out);
}
