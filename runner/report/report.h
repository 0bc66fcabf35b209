/* The files that a run leaves beside its journal. Each writer takes a sorted log and returns its file's text. */
#ifndef VICT_RUNNER_REPORT_REPORT_H
#define VICT_RUNNER_REPORT_REPORT_H

#include "runner/harness/run_log.h"

/* The file appears whole or not at all. */
bool report_write_file(const char *directory, const char *name, const void *bytes, size_t size, struct text *error);
/* Writes every report, and a log and a case file for each failure. */
bool report_write_all(const struct run_log *log, const char *directory, struct text *error);

void report_results_csv(const struct run_log *log, struct text *out);
void report_failures_csv(const struct run_log *log, struct text *out);
void report_junit(const struct run_log *log, struct text *out);
void report_html(const struct run_log *log, struct text *out);

/* The details of a failure and the command that runs it again, each line behind `indent`. */
void report_details(const struct entry *entry, const char *indent, struct text *out);
/* For element content and attribute values alike. */
void report_xml_text(const char *string, struct text *out);

#endif
