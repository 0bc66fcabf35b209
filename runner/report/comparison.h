/* Writes the tables of `vict compare`. */
#ifndef VICT_RUNNER_REPORT_COMPARISON_H
#define VICT_RUNNER_REPORT_COMPARISON_H

#include "runner/report/comparison_tables.h"

/* Unless `is_long`, only the rows in which some run fails, or which only some runs support. */
void comparison_write_text(const struct comparison *comparison, bool is_long, struct text *out);
void comparison_write_page(const struct comparison *comparison, struct text *out);

#endif
