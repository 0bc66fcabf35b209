/* deqp-runner's two files: no header and no quoting, which names and statuses never need. */
#ifndef VICT_RUNNER_REPORT_CSV_H
#define VICT_RUNNER_REPORT_CSV_H

#include "runner/report/report.h"

void report_results_csv(const struct run_log *log, struct text *out);
void report_failures_csv(const struct run_log *log, struct text *out);

#endif
