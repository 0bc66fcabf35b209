#include "runner/results/bug_list.h"

#include <stdlib.h>
#include <string.h>

#include "common/rules/dependence.h"
#include "common/text/case_read.h"
#include "common/util/lines.h"
#include "runner/files.h"
#include "runner/os.h"

enum { MAX_REPORT_BYTES = 1 << 20 };

/* The title is the first line of the bug's report, without Markdown's marks. */
static void describe(const char *directory, struct listed_bug *bug)
{
    struct text path = {0};
    struct text error = {0};
    struct lines lines;
    text_printf(&path, "%s/" BUGS_FOLDER "/%s.md", directory, bug->name);
    lines_open(&lines, text_string(&path), &error);
    char *title = lines_next(&lines) ? lines.line + strspn(lines.line, "# ") : NULL;
    for (char *from = title, *to = title; from && (*to = *from); from++)
        to += *from != '`';
    string_copy_printable(bug->title, sizeof bug->title, title ? title : bug->name);
    lines_close(&lines);
    struct text report = {0};
    bug->report =
        files_read(text_string(&path), MAX_REPORT_BYTES, &report) && report.length ? text_take(&report) : NULL;
    text_free(&report);
    char id[64];
    const char *label = bug->report ? strstr(bug->report, "\n    " BUG_RULE_LABEL) : NULL;
    label = label ? label + strlen("\n    " BUG_RULE_LABEL) : "";
    print_to(id, sizeof id, "%.*s", (int)strcspn(label, ":"), label);
    bug->rule = rule_find(id);
    path.length -= strlen("md");
    text_append(&path, "c");
    bug->has_program = os_exists(text_string(&path));
    path.length -= strlen("c");
    text_append(&path, "vict");
    bug->has_case = os_exists(text_string(&path));
    struct test_case *c = case_create();
    if (lines_open(&lines, text_string(&path), &error) && case_read(&lines, c)) {
        bug->rules = rules_of_case(c);
        rules_add_readback(&bug->rules, c->readback ? c->readback : c->preferred ? c->preferred : READBACK_XFB);
    }
    lines_close(&lines);
    free(c);
    text_free(&path);
    text_free(&error);
}

static uint32_t find_bug(const char *directory, struct bug_list *list, const char *name)
{
    for (uint32_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i].name, name) == 0)
            return i;
    list->items = grow(list->items, list->count, sizeof *list->items);
    list->items[list->count] = (struct listed_bug){0};
    print_to(list->items[list->count].name, sizeof list->items->name, "%s", name);
    describe(directory, &list->items[list->count]);
    return list->count++;
}

static void sort_by_size(struct bug_list *list, uint32_t entry_count)
{
    uint32_t *places = allocate(list->count, sizeof *places);
    struct listed_bug *sorted = allocate(list->count, sizeof *sorted);
    for (uint32_t i = 0; i < list->count; i++) {
        const struct listed_bug *bug = &list->items[i];
        for (const struct listed_bug *other = list->items; other < list->items + list->count; other++)
            places[i] += other->count != bug->count ? other->count > bug->count : strcmp(other->name, bug->name) < 0;
        sorted[places[i]] = *bug;
    }
    for (uint32_t i = 0; i < entry_count; i++)
        list->of_entry[i] = list->of_entry[i] == NONE ? NONE : places[list->of_entry[i]];
    free(list->items);
    free(places);
    list->items = sorted;
}

void bug_list_read(const char *directory, const struct run_log *log, struct bug_list *list)
{
    struct text path = {0};
    struct text error = {0};
    struct lines lines;
    *list = (struct bug_list){.of_entry = allocate(log->count, sizeof *list->of_entry)};
    memset(list->of_entry, 0xff, log->count * sizeof *list->of_entry);
    text_printf(&path, "%s/" TRIAGE_NAME, directory);
    lines_open(&lines, text_string(&path), &error);
    for (const char *bug = NULL; (bug = bug_folder_next_row(&lines));) {
        uint32_t entry = 0;
        if (strlen(bug) < sizeof list->items->name && name_map_find(&log->by_name, lines.line, &entry) &&
            status_is_unexpected(log->entries[entry].status)) {
            list->of_entry[entry] = find_bug(directory, list, bug);
            list->items[list->of_entry[entry]].count++;
        }
    }
    lines_close(&lines);
    sort_by_size(list, log->count);
    text_free(&path);
    text_free(&error);
}

void bug_list_free(struct bug_list *list)
{
    for (uint32_t i = 0; i < list->count; i++)
        free(list->items[i].report);
    free(list->items);
    free(list->of_entry);
    *list = (struct bug_list){0};
}
