/* What a person reads on the terminal or in a CI log. */
#ifndef VICT_RUNNER_REPORT_SUMMARY_H
#define VICT_RUNNER_REPORT_SUMMARY_H

#include "runner/results/run_log.h"

/* "Status name: reason", and with `details` the indented lines below it. */
void summary_entry(const struct entry *entry, bool details, bool color, struct text *out);
/* The findings, the commonest reasons for skips, and the values checked. */
void summary_findings(const struct run_log *log, bool color, struct text *out);
/* Every case was skipped before anything was submitted. */
bool summary_tested_nothing(const struct run_log *log);
/* The last line of a run: "N passed, N failed, N skipped, ...". */
void summary_totals(const struct run_log *log, struct text *out);

#endif
