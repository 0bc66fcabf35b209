#include "runner/triage/bug_report.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "runner/results/bug_list.h"
#include "runner/version.h"
#include "runner/workers/schedule.h"

static const char *const readback_words[READBACK_COUNT] = {[READBACK_XFB] = "transform feedback",
                                                           [READBACK_STORAGE] = "a storage buffer",
                                                           [READBACK_COLOR] = "a colour attachment",
                                                           [READBACK_POSITION] = "Position"};

/* Takes the list over, and prints "A, B and C". */
static void print_all(struct strings *list, const char *before, const char *last, struct text *out)
{
    for (uint32_t i = 0; i < list->count; i++)
        text_printf(out, "%s%s", i == 0 ? before : i + 1 == list->count ? last : ", ", list->items[i]);
    strings_free_all(list);
}

static void add_condition(const struct condition *condition, struct strings *list)
{
    struct text words = {0};
    condition_print(condition, &words);
    strings_add(list, text_take(&words));
}

void bug_report_conditions(const struct conditions *trigger, struct text *out)
{
    struct strings list = {0};
    for (uint32_t i = 0; i < trigger->count; i++)
        add_condition(&trigger->items[i], &list);
    print_all(&list, " with ", " and ", out);
}

/* Those of the words whose verdict is a failure, or else a pass. */
static struct strings words_that(bool fail, const char *const *words, const enum verdict *verdicts, uint32_t count)
{
    struct strings list = {0};
    for (uint32_t i = 0; i < count; i++)
        if (fail ? verdict_is_bad(verdicts[i]) : verdicts[i] == VERDICT_PASS)
            strings_add(&list, duplicate(words[i]));
    return list;
}

static bool has_both(const enum verdict *verdicts, uint32_t count)
{
    bool passes = false;
    bool fails = false;
    for (uint32_t i = 0; i < count; i++) {
        passes |= verdicts[i] == VERDICT_PASS;
        fails |= verdict_is_bad(verdicts[i]);
    }
    return passes && fails;
}

/* The experiments on the readbacks say that better. */
static bool is_about_readback(const struct description *description, const struct condition *condition)
{
    return has_both(description->by_readback, READBACK_COUNT) && condition_is_readback(condition);
}

static void add_features(const struct minimal *minimal, struct strings *list)
{
    for (enum capability capability = 0; capability < CAP_COUNT; capability++) {
        struct text words = {0};
        if (!caps_have(minimal->extra, capability))
            continue;
        text_printf(&words, "%s enabled", capability_table[capability].name);
        strings_add(list, text_take(&words));
    }
    if (minimal->has_own_version)
        strings_add(list, duplicate("the device's own version of Vulkan"));
}

static void add_further_conditions(const struct description *description, struct strings *list)
{
    for (uint32_t i = 0; i < description->further.count; i++)
        strings_add(list, duplicate(description->further.items[i]));
    add_features(&description->device.minimal, list);
}

static const char *effect_of(const struct result *result)
{
    static const char *const effects[SYMPTOM_COUNT] = {[SYMPTOM_NOTHING] = "No vertex comes back",
                                                       [SYMPTOM_VERTICES] = "The wrong vertices are drawn",
                                                       [SYMPTOM_POSITION] = "Position is computed from wrong values"};
    if (result->verdict != VERDICT_FAIL)
        return result->verdict == VERDICT_TIMEOUT ? "The driver hangs" : "The driver crashes";
    return result->shown_count                ? "Wrong values are fetched"
           : effects[result->symptom]         ? effects[result->symptom]
           : result->step && result->readback ? "A draw goes wrong"
                                              : "The driver gives a wrong answer";
}

/* What the title adds after a colon, or NULL. A theory is no cause if few values bear it out, or only some. */
static const char *cause_of(const struct result *result)
{
    const char *after_count = strstr(result->reason, " wrong: ");
    if (result->verdict == VERDICT_CRASH)
        return result->kind;
    if (result->verdict == VERDICT_FAIL && result->symptom == SYMPTOM_NONE && !result->shown_count)
        return result->reason;
    const bool is_sure = result_has_theory(result) && after_count && result->shown_count &&
                         !strstr(after_count, "; or ") &&
                         (result->wrong >= VALUES_OF_A_THEORY || result->symptom == SYMPTOM_CONVERSION ||
                          result->symptom == SYMPTOM_FILL);
    return is_sure ? after_count + strlen(" wrong: ") : NULL;
}

