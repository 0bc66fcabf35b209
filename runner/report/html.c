#include "runner/report/html.h"

#include <string.h>

#include "runner/report/findings.h"
#include "runner/report/rule_report.h"
#include "runner/report/summary.h"
#include "runner/results/json.h"

#define STYLE_PLACEHOLDER "STYLE_GOES_HERE"
#define PLACEHOLDER "RESULTS_GO_HERE"

enum { STEPS_BEFORE = 24, STEPS_BEHIND = 3, LONGEST_STEP = 200 };

/* The build generates these from report_page.html and page.css. */
extern const char page_style[];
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
        json_t *one = json_pack("{s:s,s:s,s:i,s:o}", "name", bug->name, "title", bug->title, "count", (int)bug->count,
                                "files", files);
        json_put_text(one, "report", bug->report);
        json_push(all, one);
    }
    return all;
}

static void describe_rules(const struct run_log *log, const struct attribution *attribution, json_t *run)
{
    json_t *rules = json_array();
    json_t *to_do = json_array();
    struct text text = {0};
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++) {
        const struct rule_outcome *outcome = &attribution->rules[rule];
        json_t *one = json_pack("{s:s,s:s,s:s,s:s}", "id", spec_rows[rule].id, "anchor", spec_rows[rule].anchor,
                                "sentence", spec_rows[rule].sentence, "status", rule_status_words[outcome->status]);
        text_clear(&text);
        if (outcome->status == RULE_BROKEN)
            rule_report_task(log, attribution, rule, &text);
        else if (outcome->status == RULE_BLOCKED)
            text_printf(&text, "by %s", spec_rows[outcome->blocker].id);
        else if (outcome->status == RULE_UNSUPPORTED)
            text_append(&text, log->entries[outcome->skip].result.reason);
        json_put_text(one, outcome->status == RULE_BROKEN ? "task" : "note", text_string(&text));
        json_push(rules, one);
    }
    for (uint32_t i = 0; i < attribution->counts[RULE_BROKEN]; i++)
        json_push(to_do, json_integer(attribution->to_do[i]));
    json_put(run, "rules", rules);
    json_put(run, "to_do", to_do);
    json_put_text(run, "specification", SPECIFICATION_URL);
    text_free(&text);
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
    json_put_text(run, "started", log->header.started);
    json_put_text(run, "command", log->header.command);
    json_put_text(run, "baseline", log->header.baseline);
    json_put(run, "duration", json_real(log->header.seconds));
    json_t *mandatory = json_array();
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        if (format_is_mandatory(format))
            json_push(mandatory, json_string(format_name(format)));
    json_put(run, "mandatory", mandatory);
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

static const char *next_line(const char *at)
{
    at += strcspn(at, "\n");
    return at + (*at != '\0');
}

/* The case's description, and the lines of its file that lead up to the step that went wrong. */
static void describe_case(const struct entry *entry, json_t *more)
{
    static const char key[] = "\ndescription ";
    const char *description = strstr(entry->case_text, key);
    char mark[32];
    struct text text = {0};
    if (description)
        text_append_bytes(&text, description + strlen(key), strcspn(description + strlen(key), "\n"));
    json_put_text(more, "description", text_string(&text));
    text_clear(&text);
    print_to(mark, sizeof mark, "# step %u\n", entry->result.step);
    const char *at = strstr(entry->case_text, mark);
    at = at ? at : entry->case_text + strlen(entry->case_text);
    for (uint32_t count = 0; at > entry->case_text && count <= STEPS_BEFORE; count += *at == '\n')
        at--;
    text_append(&text, at > entry->case_text ? "...\n" : "");
    at = next_line(at);
    for (uint32_t count = 0; *at && count <= STEPS_BEFORE + STEPS_BEHIND; at = next_line(at), count++)
        if (!string_starts_with(at, key + 1) && !string_starts_with(at, "name "))
            text_printf(&text, "%.*s\n", (int)MIN(strcspn(at, "\n"), LONGEST_STEP), at);
    text_append(&text, *at ? "...\n" : "");
    json_put_text(more, "steps", text_string(&text));
    text_free(&text);
}

/* An array, since most rows are passes and keys would double their size. */
static json_t *describe_entry(const struct entry *entry, uint32_t finding, uint32_t bug, enum spec_rule rule)
{
    const struct result *result = &entry->result;
    json_t *tags = json_array();
    for (uint32_t tag = 0, count = tag_count(); tag < count; tag++)
        if (tag_set_has(&entry->tags, tag))
            json_push(tags, json_integer(tag));
    json_t *row = json_pack("[s,s,s,o,I,I,s,i,i,i]", entry->name, verdict_names[result->verdict],
                            status_rows[entry->status].name, tags, (json_int_t)result->checked,
                            (json_int_t)result->max_ulp, result->reason, finding == NONE ? -1 : (int)finding,
                            bug == NONE ? -1 : (int)bug, rule == SPEC_COUNT ? -1 : (int)rule);
    if (result->details || entry->command) {
        json_t *more = json_object();
        json_put_result(more, result);
        json_put_text(more, "command", entry->command);
        json_put(more, "has_files", json_boolean(entry->case_text != NULL));
        json_object_del(more, "depends_on");
        if (entry->case_text)
            describe_case(entry, more);
        json_push(row, more);
    }
    return row;
}

void report_html(const struct run_log *log, const struct bug_list *bugs, struct text *out)
{
    struct findings findings;
    findings_group(log, &findings);
    struct attribution attribution;
    attribution_find(log, bugs, &attribution);
    const char *style = strstr(report_page, STYLE_PLACEHOLDER);
    const char *placeholder = strstr(report_page, PLACEHOLDER);
    text_append_bytes(out, report_page, (size_t)(style - report_page));
    text_append(out, page_style);
    style += strlen(STYLE_PLACEHOLDER);
    text_append_bytes(out, style, (size_t)(placeholder - style));
    text_append(out, "{\"run\":");
    json_t *run = describe_run(log, &findings, bugs);
    describe_rules(log, &attribution, run);
    append_json(run, out);
    text_append(out, ",\"rows\":[");
    for (uint32_t i = 0; i < log->count; i++) {
        text_append(out, i ? ",\n" : "\n");
        append_json(describe_entry(&log->entries[i], findings.of_entry[i], bugs->of_entry[i], attribution.of_entry[i]),
                    out);
    }
    text_append(out, "]}");
    text_append(out, placeholder + strlen(PLACEHOLDER));
    findings_free(&findings);
    attribution_free(&attribution);
}
