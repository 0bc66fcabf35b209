/* Text that several reports share. */
#ifndef VICT_RUNNER_REPORT_DETAILS_H
#define VICT_RUNNER_REPORT_DETAILS_H

#include "runner/report/report.h"

/* The details of a failure and the command that runs it again, with `indent` before each line. */
void report_details(const struct entry *entry, const char *indent, struct text *out);
/* For element content and attribute values alike. */
void report_xml_text(const char *string, struct text *out);

#endif