void bug_report_title(const struct bug *bug, const struct description *description, struct text *out)
{
    struct strings list = {0};
    bool names_path = false;
    for (uint32_t i = 0; i < description->conditions.count; i++) {
        const struct condition *condition = &description->conditions.items[i];
        names_path |= condition->table == &pipeline_table;
        if (!is_about_readback(description, condition))
            add_condition(condition, &list);
    }
    /* A case cannot do without robustness if it reads outside a range. */
    for (const struct condition *fixed = bug->fixed.items; fixed < bug->fixed.items + bug->fixed.count; fixed++)
        if (fixed->kind == WITH_FEATURE &&
            (fixed->value != CAP_ROBUST || !case_has_enabled(bug->smallest, CAP_ROBUST2)))
            add_condition(fixed, &list);
    add_further_conditions(description, &list);
    text_append(out, effect_of(&description->result));
    print_all(&list, " with ", " and ", out);
    if (!names_path && has_both(description->by_path, PATH_COUNT)) {
        list = words_that(true, path_names, description->by_path, PATH_COUNT);
        print_all(&list, list.count > 1 ? ", on the paths " : ", on the path ", " and ", out);
    }
    if (has_both(description->by_readback, READBACK_COUNT)) {
        list = words_that(true, readback_words, description->by_readback, READBACK_COUNT);
        print_all(&list, ", only through ", " or ", out);
    }
    if (bug->standing == NEEDS_HISTORY)
        text_printf(out, " after %u earlier case%s in the same process", bug->history.count,
                    bug->history.count == 1 ? "" : "s");
    text_append(out, bug->standing == NOT_REPEATED ? ", and that does not happen again" : "");
    if (cause_of(&description->result))
        text_printf(out, ": %s", cause_of(&description->result));
}

/* An indented block, in which Markdown takes nothing for markup. */
static void print_block(const char *lines, struct text *out)
{
    for (const char *line = lines; *line;) {
        const size_t length = strcspn(line, "\n");
        text_printf(out, "%s%.*s\n", length ? "    " : "", (int)length, line);
        line += length + (line[length] != '\0');
    }
    text_append(out, "\n");
}

/* A crash's kind comes from the driver's side, and must not become markup. */
static void print_heading(const struct bug_report *report, struct text *out)
{
    struct text title = {0};
    bug_report_title(report->bug, report->description, &title);
    for (char *at = title.bytes; *at; at++)
        *at = (char)(*at == '`' ? '\'' : *at);
    text_printf(out, strpbrk(title.bytes, "<>[]*&\\") ? "# `%s`\n\n" : "# %s\n\n", title.bytes);
    text_free(&title);
}

static void print_facts(const struct bug_report *report, struct text *out)
{
    const struct device_identity *device = report->device;
    const enum spec_rule rule = report->description->rule;
    struct text block = {0};
    text_printf(&block,
                "Device:   %s (%s, %04x:%04x)\nDriver:   %s %s, %s\nVulkan:   %s\nFound by: vict %s, in %u case%s, "
                "such as %s\n",
                device->name, device->type, device->vendor_id, device->device_id, device->driver,
                device->driver_version, device->driver_info, device->api_version, vict_version, report->bug->count,
                report->bug->count == 1 ? "" : "s", report->bug->first_name);
    if (rule != SPEC_COUNT)
        text_printf(&block, BUG_RULE_LABEL "%s: %s\n          " SPECIFICATION_URL "#%s\n", spec_rows[rule].id,
                    spec_rows[rule].sentence, spec_rows[rule].anchor);
    print_block(block.bytes, out);
    text_free(&block);
}

static void print_outcomes(const char *subject, const char *const *words, const enum verdict *verdicts, uint32_t count,
                           struct text *out)
{
    struct strings failing = words_that(true, words, verdicts, count);
    struct strings passing = words_that(false, words, verdicts, count);
    const bool has_any = failing.count || passing.count;
    const char *before_passing = failing.count ? ", and passes with " : "it passes with ";
    text_append(out, has_any ? subject : "");
    print_all(&failing, "it fails with ", " and ", out);
    print_all(&passing, before_passing, " and ", out);
    text_append(out, has_any ? ".\n\n" : "");
}

static void print_trigger(const struct description *description, struct text *out)
{
    struct strings list = {0};
    for (uint32_t i = 0; i < description->conditions.count; i++) {
        struct text line = {0};
        if (is_about_readback(description, &description->conditions.items[i]))
            continue;
        text_append(&line, "`");
        condition_print(&description->conditions.items[i], &line);
        text_printf(&line, "`%s%s", description->nearest[i].length ? "; it passes with " : "",
                    text_string(&description->nearest[i]));
        strings_add(&list, text_take(&line));
    }
    add_further_conditions(description, &list);
    text_append(out, list.count ? "It goes away without any one of these:\n\n"
                                : "Nothing could be taken out of the case below that makes it go away.\n");
    for (uint32_t i = 0; i < list.count; i++)
        text_printf(out, "- %s\n", list.items[i]);
    strings_free_all(&list);
    text_append(out, "\n");
}

