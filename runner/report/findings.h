/* Groups results by what failed and how, with no device. `vict triage` does better, by experiment. */
#ifndef VICT_RUNNER_REPORT_FINDINGS_H
#define VICT_RUNNER_REPORT_FINDINGS_H

#include "runner/results/run_log.h"

enum finding_class {
    FINDING_FAILURE,
    FINDING_IMPROVEMENT,
    FINDING_FLAKE,
    FINDING_WARNING,
    FINDING_KNOWN,
    FINDING_CLASS_COUNT
};

extern const char *const finding_class_names[FINDING_CLASS_COUNT];

struct finding {
    enum finding_class class;
    uint32_t count;
    uint32_t example; /* an entry of the log */
    char title[256];  /* what its cases share */
};

struct findings {
    uint32_t count;
    struct finding *items; /* by class, and within it the largest first */
    uint32_t *of_entry;    /* for each entry of the log, its finding or NONE */
};

void findings_group(const struct run_log *log, struct findings *findings);
void findings_free(struct findings *findings);

#endif
