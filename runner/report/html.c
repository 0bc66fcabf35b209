#include "runner/report/html.h"

#include <string.h>

#include "runner/report/findings.h"
#include "runner/report/summary.h"
#include "runner/results/json.h"

#define PLACEHOLDER "RESULTS_GO_HERE"

/* The build generates this from report_page.html. */
extern const char report_page[];

/* No string may close the script element that the JSON stands in. */
static void append_json(json_t *value, struct text *out)
{
    struct text json = {0};
    json_append_to(&json, value);
    for (const char *at = text_string(&json); *at;) {
        const size_t plain = strcspn(at, "<");
        text_append_bytes(out, at, plain);
        at += plain;
        if (*at) {
            text_append(out, "\\u003c");
            at++;
        }
    }
    text_free(&json);
}

static json_t *describe_bugs(const struct bug_list *bugs)
{
    json_t *all = json_array();
    for (const struct listed_bug *bug = bugs->items; bug < bugs->items + bugs->count; bug++) {
        json_t *files = json_array();
        json_push(files, json_sprintf("%s.md", bug->name));
        if (bug->has_case)
            json_push(files, json_sprintf("%s.vict", bug->name));
        if (bug->has_program)
            json_push(files, json_sprintf("%s.c", bug->name));
        json_push(all, json_pack("{s:s,s:s,s:i,s:o}", "name", bug->name, "title", bug->title, "count", (int)bug->count,
                                 "files", files));
    }
    return all;
}

static json_t *describe_run(const struct run_log *log, const struct findings *findings, const struct bug_list *bugs)
{
    json_t *run = json_object();
    json_t *tags = json_array();
    json_t *groups = json_array();
    struct text totals = {0};
    summary_totals(log, &totals);
    json_put_text(run, "suite", log->header.suite);
    json_put_text(run, "totals", text_string(&totals));
    json_put(run, "strict", json_boolean(log->header.strict));
    json_put(run, "device", json_from_identity(&log->header.device));
    for (uint32_t tag = 0; tag < tag_count(); tag++)
        json_push(tags, json_string(tag_name(tag)));
    json_put(run, "tags", tags);
    for (const struct finding *finding = findings->items; finding < findings->items + findings->count; finding++)
        json_push(groups, json_pack("{s:s,s:s,s:i,s:i}", "class", finding_class_names[finding->class], "title",
                                    finding->title, "count", (int)finding->count, "example", (int)finding->example));
    json_put(run, "findings", groups);
    json_put(run, "bugs", describe_bugs(bugs));
    text_free(&totals);
    return run;
}

/* An array, since most rows are passes and keys would double their size. */
static json_t *describe_entry(const struct entry *entry, uint32_t finding, uint32_t bug)
{
    const struct result *result = &entry->result;
    json_t *tags = json_array();
    for (uint32_t tag = 0, count = tag_count(); tag < count; tag++)
        if (tag_set_has(&entry->tags, tag))
            json_push(tags, json_integer(tag));
    json_t *row =
        json_pack("[s,s,s,o,I,I,s,i,i]", entry->name, verdict_names[result->verdict], status_rows[entry->status].name,
                  tags, (json_int_t)result->checked, (json_int_t)result->max_ulp, result->reason,
                  finding == NONE ? -1 : (int)finding, bug == NONE ? -1 : (int)bug);
    if (result->details || entry->command) {
        json_t *more = json_object();
        json_put_result(more, result);
        json_put_text(more, "command", entry->command);
        json_put(more, "has_files", json_boolean(entry->case_text != NULL));
        json_push(row, more);
    }
    return row;
}

void report_html(const struct run_log *log, const struct bug_list *bugs, struct text *out)
{
    struct findings findings;
    findings_group(log, &findings);
    const char *placeholder = strstr(report_page, PLACEHOLDER);
    text_append_bytes(out, report_page, (size_t)(placeholder - report_page));
    text_append(out, "{\"run\":");
    append_json(describe_run(log, &findings, bugs), out);
    text_append(out, ",\"rows\":[");
    for (uint32_t i = 0; i < log->count; i++) {
        text_append(out, i ? ",\n" : "\n");
        append_json(describe_entry(&log->entries[i], findings.of_entry[i], bugs->of_entry[i]), out);
    }
    text_append(out, "]}");
    text_append(out, placeholder + strlen(PLACEHOLDER));
    findings_free(&findings);
}
