/* Several runs side by side: tables with a column for each run. */
#ifndef VICT_RUNNER_REPORT_COMPARISON_TABLES_H
#define VICT_RUNNER_REPORT_COMPARISON_TABLES_H

#include "runner/rules/judged_run.h"

enum { MAX_COMPARED_RUNS = 26 };

enum tone { TONE_ABSENT, TONE_SKIP, TONE_PASS, TONE_BLOCKED, TONE_FAIL, TONE_COUNT };

struct compared_cell {
    enum tone tone;
    char text[24];
};

struct compared_row {
    char label[300];
    const char *note; /* or NULL */
    struct compared_cell cells[MAX_COMPARED_RUNS];
};

enum compared_by { BY_RULE, BY_BUG, BY_FAMILY, BY_FORMAT, COMPARED_BY_COUNT };

struct comparison {
    const struct judged_run *runs;
    uint32_t run_count;
    uint32_t row_counts[COMPARED_BY_COUNT];
    struct compared_row *rows[COMPARED_BY_COUNT];
};

/* The runs must outlive the comparison. */
void comparison_make(const struct judged_run *runs, uint32_t count, struct comparison *comparison);
void comparison_free(struct comparison *comparison);

#endif
