/* What `vict triage` has left in a run's folder. */
#ifndef VICT_RUNNER_RESULTS_BUG_LIST_H
#define VICT_RUNNER_RESULTS_BUG_LIST_H

#include "runner/results/bug_folder.h"
#include "runner/results/run_log.h"

/* The line of a report that names its rule starts with this. */
#define BUG_RULE_LABEL "Rule:     "

struct listed_bug {
    char name[64];
    char title[400];
    uint32_t count;
    bool has_case;
    bool has_program;
    struct rule_set rules; /* that its smallest case depends on */
    enum spec_rule rule;   /* that its report names, or SPEC_COUNT */
    char *report;          /* its text, or NULL */
};

struct bug_list {
    uint32_t count;
    struct listed_bug *items;
    uint32_t *of_entry; /* for each entry of the log, its bug or NONE */
};

/* The largest comes first. A folder that has not been through triage has none. Only results that are still unexpected
 * count. */
void bug_list_read(const char *directory, const struct run_log *log, struct bug_list *list);
void bug_list_free(struct bug_list *list);

#endif
