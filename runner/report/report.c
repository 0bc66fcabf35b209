#include "runner/report/report.h"

#include <string.h>

#include "runner/files.h"
#include "runner/os.h"
#include "runner/report/csv.h"
#include "runner/report/details.h"
#include "runner/report/html.h"
#include "runner/report/junit.h"

static bool write_failure(const struct run_log *log, const struct entry *entry, const char *directory,
                          struct text *error)
{
    char name[MAX_NAME + 8];
    struct text out = {0};
    text_printf(&out, "%s %s: %s\ndevice: ", verdict_names[entry->result.verdict], entry->name, entry->result.reason);
    identity_print(&log->header.device, &out);
    text_printf(&out, "\nsuite: vict %s\nstatus: %s\n\n", log->header.suite, status_rows[entry->status].name);
    report_details(entry, "", &out);
    print_to(name, sizeof name, "%s.log", entry->name);
    bool good = files_write(directory, name, out.bytes, out.length, error);
    print_to(name, sizeof name, "%s.vict", entry->name);
    text_clear(&out);
    text_printf(&out, "%s/%s", directory, name);
    /* A case's text never changes within a run, so a file that is there is the same or has been edited. */
    if (good && entry->case_text && !os_exists(out.bytes))
        good = files_write(directory, name, entry->case_text, strlen(entry->case_text), error);
    text_free(&out);
    return good;
}

bool report_write_page(const struct run_log *log, const char *directory, struct text *error)
{
    struct bug_list bugs;
    struct text out = {0};
    bug_list_read(directory, log, &bugs);
    report_html(log, &bugs, &out);
    const bool written = files_write(directory, "report.html", text_string(&out), out.length, error);
    bug_list_free(&bugs);
    text_free(&out);
    return written;
}

bool report_write_all(const struct run_log *log, const char *directory, struct text *error)
{
    static const struct {
        const char *name;
        void (*write)(const struct run_log *log, struct text *out);
    } reports[] = {
        {"results.csv", report_results_csv}, {"failures.csv", report_failures_csv}, {"junit.xml", report_junit}};
    struct text out = {0};
    bool good = true;
    for (uint32_t i = 0; good && i < COUNT_OF(reports); i++) {
        text_clear(&out);
        reports[i].write(log, &out);
        good = files_write(directory, reports[i].name, text_string(&out), out.length, error);
    }
    good = good && report_write_page(log, directory, error);
    text_clear(&out);
    text_printf(&out, "%s/failures", directory);
    for (uint32_t i = 0; good && i < log->count; i++)
        good = !verdict_is_bad(log->entries[i].result.verdict) ||
               write_failure(log, &log->entries[i], text_string(&out), error);
    text_free(&out);
    return good;
}
