/* The CTS's log format, as far as deqp-runner and the CTS's own tools read it. */
#ifndef VICT_RUNNER_REPORT_QPA_H
#define VICT_RUNNER_REPORT_QPA_H

#include "runner/results/run_log.h"

/* One of the words that every version of deqp-runner knows. */
const char *qpa_status(enum verdict verdict);

void qpa_begin_session(const struct device_identity *device, const char *arguments, struct text *out);
void qpa_begin_case(const char *name, struct text *out);
/* One <Text> element for each line. */
void qpa_text(const char *lines, struct text *out);
void qpa_end_case(const char *status, const char *reason, double seconds, struct text *out);
void qpa_end_session(double seconds, struct text *out);

#endif
