#include "runner/report/csv.h"

void report_results_csv(const struct run_log *log, struct text *out)
{
    for (const struct entry *entry = log->entries; entry < log->entries + log->count; entry++)
        text_printf(out, "%s,%s,%.6f\n", entry->name, status_rows[entry->status].name, entry->result.seconds);
}

void report_failures_csv(const struct run_log *log, struct text *out)
{
    for (const struct entry *entry = log->entries; entry < log->entries + log->count; entry++)
        if (status_is_unexpected(entry->status))
            text_printf(out, "%s,%s\n", entry->name, status_rows[entry->status].name);
}
