/* A bug's title, and its report for a tracker. */
#ifndef VICT_RUNNER_TRIAGE_BUG_REPORT_H
#define VICT_RUNNER_TRIAGE_BUG_REPORT_H

#include "runner/triage/description.h"

struct bug_report {
    const struct bug *bug;
    const struct description *description;
    const struct device_identity *device;
    const struct tester_settings *settings;
    const char *name; /* of its files */
    const char *case_text;
    const char *why_no_program; /* or NULL */
};

/* " with A, B and C", or nothing. */
void bug_report_conditions(const struct conditions *trigger, struct text *out);
/* One sentence: what goes wrong, and with what. */
void bug_report_title(const struct bug *bug, const struct description *description, struct text *out);
void bug_report_write(const struct bug_report *report, struct text *out);

#endif
