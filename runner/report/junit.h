/* JUnit XML in the form that GitLab and Jenkins both read. */
#ifndef VICT_RUNNER_REPORT_JUNIT_H
#define VICT_RUNNER_REPORT_JUNIT_H

#include "runner/report/report.h"

void report_junit(const struct run_log *log, struct text *out);

#endif
