#include "runner/report/junit.h"

#include <string.h>

#include "runner/report/details.h"

static const char *element_for(const struct entry *entry)
{
    if (!status_is_unexpected(entry->status))
        return entry->status == STATUS_SKIP ? "skipped" : NULL;
    return verdict_is_bad(entry->result.verdict) && entry->result.verdict != VERDICT_FAIL ? "error" : "failure";
}

static void write_case(const struct entry *entry, struct text *out)
{
    const char *family = strchr(entry->name, '.');
    const size_t class_length =
        family ? (size_t)(family + 1 - entry->name) + strcspn(family + 1, ".") : strlen(entry->name);
    text_printf(out, "    <testcase classname=\"%.*s\" name=\"%s\" time=\"%.3f\"", (int)class_length, entry->name,
                entry->name, entry->result.seconds);
    if (entry->status == STATUS_PASS) {
        text_append(out, "/>\n");
        return;
    }
    const char *element = element_for(entry);
    struct text details = {0};
    report_details(entry, "", &details);
    text_printf(out, ">\n      <%s", element ? element : "system-out>");
    if (element && entry->status != STATUS_SKIP)
        text_printf(out, " type=\"%s\"", status_rows[entry->status].name);
    text_printf(out, "%s%s: ", element ? " message=\"" : "", status_rows[entry->status].name);
    report_xml_text(*entry->result.reason ? entry->result.reason : "the baseline expects a failure", out);
    text_append(out, element ? "\">" : "\n");
    report_xml_text(text_string(&details), out);
    text_printf(out, "</%s>\n    </testcase>\n", element ? element : "system-out");
    text_free(&details);
}

static void write_property(const char *name, const char *value, struct text *out)
{
    text_printf(out, "      <property name=\"%s\" value=\"", name);
    report_xml_text(value, out);
    text_append(out, "\"/>\n");
}

void report_junit(const struct run_log *log, struct text *out)
{
    uint32_t failures = 0;
    uint32_t errors = 0;
    uint32_t skipped = 0;
    double seconds = 0;
    for (const struct entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        const char *element = element_for(entry);
        failures += element && strcmp(element, "failure") == 0;
        errors += element && strcmp(element, "error") == 0;
        skipped += entry->status == STATUS_SKIP;
        seconds += entry->result.seconds;
    }
    text_printf(out,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"vict\" tests=\"%u\" "
                "failures=\"%u\" errors=\"%u\" skipped=\"%u\" time=\"%.3f\">\n    <properties>\n",
                log->count, failures, errors, skipped, seconds);
    write_property("suite", log->header.suite, out);
    write_property("device", log->header.device.name, out);
    write_property("driver", log->header.device.driver, out);
    write_property("driver_info", log->header.device.driver_info, out);
    text_append(out, "    </properties>\n");
    for (uint32_t i = 0; i < log->count; i++)
        write_case(&log->entries[i], out);
    text_append(out, "  </testsuite>\n</testsuites>\n");
}
