/* The files that a run leaves beside its journal. Each writer takes a sorted log and returns its file's text. */
#ifndef VICT_RUNNER_REPORT_REPORT_H
#define VICT_RUNNER_REPORT_REPORT_H

#include "runner/results/run_log.h"

bool report_write_page(const struct run_log *log, const char *directory, struct text *error);
/* Writes every report, and a log and a case file for each failure. */
bool report_write_all(const struct run_log *log, const char *directory, struct text *error);

#endif
