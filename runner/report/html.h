/* report.html: the page of report_page.html, with the results put in as JSON for its script to show. */
#ifndef VICT_RUNNER_REPORT_HTML_H
#define VICT_RUNNER_REPORT_HTML_H

#include "runner/results/bug_list.h"

void report_html(const struct run_log *log, const struct bug_list *bugs, struct text *out);

#endif
