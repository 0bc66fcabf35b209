/* What `vict rules` prints. */
#ifndef VICT_RUNNER_REPORT_RULE_REPORT_H
#define VICT_RUNNER_REPORT_RULE_REPORT_H

#include "runner/rules/attribution.h"

/* With `is_long`, also each rule's link, what it presupposes and its witnesses. */
void rule_report_catalogue(bool is_long, struct text *out);
/* With `is_long`, every case of a broken rule. */
void rule_report_run(const struct run_log *log, const struct bug_list *bugs, const struct attribution *attribution,
                     bool is_long, struct text *out);
/* What a driver's author has to do about a broken rule, as a sentence. */
void rule_report_task(const struct run_log *log, const struct attribution *attribution, enum spec_rule rule,
                      struct text *out);

#endif
