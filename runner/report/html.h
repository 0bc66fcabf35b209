/* report.html: the page of report_page.html, with the results put in as JSON for its script to show. */
#ifndef VICT_RUNNER_REPORT_HTML_H
#define VICT_RUNNER_REPORT_HTML_H

#include "runner/report/report.h"

void report_html(const struct run_log *log, struct text *out);

#endif