static void print_conditions(const struct bug *bug, const struct description *description, struct text *out)
{
    struct strings list = {0};
    text_append(out, "## Conditions\n\n");
    print_trigger(description, out);
    for (uint32_t i = 0; i < bug->fixed.count; i++)
        add_condition(&bug->fixed.items[i], &list);
    print_all(&list, "The case is not valid without these, so it is not known whether they matter: ", " and ", out);
    text_append(out, bug->fixed.count ? ".\n\n" : "");
    print_outcomes("Of the paths that can express it, ", path_names, description->by_path, PATH_COUNT, out);
    print_outcomes("Of the ways to read the values back, ", readback_words, description->by_readback, READBACK_COUNT,
                   out);
    if (!description->device.minimal.is_on)
        text_append(out, "It goes away under `--minimal`, whatever is enabled. So it needs something that only a usual "
                         "run has, such as "
                         "buffers in one device-local allocation, a colour attachment or a pipeline cache.\n\n");
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        if (bug->formats[format] && conditions_have_kind_of(bug->triggers, &(struct condition){WITH_FORMAT}))
            strings_add(&list, duplicate(format_name(format)));
    const bool has_formats = list.count > 0;
    print_all(&list, "These formats were seen to go wrong: ", " and ", out);
    text_append(out, has_formats ? ".\n\n" : "");
}

static void print_standing(const struct bug_report *report, struct text *out)
{
    const struct bug *bug = report->bug;
    if (bug->standing == EXAMINED)
        print_conditions(bug, report->description, out);
    else if (bug->standing == NEEDS_HISTORY)
        text_append(out,
                    "The case passes alone. It fails after the earlier cases of the command below, in one process, so "
                    "look for a leak, a table that fills up, or state that outlives its object.\n\n");
    else if (bug->standing == CUT_SHORT)
        text_printf(
            out, "The search was stopped before this failure had been examined. It may be one of the other bugs%s.\n\n",
            bug->result.verdict == VERDICT_TIMEOUT ? ", or the case may only be slow" : "");
    else
        text_append(out, "These did not fail when each was run again. They may depend on order, on timing, or on the "
                         "driver or an option of the run.\n\n");
    if (report->settings->gpu.validate)
        text_append(out, "It was found under the validation layer. If the case passes without `--validate`, the fault "
                         "may be the layer's.\n\n");
}

/* The rule that one failure cites is left out, since the experiments have found a better one. */
static void print_evidence(const struct result *result, struct text *out)
{
    struct text block = {0};
    text_append(out, "## Expected and actual\n\n");
    text_printf(&block, "%s: %s\n", verdict_names[result->verdict], result->reason);
    for (const char *line = result->details ? result->details : ""; *line;) {
        const size_t length = strcspn(line, "\n");
        if (!string_starts_with(line, "rule ") && !string_starts_with(line, "probably rule "))
            text_printf(&block, "%.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
    print_block(block.bytes, out);
    text_free(&block);
}

static void print_reproduction(const struct bug_report *report, struct text *out)
{
    struct text block = {0};
    char file[80];
    text_append(out, "## To reproduce\n\n");
    if (report->why_no_program) {
        text_printf(&block, "There is no C program: %s\n", report->why_no_program);
    } else {
        text_append(out,
                    "The program needs only Vulkan's headers and loader, and exits with 1 if a value is wrong.\n\n");
        text_printf(&block, "cc %s.c -lvulkan && ./a.out\n", report->name);
    }
    print_block(block.bytes, out);
    text_append(out, "With vict, and the case that it runs:\n\n");
    text_clear(&block);
    print_to(file, sizeof file, "%s.vict", report->name);
    print_rerun_command(&report->bug->history, file, &block);
    print_rerun_options(report->settings, &block);
    text_printf(&block, "\n\n%s", report->case_text);
    print_block(block.bytes, out);
    out->bytes[--out->length] = '\0';
    text_free(&block);
}

void bug_report_write(const struct bug_report *report, struct text *out)
{
    print_heading(report, out);
    print_facts(report, out);
    print_standing(report, out);
    print_evidence(&report->description->result, out);
    print_reproduction(report, out);
}
